using DsgeGen.Dynare.Tests.Programs;

namespace DsgeGen.Dynare.Tests;

/// <summary>Each model has one known mistake, which some parameter could offset. The message must lead to the mistake.</summary>
public class TrueCauseTests
{
    private const string Growth = """
        var c k; varexo a; parameters alpha beta delta;
        alpha = 0.33; beta = 0.96; delta = 0.1;
        model;
        [name='Euler'] 1/c = beta/c(+1)*(1 + alpha*a(+1)*k^(alpha-1) - delta);
        [name='Resources'] c + k = a*k(-1)^alpha + (1-delta)*k(-1);
        end;
        initval; a = 1; k = 3; c = 1; end;

        """;

    private const string OpenEconomy = """
        var c b r; varexo e; parameters beta rs psi;
        beta = 0.96; rs = 1/beta - 1; psi = 0.01;
        model;
        [name='Euler'] 1/c = beta*(1+r)/c(+1);
        [name='Debt'] b = (1+r(-1))*b(-1) + c - exp(e);
        [name='Premium'] r = rs + psi*(exp(b-0.5) - 1);
        end;
        initval; c = 1; b = 0.5; r = 0.04; end;

        """;

    [Theory, InlineData(Growth), InlineData(OpenEconomy)]
    public void TheModelsAreSoundAsTheyStand(string text) => Assert.Empty(ModFile.Parse(text).CheckSolution());

    // With stoch_simul an auxiliary variable stands for a term in 1/c, and the Euler equation fades as c grows without bound.
    [Theory, InlineData("steady; perfect_foresight_setup(periods=9);"), InlineData("stoch_simul(order=1);")]
    public void ALevelThatInitvalOmitsIsNamedAndNotItsAuxiliaryVariable(string command)
    {
        string message = Script.Error(Growth.Replace("a = 1; ", "") + command).Text;
        Assert.Contains("the shock 'a' is 0 at rest, but 'Euler' uses it as a level", message);
        Assert.Contains("under initval", message);
        Assert.DoesNotContain("AUX", message);
    }

    [Fact]
    public void TheSignOfARiskPremiumIsNamed() =>
        Assert.Contains("the other sign on 'psi' in 'Premium'", Finding(OpenEconomy.Replace("rs + psi", "rs - psi")));

    [Theory, InlineData("0.01", true), InlineData("0.5*pi", false)]
    public void APeggedRateIsNamedAndAWeakRuleIsNoPeg(string rule, bool isPegged) => Assert.Equal(isPegged, Finding($"""
        var x pi i z; varexo e;
        model; x = x(+1) - i + pi(+1) + z; pi = 0.99*pi(+1) + 0.1*x; i = {rule} + e; z = 0.5*z(-1) + e; end;
        """).Contains("feeds back on 'i':"));

    [Fact]
    public void AStockThatIsDatedBackTwiceIsNamed() => Assert.Contains(
        "unique if you do not declare 'k' predetermined",
        Finding(Growth.Replace("varexo a;", "varexo a; predetermined_variables k;")));

    [Fact]
    public void ADiscountFactorAboveOneIsNoRemedyForASign() =>
        Assert.DoesNotContain("'beta' is above", Finding(Growth.Replace("1 + alpha", "1 - alpha")));

    // The root is 1/(0.2 + 20 beta), which is unstable only for beta < 0.04.
    [Fact]
    public void ADiscountFactorNearZeroIsNotCalledPlausible() => Assert.Contains(
        "'beta' is below 0.04 (it is 0.99), which is far from its value",
        Finding("var p; varexo e; parameters beta; beta = 0.99; model; p = (0.2 + 20*beta)*p(+1) + e; end;"));

    [Fact]
    public void AdviceNamesTheParametersThatWouldFollow()
    {
        string text = Growth.Replace("parameters", "parameters rate").Replace("beta = 0.96;", "rate = -0.2; beta = 1/(1+rate);");
        Assert.Contains("computed from 'rate'", Finding(text));
        Assert.Contains("computed from 'rate'", Script.Error(text + "steady;").Text);
    }

    // The two equations agree only where rate follows beta, so no experiment on beta alone succeeds.
    [Fact]
    public void ADiscountFactorThatOthersAreComputedFromComesFirst() => Assert.Contains(
        "Check 'beta' first: at 1.08 it is above 1, and the file computes 'rate' from it", Finding("""
            var r v; varexo e; parameters beta rate; beta = 1.08; rate = 1/beta - 1;
            model; r = 1/beta - 1 + e; exp(v) = rate; end;
            steady_state_model; r = rate; v = log(r); end;
            """));

    [Theory, InlineData("sqrt(-1)"), InlineData("0/0")]
    public void ASteadyStateFileIsTracedToItsLine(string bad)
    {
        using var folder = new ScratchFolder();
        folder.Write("m_steadystate.m", $"""
            function [ys, params, check] = m_steadystate(ys, exo, M_, options_)
            params = M_.params; check = 0; later = NaN; later = 1;
            ratio = {bad};
            k = ratio + later; c = k;
            ys = [c; k];
            """);
        string path = folder.Write("m.mod", Growth + "steady;");
        Assert.Contains("'ratio', on line 3", Script.Error(File.ReadAllText(path), Path.GetDirectoryName(path)).Text);
    }

    [Theory, InlineData("steady;"), InlineData("stoch_simul(order=1);")]
    public void CaughtFailuresAreBriefAndTheLastStillGetsItsCause(string command)
    {
        var run = Script.Try(Growth.Replace("0.96", "1.15") + $"""
            steady_state_model; k = (alpha/(1/beta - 1 + delta))^(1/(1-alpha)); c = k^alpha - delta*k; end;
            for j = 1:4
              try
                {command}
              catch failure
                explained(j) = ~isempty(strfind(failure.message, 'It has one'));
              end
            end
            count = sum(explained);
            {command}
            """);
        Assert.Equal([3.0], run.At("workspace.count"));
        Assert.Contains("It has one", Assert.Single(run.Messages, message => message.Severity == ModSeverity.Error).Text);
    }

    [Fact]
    public void AMessageIsOfTheCalibrationThatFailedWhoeverReadsItLater()
    {
        var calibration = Models.Calibration.Of(ModFile.Parse(Growth).With("beta", 1.15));
        var failure = Assert.Throws<ModelException>(new Solving.SteadyStateSolver(calibration).SolveOrThrow);
        calibration.Parameters[1] = 0.96;
        string message = Assert.Single(ParallelEnumerable.Range(0, 8).Select(_ => failure.Message).Distinct());
        Assert.Contains("with 'beta' = 1.15", message);
    }

    private static string Finding(string text) => Assert.Single(ModFile.Parse(text).CheckSolution()).Message;
}
