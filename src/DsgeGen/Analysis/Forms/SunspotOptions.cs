namespace DsgeGen;

/// <summary>
/// Which of an indeterminate model's stable solutions to take. The free part of the forecast errors is M e + ζ, where e are the
/// model's shocks and ζ are independent sunspots, one for each degree of indeterminacy.
/// </summary>
public sealed record SunspotOptions
{
    /// <summary>The standard deviation of each sunspot, in the units of the forecast errors.</summary>
    public double StandardDeviation { get; init; } = 1;

    /// <summary>The columns of M: for a shock's name, a number for each sunspot. Zero for the shocks left out.</summary>
    public IDictionary<string, double[]> Loadings { get; init; } = new Dictionary<string, double[]>();
}
