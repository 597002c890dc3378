using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>The best peak of a search, with all that a user must know before believing it.</summary>
internal sealed class ModeReport : IResult
{
    // Without a look at the valley, an end that is lower by less may be on the same ridge.
    private const double LeastGap = 0.1;

    // Null for a stored search that is unfinished, or whose release did not tell peaks apart.
    private readonly SearchPeaks? found;

    private readonly NormalApproximation normal;

    public ModeReport(SearchManifest manifest, IEnumerable<StoredMaximum> maxima, Unfinished? unfinished)
    {
        StoredMaximum[] peaks = DistinctMaxima.Of(maxima, maximum => maximum.Value(), maximum => maximum.Converged);
        Quantities = manifest.Quantities;
        HasPriors = manifest.Options.Method == "mode";
        MissingParts = unfinished?.Parts ?? [];
        found = unfinished is null && manifest.Found?.Starts == manifest.Options.Starts ? manifest.Found : null;
        normal = new(manifest, peaks[0]);
        (Point, Converged, Shape, MeasuredShape) = (peaks[0].Point, peaks[0].Converged, normal.Shape, peaks[0].Shape);
        Density = Density.Of(peaks[0].LogLikelihood, peaks[0].LogPrior);
        Warnings =
        [
            .. manifest.Warnings, .. unfinished is null ? [] : new[] { unfinished.Warning },
            .. new ModeDoubts(manifest, peaks[0], normal).Warnings(), .. Doubts(peaks),
        ];
    }

    public IReadOnlyList<StoredQuantity> Quantities { get; }

    public IReadOnlyList<string> Names => field ??= [.. Quantities.Select(quantity => quantity.Name)];

    /// <summary>False for maximum likelihood.</summary>
    public bool HasPriors { get; }

    public double[] Point { get; }

    public Density Density { get; }

    public bool Converged { get; }

    /// <summary>Without the standard errors and the Laplace approximation that mean nothing.</summary>
    public MaximumShape Shape { get; }

    /// <summary>With them, as Dynare gives them.</summary>
    public MaximumShape MeasuredShape { get; }

    /// <summary>Empty unless several matter.</summary>
    public Summit[] Peaks => found?.Peaks ?? [];

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The numbers of the parts that a stored search still lacks.</summary>
    public int[] MissingParts { get; }

    private string Objective => HasPriors ? "log posterior" : "log likelihood";

    /// <summary>What a table shows in place of a standard error that is lacking.</summary>
    public string? WhyNoError(int i) =>
        normal.IsOnOpenRidge(i) || Shape.Undetermined.Contains(i) ? "not identified"
        : Shape.ReachedBounds[i] is not { } bound ? null
        : RangeEnd.At(Quantities, i, bound).Pole is null ? "on a bound" : "at a pole";

    public ResultDescription Describe() => EstimateDescriptions.Of(this);

    private IEnumerable<string> Doubts(StoredMaximum[] peaks)
    {
        if (peaks[0].Doubt is { } doubt) yield return doubt;
        if (found is { Peaks: not [] })
            yield return RivalPeaks.Warning(Names, found, Density.Value, HasPriors, Shape.Laplace is not null);
        if (found is not null) yield break;
        var gaps = peaks.Where(peak => peak.Converged).Select(peak => Density.Value - peak.Value());
        if (gaps.FirstOrDefault(gap => gap > LeastGap) is > 0 and < RivalPeaks.LargestGap and double gap)
        {
            yield return Invariant($"The {Objective} has more than one peak: another is lower by only {gap:0.##}. ")
                + "There may be a higher one; more restarts (SearchOptions.Starts) look for it.";
        }
    }
}
