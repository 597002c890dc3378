using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Macros;

/// <summary>A piece of a file as the macro processor sees it.</summary>
internal abstract record Directive(Place At);

internal sealed record PlainText(Place At) : Directive(At);

/// <summary><c>@{Value}</c>.</summary>
internal sealed record Substitution(Place At, Node Value) : Directive(At);

/// <summary>A variable, or a function if it has parameters.</summary>
internal sealed record Definition(Place At, string Name, IReadOnlyList<string>? Parameters, Node? Value) : Directive(At);

/// <summary>One of include, includepath, echo and error.</summary>
internal sealed record Instruction(Place At, string Keyword, Node Argument) : Directive(At);

/// <summary>echomacrovars, with the names that it asks for. None stand for all.</summary>
internal sealed record Listing(Place At, IReadOnlyList<string> Names, bool Saves) : Directive(At);

/// <summary>The first branch whose condition holds is taken. That of <c>@#else</c> is null.</summary>
internal sealed record Conditional(Place At, List<(Node? Condition, List<Directive> Body)> Branches) : Directive(At);

internal sealed record Loop(Place At, ComprehensionNode Iteration, List<Directive> Body) : Directive(At);
