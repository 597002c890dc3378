using static DsgeGen.Tests.Filtering.Persistent;

namespace DsgeGen.Tests.Filtering;

public class FilterCauseTests
{
    private static readonly double[] X = Draw(0.5);

    // The sum of two random walks with unit shocks has changes of variance 2. Its first value has F∞ = 2 as well.
    [Theory]
    [InlineData(0)]
    [InlineData(1e-10)]
    [InlineData(1e-9)]
    [InlineData(1e-8)]
    [InlineData(1e-7)]
    [InlineData(-1e-7)]
    [InlineData(9e-7)]
    public void ARootThatIsAllButOneGivesTheLikelihoodOfAUnitRoot(double distance)
    {
        double[] y = Draw(1);
        double expected = -y.Length * Math.Log(4 * Math.PI) / 2 - y.Zip(y.Skip(1), (a, b) => (b - a) * (b - a)).Sum() / 4;
        FilterResult result = Model("y = x + p; p = p(-1) + u;", 1 - distance, variables: "p").Filter(Observed(y));
        Close.To(expected, result.LogLikelihood, 1e-12 + Math.Abs(distance));
        Assert.Contains("the level of 'x' and 'p',", Assert.Single(result.Warnings));
    }

    [Fact]
    public void SuchARootUnderAHugeMultiplierIsWarnedOf()
    {
        IModel At(double rho) => Model(
            "y = p + 1e4*(1 - rho)*x; p = 0.5*p(-1) + u;", rho, variables: "p", estimated: "stderr u, inv_gamma_pdf, 1, 2;");
        const string Words = "not reliable";
        Assert.Contains(
            At(1 - 1e-8).Filter(Observed(X)).Warnings, warning => warning.Contains(Words) && warning.Contains("'rho'"));
        Assert.DoesNotContain(At(1).Filter(Observed(X)).Warnings, warning => warning.Contains(Words));

        using var folder = new ScratchFolder();
        At(1 - 1e-8).FindMode(Observed(X), new() { Directory = folder.PathOf("run") });
        Assert.Contains(ModeEstimate.Load(folder.PathOf("run")).Warnings, warning => warning.Contains(Words));
    }

    [Theory]
    [InlineData("y = x; z = u^2;", 1, "makes 'z' a constant, which no shock moves to first order")]
    [InlineData("y = x; z = z(-1);", 1, "period 2: no shock moves 'z'")]
    [InlineData("y = x + u; z = x;", 0, "The standard deviation of 'e' is zero")]
    [InlineData("y = u; z = x + u;", 0, "'z' an exact function of 'y'")]
    public void ASingularForecastGivesItsCause(string equations, double size, string words)
    {
        IModel model = Model(equations, size: size, variables: "z", observed: "y z");
        DataSet data = DataSet.FromColumns(("y", X), ("z", Draw(0.5, seed: 4)));
        Assert.Contains(words, Assert.Throws<ModelException>(() => model.Filter(data)).Message);
    }

    [Fact]
    public void AnEnormousValueIsNotBlamedOnTheModel() => Assert.StartsWith(
        "'y' is 9.97e+36 in period 121,", Assert.Throws<ModelException>(() => Model().Filter(Observed([.. X, 9.97e36]))).Message);

    [Theory]
    [InlineData("q = 0.5*q(-1) + p - p(-2);", "in 'p', so")]
    [InlineData("q = 0.5*q(-1) + 1e12*(p - p(-1));", "in 'p', so")]
    [InlineData("q = 0.5*q(-1) + 1e8*p;", "in 'p' and 'q', so")]
    public void AUnitRootIsBlamedOnTheVariablesThatHaveItInAnyUnits(string equation, string words)
    {
        IModel model = Model($"y = x; p = p(-1) + x; {equation}", variables: "p q");
        var error = Assert.Throws<ModelException>(() => model.Filter(Observed(X), new() { Start = FilterStart.Stationary }));
        Assert.Contains(words, error.Message);
    }
}
