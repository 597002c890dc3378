using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Walks the table of what is understood.</summary>
public class VocabularyTests
{
    private const string Model = "var y; varexo e; parameters a; a = 0.5;\nmodel; y = a*y(-1) + e; end;\nvarobs y;\n";

    private static readonly IEnumerable<Entry> Statements =
        Vocabulary.Entries.Values.Where(entry => Keywords.Contains(entry.Name));

    private static readonly IEnumerable<Entry> Computing =
        Statements.Where(entry => AllCommands.Handlers.Statements.GetValueOrDefault(entry.Name)?.Leaves is not null);

    [Fact]
    public void EveryKeywordIsInTheTable() =>
        Assert.Empty(Keywords.Declarations.Concat(Keywords.Blocks).Concat(Keywords.Commands).Except(Vocabulary.Entries.Keys));

    // The names are those of the manual of Dynare 5.3, command by command.
    [Fact]
    public void EveryCommandAndOptionOfDynaresManualIsInTheTable()
    {
        List<string> missing = [];
        var lines = File.ReadLines(Repository.File("tests/data/dynare/manual_names.txt"));
        foreach (string[] line in lines.Select(line => line.Split(' ')))
        {
            if (Vocabulary.Entries.GetValueOrDefault(line[0]) is not { } entry) missing.Add(line[0]);
            else if (entry.Support != Support.Refused && !entry.AllOptions.Any(option => option.Name == "*"))
                missing.AddRange(
                    line[1..].Except(entry.AllOptions.Select(option => option.Name)).Select(name => $"{line[0]}({name})"));
        }
        Assert.True(missing is [], string.Join(' ', missing));
    }

    [Fact]
    public void WhatIsCarriedOutHasAHandlerAndWhatIsRefusedHasNone()
    {
        string[] ofTheParser =
            [.. Keywords.Declarations, "external_function", "model", "model_replace", "steady_state_model", "varobs", "verbatim"];
        Assert.Empty(Statements.Where(entry => entry.Support == Support.CarriedOut).Select(entry => entry.Name)
            .Except(ofTheParser).Except(AllCommands.Handlers.Statements.Keys));
        Assert.All(
            AllCommands.Handlers.Statements.Keys, name => Assert.NotEqual(Support.Refused, Vocabulary.Entries[name].Support));
    }

    [Fact]
    public void AFieldHasOneDefaultAndAnOptionOneRow()
    {
        foreach (var rows in Vocabulary.AllOptions().Where(option => option.Default is not null).GroupBy(option => option.Field))
            Assert.True(rows.All(row => OptionValues.AreSame(row.Default, rows.First().Default)), rows.Key);
        Assert.Empty(Vocabulary.Entries.Values.SelectMany(entry => entry.Options.Where(option => option.Name is not null)
            .CountBy(option => option.Name).Where(count => count.Value > 1).Select(count => $"{entry.Name}({count.Key})")));
    }

    [Fact]
    public void EachRefusedCommandStopsTheRunAndNamesItselfAndARemedy()
    {
        foreach (var entry in Statements.Where(entry => entry.Support == Support.Refused))
        {
            var error = Script.Error(Model + Written(entry, ""));
            Assert.Equal(("DSGE103", 4), (error.Id, error.Line));
            Assert.Contains(entry.Name, error.Text);
            Assert.NotEqual("", entry.Remark);
            Assert.EndsWith(entry.Remark, error.Text);
        }
    }

    [Fact]
    public void ARefusalThatFollowsAnEstimationIsAnnouncedBeforeIt()
    {
        List<ModMessage> heard = [];
        Script.Try(Model + "estimation(datafile=none);\nosr;", options: new() { OnMessage = heard.Add });
        Assert.Equal((ModSeverity.Warning, 5), (heard[0].Severity, heard[0].Line));
        Assert.Contains("osr is not supported", heard[0].Text);
    }

    [Fact]
    public void EachRefusedOptionStopsItsCommandAlsoWhenMatlabSetsIt()
    {
        int walked = 0;
        foreach (var entry in Computing)
        {
            foreach (var option in entry.AllOptions.Where(option => option.Support == Support.Refused && option.Name != "*"))
            {
                if (option.Name is not null) AssertRefused(Written(entry, $"({option.Name}=77)"), option.Name);
                if (option.Field is not null)
                    AssertRefused($"options_.{option.Field} = 77;\n{Written(entry, "")}", option.Name ?? option.Field);
                walked++;
            }
        }
        Assert.NotEqual(0, walked);
    }

    [Fact]
    public void AnOptionThatIsNotInTheTableIsRefusedBeforeAnythingRuns()
    {
        foreach (var entry in Statements.Where(entry => entry.Support != Support.Refused))
        {
            if (Keywords.Declarations.Contains(entry.Name)) continue;
            if (entry.AllOptions.Any(option => option.Name == "*") || entry.Name is "model_replace" or "verbatim") continue;
            var run = Script.Try(Model + "steady;\n" + Written(entry, "(no_such_option=1)"));
            Assert.True(run.Messages.Any(message => message is { Severity: ModSeverity.Error, Line: 5 }), entry.Name);
            Assert.Empty(run.Results);
        }
    }

    [Theory]
    [InlineData("options_.irff = 3;", "Did you mean 'irf'?")]
    [InlineData("options_.simul.no_such_field = 3;", "options_.simul.no_such_field is no option")]
    [InlineData("M_.endo_nbr = 2;", "M_.endo_nbr is changed from MATLAB")]
    public void AFieldThatIsNotInTheTableIsRefusedAtItsLine(string setting, string words) =>
        AssertRefused($"{setting}\nstoch_simul;", words);

    [Fact]
    public void TheManualsPageIsTheTable()
    {
        string path = Repository.File("docs/dynare-options.md"), page = VocabularyPage.Complete(File.ReadAllText(path));
        if (Environment.GetEnvironmentVariable("DSGEGEN_WRITE_PAGE") is not null) File.WriteAllText(path, page);
        Assert.True(page == File.ReadAllText(path), "The page is out of date. Run this test with DSGEGEN_WRITE_PAGE=1.");
    }

    private static string Written(Entry entry, string options) =>
        $"{entry.Name}{options};{(Keywords.Blocks.Contains(entry.Name) ? " end;" : "")}";

    private static void AssertRefused(string statements, string words)
    {
        var errors = Script.Try(Model + statements).Messages.Where(message => message.Severity == ModSeverity.Error).ToList();
        Assert.True(errors is [{ Id: "DSGE103", Line: 4 } only] && only.Text.Contains(words),
            $"{statements}: {string.Join('\n', errors)}");
    }
}
