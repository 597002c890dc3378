using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Solving.Foresight;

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

    /// <summary>The path is Dynare's, in differentiate_forward_vars.json.</summary>
    [Fact]
    public void DifferentiatedVariablesStayLevelAfterTheLastPeriod()
    {
        string path = Repository.File("tests/data/programs/foresight/differentiate_forward_vars.mod");
        var (scenario, _) = Rehearse(File.ReadAllText(path));
        var rest = new PathEnd([0, 0], [0], [], []);
        var experiment = new Experiment(rest, rest) { Periods = 8, StaysLevel = scenario.StaysLevel, Shocks = { [(0, 1)] = 1 } };
        var system = StableEnd.SolveWithIfNeeded(ModFile.Load(path).Definition, experiment, default);
        Assert.Equal(2.99014, system.At(0)[0], 1e-5);
        Assert.Equal(0.823543, system.At(7)[0], 1e-6);
    }

    /// <summary>Its steady command finds zeros, which no test depends on.</summary>
    private static (ForesightScenario Scenario, List<ModMessage> Messages) Rehearse(string text)
    {
        var (messages, handlers) = (new Messages(), new Handlers());
        ValueCommands.Register(handlers);
        ForesightCommands.Register(handlers);
        handlers.Command("steady", (run, _) =>
            PathEnds.Of(run).MarkSteady(new Deferred(() => Numbers.Filled(run.Layout.VariableCount, 1, 0))));
        var file = ParsedFile.Read(new SourceFile("m.mod", text), null, new(), messages, whole: true);
        var session = new Session(file, handlers, new Output(messages));
        session.Runner.StopsAt = command => command.Name is "simul" or "perfect_foresight_solver";
        session.Runner.Computes = false;
        session.Runner.Run();
        var scenario = ScenarioReader.Read(session);
        Assert.False(messages.HasErrors, string.Join('\n', messages.InReadingOrder()));
        return (scenario, messages.InReadingOrder());
    }
}
