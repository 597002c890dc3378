namespace DsgeGen.Dynare.Tests;

public class MistakeTests
{
    private const string Head = "var y x; varexo e; parameters rho; rho = 0.5;\n";

    [Theory]
    [InlineData("model; y = roh*y(-1) + e; x = y; end;", "roh", "Did you mean 'rho'?")]
    [InlineData("model; y = rho*(y(-1) + e; x = y; end;", "(y(", "never closed")]
    [InlineData("model; y = rho*y(-1)) + e; x = y; end;", ") +", "closes nothing")]
    [InlineData("model; y = rho*y(-1) + e\nx = y; end;", "\nx", "';' is missing")]
    [InlineData("model; y = e; x = y end;", " end", "';' is missing")]
    [InlineData("model; y = e; x = y;\nshocks; var e = 1; end;", "model", "never closed")]
    [InlineData("model; y = rho(1 - x) + e; x = y; end;", "rho", "put '*' before them")]
    [InlineData("model; y = y(0.5) + e; x = y; end;", "y(", "whole number of periods")]
    [InlineData("model; y = 2^x^2 + e; x = y; end;", "^", "ambiguous")]
    [InlineData("model; y = x \u2212 e; x = y; end;", "\u2212", "typographic dash")]
    [InlineData("model; y = 0,5*x + e; x = y; end;", ",", "decimal point")]
    [InlineData("model; y = y[-1] + e; x = y; end;", "[", "round brackets")]
    [InlineData("model; y = x**2 + e; x = y; end;", "*2", "power with ^")]
    [InlineData("model; y = rho.*x + e; x = y; end;", ".*", "leave out the point")]
    [InlineData("model; y = 2(x + e); x = y; end;", "(", "put '*' before it")]
    [InlineData("model; y = max(x) + e; x = y; end;", "max", "two arguments")]
    [InlineData("model; y = x + e; end;", "model", "1 equations for 2 endogenous variables")]
    [InlineData("model; #z = x; y = z(+1) + e; x = y; end;", "z(", "cannot take a lead or lag")]
    [InlineData("model; #z = z + 1; y = z + e; x = y; end;", "z + 1", "in terms of itself")]
    [InlineData("model; [static] y = 1; y = e; x = y; end;", "y = 1", "no [dynamic] one")]
    [InlineData("parameters y;\nmodel; y = e; x = rho; end;", "y;", "already declared as an endogenous variable on line 1")]
    [InlineData("parameters beta\nmodel; y = e; x = y; end;", "\nmodel", "';' is missing")]
    [InlineData("parameters beta;\nbetta = 1;\nmodel; y = e; x = beta; end;", "beta;\n", "Is 'betta' on line 3 meant for it?")]
    [InlineData("stoch_simul;", "var y", "no equations")]
    public void AMistakeInTheModelGivesOneError(string text, string culprit, string words) =>
        Mod.AssertError(Head + text, culprit, words);

    [Theory]
    [InlineData("y = 1;", "y", "only a parameter is assigned")]
    [InlineData("a = 2*bb;", "bb", "Did you mean 'b'")]
    [InlineData("root = patternsearch(@(z) z^2, 1);\na = root;", "patternsearch", "'patternsearch' is MATLAB")]
    [InlineData("a = sqrt(-b);", "sqrt", "a complex number")]
    [InlineData("parameters c;\na = c;\nc = 1;", "c;\nc", "has no value yet")]
    [InlineData("initval; a = 1; end;", "a = 1", "is a parameter")]
    [InlineData("shocks; var ee; stderr 1; end;", "ee", "Did you mean 'e'")]
    [InlineData("shocks; var e = -1; end;", "-1", "zero or positive")]
    [InlineData("shocks; var e; end;", "e;", "gives no size")]
    [InlineData("shocks; var e = 1; var e = 2; end;", "e = 2", "already has")]
    [InlineData("shocks; var e = 1; var u = 1; corr e, u = 1.5; end;", "1.5", "between -1 and 1")]
    [InlineData("shocks; var y; stderr 1; end;", "y;", "Add it to varobs")]
    [InlineData("shocks; var e; periods 1 2; values 3; end;", "values", "1 values for 2 periods")]
    [InlineData("steady_state_model; y = x; x = b; end;", "x; x", "read before")]
    [InlineData("varobs e;", "e;", "only an endogenous variable can be observed")]
    [InlineData("estimated_params; a, betta_pdf, 0.5, 0.1; end;", "betta", "no prior betta_pdf")]
    [InlineData("estimated_params; a, 0.5, 0; end;", "a,", "do not fit")]
    [InlineData("steady_state_modle;\nz = 1;\nend;", "end", "belongs to no block")]
    public void AMistakeAfterTheModelGivesOneError(string text, string culprit, string words) =>
        Mod.AssertError(Mod.Base + text, culprit, words);

    [Theory]
    [InlineData("model; y = x + e; end;\nplanner_objective y^2;\nramsey_model;", "ramsey", "Ramsey policy")]
    [InlineData("model; y = x + e; end;\ndiscretionary_policy(instruments=(x));", "discretionary", "discretion")]
    [InlineData("external_function(name=cost);\nmodel; y = cost(x) + e; x = y; end;", "cost",
        "external functions are not supported")]
    [InlineData("external_function(name=f);\nmodel; y = f(x) + e; x = y; end;", "f(x", "external functions are not supported")]
    [InlineData("model; y = adl(x, 'p', [1:3]) + e; x = y; end;", "adl", "adl is not supported")]
    [InlineData("model; y = pac_expectation(m) + e; x = y; end;", "pac", "pac_expectation is not supported")]
    public void WhatIsNotSupportedIsRefusedByName(string text, string culprit, string words) =>
        Mod.AssertError(Head + text, culprit, words);

    [Fact]
    public void AllErrorsComeAtOnceWithTheirSourceLines()
    {
        const string Text = """
            var y x; varexo e; parameters rho;
            rho = 0.5 +;
            model;
            y = rho*y(-1) + eps;
            x = exp(y;
            end;
            shocks; var u; stderr 1; end;
            """;
        Assert.Equal([(2, 12), (4, 17), (5, 8), (7, 13)], Mod.Errors(Text).Select(error => (error.Line, error.Column)));
        var thrown = Assert.Throws<ModelException>(() => ModFile.Parse(Text));
        Assert.Contains("model.mod(4,17): error DSGE001: 'eps' is not declared.", thrown.Message);
        Assert.Contains("\n    x = exp(y;\n           ^\n", thrown.Message);
    }

    [Fact]
    public void AMacroErrorHidesNoErrorElsewhere() => Assert.Equal(
        [3, 4], Mod.Errors(Head + "model;\ny = @{gain}*y(-1) + e;\nx = yy;\nend;").Select(error => error.Line));

    [Fact]
    public void NothingAfterTheFirstComputingCommandIsAnError() =>
        Assert.Equal(0.5, Mod.With("stoch_simul;\na = ) 1;\nshocks; var nothing; end;\nplot(y'\nend\na = 9;").Parameter("a"));

    [Theory]
    [InlineData("stoch_simul;\na = 0.9;\nstoch_simul;", "This is not run: results are for the file as it stands")]
    [InlineData("stoch_simul;\nplanner_objective y^2;\nramsey_policy;", "Ramsey policy (ramsey_policy) is not supported")]
    [InlineData("osr_params a;\n\nosr;", "osr is not supported")]
    public void AResultThatDynareWouldAddIsNamed(string statements, string words)
    {
        var message = Assert.Single(Mod.With(statements).Messages);
        Assert.Equal(5, message.Line);
        Assert.Contains(words, message.Text);
    }

    [Fact]
    public void ASteadyStateFileChoosesTheRootAndFollowsTheParameters()
    {
        using var folder = new ScratchFolder();
        const string Model = "var y; varexo e; parameters a; a = 4;\nmodel; y^2 = a + e; end;\n";
        folder.Write("m_steadystate.m",
            "function [ys, params, check] = m_steadystate(ys, exo, M_, options_)\n"
            + "params = M_.params; check = 0;\nys = -sqrt(params);");
        var file = ModFile.Load(folder.Write("m.mod", Model + "initval; y = 1; end;"));
        Assert.Empty(file.Messages);
        Close.To(-2, file.FindSteadyState().Variables["y"], 1e-12);
        Close.To(-3, file.With("a", 9).FindSteadyState().Variables["y"], 1e-12);

        folder.Write(
            "m_steadystate.m", "function [ys, check] = m_steadystate(ys, exo)\nset_param_value('a', 9);\nys = 3; check = 0;");
        Close.To(3, ModFile.Load(folder.PathOf("m.mod")).FindSteadyState().Variables["y"], 1e-12);
    }
}
