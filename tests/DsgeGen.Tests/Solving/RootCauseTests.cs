using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Dynare;
using DsgeGen.Tests.Analysis;

namespace DsgeGen.Tests.Solving;

/// <summary>
/// The boundaries are closed forms. That of the New Keynesian model is kappa (phi - 1) + (1 - beta) phiy = 0 (Bullard and Mitra).
/// </summary>
public class RootCauseTests
{
    private const string Nk = """
        var x pi i z; varexo e; parameters beta sigma kappa phi phiy rho more;
        beta = 0.99; sigma = 1; kappa = 0.1; phi = 1.5; phiy = 0.125; rho = 0.9; more = 0;
        model;
        [name='IS'] x = x(+1) - (i - pi(+1))/sigma + z;
        [name='Phillips'] pi = beta*pi(+1) + kappa*x;
        [name='Rule'] i = phi*pi + phiy*x;
        [name='Demand'] z = rho*z(-1) + e;
        end;
        shocks; var e = 1; end;
        """;

    private const string Growth = """
        var c k z; varexo e; parameters alpha beta delta;
        alpha = 0.33; beta = 0.99; delta = 0.025;
        model;
        [name='Euler'] 1/c = beta/c(+1)*(alpha*k^(alpha-1) + 1 - delta);
        [name='Capital'] k = (1-delta)*k(-1) + exp(z)*k(-1)^alpha - c;
        [name='Technology'] z = 0.9*z(-1) + e;
        end;
        initval; c = 2; k = 28; end;
        """;

    private const string WithB = "var x pi i z;|var x pi i z b;|[name='Demand']|[name='Debt'] ";

    [Theory]
    [InlineData("phi = 1.5|phi = 0.9", "unique once 'phi' exceeds 0.9875 (it is 0.9).")]
    [InlineData("phi = 1.5|phi = 0.5|phiy = 0.125|phiy = 0", "unique once 'phi' exceeds 1 (it is 0.5).")]
    [InlineData("phi = 1.5|phi = 0|phiy = 0.125|phiy = 0", "unique once 'phi' exceeds 1 (it is 0).")]
    [InlineData("phi = 1.5|phi = 1|phiy = 0.125|phiy = 0", "unique once 'phi' exceeds 1 (it is 1).")]
    [InlineData("phi = 1.5|phi = -1.5", "unique once 'phi' exceeds 0.9875 (it is -1.5).")]
    [InlineData("phi = 1.5|phi = 9000|phi*pi|phi*pi/10000", "unique once 'phi' exceeds 9875 (it is 9000).")]
    [InlineData("rho = 0.9|rho = 1.05", "'Demand' alone. Only 'rho' moves it. The solution is unique once 'rho' is below 1 ")]
    [InlineData("rho*z(-1)|1.05*z(-1)", "'Demand' alone. No parameter moves it. Correct the persistence of 'z' there.")]
    [InlineData("more = 0|more = -1.1|rho*z(-1)|rho*z(-1) + more*z(-2)", "complex pair at fault has modulus 1.048809 and")]
    [InlineData("more = 0|more = -1.1|rho*z(-1)|rho*z(-1) + more*z(-2)", "unique once 'more' exceeds -1 (it is -1.1).")]
    [InlineData("rho = 0.9|rho = 1.05|phi = 1.5|phi = 0.5", "'rho' is below 1 (it is 1.05) and 'phi' exceeds 0.9875 (it is 0.5)")]
    [InlineData(
        WithB + "b = more*b(-1) + e; |more = 0|more = 1.2|rho = 0.9|rho = 1.05",
        "'rho' is below 1 (it is 1.05) and 'more' is below 1 (it is 1.2)")]
    [InlineData(WithB + "b = b(-1)/beta - more*b(-1) - pi; ", "unique once 'more' exceeds 0.0101 (it is 0).")]
    [InlineData(WithB + "b = b(-1)/beta - pi; ", "Nothing in that equation responds to 'b'")]
    [InlineData(WithB + "b(+1) = b/beta - 0.1*b - pi; ", "unique with 'b' dated one period earlier")]
    [InlineData("z = rho*z(-1)|z(+1) = rho*z", "unique with 'z' dated one period earlier in 'Demand'.")]
    [InlineData("- (i - pi|+ (i - pi", "the other sign on 'i' in 'IS'")]
    [InlineData("+ kappa*x|- kappa*x", "the other sign on 'x' in 'Phillips'")]
    [InlineData("more = 0|more = 0.4; phi = 2*more", "exceeds 0.9875 (it is 0.8, computed from 'more')")]
    public void NamesWhatMendsTheNewKeynesianModel(string edits, string phrase) =>
        Assert.Contains(phrase, Finding(Nk, edits).Message);

    [Theory]
    [InlineData(
        "k^(alpha-1)|k(+1)^(alpha-1)|k = (1-delta)*k(-1)|k(+1) = (1-delta)*k|k(-1)^|k^", "'k' dated one period earlier in every")]
    [InlineData("c(+1)|c(-1)", "the lead of 'c' for its lag in 'Euler'")]
    public void TestsTheTimingOfANonlinearModel(string edits, string phrase) =>
        Assert.Contains(phrase, Finding(Growth, edits).Message);

    [Theory]
    [InlineData("rho = 0.9|rho = 1.05")]
    [InlineData("z = rho*z(-1)|z(+1) = rho*z")]
    [InlineData(WithB + "b = b(-1)/beta - pi; ")]
    public void DoesNotBlameTheRuleOrTheDiscountFactorForAnotherEquation(string edits) =>
        Assert.DoesNotMatch("'phi|'Rule'|'beta' exceeds", Finding(Nk, edits).Message);

    [Fact]
    public void NamesBothEndsOfANarrowInterval()
    {
        // The root is 1 + 100 (a - 2)² - 0.25, which is stable for a between 1.95 and 2.05.
        const string Model = "var y; varexo e; parameters a; a = 1.8; model; y = (0.75 + 100*(a - 2)^2)*y(-1) + e; end;";
        Assert.Contains("'a' lies between 1.95 and 2.05 (it is 1.8)", Finding(Model, "").Message);
    }

    [Fact]
    public void FollowsAParameterThroughTheSteadyState()
    {
        // The root is the steady state of s, which is a / 2.
        const string Model = "var y s; varexo e; parameters a; a = 2.4; model; y = s*y(-1) + e; s = a/2; end;";
        Assert.Contains("'a' is below 2 (it is 2.4)", Finding(Model, "").Message);
    }

    [Fact]
    public void PrefersAChangeThatThePriorAllows()
    {
        string message = Finding(Nk + "varobs x; estimated_params; phi, beta_pdf, 0.8, 0.1; end;",
            "phi = 1.5|phi = 0.9|phiy = 0.125|phiy = 0").Message;
        Assert.Contains("unique once 'phiy' exceeds 1 (it is 0)", message);
        Assert.DoesNotContain("'phi' exceeds", message);
    }

    [Fact]
    public void TheBoundaryOfSmetsWoutersHoldsWhenSolvedOnEachSide()
    {
        IModel model = ModFiles.Load("smets_wouters_2007");
        string message = Assert.Throws<ModelException>(model.With("r_pi", 0.8).Solve).Message;
        double boundary = double.Parse(
            Regex.Match(message, @"unique once 'r_pi' exceeds ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Empty(model.With("r_pi", boundary + 2e-4).CheckSolution());
        Assert.Equal("r_pi", Assert.Single(model.With("r_pi", boundary - 2e-4).CheckSolution()).Parameter);
    }

    [Fact]
    public void ASweepLooksForNoCause()
    {
        var point = Assert.Single(ModFile.Parse(Nk).Sweep([new SweepAxis("phi", [0.5])], model => model.Solve()));
        Assert.Equal(ModelFailure.Indeterminate, point.Failure);
        Assert.DoesNotContain("unique once", point.Explanation);
    }

    [Fact]
    public void NamesEachLeastSetOfDependentEquations()
    {
        const string Model = """
            var a b c d f z; varexo e;
            model;
            [name='one'] a + b = z; [name='two'] b - c = z(-2); [name='sum'] 1e6*(a + c) = 1e6*(z - z(-2));
            [name='level'] d = f + z; [name='again'] exp(d - f) = exp(z); [name='law'] z = 0.5*z(-1) + e;
            end;
            """;
        ModelFinding finding = Finding(Model, "");
        Assert.Equal(("DSGE053", "again"), (finding.Id, finding.Equation));
        Assert.Contains(
            "the equations 'level' and 'again' are not independent, and the equations 'one', 'two' and 'sum' are not "
            + "independent, which leaves 'a', 'b', 'c', 'd' and 'f' undetermined", finding.Message);
    }

    [Theory, InlineData("phi = 1.5|phi = 0.988"), InlineData("rho = 0.9|rho = 1"), InlineData(WithB + "b = b(-1) - pi; ")]
    [InlineData(WithB + "b = b(-1)/beta - pi; |phi = 1.5|phi = 0.5")]
    public void ANearMissOrTheFiscalTheoryIsNoFinding(string edits) => Assert.Empty(Edited(Nk, edits).CheckSolution());

    private static ModelFinding Finding(string text, string edits) => Assert.Single(Edited(text, edits).CheckSolution());

    private static ModFile Edited(string text, string edits) => ModFile.Parse(
        edits.Split('|', StringSplitOptions.RemoveEmptyEntries).Chunk(2)
            .Aggregate(text, (all, pair) => all.Replace(pair[0], pair[1])));
}
