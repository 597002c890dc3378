namespace DsgeGen;

/// <summary>How far an estimation or a sweep has got. Reports can come from any thread.</summary>
/// <param name="Stage">What is being done, in words to show.</param>
/// <param name="Fraction">The share of that work that is done, from 0 to 1.</param>
public readonly record struct EstimationProgress(string Stage, double Fraction)
{
    /// <summary>
    /// A trouble that does not stop the work, such as a checkpoint that has to be put off. A report that has one is no measure of
    /// progress.
    /// </summary>
    public string? Warning { get; init; }

    /// <summary>Such as "Sampling: 40%", or the warning.</summary>
    public override string ToString() => Warning ?? FormattableString.Invariant($"{Stage}: {Math.Floor(100 * Fraction)}%");
}
