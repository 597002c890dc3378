using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.HigherOrder;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// A perturbation solution of order 2 or 3, with pruned dynamics. Steady states, means and paths are levels. Responses, variances
/// and derivatives are of deviations, and of log deviations for a variable in logs. It never changes, so threads can share it.
/// </summary>
public partial class HigherOrderSolution
{
    private readonly PolynomialRule rule;
    private readonly SolvedModel solved;
    private readonly Lazy<PrunedMoments> moments;
    private readonly Lazy<NamedValues> restingPoint, means, variances;
    private string[]? argumentNames;

    internal HigherOrderSolution(SolvedModel solved)
    {
        this.solved = solved;
        rule = (PolynomialRule)solved.Rule;
        Simulator = new Simulator(rule, solved.Levels, solved.Calibration);
        SteadyState = new NamedValues(Variables, solved.Levels);
        Warnings = [.. solved.Warnings];
        moments = new(() => new PrunedMoments(rule));
        restingPoint = new(() => InLevels(moments.Value.RestingPoint(), Simulator.Level));
        means = new(FindMeans);
        variances = new(() => new NamedValues(Variables, moments.Value.Variances()));
    }

    private protected HigherOrderSolution(HigherOrderSolution other) : this(other.solved) { }

    /// <summary>2 or 3.</summary>
    public int Order => rule.Cubic is null ? 2 : 3;

    /// <inheritdoc cref="Solution.Variables"/>
    public IReadOnlyList<string> Variables => rule.Linear.DeclaredVariables;

    /// <inheritdoc cref="Solution.Shocks"/>
    public IReadOnlyList<string> Shocks => rule.Linear.Shocks;

    /// <inheritdoc cref="Solution.Warnings"/>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The deterministic steady state, around which the solution is expanded.</summary>
    public NamedValues SteadyState { get; }

    /// <summary>
    /// Where the economy comes to rest if shocks are expected and none happens. NaN for a variable that depends on a unit root.
    /// </summary>
    public NamedValues StochasticSteadyState => restingPoint.Value;

    /// <summary>
    /// The unconditional means, which order 3 leaves as at order 2. NaN for a variable that depends on a unit root.
    /// </summary>
    public NamedValues Means => means.Value;

    /// <summary>
    /// The unconditional variances of the pruned solution of order 2, at order 3 too. NaN for a variable that depends on a unit
    /// root.
    /// </summary>
    public NamedValues SecondOrderVariances => variances.Value;

    internal Calibration Calibration => solved.Calibration;

    internal Simulator Simulator { get; }

    /// <summary>
    /// A derivative of a variable's decision rule at the steady state, as in Dynare's <c>ghx</c>, <c>ghxu</c> or <c>ghuuu</c>.
    /// </summary>
    /// <param name="variable">The variable decided.</param>
    /// <param name="arguments">
    /// Up to <see cref="Order"/> shocks or lagged variables: <c>"e"</c>, <c>"k[-1]"</c> and, of an array, <c>"K[0][-1]"</c>.
    /// </param>
    /// <exception cref="InputException">A name is unknown, or there are too many or too few.</exception>
    public double Derivative(string variable, params IReadOnlyList<string> arguments)
    {
        int row = Names.Find(Variables, variable, "variable");
        return (arguments.Select(ArgumentOf).ToArray(), rule.Cubic) switch
        {
            ([int a], _) => rule.Gz[row, a],
            ([int a, int b], _) => rule.Gzz[row, Packed.Pair(a, b)],
            ([int a, int b, int c], { } cubic) => cubic.Gzzz[row, Packed.Triple(a, b, c)],
            _ => throw new InputException(Invariant($"A solution of order {Order} has derivatives in 1 to {Order} arguments.")),
        };
    }

    /// <summary>
    /// The second derivative of a variable's decision rule in the scale of future shocks: Dynare's <c>ghs2</c>. With an argument,
    /// which needs order 3, the derivative of that in a shock or a lagged variable: <c>ghuss</c> or <c>ghxss</c>.
    /// </summary>
    /// <exception cref="InputException">A name is unknown, or the order too low.</exception>
    public double RiskDerivative(string variable, string? argument = null)
    {
        int row = Names.Find(Variables, variable, "variable");
        if (argument is null) return rule.Gss[row, 0];
        return rule.Cubic?.Gzss[row, ArgumentOf(argument)]
            ?? throw new InputException("At order 2 the effect of risk is a constant. Solve to order 3 for its derivatives.");
    }

    /// <summary>
    /// The generalised responses to a shock, from impact on: the expected path with the impulse less that without it, both from
    /// the stochastic steady state and under random shocks in every period. The expectation is exact; nothing is simulated.
    /// </summary>
    /// <param name="shock">
    /// The shock. Correlated ones are orthogonalised by Cholesky's method in the order of declaration.
    /// </param>
    /// <param name="periods">The length of the responses.</param>
    /// <param name="size">
    /// The impulse in standard deviations. Above first order, size and sign change the shape of a response.
    /// </param>
    /// <exception cref="InputException">The shock is unknown, or a number impossible.</exception>
    public NamedSeries ImpulseResponse(string shock, int periods = 40, double size = 1) =>
        ImpulseResponse(Names.Find(Shocks, shock, "shock"), periods, size);

    /// <inheritdoc cref="Solution.Simulate(int, long)"/>
    public NamedSeries Simulate(int periods, long seed) => Simulator.Simulate(periods, seed);

    /// <inheritdoc cref="Solution.Simulate(IEnumerable{ValueTuple{string, double[]}})"/>
    public NamedSeries Simulate(params IEnumerable<(string Shock, double[] Path)> shocks) => Simulator.Simulate(shocks);

    /// <summary>The order, a table of the steady state, and the warnings. The moments are costly, and left out.</summary>
    public override string ToString() => PlainTable.Lines([
        Invariant($"Solution of order {Order}, with the shocks {string.Join(", ", Shocks)}"),
        PlainTable.Of(Variables, ("steady state", SteadyState.Values)),
        .. Warnings]);

    internal NamedSeries ImpulseResponse(int shock, int periods, double size)
    {
        var expected = new ExpectedPrunedLaw(rule);
        return Simulator.ImpulseResponse(expected, expected.StateAt(moments.Value.RestingStates()), shock, size, periods);
    }

    private int ArgumentOf(string name)
    {
        ExpandedModel model = Calibration.Definition.Expanded;
        IEnumerable<string> lagged = rule.States.Select(state => HiddenVariables.Formula(model, model.Graph.Variable(state, -1)));
        return Names.Find(argumentNames ??= [.. lagged, .. Shocks], name, "shock or lagged variable");
    }

    // To second order, the mean of exp(x) is 1 + E x + Var x / 2.
    private NamedValues FindMeans()
    {
        double[] spread = moments.Value.FirstOrderVariances();
        return InLevels(moments.Value.Means(), (i, mean) =>
            Calibration.InLogs[i] ? solved.Levels[i] * (1 + mean + spread[i] / 2) : solved.Levels[i] + mean);
    }

    private NamedValues InLevels(double[] deviations, Func<int, double, double> level) =>
        new(Variables, [.. deviations.Select((deviation, i) => level(i, deviation))]);
}

/// <summary>A solution of order 2 or 3 whose results are indexed by the enums of its model's class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TShock">The generated enum of shocks.</typeparam>
public sealed class HigherOrderSolution<TVariable, TShock> : HigherOrderSolution
    where TVariable : struct, Enum
    where TShock : struct, Enum
{
    internal HigherOrderSolution(HigherOrderSolution untyped) : base(untyped) { }

    /// <inheritdoc cref="HigherOrderSolution.SteadyState"/>
    public new NamedValues<TVariable> SteadyState => new(base.SteadyState);

    /// <inheritdoc cref="HigherOrderSolution.StochasticSteadyState"/>
    public new NamedValues<TVariable> StochasticSteadyState => new(base.StochasticSteadyState);

    /// <inheritdoc cref="HigherOrderSolution.Means"/>
    public new NamedValues<TVariable> Means => new(base.Means);

    /// <inheritdoc cref="HigherOrderSolution.SecondOrderVariances"/>
    public new NamedValues<TVariable> SecondOrderVariances => new(base.SecondOrderVariances);

    /// <inheritdoc cref="HigherOrderSolution.ImpulseResponse(string, int, double)"/>
    public NamedSeries<TVariable> ImpulseResponse(TShock shock, int periods = 40, double size = 1) =>
        new(ImpulseResponse(EnumIndex.In(Shocks, shock), periods, size));

    /// <inheritdoc cref="HigherOrderSolution.Simulate(int, long)"/>
    public new NamedSeries<TVariable> Simulate(int periods, long seed) => new(base.Simulate(periods, seed));

    /// <inheritdoc cref="HigherOrderSolution.Simulate(IEnumerable{ValueTuple{string, double[]}})"/>
    public NamedSeries<TVariable> Simulate(params IEnumerable<(TShock Shock, double[] Path)> shocks) =>
        new(Simulate(shocks.Select(given => (EnumIndex.NameIn(Shocks, given.Shock), given.Path))));
}
