namespace DsgeGen.Filtering;

/// <summary>What the smoother needs to know of one observation, with forecast error v of variance F.</summary>
/// <param name="Place">The entry of z that was observed.</param>
/// <param name="Gain">E z moved by this times v.</param>
/// <param name="Weight">v / F; in a diffuse update, v over the coefficient of infinity in F.</param>
/// <param name="SecondGain">Only in a diffuse update: the gain's term in one over infinity.</param>
internal sealed record Update(int Place, double[] Gain, double Weight, double[]? SecondGain = null)
{
    public static Update Ordinary(int place, ReadOnlySpan<double> whitenedRow, double error)
    {
        double deviation = whitenedRow[place];
        return new Update(place, [.. whitenedRow.ToArray().Select(covariance => covariance / deviation)], error / deviation);
    }
}
