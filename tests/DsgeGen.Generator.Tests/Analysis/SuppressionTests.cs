using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DsgeGen.Generator.Tests;

public class SuppressionTests
{
    private const string Unused = Marked.Process + "[Parameter] double Spare = 1;";

    [Fact]
    public void TheCompilerIsSilencedOnTheModelsMembersAndOnlyThere()
    {
        var project = new UserProject(UserProject.Usings + $$"""
            [DsgeModel] partial class M
            {
                {{Marked.Process}}
                Dated stray; int counter = 1; public double Peek => unset; double unset;
            }
            class Other { Dated K; public double Get() => K; }
            """);
        Assert.Equal(["CS0169 stray", "CS0414 counter", "CS0649 unset", "CS0649 K"], project.BuildOutput());
        Assert.Contains(project.Compilation.GetDiagnostics(), diagnostic => Marked.TextAt(diagnostic.Location) == "Z");
    }

    [Theory, InlineData("IDE0051"), InlineData("IDE0052"), InlineData("IDE0044"), InlineData("CA1822"), InlineData("CA1823")]
    public void TheIdeIsSilencedOnWhatTheModelUsesAndOnlyThere(string id)
    {
        UserProject project = UserProject.OfMembers("""
            const double Scale = 2;
            [Variable] Dated X;
            [Equation] bool F() => X == Used(1);
            double Used(double x) => Scale * x;
            double Idle(double x) => x;
            """);
        Assert.Equal([$"{id} Idle"], project.BuildOutput(new ComplainsOfEveryMember(id)));
    }

    [Fact]
    public void AMistakeInAHelperOfAnotherFileIsReportedThereOnce() => Assert.Equal(
        ["DSGE005 System.Math.Floor(x)"],
        new UserProject(
            UserProject.ClassOf("[Variable] Dated X; [Equation] bool F() => X == Helpers.Round(X[-1]) + Helpers.Round(X[-2]);"),
            "static class Helpers { public static double Round(double x) => System.Math.Floor(x); }").BuildOutput());

    [Fact]
    public void APragmaSilencesARuleWhereItStands()
    {
        UserProject project = UserProject.OfMembers(
            $"#pragma warning disable DSGE003\n{Unused}\n#pragma warning restore DSGE003\n[Parameter] double Other = 1;");
        Assert.Equal(["DSGE003 Other"], project.BuildOutput());
    }

    [Theory]
    [InlineData("error", DiagnosticSeverity.Error), InlineData("suggestion", DiagnosticSeverity.Info), InlineData("none", null)]
    public void AnEditorConfigSetsTheSeverity(string setting, DiagnosticSeverity? expected)
    {
        var config = AnalyzerConfig.Parse($"[*.cs]\ndotnet_diagnostic.DSGE003.severity = {setting}", "/project/.editorconfig");
        var options =
            new TreeOptions(AnalyzerConfigSet.Create<AnalyzerConfig[]>([config]).GetOptionsForSourcePath("/project/M.cs"));
        CSharpCompilation compilation = UserProject.Compile(UserProject.ClassOf(Unused));
        var project = new UserProject(compilation.WithOptions(compilation.Options.WithSyntaxTreeOptionsProvider(options)));
        Assert.Equal(expected, project.Findings.SingleOrDefault()?.Severity);
    }

    // As the compiler hands on what it has read from the file.
    private sealed class TreeOptions(AnalyzerConfigOptionsResult options) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) => GeneratedKind.Unknown;

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            options.TreeOptions.TryGetValue(diagnosticId, out severity);

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            TryGetDiagnosticValue(null, diagnosticId, cancellationToken, out severity);
    }

    // Stands in for the IDE's analyzers, which report at a member's name. It is never shipped,
    // so the rules for that do not apply.
#pragma warning disable RS1001, RS1017, RS1036, RS2008
    private sealed class ComplainsOfEveryMember(string id) : DiagnosticAnalyzer
    {
        private readonly DiagnosticDescriptor complaint =
            new(id, "Complaint", "Complaint", "Style", DiagnosticSeverity.Info, true);

        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [complaint];

        public override void Initialize(AnalysisContext context)
        {
            context.EnableConcurrentExecution();
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
            context.RegisterSymbolAction(
                member => member.ReportDiagnostic(Diagnostic.Create(complaint, member.Symbol.Locations[0])),
                SymbolKind.Field, SymbolKind.Method);
        }
    }
#pragma warning restore RS1001, RS1017, RS1036, RS2008
}
