using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>What Dynare 5.3's preprocessor makes of a file, accepts and rejects. Each case was put to it.</summary>
public class LayoutTests
{
    private const string Stochastic = "stoch_simul(order=1, irf=0, noprint);";
    private const string Path = "perfect_foresight_setup(periods=3); perfect_foresight_solver;";
    private const string Plain = "var y; varexo e; parameters a; a = 0.5;\nmodel; y = a*y(-1) + e; end;\n";

    private static string Linear(string equation, string commands) =>
        $"var y x; varexo e; parameters a; a = 0.5;\nmodel(linear); x = a*x(-1) + e;\n{equation}; end;\n{commands}";

    private static string Growing(string equation, string rest = "initval; y = 1; end;", string options = "") =>
        "parameters g a b; g = 1.02; a = 0.3; b = 1 - a; varexo e; trend_var(growth_factor = g) A; var(deflator = A) y;\n"
        + $"model{options}; {equation}; end;\n{rest}";

    private static Layout LayoutOf(string text) =>
        new(ParsedFile.Read(new SourceFile("m.mod", text), null, new(), new Messages(), whole: true));

    private static string Warning(string text) =>
        Assert.Single(Script.Run(text).Messages, message => message.Id == Ids.Doubtful).Text;

    [Theory]
    [InlineData("0*x(-1)", false)]
    [InlineData("(1 - 1)*x(-1)", false)]
    [InlineData("x(-1) - x(-1)", false)]
    [InlineData("x*x(-1)/x(-1)", false)]
    [InlineData("0.0*x(-1)", true)]
    [InlineData("zero*x(-1)", true)]
    [InlineData("STEADY_STATE(x(-1))", true)]
    public void AStateIsWhatIsWrittenAfterDynaresSimplifications(string term, bool isState)
    {
        var layout = LayoutOf($"var y x; varexo e; parameters zero; zero = 0; model; y = {term}; x = e; end;");
        Assert.Equal(isState ? [1] : [], layout.Ordering.States);
    }

    [Theory]
    [InlineData(Stochastic, "exp(y(1))")]
    [InlineData(Path, "y(1)")]
    public void ALongLeadIsReplacedAsAWholeOnlyUnderUncertainty(string commands, string meaning)
    {
        var layout = LayoutOf($"var y; varexo e; model; y = 0.1*exp(y(+2)) + e; end; {commands}");
        Assert.Equal(meaning, TermText.Of(Assert.Single(layout.Auxiliaries).Meaning));
    }

    [Fact]
    public void TheRuntimeHasNothingToAdd()
    {
        var layout = LayoutOf(File.ReadAllText(Repository.File("tests/data/programs/layout/auxiliaries.mod")));
        Assert.NotEmpty(layout.Auxiliaries);
        Assert.Empty(ExpandedModel.Of(layout.Model).Auxiliaries);
    }

    [Fact]
    public void AuxiliaryVariablesRestAtWhatTheyStandFor()
    {
        var layout = LayoutOf(
            $"var y; varexo e; parameters a; model; y = diff(y) + exp(a*y(+2)) + y(-2) + e(-1); end; {Stochastic}");
        double[] values = [2, -1, -1, -1, -1];
        layout.CompleteAuxiliaries(values, [7], [0.5]);
        Assert.Equal([2, 0, Math.Exp(1), 2, 7], values);
    }

    /// <summary>log y is an autoregression, so the second-order mean of y is 2 (1 + var / 2).</summary>
    [Fact]
    public void AVariableInLogsIsSolvedForInLogs()
    {
        var run = Script.Run("""
            var(log) y; var w; varexo e;
            model; y = sqrt(2*y(-1))*exp(e); w = y(+1); end;
            initval; y = 2; w = 2; end;
            shocks; var e; stderr 0.1; end;
            stoch_simul(order=2, irf=0, noprint) y;
            states = M_.endo_names(M_.state_var);
            """);
        Assert.Equal("LOG_y", run.Node("workspace.states")[0].GetValue<string>());
        Assert.Equal(2 * (1 + 0.01 / 0.75 / 2), run.At("oo_.mean")[0], 1e-10);
    }

    [Theory]
    [InlineData("varobs z;", "'z' is not declared")]
    [InlineData("varobs y y;", "'y' is listed twice")]
    [InlineData("varobs e;", "only an endogenous variable can be observed")]
    public void AFaultyVarobsIsRecordedAndThenReported(string line, string text)
    {
        Assert.Contains(text, Assert.Single(LayoutOf(Plain + line).ObservedFaults).Message);
        Assert.Contains(text, Script.Error(Plain + line).Text);
    }

    [Theory]
    [InlineData("y = x*x(-1)", Stochastic, "equation 2 is not linear in 'x'.")]
    [InlineData("[name='price'] y = x*e", "", "equation 2, 'price', is not linear in 'x' and 'e' together.")]
    [InlineData("y = x^a", "steady;", "equation 2 is not linear in 'x'.")]
    [InlineData("y = EXPECTATION(-1)(exp(x(+2)))", Stochastic, "equation 2 is not linear in 'x'.")]
    [InlineData("y = abs(e)", Stochastic, "equation 2 has a kink or a step in 'e'.")]
    [InlineData("y = max(x, 0)", Path, "equation 2 has a kink or a step in 'x'.")]
    [InlineData("y = (x > 0)", Path, "equation 2 has a kink or a step in 'x'.")]
    public void ANonlinearTermInALinearModelIsAnError(string equation, string commands, string text)
    {
        var error = Script.Error(Linear(equation, commands));
        Assert.Contains(text, error.Text);
        Assert.Equal(3, error.Line);
    }

    [Theory]
    [InlineData("y = x*(1 + STEADY_STATE(x))")]
    [InlineData("y = max(a, 1)*x")]
    [InlineData("y = log(exp(x))")]
    [InlineData("y = x*(e + 1) - x*e")]
    [InlineData("y = x + 0.0*x*x")]
    public void WhatOnlyLooksNonlinearIsAccepted(string equation) =>
        Assert.Equal(0.5, Script.Run(Linear(equation, Stochastic)).At("oo_.dr.ghx")[0], 1e-12);

    /// <summary>The product has no first-order term at zero, so y stays there.</summary>
    [Fact]
    public void UnderPerfectForesightANonlinearTermIsLinearisedWithAWarning()
    {
        string text = Linear("y = x*x(+1)", "shocks; var e; periods 1; values 1; end;" + Path);
        var run = Script.Run(text);
        Assert.Contains(run.Messages, message => message.Text.Contains("linearisation at the steady state"));
        Assert.Equal([0, 0, 0, 0, 0, 0, 1, 0.5, 0.25, 0], run.At("oo_.endo_simul"));
    }

    [Theory]
    [InlineData("linear_with_product", "equation 2 is not linear in 'gap' and 'k' together")]
    [InlineData("deflator_forgotten", "The trend 'Tech' does not cancel out of equation 1")]
    public void AWrongModelIsRefusedByARunAndBySingleCommands(string name, string text)
    {
        string path = Repository.File($"tests/data/programs/layout/{name}.mod");
        Assert.Contains(text, Assert.Throws<ModelException>(() => ModProgram.Run(path)).Message);
        Assert.Contains(text, Assert.Throws<ModelException>(() => ModFile.Load(path)).Message);
    }

    [Theory]
    [InlineData("y = A*exp(e) + 1")]
    [InlineData("y = A^2*exp(e)")]
    [InlineData("y = 2*y(-1)^a*A^a*exp(e)")]
    public void ATrendThatDoesNotCancelIsAnError(string equation) =>
        Assert.Contains("The trend 'A' does not cancel out of equation 1", Script.Error(Growing(equation)).Text);

    [Theory]
    [InlineData("y = 2*y(-1)^a*A^b*exp(e)", "")]
    [InlineData("log(y) = log(A) + e", "")]
    [InlineData("y = A^2*exp(e)", "(balanced_growth_test_tol=1e4)")]
    public void ATrendThatCancelsIsAccepted(string equation, string options) =>
        Assert.Empty(Script.Run(Growing(equation, options: options)).Messages);

    [Fact]
    public void AVariableThatItsTrendUncoversIsDetrendedOnce()
    {
        var model = LayoutOf(Growing("log(y/A) = y(-1)/A + e")).Transformed;
        Assert.Equal("log(y)", TermText.Of(model.WithTrends[0].A));
    }

    [Fact]
    public void ATrendThatPassesDynaresTestByChanceGetsAWarning() =>
        Assert.Contains("does not cancel", Warning(Growing("y = A^2*exp(e)", "initval; y = 2; end;")));

    [Theory]
    [InlineData("varexo u;", "No equation uses 'u'")]
    [InlineData(Stochastic + Path, "Dynare does not take perfect_foresight_solver in one file with stoch_simul")]
    [InlineData("var z; model; z = y; end; varobs y; varobs z;", "Dynare takes only one varobs")]
    public void WhatDynareRejectsAndIsPlainGetsAWarning(string rest, string text) => Assert.Contains(text, Warning(Plain + rest));

    [Theory]
    [InlineData("var y; varexo_det d; model; y = d(+1); end;", "'d' is declared with varexo_det, and takes no lead or lag")]
    [InlineData("var y; model(lineer); y = 1; end;", "model has no option 'lineer'. Did you mean 'linear'?")]
    [InlineData("var y; model; y = 1; end; model_options(fast);", "model_options has no option 'fast'")]
    [InlineData("var(logs) y; model; y = 1; end;", "This option of var is not supported")]
    [InlineData("\n// --+ options: exclude_eqs=a +--\n" + Plain, "The option exclude_eqs is not supported")]
    [InlineData("// --+ options: nostrikt +--\n" + Plain, "Dynare has no option 'nostrikt'. Did you mean 'nostrict'?")]
    [InlineData("var y; external_function(name=absent); model; y = absent(y/2); end;",
        "'absent' is not one of Dynare's functions")]
    [InlineData(Plain + "shocks; var e = a; end; varobs y; estimated_params; a, 0.5; end; estimation(datafile=d);",
        "'a' is estimated, but this value is computed only once")]
    public void WhatWouldGiveAnotherModelIsRefusedByName(string text, string message) =>
        Assert.Contains(message, Script.Error(text).Text);

    [Fact]
    public void AnExternalFunctionWithABranchIsRefusedByName()
    {
        var error = Script.Error("var y; external_function(name=branching); model; y = branching(y/2); end;",
            Repository.File("tests/data/programs/layout"));
        Assert.Contains("'branching' is not supported, because line 3 of 'branching.m' is more than", error.Text);
    }

    [Fact]
    public void MacroVariablesAreEchoed()
    {
        var run = Script.Run("@#define n = 2\n@#define f(x) = [n for n in 1:x]\n@#echo f(3)\n@#echomacrovars\n" + Plain);
        Assert.Equal(["The file says: '[1, 2, 3]'", "The macro variables are: n = '2', f(x)."],
            run.Messages.Select(message => message.Text));
    }
}
