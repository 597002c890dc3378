using DsgeGen.Dynare.Tests.Programs;

namespace DsgeGen.Dynare.Tests;

/// <summary>Each text goes through the library and through a run of the whole file. Steady states are by hand.</summary>
public class PathCauseTests
{
    /// <summary>At rest y = 2 + 2 e, and p = 2 y.</summary>
    private const string Linear = "var y p; varexo e; model; y = 0.5*y(-1) + 1 + e; p = 0.5*p(+1) + y; end;\n";
    private const string TwoLags =
        "var y p; varexo e; model; y = 0.5*y(-1) + 0.2*y(-2) + 0.3 + e; p = 0.5*p(+1) + y; end; steady;";
    private const string TwoStates = "var y z; varexo e; model; y = 0.5*y(-1) + 1 + z; z = 0.5*z(-1) + e; end;\n";
    private const string Blip = "shocks; var e; periods 1; values 0.01; end;";

    [Theory]
    [InlineData(TwoStates + "histval; z(0) = 1; end;", 60,
        "no value to 'y', so, as in Dynare, it starts at 0 and not at its steady state, 2")]
    [InlineData(TwoLags + "histval; y(0) = 2; end;", 90, "Add y(-1) = 1; to histval")]
    [InlineData(Linear + "steady; endval; e = 1; end;", 60, "no steady state at e = 1: 'equation 1' is off by 1 there")]
    [InlineData(Linear + "steady; endval; e = 1; end;", 60, "p = 8 (not 4), y = 4 (not 2)")]
    [InlineData(Linear + "initval; y = 2; p = 3; end;", 60, "The terminal values are no steady state: 'equation 2'")]
    [InlineData(Linear + "initval; y = 1; end; endval; e = 1; end; steady;", 60,
        "The initial values are no steady state at e = 0")]
    [InlineData(Linear + "steady; endval; e = 1; end; steady;", 3, "are a steady state, so ask for more periods")]
    [InlineData(Linear + "steady; shocks; var e; periods 1:20; values 1; end;", 20, "The shock 'e' is still 1 in that period")]
    [InlineData("var c b; varexo e; model; c = c(+1); b = 1.04*b(-1) + e - c; end;" + Blip, 50, "'b' has a unit root")]
    public void APathThatIsFoundComesWithItsCause(string text, int periods, string cause)
    {
        foreach (string[] warnings in Warnings(text, periods)) Assert.Contains(cause, Assert.Single(warnings));
    }

    [Theory]
    [InlineData(TwoStates + "histval; y(0) = 1; end;")]                                 // the omitted state rests at zero
    [InlineData(TwoLags + "histval; y(0) = 2; y(-1) = 0; end;")]                        // the zero is given
    [InlineData(Linear + "steady; endval; e = 1; end; steady;")]
    [InlineData(Linear + "steady; endval; e = 1; p = 8; end;")]                         // nothing looks ahead to y
    [InlineData(Linear + "initval; y = 1; end; endval; y = 2; end; steady;")]           // a transition
    [InlineData(Linear + "initval; y = 2.0000001; p = 4.0000004; end;")]                // rounded
    [InlineData("var y p g; varexo e; model; y = 0.9*y(-1) + 1e5/3 + e; p = 0.5*p(+1) + y; g = 0.5*g(+1) + y - 1e6/3; end;"
        + "initval; y = 333333.33; p = 666666.67; end;")]                               // g is 0 but for rounding
    public void ANearMissIsSilent(string text) => Assert.All(Warnings(text, 90), Assert.Empty);

    // With e = t, the growth path is y = 2 t and p = 4 t + 4.
    [Fact]
    public void AnEndOnAGrowthPathNeedNotBeASteadyState()
    {
        string text = "endval; e = 21; y = 42; p = 88; end;\nt = (1:20)';\nshocks; var e; periods 1:20; values (t); end;";
        Assert.All(Warnings(Linear + text, 20), Assert.Empty);
    }

    [Fact]
    public void AnOmittedStateIsTheCauseOfAFailure()
    {
        string path = Repository.File("tests/data/faults/advice/histval_omits_state.mod");
        var file = ModFile.Load(path);
        foreach (string message in (string[])
            [Assert.Throws<ModelException>(() => file.Foresight()).Message, Script.Error(File.ReadAllText(path)).Text])
        {
            Assert.Contains("histval gives no value to 'cap'", message);
            Assert.Contains("2.92082", message);
            Assert.DoesNotContain("smaller shocks", message);
        }

        Assert.Empty(file.Foresight(new ForesightOptions { Initial = { ["cap"] = 2.9 } }).Warnings);
        Assert.Contains("starts from 0 for 'cap'",
            Assert.Throws<ModelException>(() => file.Foresight(new ForesightOptions { Initial = { ["cap"] = 0 } })).Message);
    }

    [Fact]
    public void AnEndvalWithoutSteadyIsNotBlamedOnTheHorizon()
    {
        string text = File.ReadAllText(Repository.File("tests/data/faults/advice/endval_not_steady.mod"));
        string warning = Assert.Single(ModFile.Parse(text).Foresight().Warnings);
        Assert.Equal(warning, Assert.Single(Script.Run(text).Messages).Text);
        Assert.Matches(@"no steady state at e = 0\.02.*cons = 1\.2541.*cap = 3\.369.*steady after endval", warning);
        Assert.Empty(ModFile.Parse(text.Replace("e = 0.02; end;", "e = 0.02; end; steady;")).Foresight().Warnings);
    }

    private static string[][] Warnings(string text, int periods)
    {
        text += $"\nperfect_foresight_setup(periods={periods}); perfect_foresight_solver;";
        return [[.. ModFile.Parse(text).Foresight().Warnings], [.. Script.Run(text).Messages.Select(message => message.Text)]];
    }
}
