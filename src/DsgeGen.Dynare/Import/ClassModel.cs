using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Import;

/// <summary>Restates a file's model in what a class can say, with the same results.</summary>
internal static class ClassModel
{
    public static SymbolicModel Of(SymbolicModel model, List<string> notes) =>
        WithoutIdleGuesses(WithoutStaticTwins(
            WithoutExpectations(WithoutShockMeans(WithoutIdleLocals(WithoutProgram(model, notes)), notes), notes), notes));

    /// <summary>Every expression of the model that a class writes out.</summary>
    public static IEnumerable<Expr> Roots(SymbolicModel model) =>
        model.Equations.SelectMany(equation => new[] { equation.Left, equation.Right })
            .Concat(model.SteadyState.SelectMany(step => new[] { step.Target, step.Value }));

    /// <summary>What MATLAB computes at the calibration becomes the guesses and the parameters' values.</summary>
    private static SymbolicModel WithoutProgram(SymbolicModel model, List<string> notes)
    {
        if (model.SteadyProgram is null) return model;
        var solver = new SteadyStateSolver(Calibration.Of(InterpretedDefinition.Model(model)));
        solver.SolveOrThrow();
        string[] assigned = [.. ProgramProbe.Assigned(model).Select(i => model.Parameters[i].Name)];
        notes.Add("The MATLAB code of the steady state: its result at the calibration is the guess of a search."
            + (assigned.Length == 0 ? "" : $" The values that it assigns to {Names.List(assigned)} are numbers here, which stay "
                + "put when other parameters change. To have them follow, write the formulas into the class's steady state."));
        var end = new PathEnd(solver.Values, [.. model.Shocks.Select(shock => shock.Mean)], solver.Parameters, []);
        return end.Fill(model) with { SteadyProgram = null };
    }

    /// <summary>The compiler would warn of a local that nothing reads.</summary>
    private static SymbolicModel WithoutIdleLocals(SymbolicModel model)
    {
        HashSet<Expr> read = [];
        var live = new Stack<Assignment>();
        foreach (var step in model.SteadyState.Reverse())
        {
            if (step.Target.Op == Op.Local && !read.Remove(step.Target)) continue;
            read.UnionWith(step.Value.Symbols(SymbolKinds.Local));
            live.Push(step);
        }
        return model with { SteadyState = [.. live] };
    }

    private static SymbolicModel WithoutShockMeans(SymbolicModel model, List<string> notes)
    {
        string[] moved = [.. model.Shocks.Where(shock => shock.Mean != 0).Select(shock => shock.Name)];
        if (moved.Length > 0)
            notes.Add($"A class's shocks have mean zero, so the equations add the steady state of {Names.List(moved)}.");
        Expr Mean(Expr shock) => model.Graph.Constant(model.Shocks[shock.Index].Mean);
        return Rewrite(model, (_, node) => node.Op == Op.Shock ? Mean(node) + node : node) with
        {
            Shocks = [.. model.Shocks.Select(shock => shock with { Mean = 0 })],
            SteadyState =
                [.. model.SteadyState.Select(step => step with { Value = step.Value.Substitute(SymbolKinds.Shock, Mean) })],
        };
    }

    /// <summary>EXPECTATION(-k)(g) is a[-k], for a new variable a = g[+k].</summary>
    private static SymbolicModel WithoutExpectations(SymbolicModel model, List<string> notes)
    {
        OrderedDictionary<Expr, int> added = [];
        var rewritten = Rewrite(model, (_, node) =>
        {
            if (node.Op != Op.Expectation) return node;
            var definition = node.A.Shift(-node.Lag);
            added.TryAdd(definition, model.Variables.Count + added.Count);
            return model.Graph.Variable(added[definition], node.Lag);
        });
        if (added.Count == 0) return model;

        var declared = model.Variables.Concat<Declaration>(model.Shocks).Concat(model.Parameters)
            .Select(part => Spelling.Plain(part.Name)).ToHashSet();
        string[] names = [.. Enumerable.Range(1, int.MaxValue).Select(i => FormattableString.Invariant($"expected_{i}"))
            .Where(name => !declared.Contains(Spelling.Plain(name))).Take(added.Count)];
        notes.Add($"A class has no EXPECTATION, so it has further variables for those terms: {Names.List(names)}.");

        // The file's search never sees these variables, so the class's must start with them in the right place.
        var known = Solved(model);
        var atRest = new Evaluation(symbol => symbol.Op switch
        {
            Op.Steady => known?.Values[symbol.Index] ?? double.NaN,
            Op.Parameter => known?.Parameters[symbol.Index] ?? double.NaN,
            _ => 0,
        });
        double? Guess(Expr definition) => atRest[InDeclared(definition)] is var value && double.IsFinite(value) ? value : null;
        Expr InDeclared(Expr definition) => definition.AtRest().Substitute(SymbolKinds.Steady, symbol =>
            symbol.Index < model.Variables.Count ? null : InDeclared(added.GetAt(symbol.Index - model.Variables.Count).Key));
        return rewritten with
        {
            Variables = [.. model.Variables, .. added.Keys.Select((definition, i) => new VariableDeclaration(names[i])
            {
                Description = "An expectation that the equations use at a lag.",
                Guess = Guess(definition),
            })],
            Equations = [.. rewritten.Equations,
                .. added.Select((entry, i) => new EquationDeclaration(names[i], model.Graph.Variable(entry.Value), entry.Key))],
        };
    }

    /// <summary>
    /// For a [dynamic] equation D with the [static] twin S, the equation D - D* + S* = 0, where * marks the steady state, is S at
    /// rest and has the derivatives of D.
    /// </summary>
    private static SymbolicModel WithoutStaticTwins(SymbolicModel model, List<string> notes)
    {
        string[] twinned =
            [.. model.Equations.Where(equation => equation.StaticResidual is not null).Select(equation => equation.Name)];
        if (twinned.Length > 0)
            notes.Add(
                $"A class has no [static] or nocheck, so terms in .Steady state what holds at rest in {Names.List(twinned)}.");
        Expr AtRest(Expr value) => value.AtRest().Substitute(SymbolKinds.Shock, _ => model.Graph.Zero);
        return model with
        {
            Equations = [.. model.Equations.Select(equation => equation.StaticResidual is not { } twin ? equation : equation with
            {
                Right = equation.Right + (AtRest(equation.Residual) - AtRest(twin)),
                StaticResidual = null,
            })],
        };
    }

    /// <summary>
    /// Dynare starts at zero whatever has no initval. Such guesses are kept only if the steady state depends on them.
    /// </summary>
    private static SymbolicModel WithoutIdleGuesses(SymbolicModel model)
    {
        var given = model.SteadyState.Select(step => step.Target).ToHashSet();
        SymbolicModel Without(Func<VariableDeclaration, bool> isIdle) => model with
        {
            Variables = [.. model.Variables.Select((variable, i) =>
                given.Contains(model.Graph.Steady(i)) || isIdle(variable) ? variable with { Guess = null } : variable)],
        };
        SymbolicModel faithful = Without(_ => false), plain = Without(variable => variable.Guess == 0);
        if (faithful.Variables.SequenceEqual(plain.Variables) || Solved(faithful)?.Values is not { } wanted) return plain;
        bool same = Solved(plain)?.Values.Zip(wanted)
            .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-10 * (1 + Math.Abs(pair.Second))) ?? false;
        return same ? plain : faithful;
    }

    private static SteadyStateSolver? Solved(SymbolicModel model)
    {
        var solver = new SteadyStateSolver(Calibration.Of(InterpretedDefinition.Model(model)));
        return solver.Solve() == ModelFailure.None ? solver : null;
    }

    private static SymbolicModel Rewrite(SymbolicModel model, Func<Expr, Expr, Expr> change)
    {
        Expr[] roots = [.. model.Equations.SelectMany(
            equation => new[] { equation.Left, equation.Right, equation.StaticResidual ?? equation.Left })];
        var used = Traversal.PostOrder(roots).ToHashSet();
        NamedExpression[] helpers = [.. model.Helpers.Where(helper => used.Contains(helper.Value))];
        Expr[] changed = Traversal.Rewrite([.. roots, .. helpers.Select(helper => helper.Value)], SymbolKinds.Dated, change);
        return model with
        {
            Equations = [.. model.Equations.Select((equation, i) => equation with
            {
                Left = changed[3 * i],
                Right = changed[3 * i + 1],
                StaticResidual = equation.StaticResidual is null ? null : changed[3 * i + 2],
            })],
            Helpers = [.. helpers.Select((helper, i) => helper with { Value = changed[roots.Length + i] })],
        };
    }
}
