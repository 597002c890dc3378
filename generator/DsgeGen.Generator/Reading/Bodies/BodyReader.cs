using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>
/// Runs C# bodies on expressions instead of numbers. A construct keeps its meaning in C# exactly, or is refused where it stands.
/// Every value is an expression: a bool is 1 or 0, and a Dated is the expression that its indexer moves in time.
/// Arrays, blocks and lambdas are references into a <see cref="Heap"/>.
/// </summary>
internal sealed partial class BodyReader(ClassReading reading, Heap heap)
{
    private readonly Graph graph = heap.Graph;
    private readonly SourceCode source = reading.Source;
    private readonly FreshStacks stacks = new();

    private State state = Start(heap.Graph);
    private Trace trace = new();

    // The equation, target or observable that is being read.
    private Element? element;

    // Counts the terms that could not be read. A rule about a larger term keeps quiet if it has moved: one mistake, one error.
    private int failures;

    // While set, failures are counted but not reported.
    private bool isTrial = heap != reading.Heap;

    // Inside a branch that a constant rules out.
    private bool isUntaken, namesInTrial;

    // No array, and no rounding or cast of a constant, has been read since it was set.
    private bool isPlainCode;

    /// <summary>Stands in for a term that could not be read.</summary>
    private Expr Unknown => field ??= graph.Constant(double.NaN);

    private HashSet<string> Mistyped =>
        field ??= [.. reading.AllMembers.Where(MemberShape.HasWrongType).Select(member => member.Symbol.Name)];

    /// <summary>The two sides of an equation or target. A residual has zero on the right.</summary>
    public (Expr Left, Expr Right) ReadEquation(Element equation, Trace terms)
    {
        (int before, ISymbol member) = (failures, equation.Symbol);
        Expr value = ReadValue(equation, terms);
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

    public Expr ReadValue(Element method, Trace terms)
    {
        Begin(method.Owner, method, terms);
        (unrolled, int before) = (method.Axes.Count, failures);
        Expr value = Run(method.Symbol, source.BodyOf(method.Symbol)!, [.. method.Indices.Select(i => graph.Constant(i))]);
        unrolled = 0;
        if (failures > before) LeaveUnread(source.BodyOf(method.Symbol)!);
        return value;
    }

    public void ReadSteadyState(Element method)
    {
        isSteadyState = true;
        ReadValue(method, new Trace());
        isSteadyState = false;
    }

    /// <summary>A parameter's value in a new instance, or NaN if only running the constructor could tell.</summary>
    public double ReadCalibration(ISymbol parameter)
    {
        self = reading.Root;
        if (reading.Type.Lineage().Any(type => source.IsSetOnConstruction(parameter, type))) return double.NaN;
        Expr? value = Try(() => source.BodyOf(parameter) is { } getter ? Run(parameter, getter, []) : ReadInitialiser(parameter));
        return value is { Contains: SymbolKinds.None } ? new Evaluation(_ => double.NaN)[value] : double.NaN;
    }

    /// <summary>
    /// The number that a variable's initialiser gives. A guess is a part of a stored run's fingerprint, and an initialiser with
    /// a loop, a table or rounding gave none in the first release. So in a class without arrays or blocks it still gives none.
    /// </summary>
    public double ReadGuess(ISymbol variable)
    {
        (isPlainCode, int before) = (true, steps);
        double value = ReadCalibration(variable);
        return reading.HasStructure || (isPlainCode && steps == before) ? value : double.NaN;
    }

    private static State Start(Graph graph) =>
        new(ImmutableDictionary.Create<ISymbol, Expr>(SymbolEqualityComparer.Default), graph.Zero);

    private void Begin(Instance owner, Element? method, Trace terms) =>
        (self, outermost, element, trace) = (owner, owner, method, terms);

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
    private Expr? Try(Func<Expr> read, bool keepsNames = false)
    {
        (bool wasTrial, bool named, int before) = (isTrial, namesInTrial, failures);
        (isTrial, namesInTrial) = (true, keepsNames && (!wasTrial || named));
        Expr value = read();
        bool failed = failures > before;
        (isTrial, namesInTrial, failures) = (wasTrial, named, before);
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
    private bool FollowsFromWrongType(SourceFinding finding) =>
        finding.Id is Rule.NotDifferentiable or Rule.BadDate or Rule.NotKnownAtBuild && Mistyped.Count > 0 && callers.Count > 0
        && callers.Peek().Body.DescendantTokens().Any(token => Mistyped.Contains(token.ValueText));

    /// <summary>Fails without a word of ours, since the compiler has an error of its own there.</summary>
    private Expr LeaveToCompiler(SyntaxNode term)
    {
        failures++;
        if (!isTrial) reading.CompilerError ??= term.GetLocation();
        return Unknown;
    }

    /// <summary>Fails for a reason that has been reported.</summary>
    private Expr FailQuietly()
    {
        failures++;
        return Unknown;
    }

    /// <summary>Fails because a part could not be read. Were that unreported, the model would still not run.</summary>
    private Expr LeaveUnread(SyntaxNode term) => isTrial || reading.HasErrors ? FailQuietly() : LeaveToCompiler(term);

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

        /// <summary>The elements of the local arrays that have been written to.</summary>
        public ImmutableDictionary<Table, ImmutableList<Expr>> Cells { get; init; } =
            ImmutableDictionary<Table, ImmutableList<Expr>>.Empty;

        /// <summary>A break or continue that has yet to reach its loop.</summary>
        public Jump Jump { get; init; }
    }
}
