using DsgeGen.Analysis;
using DsgeGen.Models;
using DsgeGen.Runs;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Text;

namespace DsgeGen.Sweeps;

/// <summary>What a sweep of one of the standard kinds computes at each point. Threads can share it.</summary>
internal sealed class SweepWork
{
    private readonly SweepOptions options;
    private readonly string firstAxis;
    private readonly bool riskAdjusted;
    private readonly int[] kept;

    /// <exception cref="InputException">A name is unknown, or an option does not apply.</exception>
    public SweepWork(IModel model, SweepOptions options, string firstAxis)
    {
        (this.options, this.firstAxis) = (options, firstAxis);
        riskAdjusted = !Calibration.Of(model).Method.IsFirstOrder;
        RefuseIdleOptions();
        IReadOnlyList<string> variables = model.Definition.Variables;
        kept = options.Variables.Count == 0
            ? [.. Enumerable.Range(0, variables.Count)]
            : [.. Names.FindAll(variables, options.Variables, "variable").Distinct()];
        BytesPerThread = 2 * SolverSize.Bytes(model.Definition)
            + (options.SimulatedPeriods ?? 0) * SampleMoments.BytesPerPeriod(variables.Count, options.HpFilter);
        Columns = options.Of == SweepKind.Invertibility
            ? ["largestModulus", "minimalStates"]
            : [.. kept.Select(i => variables[i])];

        // A mistake in a name is found here, and not at the first point, when it would be in the stored run.
        foreach (string sum in new[] { options.Multiplier, options.Per }.OfType<string>()) SweepExtensions.Terms(model, sum);
        Names.FindAll(SeriesOf(model), options.Observables, "observable or variable");
        if (options is { Of: SweepKind.Invertibility, Observables: [] } && model.Definition.Observables.Count == 0)
            throw new InputException("The model has no observables. Choose the series of the VAR with SweepOptions.Observables.");
    }

    /// <summary>The names of the numbers in each group.</summary>
    public string[] Columns { get; }

    /// <summary>A solver, as much again for its results, and a simulated sample.</summary>
    public double BytesPerThread { get; }

    /// <exception cref="InputException">The results of so many points would not fit in memory.</exception>
    public void RequireRoom(int points)
    {
        // The objects of a point, and of a group with its row's label.
        const int PointBytes = 250, GroupBytes = 140;
        int groups = options.Of switch { SweepKind.Moments => 3, SweepKind.Determinacy => 0, _ => 1 };
        double each = PointBytes + groups * (GroupBytes + sizeof(double) * Columns.Length);
        MemoryLimit.Require(
            $"A sweep of {points:N0} points with {groups * Columns.Length} numbers each", points * each,
            new("the number of points in Sweep(axes)", points, each),
            new("the number of SweepOptions.Variables", Columns.Length, (double)sizeof(double) * groups * points));
    }

    /// <summary>What a VAR's series are chosen from.</summary>
    public static string[] SeriesOf(IModel model) => [.. model.Definition.Observables.Union(model.Definition.Variables)];

    // Solving gives the verdict on determinacy, as a failure, much more cheaply than the report of every root does.
    public SweepValues Evaluate(IModel point) => options.Of switch
    {
        SweepKind.Moments => Moments(point.Solve()),
        SweepKind.Determinacy => new(Columns, [], point.Solve().Warnings),
        SweepKind.Invertibility => Invertibility(point.Solve()),
        _ => SteadyState(point),
    };

    private void RefuseIdleOptions()
    {
        static void Refuse(string option, bool given, bool applies, string needed)
        {
            if (given && !applies) throw new InputException($"SweepOptions.{option} applies only with {needed}.");
        }

        var (of, multiplier, per) = (options.Of, options.Multiplier is not null, options.Per is not null);
        bool moments = of == SweepKind.Moments, simulated = options.SimulatedPeriods is not null;
        string ratio = multiplier ? "Multiplier" : "Per";
        if (!Enum.IsDefined(of)) throw new InputException($"'{of}' is not a kind of sweep.");
        Refuse(ratio, multiplier || per, !riskAdjusted, "the deterministic steady state");
        Refuse(ratio, multiplier || per, of == SweepKind.SteadyState, "options.Of = SteadyState");
        Refuse(ratio, multiplier || per, multiplier && per, "both options.Multiplier and options.Per");
        Refuse("Variables", options.Variables.Count > 0, moments || of == SweepKind.SteadyState, "steady states and moments");
        Refuse("Observables", options.Observables.Count > 0, of == SweepKind.Invertibility, "options.Of = Invertibility");
        Refuse("HpFilter", options.HpFilter is not null, moments, "options.Of = Moments");
        Refuse("SimulatedPeriods", simulated, moments, "options.Of = Moments");
        Refuse("BurnIn", options.BurnIn is not null, simulated, "options.SimulatedPeriods");
        Refuse("Seed", options.Seed is not null, simulated, "options.SimulatedPeriods");
    }

    private StoredGroup Group(string key, string title, IReadOnlyList<double> all) =>
        new(key, title, [.. kept.Select(i => all[i])]);

    private SweepValues SteadyState(IModel point)
    {
        if (riskAdjusted && point.Solve() is var solution)
            return new(Columns, [Group("steadyState", "Stochastic steady state", solution.Levels)], solution.Warnings);
        SteadyStateResult steady = point.FindSteadyState();
        return new(Columns, [Group("steadyState", "Steady state", steady.Variables.Values)], steady.Warnings)
        {
            Multiplier = options.Multiplier is null ? null : point.LongRunMultiplier(firstAxis, options.Multiplier, options.Per!),
        };
    }

    private SweepValues Moments(Solution solution)
    {
        var usual = new MomentOptions { Lags = 1, Horizons = [] };
        SolutionMoments moments = solution.Moments(usual with
        {
            HpFilter = options.HpFilter,
            SimulatedPeriods = options.SimulatedPeriods,
            BurnIn = options.BurnIn ?? usual.BurnIn,
            Seed = options.Seed ?? usual.Seed,
        });
        StoredGroup[] groups =
        [
            Group("mean", "Mean", moments.Means.Values),
            Group("standardDeviation", "Standard deviation", moments.StandardDeviations.Values),
            Group("autocorrelation", "Autocorrelation at lag 1", [.. moments.Autocorrelations.Series.Select(lags => lags[0])]),
        ];
        return new(Columns, groups, moments.Warnings);
    }

    private SweepValues Invertibility(Solution solution)
    {
        Invertibility found = solution.CheckInvertibility([.. options.Observables]);
        double[] values = [found.EigenvalueModuli.DefaultIfEmpty().Max(), found.MinimalStates];
        return new(Columns, [new("invertibility", "Invertible where the modulus is below 1", values)], found.Warnings);
    }
}
