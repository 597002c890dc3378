using System.Text.RegularExpressions;
using DsgeGen.Analyzers;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Tests;

/// <summary>Each rule is tracked by release, and its description leads to examples that do what the page says.</summary>
public partial class CatalogueTests
{
    private static readonly DiagnosticDescriptor[] Descriptors = [.. new ModelAnalyzer().SupportedDiagnostics];

    public static TheoryData<string> Rules => [.. typeof(Rule).GetFields().Select(rule => (string)rule.GetValue(null))];

    // No page has room for code that is nested too deeply, and a mistake about libraries takes several projects.
    public static TheoryData<string> RulesWithExamples => [.. Descriptors.Select(rule => rule.Id)
        .Except([Rule.TooDeep, Rule.NoLibrarySource, Rule.UnreadableLibrary, Rule.PrivateMembersUnseen])];

    [Fact]
    public void TheseRulesAreTheWarningsAndTheRestAreErrors()
    {
        string[] warnings =
        [
            "DSGE003", "DSGE008", "DSGE011", "DSGE012", "DSGE013", "DSGE020", "DSGE023", "DSGE030", "DSGE040", "DSGE064",
            "DSGE075", "DSGE085",
        ];
        Assert.All(Descriptors, rule =>
        {
            var severity = rule.Id is "DSGE032" or "DSGE072" ? DiagnosticSeverity.Info
                : warnings.Contains(rule.Id) ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
            Assert.Equal(severity, rule.DefaultSeverity);
            Assert.Equal(severity == DiagnosticSeverity.Error, Rule.IsError(rule.Id));
        });
    }

    [Theory, MemberData(nameof(Rules))]
    public void ARuleIsInAReleaseFile(string id)
    {
        DiagnosticDescriptor rule = Descriptors.Single(descriptor => descriptor.Id == id);
        string releases = string.Concat(
            Directory.GetFiles(Repository.File("analyzers/DsgeGen.Analyzers"), "AnalyzerReleases.*.md").Select(File.ReadAllText));
        Assert.Contains($"{id} | DsgeGen | {rule.DefaultSeverity} | {rule.Title}", releases);
    }

    [Theory, MemberData(nameof(RulesWithExamples))]
    public void ARulesWrongExampleGivesTheQuotedMessageAndItsRightOneSolves(string id)
    {
        string description = Descriptors.Single(descriptor => descriptor.Id == id).Description.ToString(null);
        string page = description.Split(' ').Single(word => word.EndsWith(".md", StringComparison.Ordinal));
        string section = File.ReadAllText(Repository.File(page)).Split("\n## ")
            .Single(part => part.StartsWith(id + "\n", StringComparison.Ordinal));
        string[] examples = [.. Example().Matches(section).Select(match => UserProject.FileOf(match.Groups[1].Value))];
        string message = string.Join(' ', section.Split('\n').Where(line => line.StartsWith('>')).Select(line => line[2..]));

        Assert.Equal(2, examples.Length);
        Diagnostic[] findings = UserProject.Analyze(new UserProject(examples[0]).Compilation, new EnumAnalyzer());
        Assert.Equal($"{id}: {message}", Marked.Summary(findings));
        var right = new UserProject(examples[1]);
        Assert.Empty(right.BuildOutput(new EnumAnalyzer()));
        Assert.Empty(right.Model().Solve().Warnings);
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
