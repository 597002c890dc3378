using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>
/// Runs C# bodies on expressions instead of numbers. A construct keeps its meaning in C# exactly, or is refused where it stands.
/// Every value is an expression: a bool is 1 or 0, and a Dated is the expression that its indexer moves in time.
/// </summary>
internal sealed partial class BodyReader(ClassReading reading)
{
    private readonly Graph graph = reading.Builder.Graph;
    private readonly SourceCode source = reading.Source;
    private readonly FreshStacks stacks = new();

    private readonly HashSet<string> mistyped = [.. reading.Members.Where(MemberShape.HasWrongType).Select(m => m.Symbol.Name)];

    private State state =
        new(ImmutableDictionary.Create<ISymbol, Expr>(SymbolEqualityComparer.Default), reading.Builder.Graph.Zero);
    private Trace trace = new();

    // Counts the terms that could not be read. A rule about a larger term keeps quiet if it has moved: one mistake, one error.
    private int failures;

    // While set, failures are counted but not reported.
    private bool isTrial;

    /// <summary>Stands in for a term that could not be read.</summary>
    private Expr Unknown => graph.Constant(double.NaN);

    /// <summary>The two sides of an equation or target. A residual has zero on the right.</summary>
    public (Expr Left, Expr Right) ReadEquation(ISymbol member, Trace terms)
    {
        int before = failures;
        Expr value = ReadValue(member, terms);
        if (!member.ValueType().IsBool()) return (value, graph.Zero);
        if (SidesOf(value) is { } sides) return sides;
        if (failures == before)
        {
            Fail(new SourceFinding(Rule.WrongShape,
                (source.BodyOf(member) as ArrowExpressionClauseSyntax)?.Expression.GetLocation() ?? member.Where(),
                $"'{member.Name}' must return one equality, left == right. "
                + "Give each equality its own method, and write a bound with Max or Min."));
        }

        return (value, graph.Zero);
    }

    public Expr ReadValue(ISymbol member, Trace terms)
    {
        trace = terms;
        return Run(member, source.BodyOf(member)!, []);
    }

    public void ReadSteadyState(ISymbol method)
    {
        isSteadyState = true;
        ReadValue(method, new Trace());
        isSteadyState = false;
    }

    /// <summary>A parameter's value in a new instance, or NaN if only running the constructor could tell.</summary>
    public double ReadCalibration(ISymbol parameter)
    {
        if (reading.Type.Lineage().Any(type => source.IsSetOnConstruction(parameter, type))) return double.NaN;
        Expr? value = Try(() => source.BodyOf(parameter) is { } getter ? Run(parameter, getter, []) : ReadInitialiser(parameter));
        return value is { Contains: SymbolKinds.None } ? new Evaluation(_ => double.NaN)[value] : double.NaN;
    }

    // A choice between equalities is an equality between choices.
    private (Expr Left, Expr Right)? SidesOf(Expr condition) => condition.Op switch
    {
        Op.Equal => (condition.A, condition.B),
        Op.If when stacks.Nest(() => SidesOf(condition.B)) is { } then
            && stacks.Nest(() => SidesOf(condition.C)) is { } otherwise =>
            (graph.If(condition.A, then.Left, otherwise.Left), graph.If(condition.A, then.Right, otherwise.Right)),
        _ => null,
    };

    /// <summary>The value, or null if anything in it cannot be read. Reports nothing.</summary>
    private Expr? Try(Func<Expr> read)
    {
        (bool wasTrial, int before) = (isTrial, failures);
        isTrial = true;
        Expr value = read();
        bool failed = failures > before;
        (isTrial, failures) = (wasTrial, before);
        return failed ? null : value;
    }

    private Expr Fail(string id, SyntaxNode term, string message) => Fail(new SourceFinding(id, term.GetLocation(), message));

    private Expr Fail(SourceFinding finding)
    {
        failures++;
        if (!isTrial && !FollowsFromWrongType(finding)) reading.Report(finding);
        return Unknown;
    }

    // A member of the wrong type is one mistake, whatever that does to the bodies that use it.
    private bool FollowsFromWrongType(SourceFinding finding) => finding.Id is Rule.NotDifferentiable or Rule.BadDate
        && mistyped.Count > 0 && callers.Count > 0
        && callers.Peek().Body.DescendantTokens().Any(token => mistyped.Contains(token.ValueText));

    /// <summary>Fails without a word of ours, since the compiler has an error of its own there.</summary>
    private Expr LeaveToCompiler(SyntaxNode term)
    {
        failures++;
        if (!isTrial) reading.CompilerError ??= term.GetLocation();
        return Unknown;
    }

    /// <summary>What the statements so far have left behind.</summary>
    /// <param name="Locals">The locals and arguments in scope.</param>
    /// <param name="Returned">The condition under which the current body has returned.</param>
    private sealed record State(ImmutableDictionary<ISymbol, Expr> Locals, Expr Returned)
    {
        /// <summary>What it has returned under that condition.</summary>
        public Expr? Result { get; init; }

        /// <summary>
        /// Inside an <c>if</c> of the steady state: the variables and parameters that this branch has assigned.
        /// </summary>
        public ImmutableDictionary<Expr, Expr>? Tentative { get; init; }
    }
}
