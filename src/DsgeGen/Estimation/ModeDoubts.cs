using DsgeGen.Posteriors;
using DsgeGen.Runs;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>Why the end of a search is no ordinary peak: it lies on a pole, a bound or an edge, or is flat.</summary>
internal sealed class ModeDoubts(SearchManifest manifest, StoredMaximum end, NormalApproximation normal)
{
    // A search that has not converged is at a pole if it is within this share of the prior's standard deviation of it.
    private const double PoleDistance = 1e-4;

    // A smaller spike moves no 90% interval.
    private const double NotableSpike = 0.05;

    private readonly StoredQuantity[] quantities = manifest.Quantities;

    private bool HasPriors => manifest.Options.HasPriors;

    private string Objective => HasPriors ? "log posterior" : "log likelihood";

    private string NoLaplace => HasPriors ? ", and there is no Laplace approximation" : "";

    public List<string> Warnings()
    {
        (List<string> warnings, List<RangeEnd> poles, List<RangeEnd> bounds) = ([], [], []);
        for (int i = 0; i < quantities.Length; i++)
        {
            if (Reached(i) is not { } reached) continue;
            if (reached.Pole is not null) poles.Add(reached);
            else if (!normal.IsOnOpenRidge(i)) bounds.Add(reached);
        }

        foreach (RangeEnd pole in poles)
        {
            warnings.Add($"The search ran to a pole: the prior of '{pole.Name}' {pole.CauseOfPole}. So the posterior is "
                + $"unbounded there whatever the data. This is no estimate{NoLaplace}. {pole.RemedyForPole}.");
        }

        if (!end.Converged) warnings.Add(NotConverged(atPole: poles.Count > 0));
        if (bounds.Count > 0)
        {
            warnings.Add($"On a bound: {RangeEnd.List(bounds)}. An estimate on a bound has no standard error{NoLaplace}; "
                + $"the other standard errors take it as given. {RangeEnd.Advise(bounds)}");
        }

        if (end.Shape.Undetermined.Length > 0) warnings.AddRange(Flat(bounds));
        if (end.Surroundings is { } around) warnings.AddRange(Spikes(around));
        if (normal.Warning is { } withheld) warnings.Add(withheld);
        return warnings;
    }

    private string NamesOf(IEnumerable<int> places) => Names.List(places.Select(i => quantities[i].Name));

    private RangeEnd? Reached(int i) =>
        end.Shape.ReachedBounds[i] is { } bound ? RangeEnd.At(quantities, i, bound, end.BeyondBounds)
        : end.Converged ? null
        : Array.Find([new RangeEnd(quantities[i], upper: false), new(quantities[i], upper: true)],
            side => Math.Abs(end.Point[i] - side.Pole ?? double.NaN) < PoleDistance * quantities[i].Prior?.Sd);

    /// <summary>What the Hessian finds flat and no ridge explains is flat only here, or too nearly so to measure.</summary>
    private IEnumerable<string> Flat(List<RangeEnd> bounds)
    {
        int[] flat = [.. end.Shape.Undetermined.Where(i => !normal.IsOnRidge(i))];
        if (end.Standstill?.Rising.Intersect(flat).ToArray() is [_, ..] rising)
        {
            yield return WithoutEnd(rising);
            flat = [.. flat.Except(rising)];
        }

        if (flat is []) yield break;
        RangeEnd[] zeros = [.. bounds.Where(bound => bound.Value == 0)];
        yield return $"Not identified at these estimates: {(zeros is [] ? "" : $"with {RangeEnd.List(zeros)}, ")}"
            + $"the {Objective} is flat in {NamesOf(flat)}{(flat.Length > 1 ? ", alone or in combination" : "")}, "
            + $"so other values fit as well. That leaves no standard error{NoLaplace}. "
            + $"Calibrate {(flat.Length == 1 ? "it" : zeros is [] ? "one of them" : "them")}, or observe more series.";
    }

    private IEnumerable<string> Spikes(Surroundings around) =>
        from spike in around.PoleShares.Index()
        where spike.Item >= NotableSpike
        let pole = new RangeEnd(quantities[spike.Index / 2], upper: spike.Index % 2 == 1)
        where pole.Pole is not null
        select $"This mode is only a local one: the prior of '{pole.Name}' {pole.CauseOfPole}. "
            + Invariant($"Roughly {100 * spike.Item:0}% of the posterior lies in a spike there. {pole.RemedyForPole}.");

    private string NotConverged(bool atPole)
    {
        const string Lead = "The search has not converged, so these are only the best values found, with no standard errors";
        string lead = Lead + (HasPriors ? " and no Laplace approximation." : ".");
        return atPole ? lead : $"{lead} " + end.Standstill switch
        {
            { AtEdge: [_, ..] } stop =>
                $"The {Objective} rises up to the edge of a region with no value ({FailureWords.Of(stop.Edge)}), "
                + $"which the least change of {Names.List(stop.AtEdge.Select(i => quantities[i].Name), "or")} crosses. "
                + AtEdge(stop.Edge),
            { Rising: [_, ..] } stop => WithoutEnd(stop.Rising),
            { Kinked: [_, ..] } stop =>
                $"The {Objective} has a kink or a jump in {NamesOf(stop.Kinked)} there, so no gradient can confirm a peak. "
                + (HasPriors ? "Draws with SamplingOptions.Method = Rwmh need none." : "Calibrate the value there."),
            null when end.Obstacle != ModelFailure.None =>
                $"The {Objective} rises up to the edge of a region with no value ({FailureWords.Of(end.Obstacle)}). "
                + AtEdge(end.Obstacle),
            _ => $"The {Objective} still slopes there, and the search found no way up. Try SearchOptions.Starts.",
        };
    }

    private string WithoutEnd(int[] rising) =>
        $"The {Objective} has no peak in {NamesOf(rising)}: values ten times as large fit at least as well. "
        + "Estimate the inverse instead, or calibrate the value.";

    // A bound short of the edge would only put the estimate on that bound.
    private string AtEdge(ModelFailure edge) =>
        (RangeEnd.MeaningOf(edge) is { } meaning ? meaning + " " : "") + "Look for a peak inside with SearchOptions.Starts"
        + (HasPriors ? ", or draw from the posterior as it is with SamplingOptions.Method = Rwmh." : ", or calibrate one value.");
}
