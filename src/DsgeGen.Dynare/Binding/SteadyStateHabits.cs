using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Two things that Dynare lets a steady state get away with, and that published files rely on. Both get a warning.
/// </summary>
internal sealed class SteadyStateHabits
{
    /// <summary>Dynare's own tolerance for a given steady state, about the cube root of the machine's precision.</summary>
    private const double Tolerance = 6e-6;

    private const int MostListed = 12;

    private readonly SymbolicModel model;
    private readonly Dictionary<Expr, double> given = [];
    private readonly Evaluation start;

    /// <summary>Works at the point where the search starts: the closed form as far as it goes, and the guesses.</summary>
    public SteadyStateHabits(SymbolicModel model)
    {
        this.model = model;
        if (model.SteadyProgram is { } program) RunFirst(program);
        foreach (var step in model.SteadyState) given[step.Target] = new Evaluation(ValueOf)[step.Value];
        start = new Evaluation(ValueOf);
    }

    /// <summary>
    /// MATLAB takes the logarithm of a negative number, and in log(a) - log(b) the imaginary parts cancel. Where they do,
    /// the real parts remain: log(abs(a)) - log(abs(b)).
    /// </summary>
    public SymbolicModel AllowNegativeLogs(IReadOnlyList<Place> places, Messages messages) =>
        model with
        {
            Equations = [.. model.Equations.Select(
                (equation, i) => WithRealLogs(equation, places[Math.Min(i, places.Count - 1)], messages))],
        };

    /// <summary>
    /// steady(nocheck), for a model on a growth path: the given values count as the steady state although some equations do not
    /// hold there. Those equations are left out of the check, and stay as they are in the dynamic model.
    /// </summary>
    public SymbolicModel SkipCheck(Place at, Messages messages)
    {
        if (DroppedDrift(model, [.. model.Equations.Select(equation => start[equation.Residual.AtRest()])]) is { } warning)
            messages.Warn(at, warning);
        bool Fails(EquationDeclaration equation) =>
            Math.Abs(start[(equation.StaticResidual ?? equation.Residual).AtRest()]) > Tolerance;
        if (!model.Equations.Any(Fails)) return model;
        var graph = model.Graph;
        var guessed = model.Variables.Take(model.SteadyProgram is null ? model.Variables.Count : 0)
            .Select((variable, i) => new Assignment(graph.Steady(i), graph.Constant(variable.Guess ?? 0)));
        return model with
        {
            Equations = [.. model.Equations.Select(
                equation => Fails(equation) ? equation with { StaticResidual = graph.Zero } : equation)],
            SteadyState = [.. model.SteadyState, .. guessed.Where(step => !given.ContainsKey(step.Target))],
        };
    }

    /// <summary>The warning for an unchecked steady state that leaves these residuals. Null if all equations hold.</summary>
    public static string? DroppedDrift(SymbolicModel model, double[] residuals)
    {
        var failing = model.Equations.Zip(residuals).Where(one => Math.Abs(one.Second) > Tolerance).ToList();
        if (failing.Count == 0) return null;
        var sizes = failing.Take(MostListed).Select(one => one.First.Left is { Op: Op.Variable } variable
            ? $"{PlainTable.Number(-one.Second)} a period in '{model.NameOf(variable)}'"
            : $"{PlainTable.Number(-one.Second)} a period on the right side of '{one.First.Name}'");
        return $"The given steady state does not satisfy {Names.List(failing.Select(one => one.First.Name))}. As this line asks, "
            + $"it is used unchecked, and so the drift is dropped, as in Dynare: {string.Join(", ", sizes)}"
            + $"{(failing.Count > MostListed ? " and more" : "")}. It is left out of forecasts, stochastic simulations and the "
            + "likelihood. For a model on a growth path, write it in growth rates, or give each observed variable its slope in "
            + "observation_trends. Otherwise correct the given steady state.";
    }

    private void RunFirst(ISteadyProgram program)
    {
        double[] variables = [.. model.Variables.Select(variable => variable.Guess ?? 0)];
        double[] parameters = [.. model.Parameters.Select(parameter => parameter.Value)];
        if (program.Run([.. model.Shocks.Select(shock => shock.Mean)], variables, parameters) is not null) return;
        foreach (var (i, value) in variables.Index()) given[model.Graph.Steady(i)] = value;
        foreach (var (i, value) in parameters.Index()) given[model.Graph.Parameter(i)] = value;
    }

    private double ValueOf(Expr symbol) => symbol.Op switch
    {
        Op.Variable => ValueOf(model.Graph.Steady(symbol.Index)),
        _ when given.TryGetValue(symbol, out double value) => value,
        Op.Steady => model.Variables[symbol.Index].Guess ?? double.NaN,
        Op.Parameter => model.Parameters[symbol.Index].Value,
        Op.Shock => model.Shocks[symbol.Index].Mean,
        _ => 0,
    };

    private EquationDeclaration WithRealLogs(EquationDeclaration equation, Place at, Messages messages)
    {
        Expr[] sides = [equation.Left, equation.Right];
        bool IsOfNegative(Expr node) => node.Op == Op.Log && start[node.A.AtRest()] < 0;
        if (!double.IsNaN(start[equation.Residual.AtRest()]) || !Traversal.PostOrder(sides).Exists(IsOfNegative)) return equation;

        Expr[] Real(Expr imaginary) => Traversal.Rewrite(sides, SymbolKinds.All, (node, rebuilt) =>
            IsOfNegative(node) && rebuilt.Op == Op.Log ? rebuilt.A.Apply(Op.Abs).Apply(Op.Log) + imaginary : rebuilt);
        var marker = model.Graph.Local(model.Locals.Count);
        var marked = Real(marker);
        var weight = Differentiator.Derivative((marked[0] - marked[1]).AtRest(), marker);
        if (weight.Has(SymbolKinds.Steady | SymbolKinds.Local) || start[weight] != 0) return equation;

        messages.Warn(at,
            "This equation takes logarithms of numbers that are negative at their initial values. Their imaginary parts "
            + "cancel in Dynare, so absolute values are used. To be plain, write log(a/b) for log(a) - log(b).");
        var real = Real(model.Graph.Zero);
        return equation with { Left = real[0], Right = real[1] };
    }
}
