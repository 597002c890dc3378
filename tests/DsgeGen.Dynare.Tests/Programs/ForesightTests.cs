namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Expected paths come from iterating the equations.</summary>
public class ForesightTests
{
    private const string Model = "var y p; varexo e; model; y = 0.5*y(-1) + e; p = 0.5*p(+1) + y; end;\n";
    private const string NoPath = "var y; varexo e; model; y^2 = 0.25*(y(-1) + y(+1)) + e; end; initval; y = 1; e = 0.5; end;\n"
        + "shocks; var e; periods 2; values -9; end;\nperfect_foresight_setup(periods=4);\nperfect_foresight_solver;\n";

    [Fact]
    public void AChaoticRecursionIsFollowedStepByStep()
    {
        double[] path = Script.Run("var x; model; x = 3.9*x(-1)*(1 - x(-1)); end; initval; x = 0.2; end; simul(periods=300);")
            .At("oo_.endo_simul");
        Assert.Equal(0.2, path[0]);
        for (int t = 1; t <= 300; t++) Assert.Equal(3.9 * path[t - 1] * (1 - path[t - 1]), path[t], 1e-13);
    }

    [Fact]
    public void ABackwardModelStaysOnTheRootThatItStartsFrom()
    {
        var run = Script.Run(
            "var x; model; x^2 = 0.5*x(-1)^2 + 1; end; initval; x = 1; end; histval; x(0) = -2; end; simul(periods=2);");
        Assert.Equal([-2, -Math.Sqrt(3), -Math.Sqrt(2.5)], run.At("oo_.endo_simul"), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void AFailureNamesThePeriodOfABackwardModel()
    {
        var error = Script.Error("var x; model; x = log(x(-1)); end; initval; x = 10; end; simul(periods=9);");
        Assert.Contains("has no value in period 4", error.Text);
    }

    [Fact]
    public void AFailureEndsAFileThatNeverAsksForTheStatus() =>
        Assert.Contains("No perfect-foresight path was found", Script.Error(NoPath).Text);

    [Fact]
    public void AFileThatAsksForTheStatusGoesOnWithoutAPathAndMayTryAgain()
    {
        var run = Script.Run(NoPath + "found = double(oo_.deterministic_simulation.status); failed = oo_.endo_simul(1, 2);\n"
            + "oo_.exo_simul(3) = 0.5;\nperfect_foresight_solver;");
        Assert.Contains(run.Messages,
            message => message.Severity == ModSeverity.Warning && message.Text.Contains("status false"));
        Assert.Equal([0], run.At("workspace.found"));
        Assert.Equal([double.NaN], run.At("workspace.failed"));
        Assert.All(run.At("oo_.endo_simul"), y => Assert.Equal(1, y, 1e-12));
    }

    [Fact]
    public void EndvalSteadyFindsTheTerminalValues()
    {
        var run = Script.Run(
            Model + "endval; e = 1; end; perfect_foresight_setup(periods=2); perfect_foresight_solver(endval_steady);");
        Assert.Equal([0, 1, 1.5, 2, 0, 2.75, 3.5, 4], run.At("oo_.endo_simul"), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void MshocksMayMultiplyTheInitialValue()
    {
        var run = Script.Run(Model + "initval; e = 2; end; endval(learnt_in=1); e = 3; end;\n"
            + "mshocks(relative_to_initval); var e; periods 1; values 5; end; mshocks; var e; periods 2; values 5; end;\n"
            + "periods = 2;\nperfect_foresight_setup;");
        Assert.Equal([2, 10, 15, 3], run.At("oo_.exo_simul"));
    }

    [Fact]
    public void DynaresFunctionsWorkOnTheStructuresThatArePassed()
    {
        var run = Script.Run(Model + "shocks; var e; periods 1; values 1; end;\nother = options_; other.periods = 2;\n"
            + "mine = perfect_foresight_setup(M_, other, oo_); mine = perfect_foresight_solver(M_, other, mine);\n"
            + "path = mine.endo_simul(1, :); own = numel(oo_.endo_simul);");
        Assert.Equal([0, 1, 0.5, 0], run.At("workspace.path"));
        Assert.Equal([0], run.At("workspace.own"));
    }

    [Fact]
    public void AValueThatIsUnknownMattersOnlyToThePath()
    {
        const string text =
            Model + "v = not_a_function(1);\nshocks; var e; periods 1; values (v); end; histval; y(0) = v; end; steady;\n";
        Assert.Equal([0, 0], Script.Run(text).At("oo_.steady_state"));
        Assert.Contains("not_a_function", Script.Error(text + "simul(periods=3);").Text);
    }

    [Fact]
    public void AHistoryIsReadAtADateOfACsvFile()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Join(folder.FullName, "m.mod");
            File.WriteAllText(Path.Join(folder.FullName, "past.csv"), "date,y,p,e\n2000Q1,1,0,0\n2000Q2,4,0,0\n2000Q3,9,0,0\n");
            File.WriteAllText(
                path, Model + "histval_file(datafile='past.csv', first_simulation_period=2000Q3, nobs=1); simul(periods=2);");
            Assert.Equal([4, 2, 1, 0], ModProgram.Run(path).At("workspace.y"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData("perfect_foresight_setup;", "has no length")]
    [InlineData("periods 3; perfect_foresight_solver;", "Put perfect_foresight_setup before")]
    [InlineData("shocks; var e; periods 9; values 1; end; simul(periods=3);", "given for period 9, but the path has 3")]
    [InlineData("histval; y(0) = 1; end; endval; y = 1; end; simul(periods=3);", "histval and endval cannot be used together")]
    [InlineData("histval; y(1) = 1; end;", "periods before the first")]
    [InlineData("initval(all_values_required); y = 1; end;", "gives no value to")]
    [InlineData("simul(periods=3, lmmcp);", "max or min")]
    [InlineData("extended_path(periods=3);", "extended_path is not supported")]
    [InlineData("endval(learnt_in=2); e += 1; end; simul(periods=3);", "learnt_in is not supported")]
    [InlineData("initval; y = 1; end; simul(periods=3, linear_approximation);", "no steady state here")]
    [InlineData("initval_file(datafile=absent);", "no data file")]
    [InlineData("rplot y;", "no path to draw")]
    [InlineData("M_.det_shocks = 3;\nsimul(periods=3);", "Each element of M_.det_shocks")]
    public void WhatCannotBeDoneIsNamed(string text, string words) => Assert.Contains(words, Script.Error(Model + text).Text);
}
