using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving;

/// <summary>Paths and impulse responses under any law of motion. It never changes, so threads can share it.</summary>
/// <param name="rule">The decision rule.</param>
/// <param name="levels">The point around which the rule holds.</param>
/// <param name="calibration">Says which variables are in logs. A rule that comes from matrices alone has none.</param>
internal sealed class Simulator(IDecisionRule rule, double[] levels, Calibration? calibration)
{
    private IReadOnlyList<string> Variables => rule.Linear.DeclaredVariables;

    private IReadOnlyList<string> Shocks => rule.Linear.Shocks;

    /// <exception cref="InputException">The responses of so many series to all shocks would not fit in memory.</exception>
    public static void RequireRoom(int series, int shocks, int periods, int most = int.MaxValue) => MemoryLimit.Require(
        $"The responses of {series} series over {periods:N0} periods",
        new Amount("Describe(periods)", periods, (double)sizeof(double) * series * shocks, Most: most));

    /// <summary>Levels under Gaussian shocks.</summary>
    public NamedSeries Simulate(int periods, long seed) => InLevels(Deviations(periods, seed, rule.Linear.ShockFactor));

    /// <summary>Levels under paths for some of the shocks.</summary>
    public NamedSeries Simulate(IEnumerable<(string Shock, double[] Path)> shocks)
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
        int periods = paths.Select(path => path?.Length ?? 0).DefaultIfEmpty().Max();
        return InLevels(Run(rule.NewLaw(), [], periods, (t, values) =>
        {
            for (int j = 0; j < paths.Length; j++) values[j] = paths[j] is { } path && t < path.Length ? path[t] : 0;
        }, length: "the periods of the shocks"));
    }

    /// <summary>Deviations under Gaussian shocks whose covariance has this factor.</summary>
    public double[][] Deviations(int periods, long seed, Matrix shockFactor)
    {
        var random = new RandomStream(seed);
        return Run(rule.NewLaw(), [], periods, (_, shocks) => ShockCovariance.Draw(shockFactor, random, shocks));
    }

    /// <summary>The deviations after one standard deviation of a shock, for a rule that rests at the steady state.</summary>
    public NamedSeries ImpulseResponse(int shock, int periods) =>
        new(Variables, AfterImpulse(rule.NewLaw(), [], shock, size: 1, periods));

    /// <summary>A law's path from a state with an impulse of this many standard deviations, less its path without.</summary>
    public NamedSeries ImpulseResponse(ILawOfMotion law, double[] start, int shock, double size, int periods)
    {
        double[][] responses = AfterImpulse(law, start, shock, size, periods);
        double[][] baseline = AfterImpulse(law, start, shock, size: 0, periods);
        for (int i = 0; i < responses.Length; i++) Dense.Axpy(-1, baseline[i], responses[i]);
        return responses.All(response => response.All(double.IsFinite))
            ? new NamedSeries(Variables, responses)
            : throw new InputException(
                Invariant($"An impulse of {size} standard deviations has no finite response. Give a smaller one."));
    }

    /// <summary>The level of a variable at this deviation.</summary>
    public double Level(int variable, double deviation) => Level(levels[variable], IsInLogs(variable), deviation);

    private static double Level(double steady, bool inLogs, double deviation) =>
        inLogs ? steady * Math.Exp(deviation) : steady + deviation;

    private bool IsInLogs(int variable) => calibration is { InLogs: var logs } && variable < logs.Length && logs[variable];

    private double[][] AfterImpulse(ILawOfMotion law, double[] start, int shock, double size, int periods)
    {
        Matrix factor = rule.Linear.ShockFactor;
        return Run(law, start, periods, (t, values) =>
        {
            for (int j = 0; j < values.Length; j++) values[j] = t == 0 ? size * factor[j, shock] : 0;
        }, length: "ImpulseResponse(periods)");
    }

    /// <summary>Each declared variable's deviations under each period's shocks. An empty start is the steady state.</summary>
    private double[][] Run(
        ILawOfMotion law, double[] start, int periods, Action<int, Span<double>> writeShocks, string length = "Simulate(periods)")
    {
        MemoryLimit.Require(
            $"A path of {periods:N0} periods for {Variables.Count} variables",
            new Amount(length, periods, sizeof(double) * Variables.Count));
        if (periods < 1 || periods > Array.MaxLength)
            throw new InputException(Invariant($"The number of periods is {periods}. It must be from 1 to {Array.MaxLength}."));

        double[][] paths = [.. Variables.Select(_ => new double[periods])];
        var state = new double[law.StateSize];
        var shocks = new double[Shocks.Count];
        var variables = new double[rule.Linear.Size];
        start.CopyTo(state, 0);
        for (int t = 0; t < periods; t++)
        {
            writeShocks(t, shocks);
            law.Step(state, shocks, state, variables);
            for (int i = 0; i < paths.Length; i++) paths[i][t] = variables[i];
        }
        return paths;
    }

    private NamedSeries InLevels(double[][] deviations)
    {
        foreach ((int i, double[] path) in deviations.Index())
        {
            double steady = levels[i];
            bool inLogs = IsInLogs(i);
            for (int t = 0; t < path.Length; t++)
            {
                path[t] = Level(steady, inLogs, path[t]);
                if (double.IsFinite(path[t])) continue;
                throw new ModelException(
                    ModelFailure.NotFinite,
                    Invariant($"'{Variables[i]}' overflows in period {t + 1}. ")
                    + "Check the shocks' units: one percent is 0.01 for a variable in logs.");
            }
        }
        return new NamedSeries(Variables, deviations);
    }
}
