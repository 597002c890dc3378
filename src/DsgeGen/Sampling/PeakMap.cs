using DsgeGen.Kernels;

namespace DsgeGen.Sampling;

// These records are part of the stored format.

/// <summary>One of several peaks, as a reader is told of it.</summary>
/// <param name="Point">Where it is, in the quantities' own units.</param>
/// <param name="Height">The log posterior there, or the log likelihood if there are no priors.</param>
/// <param name="Share">Its share of the posterior's mass; NaN without priors.</param>
internal sealed record Summit(double[] Point, double Height, double Share)
{
    /// <summary>A peak matters from this share of the mass: the notable one, less a margin for the estimate's error.</summary>
    public const double LeastShare = 0.008;

    /// <summary>From this share on a peak is worth a warning, and a run must know its share well.</summary>
    public const double NotableShare = 0.01;
}

/// <summary>A Student t distribution on the real line that stands for a peak, as one part of a mixture.</summary>
/// <param name="Centre">Its centre.</param>
/// <param name="Factor">The rows of the Cholesky factor of its scale matrix, each up to the diagonal.</param>
/// <param name="LogWeight">Its weight in the mixture, up to a constant.</param>
/// <param name="Top">The highest point that was found on the peak.</param>
/// <param name="Ceiling">No point with a higher log density belongs to the peak.</param>
internal sealed record PeakShape(double[] Centre, double[][] Factor, double LogWeight, double[] Top, double Ceiling)
{
    public static double[][] RowsOf(Matrix factor) =>
        [.. Enumerable.Range(0, factor.Rows).Select(i => factor.Row(i)[..(i + 1)].ToArray())];

    public Ellipsoid Ellipsoid()
    {
        var factor = new Matrix(Centre.Length, Centre.Length);
        foreach (var (i, row) in Factor.Index()) row.CopyTo(factor.Row(i));
        return new(Centre, factor);
    }
}

/// <summary>A peak, the standard error of its share, and its shape.</summary>
internal sealed record Peak(Summit Summit, double ShareError, PeakShape Shape);

/// <summary>What the look before sampling found.</summary>
/// <param name="Peaks">The heaviest first, with a few that do not matter. Empty if there is only one.</param>
/// <param name="GuidesChains">Whether Markov chains need the map: several peaks matter, or they would start on another.</param>
/// <param name="IsComplete">False if there seem to be more peaks that matter than were found.</param>
internal sealed record PeakMap(Peak[] Peaks, bool GuidesChains, bool IsComplete)
{
    public static PeakMap OnePeak { get; } = new([], GuidesChains: false, IsComplete: true);

    /// <summary>The unit of each quantity's line in the shapes. A summary has no model to tell it that.</summary>
    public double[] Scales { get; init; } = [];

    public Peak[] Mattering() => [.. Peaks.TakeWhile(peak => peak.Summit.Share >= Summit.LeastShare)];

    /// <summary>Whether it describes this many quantities.</summary>
    public bool Fits(int count) =>
        (Peaks is [] ? !GuidesChains : Peaks[0]?.Summit.Share >= Summit.LeastShare && Scales?.Length == count)
        && Peaks.All(peak => peak is { Summit.Point: var point, Shape: var (centre, factor, _, top, _) }
            && point.Length == count && centre.Length == count && top.Length == count
            && factor.Select(row => row?.Length ?? 0).SequenceEqual(Enumerable.Range(1, count)));
}
