using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>Parameters that the steady state determines, and steady states that fail. The numbers are closed forms.</summary>
public sealed class CalibratedModelTests : IDisposable
{
    private const string Assigning = """
        var y v; varexo e; parameters b; model; y = 0.5*y(-1) + 2 + e; v = b*y; end;
        steady_state_model; y = 2*(2 + e); b = 1/y; v = 1; end;

        """;

    private const string Targeting = """
        using DsgeGen;
        [DsgeModel]
        public partial class Aimed
        {
            [Parameter] double A = 1, Goal = 4, Cost = 0.1;
            [Variable(Guess = 3)] Dated Y;
            [Shock(1)] Dated E;
            [Equation] bool Law() => Y + Cost * (Y - Y[-1]) * Y == 0.5 * Y[-1] + A * A + E;
            [Target(nameof(A))] bool Size() => Y.Steady == Goal;
        }
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EitherKindOfPermanentChangeSaysWhatBecomesOfAnAssignedParameter()
    {
        string model = folder.Write("kept.mod", Assigning);
        var kept = ToolRun.Of("foresight", model, "--permanent", "e=1", "--json");
        Close.To(5 / 4.0, (double)kept.Json["paths"]["v"][0], 1e-12);
        Assert.Contains("'b' stays 0.25, where its formula now gives 0.166667", kept.Error);
        Assert.Empty(ToolRun.Of("foresight", model, "--permanent", "e=1", "--permanent", "b=0.2").Error);

        string ends = "initval; e = 0; end; steady; endval; e = 1; end; steady; simul(periods=60);";
        var moved = ToolRun.Of("foresight", folder.Write("moved.mod", Assigning + ends), "--json");
        Close.To(5 / 6.0, (double)moved.Json["paths"]["v"][0], 1e-12);
        Assert.Contains("'b' from 0.25 to 0.166667", moved.Error);
    }

    [Fact]
    public void APermanentChangeThatNoEquationReadsIsRefused()
    {
        ToolRun.Of("foresight", folder.Write("Aimed.cs", Targeting), "--permanent", "Goal=5")
            .AssertFails(2, "No equation reads", "Goal");
        string model = folder.Write("rate.mod", """
            var y; varexo e; parameters r b; r = 1; model; y = b*y(-1) + 1 + e; end;
            steady_state_model; b = 1/(1 + r); y = 1/(1 - b); end;
            """);
        ToolRun.Of("foresight", model, "--permanent", "r=2").AssertFails(2, "No equation reads");
    }

    [Fact]
    public void TheTerminalValueOfAUnitRootIsWhereItRestsOnceTheShocksAreOver()
    {
        string model = folder.Write("level.mod", "var p x; varexo e; model(linear); x = e; p = p(-1) + x; end;");
        JsonNode End(string shocks) =>
            ToolRun.Of("foresight", model, "--shocks", folder.Write("e.csv", shocks), "--periods", "3", "--json")
                .Json["terminal"];
        Close.To(2, (double)End("e\n2\n")["p"], 1e-12);
        Assert.Equal(0, (double)End("e\n2\n2\n2\n")["x"]);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    public void SolveShowsTheParametersThatItDetermined(string order)
    {
        string aimed = folder.Write("Aimed.cs", Targeting), assigning = folder.Write("b.mod", Assigning);
        JsonNode found = ToolRun.Of("solve", aimed, "--order", order, "--json").Json["calibratedParameters"];
        Close.To(Math.Sqrt(2), (double)Assert.Single(found.AsObject()).Value, 1e-12);
        Assert.Matches(@"\| b +\| +0\.25 \|", ToolRun.Of("solve", assigning, "--order", order).Output);
        Assert.Null(ToolRun.Of("solve", Repository.ModFile("rbc"), "--order", order, "--json").Json["calibratedParameters"]);
    }

    [Fact]
    public void ATargetThatCannotBeMetIsNamedWithItsParameter()
    {
        ToolRun.Of("solve", folder.Write("Idle.cs", Targeting.Replace("nameof(A)", "nameof(Cost)", StringComparison.Ordinal)))
            .AssertFails(1, "'Size'", "'Cost', which has no effect");
        ToolRun.Of("solve", folder.Write("Aimed.cs", Targeting), "--set", "Goal=-1").AssertFails(1, "'A'", "'Size'");
    }

    [Theory]
    [InlineData("y = y(-1) + 0.5 + e; g = y - y(-1);")]
    [InlineData("log(y) = log(y(-1)) + 0.5 + e; g = y/y(-1);")]
    [InlineData("y = y(-1) + g; g = 0.5*g(-1) + 0.1 + e;")]
    public void ADriftIsNotBlamedOnTheGuesses(string equations)
    {
        var run = ToolRun.Of("solve", folder.Write("drift.mod", $"var y g; varexo e; model; {equations} end;"));
        run.AssertFails(1, "detrended");
        Assert.DoesNotContain("give guesses", run.Error);
    }
}
