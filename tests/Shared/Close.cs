namespace DsgeGen.Testing;

/// <summary>Comparisons of floating-point results. NaN is close to nothing.</summary>
internal static class Close
{
    /// <summary>Relative to the expected value, or absolute where that is below one.</summary>
    public static void To(double expected, double actual, double tolerance, string what = "value") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Max(1, Math.Abs(expected)),
            FormattableString.Invariant($"{what} is {actual:R}, should be {expected:R} within {tolerance}"));

    public static void To(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance, string what = "series")
    {
        Assert.Equal(expected.Count, actual.Count);
        for (int i = 0; i < expected.Count; i++) To(expected[i], actual[i], tolerance, $"{what}[{i}]");
    }
}
