using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Estimation.Search;

/// <summary>The best peak of a search, with all that a user must know before believing it.</summary>
internal sealed class ModeReport
{
    // A peak that is lower by less may be the same ridge; one that is lower by more is no rival.
    private const double LeastGap = 0.1, LargestGap = 3;

    private readonly EstimatedSet quantities;

    public ModeReport(EstimationProblem problem, Peak[] peaks)
    {
        quantities = problem.Quantities;
        Converged = peaks[0].Converged;
        Shape = new(peaks[0], quantities);
        (Point, Density) = PlaceOnBounds(problem.Density, peaks[0].Point);
        Warnings = [.. problem.Warnings, .. Doubts(peaks)];
    }

    public double[] Point { get; }

    public Density Density { get; }

    public bool Converged { get; }

    public PeakShape Shape { get; }

    public IReadOnlyList<string> Warnings { get; }

    private string Height => quantities.HasPriors ? "log posterior" : "log likelihood";

    // An estimate of 0 reads better than one of 1e-9, wherever the model has a value there that is as good.
    private (double[], Density) PlaceOnBounds(ILogDensity density, double[] point)
    {
        var best = density.Evaluate(point);
        for (int i = 0; i < point.Length; i++)
        {
            if (Shape.ReachedBounds[i] is not { } bound) continue;
            double[] moved = [.. point];
            moved[i] = bound;
            if (density.Evaluate(moved) is var there && there.Value >= best.Value - 1e-8) (point, best) = (moved, there);
        }

        return (point, best);
    }

    private IEnumerable<string> Doubts(Peak[] peaks)
    {
        string noLaplace = quantities.HasPriors ? ", and there is no Laplace approximation" : "";
        if (!Converged) yield return NotConverged(peaks[0].Obstacle);

        string[] onBounds =
        [
            .. quantities.Names.Zip(Shape.ReachedBounds)
                .Where(pair => pair.Second is not null)
                .Select(pair => Invariant($"{pair.First} = {pair.Second:G6}")),
        ];
        if (onBounds.Length > 0)
        {
            yield return $"On a bound: {string.Join(", ", onBounds)}. An estimate on a bound has no standard error{noLaplace}; "
                + "the other standard errors take it as given. Widen the bound if the model allows, or calibrate the value.";
        }

        if (Shape.Undetermined.Count > 0)
        {
            string names = Names.List(Shape.Undetermined.Select(i => quantities[i].Name));
            yield return $"Not identified: the {Height} is flat in {names}, "
                + $"alone or in combination, so other values fit as well. They have no standard errors{noLaplace}. "
                + "Calibrate one of them, or observe more series.";
        }

        if (peaks.FirstOrDefault(peak => peak.Converged && peaks[0].Value - peak.Value is > LeastGap and < LargestGap) is { } next)
        {
            double gap = peaks[0].Value - next.Value;
            yield return Invariant($"The {Height} has more than one peak: another is lower by only {gap:0.##}. ")
                + "There may be a higher one; more restarts (--starts) look for it.";
        }
    }

    private string NotConverged(ModelFailure obstacle) =>
        "The search has not converged, so these are only the best values found, with no standard errors. "
        + (obstacle == ModelFailure.None
            ? $"The {Height} still slopes there: it may have a kink, or rise without end. Tighten the bounds, or try --starts."
            : $"The {Height} rises up to the edge of a region with no value ({FailureWords.Of(obstacle)}). "
                + "Bound the parameters away from that edge, or try --starts.");
}
