using DsgeGen.Dynare;
using DsgeGen.Identification;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using static System.FormattableString;

namespace DsgeGen.Tests.Identification;

/// <summary>The dependencies are planted, unless a test says otherwise.</summary>
public class IdentificationTests
{
    /// <summary>One observed series y and one shock e, with the parameters as "a = 1, b = 2".</summary>
    private static ModFile Model(string parameters, string equations, string variables = "y", double deviation = 0.5)
    {
        string names = string.Join(' ', parameters.Split(',').Select(assignment => assignment.Split('=')[0]));
        return ModFile.Parse(Invariant($"var {variables}; varexo e; parameters {names}; {parameters.Replace(',', ';')};")
            + Invariant($"model; {equations}; end; shocks; var e; stderr {deviation}; end; varobs y;"));
    }

    private static string[] Groups(IdentificationResult result) =>
        [.. result.Unidentified.Select(group => Invariant($"{string.Join(' ', group.Parameters)}: {group.Deficiency}"))];

    [Theory]
    [InlineData(0.9, 0.8, 0.5)]
    [InlineData(9e7, 8e-9, 1e-7)]
    [InlineData(1e-6, 9.999e5, 1e6)]
    public void APairThatEntersAsAProductIsFoundInAnyUnits(double a, double b, double deviation)
    {
        var model =
            Model(Invariant($"a = {a}, mu = {3 * deviation}, b = {b}"), "y - mu = a*b*(y(-1) - mu) + e", deviation: deviation);
        var result = model.Identify();
        Assert.Equal(["a b: 1"], Groups(result));
        Assert.Equal(3, result.Rank);
        Assert.Empty(result.Warnings);
        Assert.True(model.Identify(new() { Parameters = ["a", "mu", "e"] }).IsIdentified);
    }

    [Fact]
    public void SeparateFailuresAreSeparateGroups()
    {
        var model = Model("a = 0.9, b = 0.8, c = 1.1, idle = 3, s = 2, mu = 0", "y = mu + a*b*c*y(-1) + s*e; x = idle*y", "y x");
        Assert.Equal(["a b c: 2", "idle: 1", "s e: 1"], Groups(model.Identify()));
    }

    [Fact]
    public void AWeakEffectIsStillAnEffect()
    {
        var result = Model("a = 0.5, b = 0.3", "y = (a + b)*y(-1) + 1e-5*b*y(-2) + e").Identify();
        Assert.True(result.IsIdentified);
        Assert.InRange(result.Independence["b"], 1e-8, 1e-5);
    }

    /// <summary>With y = y[+1] / theta + e the solution is y = e for every theta above 1.</summary>
    [Fact]
    public void AParameterCanVanishFromTheSolution() =>
        Assert.Equal(["theta: 1"], Groups(Model("theta = 1.5", "y = y(+1)/theta + e").Identify()));

    [Fact]
    public void CancellingRootsAreASpecialPoint()
    {
        var result = Model("phi = 0.5, theta = 0.5", "y = phi*y(-1) + e - theta*e(-1)").Identify();
        Assert.Equal(["phi theta: 1"], Groups(result));
        Assert.Contains("point nearby", Assert.Single(result.Warnings));
    }

    [Fact]
    public void AUnitRootIsDifferencedAway()
    {
        var result = Model("a = 0.5, b = 0.9, c = 0.2", "y = y(-1) + x; x = a*b*x(-1) + c*x(-2) + e", "y x").Identify();
        Assert.Equal(["a b: 1"], Groups(result));
        Assert.Contains(result.Warnings, warning => warning.Contains("differences"));
    }

    [Fact]
    public void AParameterOnTheEdgeIsNamed() => Assert.Contains(
        "'rho' = 1 lies on the edge",
        Assert.Throws<ModelException>(() => Model("rho = 1", "y = rho*y(-1) + e").Identify()).Message);

    [Fact]
    public void DerivativesLieWithinTheirStatedErrorOfTheClosedForm()
    {
        // Γ(k) = ρ^k / (1 - ρ²), divided by Γ(0), after a mean and a slope.
        const double Rho = 0.97;
        var moments = new MomentFunction(Model("rho = 0.97", "y = rho*y(-1) + e"), lags: 3);
        var found = Sensitivity.Of(value => moments.At(0, value), Rho);
        double[] exact = [0, 0, .. Enumerable.Range(0, 4).Select(k => Math.Pow(Rho, k) * (k / Rho + 2 * Rho / (1 - Rho * Rho)))];
        Assert.InRange(MathNet.Numerics.Distance.Euclidean(exact, found.Derivative), 0, found.Error);
        Assert.InRange(found.Error, 0, 1e-8 * found.Length);
    }

    /// <summary>Two autoregressions, each determined by its own variance and autocorrelation.</summary>
    [Fact]
    public void ASeriesInTinyUnitsIsNotTakenForAConstant()
    {
        var model = ModFile.Parse("""
            var y w; varexo e u; parameters rho phi; rho = 0.5; phi = 0.7; model; y = rho*y(-1) + e; w = phi*w(-1) + u; end;
            shocks; var e; stderr 1; var u; stderr 1e-12; end; varobs y w;
            """);
        Assert.Equal(4, model.Identify().Rank);
    }

    [Fact]
    public void AKinkThatTheMomentsIgnoreIsNamed() =>
        Assert.Contains("has a kink", Assert.Single(Model("rho = 0.5", "y = max(-1, rho*y(-1) + e)").Identify().Warnings));

    /// <summary>Each curvature enters the model file only beside its Calvo probability, in a Phillips curve's slope.</summary>
    [Fact]
    public void SmetsWoutersIsIdentifiedButForItsCurvatures()
    {
        var model = ModFile.Load(Repository.ModFile("smets_wouters_2007"));
        var all = model.Identify(new() { Parameters = [.. EstimatedSet.Of(model).Names, "curv_p", "curv_w"] });
        Assert.Equal(["xi_w curv_w: 1", "xi_p curv_p: 1"], Groups(all));
    }
}
