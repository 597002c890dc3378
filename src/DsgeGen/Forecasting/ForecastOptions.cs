namespace DsgeGen;

/// <summary>What to forecast, and which uncertainty the bands show.</summary>
public sealed record ForecastOptions
{
    /// <summary>The periods to forecast. The forecast runs on to the last of the <see cref="Conditions"/>.</summary>
    public int Periods { get; init; } = 12;

    /// <summary>The probability within the bands.</summary>
    public double Coverage { get; init; } = 0.9;

    /// <summary>How the filter starts on the data.</summary>
    public FilterOptions Filter { get; init; } = new();

    /// <summary>
    /// Adds the uncertainty of the parameters to that of the state and the shocks. Without it the calibration holds.
    /// </summary>
    public Posterior? Posterior { get; init; }

    /// <summary>How many evenly spaced draws of the <see cref="Posterior"/> to use at most.</summary>
    public int Draws { get; init; } = 1000;

    /// <summary>
    /// Paths that variables or observables are to follow, in levels. A missing value leaves that period free. Without dates, the
    /// first row is the first period after the data.
    /// </summary>
    public DataSet? Conditions { get; init; }

    /// <summary>
    /// The shocks that bring the <see cref="Conditions"/> about, while the others keep their distribution. By default the
    /// conditions are news about every shock and about the present state, as further data would be.
    /// </summary>
    public IReadOnlyList<string>? ControlledShocks { get; init; }

    /// <summary>
    /// Shocks that everybody learns of in the forecast's first period, as deviations from their means: a row a period and a
    /// column for each of the model's shocks.
    /// </summary>
    internal Kernels.Matrix? Announced { get; init; }
}
