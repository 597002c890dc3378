using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// A linear solution of a model around a steady state. Steady states and paths are levels. Responses and variances are deviations
/// from the steady state, and log deviations for a variable in logs. It never changes, so threads can share it.
/// </summary>
public partial class Solution
{
    private readonly Lazy<NamedValues> variances;

    /// <summary>From a linear rule. The moments of any other would be wrong here, so the cast refuses it.</summary>
    internal Solution(SolvedModel solved)
        : this((DecisionRule)solved.Rule, solved.Levels, solved.Calibration, solved.Warnings) { }

    /// <summary>From a rule in the units of results. One that comes from matrices alone has no calibration.</summary>
    internal Solution(DecisionRule rule, ReadOnlySpan<double> steadyState, Calibration? calibration, IEnumerable<string> warnings)
    {
        Rule = rule;
        Calibration = calibration;
        Levels = steadyState.ToArray();
        Warnings = [.. warnings];
        Simulator = new Simulator(rule, Levels, calibration);
        SteadyState = new NamedValues(rule.DeclaredVariables, steadyState);
        variances = new Lazy<NamedValues>(FindVariances);
    }

    /// <summary>The declared variables.</summary>
    public IReadOnlyList<string> Variables => Rule.DeclaredVariables;

    /// <summary>The shocks.</summary>
    public IReadOnlyList<string> Shocks => Rule.Shocks;

    /// <summary>The level of each variable in the steady state.</summary>
    public NamedValues SteadyState { get; }

    /// <summary>The unconditional variances: NaN for each of <see cref="NonStationaryVariables"/>.</summary>
    public NamedValues Variances => variances.Value;

    /// <summary>The variables that a shock moves for good, through a unit root. They have no unconditional moments.</summary>
    public IReadOnlyList<string> NonStationaryVariables =>
        [.. Variances.Where(pair => double.IsNaN(pair.Value)).Select(pair => pair.Key)];

    /// <summary>What a user should know before trusting the solution.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal DecisionRule Rule { get; }

    internal Calibration? Calibration { get; }

    /// <summary>The steady state, hidden variables included.</summary>
    internal double[] Levels { get; }

    internal Simulator Simulator { get; }

    /// <summary>
    /// The responses to one standard deviation of a shock, from impact on. Correlated shocks are orthogonalised by Cholesky's
    /// method in the order of declaration.
    /// </summary>
    /// <exception cref="InputException">The shock is unknown, or the number of periods impossible.</exception>
    public NamedSeries ImpulseResponse(string shock, int periods = 40) =>
        ImpulseResponse(Names.Find(Shocks, shock, "shock"), periods);

    /// <summary>Paths from the steady state under Gaussian shocks. A seed gives the same shocks in every release.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public NamedSeries Simulate(int periods, long seed) => Simulator.Simulate(periods, seed);

    /// <summary>Paths from the steady state under given shocks, each a surprise and in its own units.</summary>
    /// <param name="shocks">A path for some of the shocks. The others are zero, and so is a path after its end.</param>
    /// <exception cref="InputException">A shock is unknown or given twice, or a value is not finite.</exception>
    public NamedSeries Simulate(params IEnumerable<(string Shock, double[] Path)> shocks) => Simulator.Simulate(shocks);

    internal NamedSeries ImpulseResponse(int shock, int periods) => Simulator.ImpulseResponse(shock, periods);

    private StationaryPart Stationary => field ??= StationaryPart.Of(StateSystem.InNaturalUnits(Rule, Rule.Impulses));

    private NamedValues FindVariances()
    {
        (StateSystem stable, bool[] drifts, _) = Stationary;
        double[] units = Rule.NaturalUnits;
        return new NamedValues(
            Variables, [.. stable.Variances().Select((v, i) => drifts[i] ? double.NaN : v * units[i] * units[i])]);
    }
}

/// <summary>A solution whose results are indexed by the enums of its model's class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TShock">The generated enum of shocks.</typeparam>
public sealed class Solution<TVariable, TShock> : Solution where TVariable : struct, Enum where TShock : struct, Enum
{
    internal Solution(Solution untyped) : base(untyped.Rule, untyped.Levels, untyped.Calibration, untyped.Warnings) =>
        SteadyState = new NamedValues<TVariable>(untyped.SteadyState);

    /// <inheritdoc cref="Solution.SteadyState"/>
    public new NamedValues<TVariable> SteadyState { get; }

    /// <inheritdoc cref="Solution.Variances"/>
    public new NamedValues<TVariable> Variances => new(base.Variances);

    /// <inheritdoc cref="Solution.ImpulseResponse(string, int)"/>
    public NamedSeries<TVariable> ImpulseResponse(TShock shock, int periods = 40) =>
        new(ImpulseResponse(EnumIndex.In(Shocks, shock), periods));

    /// <inheritdoc cref="Solution.Simulate(int, long)"/>
    public new NamedSeries<TVariable> Simulate(int periods, long seed) => new(base.Simulate(periods, seed));

    /// <inheritdoc cref="Solution.Simulate(IEnumerable{ValueTuple{string, double[]}})"/>
    public NamedSeries<TVariable> Simulate(params IEnumerable<(TShock Shock, double[] Path)> shocks) =>
        new(Simulate(shocks.Select(given => (EnumIndex.NameIn(Shocks, given.Shock), given.Path))));
}
