namespace DsgeGen;

/// <summary>What the test of identification looks at.</summary>
public sealed record IdentificationOptions
{
    /// <summary>
    /// The parameters, standard deviations and correlations to test, named as for <c>With</c>; the others count as known.
    /// By default the estimated ones or, if there are none, every free parameter and every standard deviation above zero.
    /// </summary>
    public IReadOnlyList<string>? Parameters { get; init; }

    /// <summary>The longest lag of the autocovariances. By default twice the number of states, from 4 to 40.</summary>
    public int? Lags { get; init; }
}
