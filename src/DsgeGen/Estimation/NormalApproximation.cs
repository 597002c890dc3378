using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using DsgeGen.Text;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>Withholds standard errors and Laplace's figure where a peak is nothing like a normal density.</summary>
internal sealed class NormalApproximation
{
    // Where a range cuts off this share of the normal, Laplace's figure is too high by 0.4, or odds of three to two. Small
    // shares count for less, since a density that is skewed away from its bound makes up for them on the other side.
    private const double MostOutside = 1.0 / 3, LeastCounted = 0.1;

    private readonly SearchManifest manifest;
    private readonly StoredMaximum peak;
    private readonly bool[] isOnOpenRidge;

    public NormalApproximation(SearchManifest manifest, StoredMaximum peak)
    {
        (this.manifest, this.peak, isOnOpenRidge) = (manifest, peak, new bool[peak.Point.Length]);
        foreach (Ridge ridge in manifest.Ridges ?? [])
        {
            int[] flat = Array.FindAll(ridge.Members, HasFlatPrior);
            if (ridge.Members.Length - flat.Length >= ridge.Deficiency) continue;
            foreach (int i in flat) isOnOpenRidge[i] = true;
        }

        double[] errors = [.. peak.Shape.StandardErrors];
        (List<int> open, List<int> wide, List<int> vague, List<int> blunt) = ([], [], [], []);
        for (int i = 0; i < errors.Length; i++)
        {
            if (isOnOpenRidge[i]) open.Add(i);
            else if (errors[i] > manifest.Quantities[i].Bounds().Width) wide.Add(i);
            else if (IsOnRidge(i) && peak.Shape.Undetermined.Contains(i)) vague.Add(i);
            else if (peak.Surroundings?.FlatTopped.Contains(i) == true) blunt.Add(i);
            else continue;
            errors[i] = double.NaN;
        }

        bool hasPriors = manifest.Options.HasPriors;
        string? cause = open.Count > 0 ? (hasPriors ? "the posterior has no peak, but a ridge that only bounds close" : null)
            : wide.Count > 0 ? $"the {(hasPriors ? "posterior" : "likelihood")} is so flat in {NamesOf(wide)} "
                + "that a standard error would be wider than the whole range"
            : vague.Count > 0 ? "the priors are too vague to give the ridge a peak that can be measured"
            : blunt.Count > 0 ? "the peak has a flat top, and is less than half as wide as its curvature says"
            : peak.Shape.Laplace is null ? null : MassOutside();
        Shape = peak.Shape with { StandardErrors = errors, Laplace = cause is null ? peak.Shape.Laplace : null };
        if (cause is null || !peak.Converged) return;
        List<int> without = [.. open, .. wide, .. vague, .. blunt];
        string lacking = without.Count > 0 ? $"no standard error for {NamesOf(without)}" : "";
        Warning = hasPriors
            ? $"There is no Laplace approximation{(lacking == "" ? "" : ", and " + lacking)}: {cause}. "
                + "For the marginal likelihood, use SamplingOptions.Method = Smc."
            : $"There is {lacking}: {cause}. Calibrate what the data say so little about, or give it a prior.";
    }

    /// <summary>The peak's shape, less what means nothing.</summary>
    public MaximumShape Shape { get; }

    /// <summary>Why something is withheld, unless a ridge, a bound or a failed search says it all.</summary>
    public string? Warning { get; }

    /// <summary>Whether the quantity can move along a ridge of the likelihood that no prior bends.</summary>
    public bool IsOnOpenRidge(int i) => isOnOpenRidge[i];

    public bool IsOnRidge(int i) => Ridge.Involve(manifest.Ridges, i);

    private bool HasFlatPrior(int i) =>
        manifest.Quantities[i] is var quantity && double.IsNaN(quantity.Prior?.Distribution(quantity.Name).Mode ?? double.NaN);

    private string NamesOf(List<int> places) => Names.List(places.Select(i => manifest.Quantities[i].Name));

    private string? MassOutside()
    {
        (List<int> cut, List<int> bent, double inside) = ([], [], 1);
        for (int i = 0; i < peak.Point.Length; i++)
        {
            Interval bounds = manifest.Quantities[i].Bounds(), branch = Branch(i);
            double share = Outside(i, bounds.Intersect(branch));
            if (share < LeastCounted) continue;
            (Outside(i, bounds) < LeastCounted ? bent : cut).Add(i);
            inside *= 1 - share;
        }

        double beyond = peak.Surroundings?.BeyondEdge ?? 0, spikes = 0;
        foreach (double share in peak.Surroundings?.PoleShares ?? []) spikes += share;
        if (spikes > MostOutside) return "it would leave out the spike at the prior's pole";
        double outside = 1 - inside * (1 - beyond);
        if (outside <= MostOutside) return null;

        List<string> places = [];
        if (cut.Count > 0) places.Add($"outside the range of {NamesOf(cut)}");
        if (bent.Count > 0) places.Add($"off the curved ridge of {NamesOf(bent)}");
        if (beyond > 0) places.Add($"where there is no likelihood ({FailureWords.Of(peak.Surroundings!.Edge)})");
        return Invariant($"about {100 * outside:0}% of the normal density that it fits to the mode lies ")
            + string.Join(" or ", places);
    }

    private double Outside(int i, Interval range)
    {
        (double mode, double error) = (peak.Point[i], peak.Shape.StandardErrors[i]);
        return error > 0 ? Normal.CDF(0, 1, (range.Lower - mode) / error) + Normal.CDF(0, 1, (mode - range.Upper) / error) : 0;
    }

    /// <summary>The side of its asymptote on which a factor of a product lies.</summary>
    private Interval Branch(int i)
    {
        foreach (Ridge ridge in manifest.Ridges ?? [])
        {
            if (Array.IndexOf(ridge.Members, i) is >= 0 and var place && ridge.Asymptotes?[place] is { } zero)
                return peak.Point[i] > zero ? Interval.From(zero) : new(double.NegativeInfinity, zero);
        }

        return Interval.All;
    }
}
