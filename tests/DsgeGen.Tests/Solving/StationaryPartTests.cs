using DsgeGen.Dynare;

namespace DsgeGen.Tests.Solving;

/// <summary>Each variance is that of white noise or of an AR(1), 1 / (1 - rho²).</summary>
public class StationaryPartTests
{
    [Theory]
    [InlineData("a = 0.5*a(-1) + e; b = a - a(-1); y = y(-1) + b;", 4.0 / 3, "")]
    [InlineData("a = a(-1) + e; b = b(-1) + e; y = a - b + u;", 1, "a b")]
    [InlineData("a = a(-1); b = u; y = 0.5*y(-1) + a + e;", 4.0 / 3, "")]
    [InlineData("a = 0.9999*a(-1) + e; b = 1e8*(a - a(-1)); y = y(-1) + b/1e8;", 1 / (1 - 0.9999 * 0.9999), "")]
    [InlineData("a = 2*a(-1) - a(-2) + e; b = a - a(-1); y = b - b(-1);", 1, "a b")]
    [InlineData("a = a(-4) + e; b = a - a(-1); y = a - a(-4);", 1, "a b")]
    [InlineData("a = 0.5*a(-1) + e; b = u; y = y(-4) + a - a(-4);", 4.0 / 3, "")]
    [InlineData("a = a(-1) + e; b = 0.9999*b(-1) + 300*a(-1) + u + 3e6*e; y = b - 3e6*a;", 1 / (1 - 0.9999 * 0.9999), "a b")]
    public void AStationaryVariableKeepsItsVariance(string equations, double variance, string drifting)
    {
        Solution solution = Solve(equations);
        Assert.Equal(drifting, string.Join(' ', solution.NonStationaryVariables));
        Close.To(1, solution.Variances["y"] / variance, 1e-6);
        Close.To(1, solution.Moments().Variances["y"] / variance, 1e-6);
        Assert.DoesNotContain(solution.Moments().Warnings, warning => warning.Contains("'y'"));
    }

    [Theory]
    [InlineData("a = 0.5*a(-1) + e; b = a - 0.999999*a(-1); y = y(-1) + b;")]
    [InlineData("a = e - e(-1) + 1e-6*u; b = u; y = y(-1) + a;")]
    [InlineData("a = a(-1) + e; b = u; y = y(-1) + a(-1);")]
    public void ASmallOrLateLastingEffectIsAUnitRoot(string equations) =>
        Assert.Contains("y", Solve(equations).NonStationaryVariables);

    [Fact]
    public void AStableRootNextToOneIsNotCalledAUnitRoot() => Assert.Contains(
        "A unit root drives 'a', and a root of 0.9999999, too near 1 to be told from it, drives 'y',",
        Solve("a = a(-1) + e; b = u; y = 0.9999999*y(-1) + u;").Moments().Warnings[^1]);

    private static Solution Solve(string equations) =>
        ModFile.Parse($"var a b y; varexo e u; model; {equations} end; shocks; var e = 1; var u = 1; end;").Solve();
}
