namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Habits of economists' files that could change a result unseen.</summary>
public class ScriptHabitTests
{
    private const string Model =
        "var y; varexo e; parameters rho; rho = 0.5;\nmodel; y = rho*y(-1) + e; end;\nshocks; var e = 1; end;\n";

    private static readonly string Saved = Repository.File("tests/data/matlab");

    // In these files n is int16([1 -2]), so MATLAB makes n(1)/4 zero.
    [Theory, InlineData("kinds_v7.mat"), InlineData("kinds_text.mat")]
    public void ALoadedIntegerHasAValueOnlyThroughDouble(string file)
    {
        string start = $"{Model}load {file} n\n";
        Assert.Contains("n = double(n)", Script.Error(start + "set_param_value('rho', n(1)/4);\nstoch_simul;", Saved).Text);
        Assert.Equal([0.25], Script.Run(start + "set_param_value('rho', double(n(1))/4);\nstoch_simul;", Saved).At("M_.params"));
    }

    [Theory, InlineData("copyfile('other.mat', 'kinds_v7.mat');"), InlineData("delete kinds_v7.mat")]
    public void AFileThatSkippedCodeWouldChangeIsNotRead(string change)
    {
        const string Use = "load kinds_v7\nset_param_value('rho', r(1)/4);\nstoch_simul;";
        Assert.Contains("'kinds_v7.mat' is not what it would be", Script.Error($"{Model}{change}\n{Use}", Saved).Text);
        Assert.Equal([0.75], Script.Run($"{Model}{change}\nr = 3;\nsave kinds_v7 r\n{Use}", Saved).At("M_.params"));
    }

    [Fact]
    public void CheckWarnsOfASingularModelAndStochSimulStopsAtIt()
    {
        const string Twice = "var x y; varexo e;\nmodel; x + y = 0.5*x(-1) + e; 2*x + 2*y = x(-1) + 2*e; end;\ncheck;\n";
        Assert.Contains(Script.Run(Twice).Messages, message => message.Text.Contains("no eigenvalues. The model is singular"));
        Assert.Equal(4, Script.Error(Twice + "stoch_simul;").Line);
    }

    // The response of an autoregression is rho^t.
    [Fact]
    public void SendIrfsToWorkspaceLeavesEachResponseAsAColumn()
    {
        var run = Script.Run(Model + "stoch_simul(irf = 3);\nclear y_e\nsend_irfs_to_workspace;\nx = [y_e; 7];");
        Assert.Equal([1, 0.5, 0.25, 7], run.At("workspace.x").Select(value => Math.Round(value, 12)));
    }

    // [2 1; 1 3] squared is [5 5; 5 10].
    [Theory, InlineData("[5 5; 5 10]^0.5"), InlineData("sqrtm([5 5; 5 10])"), InlineData("inv([5 5; 5 10]^-0.5)")]
    public void ACovarianceHasASquareRoot(string code) =>
        Close.To([2, 1, 1, 3], Script.Run($"{Model}x = {code};").At("workspace.x"), 1e-12);

    // E y = E z² / (1 - 0.2), with E z² = 1 / (1 - 0.36). The drift of p has no part in it.
    [Fact]
    public void ADriftLeavesTheMeansOfSecondOrderAlone()
    {
        var run = Script.Run("var y p z; varexo e;\nmodel; y = 0.2*y(-1) + z^2; p = p(-1) + y; z = 0.6*z(-1) + e; end;\n"
            + "shocks; var e = 1; end;\nstoch_simul(irf = 0) y;");
        Assert.Equal(1 / 0.64 / 0.8, run.At("oo_.mean")[0], 10);
        Assert.Contains(run.Messages, message => message.Text.Contains("Dynare solves a singular system"));
    }

    [Fact]
    public void SettingsOfOtherSolversAndOfTheScreenChangeNothing()
    {
        var run = Script.Run(Model + "options_.cmaes.Resume = 1;\noptions_.console_mode = 1;\nstoch_simul;");
        Assert.Equal(4.0 / 3, run.At("oo_.var")[0], 12);
    }
}
