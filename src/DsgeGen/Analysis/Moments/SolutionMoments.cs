using DsgeGen.Analysis;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// The moments of a solution. Means are levels; the rest describe deviations, or log deviations for a variable in logs. A moment
/// that does not exist is NaN, and a warning names its variable.
/// </summary>
public sealed partial class SolutionMoments
{
    private const int MostLags = 10_000, LongestHorizon = 100_000, LongestSample = 100_000_000;

    /// <summary>
    /// Rounding spreads a repeated root at 1 this far, and the Hodrick-Prescott filter removes it all the same.
    /// </summary>
    private const double AtOne = 1e-4;

    private readonly MomentOptions options;
    private readonly string[] inLogs;
    private readonly string? remark;
    private readonly Glossary? glossary;

    internal SolutionMoments(Solution solution, MomentOptions options)
    {
        Check(options);
        (this.options, glossary) = (options, solution.Calibration?.Definition.Glossary);
        inLogs = solution.Calibration?.NamesInLogs() ?? [];
        IReadOnlyList<string> names = solution.Variables;
        double perLag = 2.0 * sizeof(double) * names.Count;
        double perHorizon = 3.0 * sizeof(double) * names.Count * solution.Shocks.Count;
        MemoryLimit.Require(
            $"The moments of {names.Count} variables at {options.Lags:N0} lags and {options.Horizons.Count:N0} horizons",
            options.Lags * perLag + options.Horizons.Count * perHorizon,
            new("MomentOptions.Lags", options.Lags, perLag),
            new("the number of MomentOptions.Horizons", options.Horizons.Count, perHorizon));
        int[] all = [.. Enumerable.Range(0, names.Count)];
        StateSystem system = StateSystem.InNaturalUnits(solution.Rule, solution.Rule.Impulses).Observing(all);
        if (SchurCoordinates.BasisIfNeeded(system.A) is { } basis) system = system.ProjectedOn(basis);
        var stationary = StationaryPart.Of(system);
        (double[] means, SecondMoments moments, bool[] drifts, bool[] missing) = Find(solution, system, stationary, options);
        remark = stationary.Remark(names);

        // One factor for each variable makes its moments NaN where they do not exist, and takes them from natural units.
        double[] exists = [.. missing.Select(lacks => lacks ? double.NaN : 1)];
        double[] units = [.. all.Select(i => exists[i] * solution.Rule.NaturalUnits[i])];
        double[] variances = [.. all.Select(i => exists[i] * Math.Max(0, moments.Covariance[i, i]))];
        bool[] constant = VarianceShares.AreConstant(variances);
        double[] perDeviation = [.. all.Select(i => constant[i] ? double.NaN : 1 / Math.Sqrt(variances[i]))];

        Means = new NamedValues(names, means);
        Variances = new NamedValues(names, [.. all.Select(i => variances[i] * units[i] * units[i])]);
        StandardDeviations = new NamedValues(names, [.. Variances.Values.Select(Math.Sqrt)]);
        Covariances = moments.Covariance.ScaleRows(units).ScaleColumns(units).Named(names, names);
        Correlations = new NamedMatrix(names, names, (i, j) =>
            Math.Clamp(moments.Covariance[i, j] * perDeviation[i] * perDeviation[j], -1, 1));
        Autocorrelations = new NamedSeries(names, options.Lags, (i, lag) =>
            moments.Autocovariances[i, lag] * perDeviation[i] * perDeviation[i]);
        VarianceDecomposition = VarianceShares.Of(moments.ByShock.ScaleRows(exists)).Named(names, solution.Shocks);
        VarianceDecompositionByHorizon = new SortedDictionary<int, NamedMatrix>(VarianceShares.ByHorizon(system, options.Horizons)
            .ToDictionary(shares => shares.Key, shares => shares.Value.Named(names, solution.Shocks)));
        Warnings = [.. solution.Warnings, .. Absences(system, names, options, drifts, missing, constant)];
    }

    /// <summary>The steady state or a simulated sample's mean. For a variable in logs it is exp of the log's mean.</summary>
    public NamedValues Means { get; }

    /// <summary>The variances.</summary>
    public NamedValues Variances { get; }

    /// <summary>The standard deviations.</summary>
    public NamedValues StandardDeviations { get; }

    /// <summary>The covariance of each pair of variables.</summary>
    public NamedMatrix Covariances { get; }

    /// <summary>The correlation of each pair of variables.</summary>
    public NamedMatrix Correlations { get; }

    /// <summary>Each variable's autocorrelations, the first at lag 1.</summary>
    public NamedSeries Autocorrelations { get; }

    /// <summary>The share of each orthogonalised shock in each variable's variance. A row sums to 1.</summary>
    public NamedMatrix VarianceDecomposition { get; }

    /// <summary>
    /// For each horizon, the shares in the variance of the forecast error. They are theoretical and unfiltered, and exist under a
    /// unit root too; they are NaN for a variable that no shock has moved by then.
    /// </summary>
    public IReadOnlyDictionary<int, NamedMatrix> VarianceDecompositionByHorizon { get; }

    /// <summary>Which moments do not exist, and what else to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static void Check(MomentOptions options)
    {
        Require.InRange(options.Lags, 0, MostLags, "The number of lags");
        foreach (int horizon in options.Horizons) Require.InRange(horizon, 1, LongestHorizon, "A horizon");
        Require.InRange(options.BurnIn, 0, LongestSample, "The burn-in");
        if (options.SimulatedPeriods is { } periods)
            Require.InRange(periods, options.Lags + 3, LongestSample, "The length of the sample");
        if (options.HpFilter is { } lambda && !(lambda > 0 && double.IsFinite(lambda)))
            throw new InputException(
                Invariant($"The HP filter's smoothing is {lambda}. It must be positive, such as 1600 for quarters."));
    }

    private static (double[] Means, SecondMoments Moments, bool[] Drifts, bool[] Missing) Find(
        Solution solution, StateSystem system, StationaryPart stationary, MomentOptions options)
    {
        (StateSystem stable, bool[] drifts, _) = stationary;
        if (options.SimulatedPeriods is { } periods)
        {
            (double[] sampleMeans, SecondMoments sample) = SampleMoments.Of(solution, periods, options);
            return (sampleMeans, sample, drifts, new bool[drifts.Length]);
        }

        if (options.HpFilter is not { } lambda)
        {
            double[] means = [.. drifts.Select((drift, i) => drift ? double.NaN : solution.Levels[i])];
            return (means, SecondMoments.Of(stable, options.Lags), drifts, drifts);
        }

        // Like Dynare, give the steady state for the mean: it is what a trend starts from.
        (StateSystem trending, bool[] cycles) = system.WithoutUnitRoots(root => (root - 1).Magnitude > AtOne);
        (SecondMoments filtered, bool[] unsettled) = HpSpectrum.Integrate(trending, lambda, options.Lags);
        return (solution.Levels, filtered, new bool[drifts.Length], [.. cycles.Zip(unsettled, (a, b) => a || b)]);
    }

    private static IEnumerable<string> Absences(
        StateSystem system, IReadOnlyList<string> names, MomentOptions options, bool[] drifts, bool[] missing, bool[] constant)
    {
        string Of(bool[] chosen) => Names.List(names.Where((_, i) => chosen[i]), most: 40);
        if (drifts.Contains(true))
        {
            string blame = StationaryPart.Blame(system, names, drifts);
            yield return $"{blame}, so " + (options.SimulatedPeriods, options.HpFilter) switch
            {
                (null, null) => "there are no unconditional moments there. Take differences, or ask for HP-filtered moments.",
                (_, null) => "the sample moments there estimate nothing: they change with the seed and grow with the sample.",
                _ => "the sample mean there estimates nothing. The other moments are those of the cycle.",
            };
        }
        if (options.HpFilter is not null && missing.Contains(true))
            yield return $"There are no HP-filtered moments of {Of(missing)}: "
                + "the filter leaves a root on or too near the unit circle.";
        if (constant.Contains(true))
            yield return $"No shock moves {Of(constant)}, so there are no correlations and no variance decomposition there.";
    }
}
