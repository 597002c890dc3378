using DsgeGen.Posteriors;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Symbolics;
using static DsgeGen.Symbolics.Wording;

namespace DsgeGen.Estimation;

/// <summary>One end of an estimated quantity's range: what sets it, and what to do about an estimate that lies there.</summary>
internal sealed class RangeEnd(StoredQuantity quantity, bool upper, ModelFailure beyond = ModelFailure.None)
{
    private readonly Prior? prior = quantity.Prior?.Distribution(quantity.Name);

    public string Name => quantity.Name;

    /// <summary>The prior's pole at this end, unless a bound cuts it off.</summary>
    public double? Pole => prior.PoleWithin(quantity.Bounds(), upper);

    public double Value => Pole ?? (upper ? quantity.Bounds().Upper : quantity.Bounds().Lower);

    /// <summary>The rest of a sentence that starts "The prior of x".</summary>
    public string CauseOfPole => PriorPoles.Cause(prior!.Declaration(), [prior.PoleAt(upper)!.Value]);

    public string RemedyForPole => PriorPoles.Remedy(prior!.Declaration());

    /// <summary>A run of the first release does not say. There a prior's support is the one limit that can be told.</summary>
    public Limit? SetBy => (upper ? quantity.UpperLimit : quantity.LowerLimit)
        ?? (prior is not null && prior.LeavesWhole(Value, upper) ? Limit.Prior : null);

    /// <summary>What this end is, and the remedy. Ends with the same ones are named together.</summary>
    private string Advice => SetBy switch
    {
        _ when Pole is not null => $"the prior {CauseOfPole}. {RemedyForPole}.",
        Limit.Bound when prior.PoleAt(upper) is not null =>
            $"the bound cuts off a pole that draws the estimate: the prior {CauseOfPole}. {RemedyForPole}.",
        _ when beyond != ModelFailure.None =>
            $"just beyond it there is no likelihood ({FailureWords.Of(beyond)}), so a wider range would not help. "
            + (MeaningOf(beyond) ?? "Calibrate the value, or change the model."),
        Limit.Bound => "widen the bound if the model allows, or calibrate the value.",
        Limit.Deviation => "a standard deviation cannot be lower, and the data may not need this shock or error. "
            + "If so, remove it.",
        Limit.Correlation => "a correlation can go no further, and the two move as one. Let one shock stand for both.",
        Limit.Prior when prior?.Shape == PriorShape.Uniform =>
            "the uniform prior ends there. Widen that prior if the model allows, or calibrate the value.",
        Limit.Prior when prior is not null && prior.Support.Lower < Value && Value < prior.Support.Upper =>
            "the prior is truncated there. Check the data's units, or choose a prior that reaches further.",
        Limit.Prior => "the prior's support ends there. If the model allows values beyond it, choose a prior that covers them; "
            + "otherwise calibrate the value.",
        _ => "the range ends there. Extend it if the model allows, or calibrate the value.",
    };

    /// <summary>The end of quantity i that is this bound, with what <see cref="EdgesAtBounds"/> has found beyond it.</summary>
    public static RangeEnd At(IReadOnlyList<StoredQuantity> quantities, int i, double bound, ModelFailure[]? beyond = null)
    {
        bool isUpper = bound == quantities[i].Upper;
        return new(quantities[i], isUpper, beyond?.ElementAtOrDefault(2 * i + (isUpper ? 1 : 0)) ?? ModelFailure.None);
    }

    /// <summary>What it says of the model that the fit improves toward an edge of this kind.</summary>
    public static string? MeaningOf(ModelFailure edge) => edge switch
    {
        ModelFailure.Indeterminate => "The fit improves toward values with many equilibria, which the estimation rules out.",
        ModelFailure.NotStationary or ModelFailure.NoStableSolution =>
            "The fit improves toward a root of one or more: look for a trend or a mean in the data that the model lacks.",
        ModelFailure.SingularForecast =>
            "There the model predicts a series without error: look for one that is constant or a combination of others.",
        ModelFailure.InvalidCovariance => "There some shocks or errors are perfectly correlated: fewer of them would do.",
        _ => null,
    };

    /// <summary>"a = 0, b = 1".</summary>
    public static string List(IEnumerable<RangeEnd> ends) =>
        string.Join(", ", ends.Select(end => $"{end.Name} = {Number(end.Value)}"));

    /// <summary>The advice for each, with the names wherever it differs between them.</summary>
    public static string Advise(IEnumerable<RangeEnd> ends) => ends.GroupBy(end => end.Advice).ToArray() switch
    {
        [var all] => char.ToUpperInvariant(all.Key[0]) + all.Key[1..],
        var kinds => string.Join(' ', kinds.Select(kind => $"For {Wording.List(kind.Select(end => end.Name))}, {kind.Key}")),
    };

    /// <summary>The warning of a sampler's draws that crowd at an end, if any do.</summary>
    public static IEnumerable<string> Piled(RunManifest run, IReadOnlyList<Marginal> marginals)
    {
        // Where the likelihood is flat, the draws fill any range, and the remedy is that of the ridge.
        RangeEnd[] ends = [.. Enumerable.Range(0, marginals.Count)
            .Where(i => marginals[i].AtBound is not null && !Ridge.Involve(run.Ridges, i))
            .Select(i => At(run.Quantities, i, marginals[i].AtBound!.Value, run.BeyondBounds))];
        if (ends is []) yield break;
        yield return $"The posterior piles up against a bound for {Wording.List(ends.Select(end => end.Name))} "
            + $"({List(ends)}), so the bound shapes the result. {Advise(ends)}";
    }
}
