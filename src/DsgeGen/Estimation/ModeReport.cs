using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>The best peak of a search, with all that a user must know before believing it.</summary>
internal sealed class ModeReport : IResult
{
    // Without a look at the valley, an end that is lower by less may be on the same ridge.
    private const double LeastGap = 0.1;

    // Two searches that converge at one height agree far better than this.
    private const double TwinGap = 1e-4;

    // Null for a stored search that is unfinished, or whose release did not tell peaks apart.
    private readonly SearchPeaks? found;

    private readonly NormalApproximation normal;

    public ModeReport(SearchManifest manifest, IEnumerable<StoredMaximum> maxima, Unfinished? unfinished)
    {
        StoredMaximum[] peaks = DistinctMaxima.Of(maxima, maximum => maximum.Value(), maximum => maximum.Converged);
        Quantities = manifest.Quantities;
        (Variant, Fixed) = (manifest.Subject.Variant, StoredVariant.FixedIn(manifest.Subject));
        Names = NameOrigin.OfRun(manifest.Subject.Model, Roles.Quantity, Quantities.Select(quantity => quantity.Name));
        HasPriors = manifest.Options.HasPriors;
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

    public StoredVariant? Variant { get; }

    public NamedValues Fixed { get; }

    public IReadOnlyList<string> Names { get; }

    /// <summary>False for maximum likelihood.</summary>
    public bool HasPriors { get; }

    /// <summary>The symbols of the model, where that is at hand.</summary>
    public Glossary? Glossary { get; set; }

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

    /// <summary>False for a point that was taken on trust.</summary>
    public bool WasSearched { get; init; } = true;

    /// <summary>What the search has shown, which is never more than a local maximum.</summary>
    public string Verdict => found switch
    {
        { Higher: double higher } =>
            (Converged ? "Converged to a local maximum, but not to the highest: " : "Not converged: ")
            + Invariant($"SearchOptions.Starts = {found.Starts + found.Looks} reaches a {Objective} of {higher:0.00}."),
        _ when !Converged => "Not converged: the estimates are only the best point that was found.",
        { Peaks.Length: > 1 } => Invariant($"Converged to a local maximum, one of {found.Peaks.Length} peaks that were found."),
        _ when Enumerable.Range(0, Point.Length).Any(normal.IsOnOpenRidge) =>
            "Converged to one point of a ridge, along which others fit as well.",
        { Starts: 0, Looks: 0 } =>
            "Converged to a local maximum. There may be a higher one: restarts (SearchOptions.Starts) look for it.",
        null => "Converged to a local maximum.",
        _ => $"Converged to a local maximum, and {Wording.Count(found.Starts + found.Looks, "restart")} found none higher.",
    };

    private string Objective => HasPriors ? "log posterior" : "log likelihood";

    /// <summary>What a table shows in place of a standard error that is lacking.</summary>
    public string? WhyNoError(int i) =>
        normal.IsOnOpenRidge(i) || Shape.Undetermined.Contains(i) ? "not identified"
        : Shape.ReachedBounds[i] is not { } bound ? null
        : RangeEnd.At(Quantities, i, bound).Pole is null ? "on a bound" : "at a pole";

    public ResultDescription Describe() => EstimateDescriptions.Of(this);

    // A likelihood often has peaks that the data hardly tell apart. Unless restarts were asked for, the verdict and the table of
    // peaks suffice for those. Not so for a twin, which no data can tell from the estimates, or for a peak that rejects them.
    private bool DeserveWarning(SearchPeaks rivals) => HasPriors || rivals.Starts > 0
        || rivals.Peaks[0].Height > Density.Value + RivalPeaks.LargestGap
        || rivals.Peaks.Count(peak => Math.Abs(peak.Height - Density.Value) < TwinGap) > 1;

    private IEnumerable<string> Doubts(StoredMaximum[] peaks)
    {
        if (peaks[0].Doubt is { } doubt) yield return doubt;
        if (found is { Peaks: not [] } && DeserveWarning(found))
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
