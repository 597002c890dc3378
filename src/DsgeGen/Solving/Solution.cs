using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// A linear solution of a model around a steady state. Steady states and paths are levels. Responses and variances are deviations
/// from the steady state, and log deviations for a variable in logs. It never changes, so threads can share it.
/// </summary>
public class Solution
{
    /// <summary>The most numbers that one call returns: 2 GB of them.</summary>
    private const long MostNumbers = 250_000_000;

    private readonly Lazy<NamedValues> variances;

    /// <summary>From x = transition x[-1][states] + impact e in deviations of levels, hidden variables included.</summary>
    internal Solution(
        Calibration calibration, ReadOnlySpan<double> steadyState, int[] states, Matrix transition, Matrix impact,
        IEnumerable<string> warnings, double[]? naturalUnits = null)
        : this(Report(calibration, steadyState, states, transition, impact, naturalUnits), steadyState, calibration, warnings) { }

    /// <summary>From a rule in the units of results. One that comes from matrices alone has no calibration.</summary>
    internal Solution(DecisionRule rule, ReadOnlySpan<double> steadyState, Calibration? calibration, IEnumerable<string> warnings)
    {
        (Rule, Calibration, Levels, Warnings) = (rule, calibration, steadyState.ToArray(), [.. warnings]);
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

    /// <summary>The variables that follow a unit root, and so have no unconditional moments.</summary>
    public IReadOnlyList<string> NonStationaryVariables =>
        [.. Variances.Where(pair => double.IsNaN(pair.Value)).Select(pair => pair.Key)];

    /// <summary>What a user should know before trusting the solution.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal DecisionRule Rule { get; }

    internal Calibration? Calibration { get; }

    /// <summary>The steady state, hidden variables included.</summary>
    internal double[] Levels { get; }

    /// <summary>
    /// The responses to one standard deviation of a shock, from impact on. Correlated shocks are orthogonalised by Cholesky's
    /// method in the order of declaration.
    /// </summary>
    /// <exception cref="InputException">The shock is unknown, or the number of periods impossible.</exception>
    public NamedSeries ImpulseResponse(string shock, int periods = 40) =>
        ImpulseResponse(Names.Find(Shocks, shock, "shock"), periods);

    /// <summary>Paths from the steady state under Gaussian shocks. A seed gives the same shocks in every release.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public NamedSeries Simulate(int periods, long seed)
    {
        var random = new RandomStream(seed);
        return InLevels(Propagate(periods, (_, shocks) => ShockCovariance.Draw(Rule.ShockFactor, random, shocks)));
    }

    /// <summary>Paths from the steady state under given shocks, each a surprise and in its own units.</summary>
    /// <param name="shocks">A path for some of the shocks. The others are zero, and so is a path after its end.</param>
    /// <exception cref="InputException">A shock is unknown or given twice, or a value is not finite.</exception>
    public NamedSeries Simulate(params IEnumerable<(string Shock, double[] Path)> shocks)
    {
        var paths = new double[]?[Shocks.Count];
        foreach ((string name, double[] path) in shocks)
        {
            ref double[]? place = ref paths[Names.Find(Shocks, name, "shock")];
            place = place is null ? path : throw new InputException($"The shock '{name}' is given twice. Give it one path.");
            if (Array.FindIndex(path, value => !double.IsFinite(value)) is >= 0 and int period)
                throw new InputException(
                    Invariant($"The shock '{name}' is {path[period]} in period {period + 1}. Write 0 for none."));
        }
        return InLevels(Propagate(paths.Select(path => path?.Length ?? 0).DefaultIfEmpty().Max(), (t, values) =>
        {
            for (int j = 0; j < paths.Length; j++) values[j] = paths[j] is { } path && t < path.Length ? path[t] : 0;
        }));
    }

    /// <summary>A table of the steady state and the standard deviations, and the warnings.</summary>
    public override string ToString() => PlainTable.Lines([
        PlainTable.Of(Variables, ("steady state", SteadyState.Values), ("std. dev.", [.. Variances.Values.Select(Math.Sqrt)])),
        .. Warnings]);

    /// <summary>Paths under the shocks of a table with a row a period and a column a shock, stored row after row.</summary>
    internal NamedSeries Simulate(double[] shocks, int periods) =>
        InLevels(Propagate(periods, (t, values) => shocks.AsSpan(t * values.Length, values.Length).CopyTo(values)));

    internal NamedSeries ImpulseResponse(int shock, int periods) => new(Variables, Propagate(periods, (t, values) =>
    {
        for (int j = 0; j < values.Length; j++) values[j] = t == 0 ? Rule.ShockFactor[j, shock] : 0;
    }));

    internal virtual double[][] Propagate(int periods, Action<int, Span<double>> writeShocks)
    {
        ThrowIfImpossible(periods);
        return Rule.Propagate(periods, writeShocks);
    }

    internal void ThrowIfImpossible(int periods)
    {
        long most = MostNumbers / Math.Max(1, Variables.Count);
        if (periods < 1 || periods > most)
            throw new InputException(
                Invariant($"The number of periods is {periods}. For this model it must be from 1 to {most}."));
    }

    /// <summary>The level of a variable at this deviation.</summary>
    internal double Level(int variable, double deviation) =>
        Calibration is { InLogs: var logs } && variable < logs.Length && logs[variable]
            ? Levels[variable] * Math.Exp(deviation)
            : Levels[variable] + deviation;

    private static DecisionRule Report(
        Calibration calibration, ReadOnlySpan<double> steadyState, int[] states, Matrix transition, Matrix impact,
        double[]? natural)
    {
        ModelDefinition model = calibration.Definition;
        double[] units = ReportedUnits.Of(calibration, steadyState);
        return new DecisionRule(
            SystemNames.Of(model).Variables, model.Variables.Count, model.Shocks, states,
            Matrices.Build(model.Size, states.Length, (i, j) => transition[i, j] * units[states[j]] / units[i]),
            Matrices.Build(model.Size, impact.Columns, (i, j) => impact[i, j] / units[i]),
            ShockCovariance.Factor(calibration))
        {
            NaturalUnits = [.. units.Select((unit, i) => (natural?[i] ?? 1) / unit)],
        };
    }

    private NamedSeries InLevels(double[][] deviations)
    {
        foreach ((int i, double[] path) in deviations.Index())
        {
            for (int t = 0; t < path.Length; t++)
            {
                path[t] = Level(i, path[t]);
                if (double.IsFinite(path[t])) continue;
                throw new ModelException(
                    ModelFailure.NotFinite,
                    Invariant($"'{Variables[i]}' overflows in period {t + 1}. ")
                    + "Check the shocks' units: one percent is 0.01 for a variable in logs.");
            }
        }
        return new NamedSeries(Variables, deviations);
    }

    private NamedValues FindVariances()
    {
        (StateSystem stable, bool[] drifts) = StateSystem.InNaturalUnits(Rule, Rule.Impulses).WithoutUnitRoots(_ => true);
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
        new(ImpulseResponse(EnumIndex.Of(shock), periods));

    /// <inheritdoc cref="Solution.Simulate(int, long)"/>
    public new NamedSeries<TVariable> Simulate(int periods, long seed) => new(base.Simulate(periods, seed));

    /// <inheritdoc cref="Solution.Simulate(IEnumerable{ValueTuple{string, double[]}})"/>
    public NamedSeries<TVariable> Simulate(params IEnumerable<(TShock Shock, double[] Path)> shocks) =>
        new(Simulate(shocks.Select(given => (EnumIndex.NameIn(Shocks, given.Shock), given.Path))));
}
