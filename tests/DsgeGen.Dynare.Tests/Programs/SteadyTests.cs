namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>The commands around the steady state. Expected values are closed forms.</summary>
public class SteadyTests
{
    private const string Head = "var y; varexo e u v; parameters a unused;\nmodel; y = a*y(-1) + 1 + e + u + v; end;\n";

    private static string Screen(string text)
    {
        var screen = new StringWriter();
        Script.Run(text, options: new() { Output = screen });
        return screen.ToString();
    }

    private static ModMessage Warning(ModRun run) =>
        Assert.Single(run.Messages, message => message.Severity == ModSeverity.Warning);

    [Fact]
    public void OnlyNumbersThatTheCommandUsesNeedValues() => Assert.Equal(
        [2], Script.Run(Head + "a = 0.5;\nunused = no_such_function(1);\nshocks; var e = -1; end;\nsteady;")
            .At("oo_.steady_state"));

    [Theory]
    [InlineData("steady;", 1, "has no value before the first computing command")]
    [InlineData("aa = 0.5;\nsteady;", 1, "Is 'aa' on line 3 meant for it?")]
    [InlineData("x = 1; a = 0.5;\nsteady;", 3, "does not set the parameter 'a'")]
    [InlineData("x = no_such_function(1);\na = x;\nsteady;", 3, "The parameter 'a', set on line 4, depends on this")]
    [InlineData("a = 0/0;\nsteady;", 3, "The parameter 'a' is not a number")]
    [InlineData("a = 1;\nsteady;", 4, "no steady state")]
    [InlineData("a = 0.5;\nshocks; var e = -1; end;\nstoch_simul;", 4, "The variance of 'e' is -1")]
    [InlineData("a = 0.5;\nshocks; var e = 1; var u = 1; var e, u = 2; end;\nstoch_simul;", 4, "comes to 2")]
    [InlineData("a = 0.5; shocks; var e = 1; var u = 1; var v = 1;\ncorr e, u = 0.9; corr e, v = 0.9; corr u, v = -0.9; end;\n"
        + "stoch_simul;", 4, "not positive semidefinite")]
    [InlineData("a = 0.5;\nhomotopy_setup; a, 1; end;\nsteady(homotopy_mode=1, homotopy_steps=2);", 5, "beyond a = 0.75")]
    [InlineData("a = 0.5;\nload_params_and_steady_state('none.txt');", 4, "was not found")]
    public void AFaultIsReportedAtItsLine(string text, int line, string words)
    {
        var error = Script.Error(Head + text);
        Assert.Contains(words, error.Text);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void AStaticEquationMustLeaveTheDynamicOneAtRest() => Assert.Contains("[static]", Script.Error(
        "var y; varexo e; model; [static] y = 1; [dynamic] y = 0.5*y(-1) + e; end; steady;").Text);

    [Fact]
    public void RoundedGuessesArePolished() => Assert.Equal(
        Math.Sqrt(2),
        Script.Run("var y; model; y^2 = 2; end; initval; y = 1.414214; end; steady;").At("oo_.steady_state")[0], 14);

    [Fact]
    public void AGivenSteadyStateMayLeaveVariablesToTheSearch() => Assert.Equal([3, -2], Script.Run(
        "var x y; model; x = 3; y^2 = x + 1; end; steady_state_model; x = 3; end; initval; y = -1; end; steady;")
        .At("oo_.steady_state"), (a, b) => Math.Abs(a - b) < 1e-12);

    [Fact]
    public void ASearchAmongManySteadyStatesSaysSo()
    {
        const string Model = "var p y z; varexo e; model; p = p(-1)*exp(e); y^2 = p; z^3 = 27; end;\n";
        var run = Script.Run(Model + "initval; p = 4; y = 2; z = 1; end; steady;");
        Assert.Equal([4, 2, 3], run.At("oo_.steady_state"), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Contains("many steady states", Warning(run).Text);
        Assert.Empty(Script.Run(Model + "initval; p = 4; y = 2; z = 3; end; steady;").Messages);
    }

    [Theory]
    [InlineData("p = p(-1)*exp(e); y^2 = p;", "'p' and 'y'"), InlineData("p = p(-1)*y; y = exp(e);", "'p'")]
    public void GuessesThatPickNoneOfManySteadyStatesAreRefused(string equations, string names) => Assert.Contains(
        $"the guesses for {names} pick none",
        Script.Error($"var p y; varexo e; model; {equations} end;\ninitval; p = 4; y = 1.5; end; steady;").Text);

    [Fact]
    public void LogarithmsOfNegativeNumbersCancel()
    {
        var run = Script.Run("var b; varexo e; parameters a; a = -2;\n"
            + "model; log(b) - log(a) = 0.5*(log(b(-1)) - log(a)) + e; end; initval; b = -1.5; end; steady;");
        Assert.Equal(-2, run.At("oo_.steady_state")[0], 10);
        Assert.Contains("logarithms", Warning(run).Text);
    }

    [Fact]
    public void AnUncheckedSteadyStateSaysWhatDriftItDrops()
    {
        const string Text = "var level; varexo e; parameters drift; drift = 0.5;\n"
            + "model(linear); level = level(-1) + drift + e; end;\nsteady_state_model; level = 100; end;\nsteady(nocheck);\n";
        var run = Script.Run(Text + "steady;");
        Assert.Equal([100], run.At("oo_.steady_state"));
        foreach (var warning in new[] { Warning(run), Assert.Single(Mod.Messages(Text)) })
        {
            Assert.Equal(4, warning.Line);
            Assert.Contains("0.5 a period in 'level'", warning.Text);
            Assert.Contains("left out of forecasts, stochastic simulations and the likelihood", warning.Text);
            Assert.Contains("observation_trends", warning.Text);
        }
    }

    [Fact]
    public void ResidShowsTheEquationsThatFail()
    {
        string text = Screen("var x y; model; [name='holds'] x = 0; [name='fails'] y = 2.5; end; resid(non_zero);");
        Assert.Matches(@"fails[ |]+-2.5", text);
        Assert.DoesNotContain("holds", text);
    }

    [Fact]
    public void DiagnosticsNameCollinearEquations()
    {
        string text = Screen("var x y z; model; [name='one'] x = y; [name='two'] 2*x = 2*y; z = 0; end; model_diagnostics;");
        Assert.Contains("move together at rest: 'x' and 'y'", text);
        Assert.Contains("collinear at rest: 'one' and 'two'", text);
    }

    [Fact]
    public void SavedValuesAreLoadedAgain()
    {
        var run = Script.Run(Head + "a = 1/3; initval; e = 1; end; steady; save_params_and_steady_state('v.txt');\n"
            + "a = 0; initval; y = 0; e = 0; end; load_params_and_steady_state('v.txt');\nshocks_ = oo_.exo_steady_state;");
        Assert.Equal(1.0 / 3, run.At("M_.params")[0]);
        Assert.Equal(3, run.At("oo_.steady_state")[0], 12);
        Assert.Equal([1, 0, 0], run.At("workspace.shocks_"));
    }
}
