namespace DsgeGen.Filtering;

/// <summary>What the smoother needs to know of one observation, with forecast error v of variance F.</summary>
/// <param name="Place">The entry of z that was observed.</param>
/// <param name="Gain">k: E z moved by k v.</param>
/// <param name="Weight">v / F; in a diffuse update, v / F∞.</param>
/// <param name="SecondGain">Only in a diffuse update: k₁.</param>
internal sealed record Update(int Place, double[] Gain, double Weight, double[]? SecondGain = null)
{
    /// <summary>1 / F; in a diffuse update, 1 / F∞.</summary>
    public double Precision { get; init; }

    public static Update Ordinary(int place, ReadOnlySpan<double> whitenedRow, double error)
    {
        double deviation = whitenedRow[place];
        return new Update(place, [.. whitenedRow.ToArray().Select(covariance => covariance / deviation)], error / deviation)
        {
            Precision = 1 / (deviation * deviation),
        };
    }
}
