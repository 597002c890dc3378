using DsgeGen.Dynare.Tests.Programs;

namespace DsgeGen.Dynare.Tests;

/// <summary>
/// One mistake at a time in a growth model, whose steady state is k = (alpha/(1/beta - 1 + delta))^(1/(1 - alpha)).
/// </summary>
public class SteadyCauseTests
{
    private const string Growth = """
        var y c k z; varexo e; parameters alpha beta delta rho zbar;
        alpha = 0.33; beta = 0.99; delta = 0.025; rho = 0.9; zbar = 0;
        model;
        y = exp(z)*k(-1)^alpha;
        1/c = beta/c(+1)*(alpha*y(+1)/k + 1 - delta);
        k = (1-delta)*k(-1) + y - c;
        z = zbar + rho*z(-1) + e;
        end;

        """;

    private const string Guesses = "initval; y = 3; c = 2.3; k = 28; end; steady; check;";

    private const string Formulas =
        "steady_state_model; z = 0; k = (alpha/(1/beta-1+delta))^(1/(1-alpha)); y = k^alpha; c = y - delta*k; end; steady;";

    [Theory]
    [InlineData(Guesses)]
    [InlineData(Formulas)]
    public void TheModelWithoutAMistakeIsSilent(string steady) => Assert.Empty(Script.Run(Growth + steady).Messages);

    // There is a steady state while 1/beta - 1 + delta > 0: for beta < 1/0.975 = 1.0256, or delta > -0.0101.
    [Theory]
    [InlineData("exp(z)*", "z*", "by 'equation 4', 'z' rests at 0, but 'equation 1' uses it as a level")]
    [InlineData("exp(z)*", "z*", "check 'zbar', now 0")]
    [InlineData("exp(z)*", "exp(log(z))*", "as a level, in log(z)")]
    [InlineData("exp(z)*", "e*exp(z)*", "the shock 'e' is 0 at rest")]
    [InlineData("beta = 0.99", "beta = 1.05", "with 'beta' = 1.05. It has one when 'beta' is below about 1.026")]
    [InlineData("beta = 0.99", "beta = 99", "as at 0.99, if a percentage is meant")]
    [InlineData("beta = 0.99", "beta = 0", "with 'beta' = 0. It has one when 'beta' is above 0")]
    [InlineData("delta = 0.025", "delta = -0.025", "with 'delta' = -0.025. It has one when 'delta' is above about -0.0101")]
    [InlineData("zbar + rho*z(-1)", "z(-1) + 0.01", "by 'equation 4', 'z' rises by 0.01 in every period")]
    public void AMistakeIsNamedWithOrWithoutAClosedForm(string right, string wrong, string cause)
    {
        foreach (string steady in (string[])[Guesses, Formulas])
        {
            string text = Growth.Replace(right, wrong) + steady, message = Failure(text);
            Assert.Contains(cause, message);
            Assert.DoesNotContain("guesses", message);
            Assert.Contains(cause, Script.Error(text).Text);
        }
    }

    [Theory]
    [InlineData("1/beta-1+delta", "1/beta-1", "The formula for 'k' gives 181.938. With 28.3484 in its place, all equations hold")]
    [InlineData("y - delta*k", "y - k", "The formula for 'c' gives -25.3331. With 2.30662 in its place")]
    [InlineData("1/beta-1+delta", "beta-1-delta", "The equations themselves have a steady state, with k = 28.3484")]
    [InlineData("y = k^alpha; c = y - delta*k", "y = 3; c = 2", "'y' = 3.01533, where the given value is 3")]
    public void AWrongFormulaIsNamed(string right, string wrong, string cause) =>
        Assert.Contains(cause, Failure(Growth + Formulas.Replace(right, wrong)));

    [Theory]
    [InlineData("1.05", "1", "with 'beta' = 1.05. It has one when 'beta' is below about 1.026")]
    [InlineData("0.99", "2", "'c' = 2.30662, where the given value is 4.61323. All other given values agree")]
    public void ASteadyStateFileIsHeldAgainstTheEquations(string beta, string factor, string cause)
    {
        using var folder = new ScratchFolder();
        folder.Write("m_steadystate.m", "function [ys, params, check] = m_steadystate(ys, exo, M_, options_)\n"
            + "params = M_.params; check = 0; k = (params(1)/(1/params(2) - 1 + params(3)))^(1/(1 - params(1)));\n"
            + $"ys = [k^params(1); {factor}*(k^params(1) - params(3)*k); k; 0];\n");
        string path = folder.Write("m.mod", Growth.Replace("0.99", beta) + "steady;");
        Assert.Contains(cause, Script.Error(File.ReadAllText(path), Path.GetDirectoryName(path)).Text);
        Assert.Contains(cause, Assert.Throws<ModelException>(() => ModFile.Load(path).Solve()).Message);
    }

    // Each rate follows from its equation by hand. In the last, x = y - g, so that g = 0.1 - 0.5 g.
    [Theory]
    [InlineData("x = 1.02*x(-1)*exp(e); y = log(x);", "'x' grows by 2% in every period")]
    [InlineData("y = x/x(-1); y = 1.005*exp(e);", "'x' grows by 0.5% in every period")]
    [InlineData("log(x) = log(x(-1)) - r + e; y = x;", "It would stand still with 'r' = 0 (now 0.03)")]
    [InlineData("1/x = 0.96*(1+r)/x(+1); y = (1+r)*y(-1) + 2 + e - x;", "'x' shrinks by 1.12% in every period")]
    [InlineData("1/x = 0.96*(1+r)/x(+1); y = (1+r)*y(-1) + 2 + e - x;", "'r' = 0.0416667 (now 0.03)")]
    [InlineData("x = x(-1) + 1 + e; log(y) = log(y(-1)) + r;", "The same goes for 'y'")]
    [InlineData("y = 0.5*y(-1) + 0.5*x(-1) + 0.1 + e; x = y(-1);", "'y' rises by 0.0666667 in every period")]
    public void ADriftIsGivenWithItsRate(string equations, string cause) => Assert.Contains(cause, Failure(Small(equations)));

    [Theory]
    [InlineData("x + y = 1 + e; 2*x + 2*y = 3;", "'equation 1' and 'equation 2' contradict each other at rest")]
    [InlineData("x = e - 1; y = log(x);", "x = -1 from 'equation 1'")]
    [InlineData("x = e; log(y - 1e12) = x;", "Give 'y' a guess")]
    [InlineData("x = x(-1)^2 + 1 + e; y = x;", "'equation 1': residual -0.75")]
    public void WhatIsNoDriftIsNotCalledOne(string equations, string cause)
    {
        string message = Failure(Small(equations));
        Assert.Contains(cause, message);
        Assert.DoesNotContain("detrended", message);
    }

    // The price level drops out at rest, which leaves the stationary z in a block with more equations than unknowns.
    [Fact]
    public void AStationaryProcessIsNotTakenForADrift() => Assert.DoesNotContain("'z'", Failure(
        "var z x p; varexo e; model; z = 0.5*z(-1) + e; x^2 = -exp(z); p/p(-1) = x; end; initval; p = 1; x = 1; end;"));

    [Fact]
    public void AZeroTaxRateIsNotTakenForALevel() => Assert.Contains("with 'beta' = 1.05", Failure(
        Growth.Replace("exp(z)*", "").Replace("alpha*y(+1)/k", "alpha*y(+1)/k - z*y").Replace("0.99", "1.05") + Guesses));

    [Fact]
    public void AProcessUsedAsALevelIsNamedWithoutAResidual()
    {
        string message = Assert.Throws<ModelException>(() => Fault("zero_level").Solve()).Message;
        Assert.Contains("by 'equation 4', 'tfp' rests at 0, but 'equation 1' uses it as a level", message);
        Assert.Contains("exp(tfp)", message);
        Assert.DoesNotContain("residual", message);
    }

    [Fact]
    public void ASearchThatEndsAtZeroTriesAgain()
    {
        Close.To([1, 1, 1], [.. Fault("zero_start").FindSteadyState().Variables.Values], 1e-12);
        Close.To(49, Fault("slides_to_zero").FindSteadyState().Variables["v"], 1e-9);
        Close.To(99, Fault("slides_to_zero").With("b", 0.99).FindSteadyState().Variables["v"], 1e-9);
        foreach (string name in (string[])["zero_start", "slides_to_zero"]) Script.Run(File.ReadAllText(PathOf(name)));
    }

    // Solow's k = (2 A)^(1/0.7) lies beyond a hump. Zero is a proper root of the logistic map, and stays.
    [Theory]
    [InlineData("x = 200*x(-1)^0.3 + 0.9*x(-1); y = x*exp(e);", "x = 0.001;", 51970.5289)]
    [InlineData("x = 0.5*x(-1)*(1 - x(-1)) + e; y = x;", "x = 0.1;", 0)]
    public void OnlyADegenerateRootIsLeft(string equations, string guess, double root) => Assert.Equal(
        root, ModFile.Parse($"var x y; varexo e; model; {equations} end; initval; {guess} end;").FindSteadyState().Variables["x"],
            1e-3);

    [Fact]
    public void TheBriefMessageOfASweepsPointNamesNoCause() => Assert.DoesNotContain("It has one",
        Assert.Throws<ModelException>(() => ModFile.Parse(Growth + Guesses).With("beta", 1.05).Solve()).Brief);

    private static string Small(string equations) =>
        $"var x y; varexo e; parameters r; r = 0.03; model; {equations} end; initval; x = 1; y = 1; end;";

    private static string PathOf(string name) => Repository.File($"tests/data/faults/advice/{name}.mod");

    private static ModFile Fault(string name) => ModFile.Load(PathOf(name));

    private static string Failure(string text) => Assert.Throws<ModelException>(() => ModFile.Parse(text).Solve()).Message;
}
