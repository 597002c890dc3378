using System.Text.Json.Nodes;
using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Snapshot;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>What a rehearsal that stops at the solver knows of the path.</summary>
public class ScenarioTests
{
    private const string Model = "var y p; varexo e; parameters a; a = 0.5; model; y = a*y(-2) + e; p = a*p(+2) + y; end;\n";

    [Fact]
    public void BothEndsAreKeptAsTheStartsOfTheirSearches()
    {
        var (scenario, _) = Rehearse(Model + "initval; e = 1; y = 3; end; steady; endval; e = 2; end; steady;\n"
            + "mshocks; var e; periods 2; values 4; end; a = 0.6; simul(periods=5);");
        Assert.True(scenario.Initial.IsSteady && scenario.Terminal.IsSteady);
        Assert.Equal([3, 0, 1, 2], [.. scenario.Initial.Variables, .. scenario.Initial.Shocks, .. scenario.Terminal.Shocks]);
        Assert.Equal([new DatedValue(true, 0, 2, 8)], scenario.Shocks);
        Assert.Equal([0], scenario.ChangedLater);
    }

    [Fact]
    public void WhatMatlabWritesAfterTheSetupReplacesOnlyThoseValues()
    {
        var (scenario, _) = Rehearse(Model + "steady; perfect_foresight_setup(periods=5);\n"
            + "oo_.endo_simul(1, 1) = 7; oo_.endo_simul(4, 1) = 8; oo_.endo_simul(3, end) = 9; oo_.exo_simul(3) = 2;\n"
            + "perfect_foresight_solver;");
        Assert.True(scenario.Terminal.IsSteady);
        Assert.Equal([new(false, 0, 0, 7), new(false, 0, -1, 8), new DatedValue(false, 1, 2, 9)], scenario.Replaced);
        Assert.Equal([new DatedValue(true, 0, 2, 2)], scenario.Shocks);
    }

    [Theory]
    [InlineData("histval; y(0) = nowhere(1); end;", "histval depends on this")]
    [InlineData("histval; y(0) = 1; end; endval; e = 1; end;", "cannot be used together")]
    [InlineData("v = [1 2];\nshocks; var e; periods 1; values (v); end;", "The path of 'e' has no value")]
    [InlineData("shocks(surprise); var e; periods 1; values 1; end;", "comes as a surprise")]
    [InlineData("initval_file(datafile=absent);", "no data file")]
    public void WhatKeepsThePathFromBeingKnownObstructsOnlyThePath(string text, string words)
    {
        var (_, messages) = Rehearse(Model + text + "\nperfect_foresight_setup(periods=3); perfect_foresight_solver;");
        var message = Assert.Single(messages, message => message.Obstructs);
        Assert.Equal(Tasks.Foresight, message.Tasks);
        Assert.Contains(words, message.Text);
    }

    /// <summary>The expected paths are those that Dynare left.</summary>
    [Theory]
    [InlineData("differentiate_forward_vars", "p", 0)]
    [InlineData("backward_path", "users", 0)]
    [InlineData("history", "c", 1)]
    public void TheModelsOwnPathIsTheFiles(string name, string variable, int row)
    {
        string path = Repository.File($"tests/data/programs/foresight/{name}");
        var recorded = JsonNode.Parse(File.ReadAllText(path + ".json"))["oo_"]["endo_simul"];
        var expected = recorded[0] is JsonArray ? recorded[row] : recorded;
        var found = ModFile.Load(path + ".mod").Foresight().Paths[variable];
        Assert.All(Enumerable.Range(0, found.Length), t => Assert.Equal((double)expected[t + 1], found[t], 1e-9));
    }

    [Fact]
    public void AParameterThatIsChangedAfterSteadyHoldsAlongThePath()
    {
        var model = ModFile.Parse(Model + "initval; e = 1; end; steady; a = 0.25; simul(periods=5);");
        Assert.Equal(0.25 * 2 + 1, model.Foresight().Paths["y"][0], 1e-12);
    }

    private static (ForesightScenario Scenario, List<ModMessage> Messages) Rehearse(string text)
    {
        var file = ParsedFile.Read(new SourceFile("m.mod", text), null, new(), new Messages(), whole: true);
        var rehearsal = new Rehearsal(file, file.Syntax.Statements, ["simul", "perfect_foresight_solver"], computes: false);
        var scenario = ScenarioReader.Read(rehearsal.Session);
        var messages = rehearsal.Messages.InReadingOrder();
        Assert.False(rehearsal.Messages.HasErrors, string.Join('\n', messages));
        return (scenario, messages);
    }
}
