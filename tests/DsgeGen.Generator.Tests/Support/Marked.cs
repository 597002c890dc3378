using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.Generator.Tests;

/// <summary>Source in which «this» marks where a diagnostic belongs.</summary>
internal static class Marked
{
    /// <summary>A sound model, to which a test adds members.</summary>
    public const string Process = """
        [Parameter] double Rho = 0.9;
        [Variable] Dated Z;
        [Shock] Dated U;
        [Equation] bool Law() => Z == Rho * Z[-1] + U;

        """;

    public static string TextAt(Location place) => place.SourceTree?.GetText().ToString(place.SourceSpan);

    public static string MessageOf(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    /// <summary>The source has this diagnostic of ours, at the mark, and no other. Only an error keeps it from running.</summary>
    public static void AssertOnly(string source, string id, string message)
    {
        string file = UserProject.FileOf(source);
        var span = TextSpan.FromBounds(file.IndexOf('«'), file.IndexOf('»') - 1);
        var project = new UserProject(file.Replace("«", "").Replace("»", ""));
        Assert.Equal($"{id}: {message}", Summary(project.Findings));
        Location place = project.Findings[0].Location;
        Assert.True(span == place.SourceSpan, $"Reported at '{TextAt(place)}', {place.SourceSpan}, not at {span}.");
        if (!project.GeneratedCode.Contains("IModel<")) return;
        bool isRefused = project.GeneratedCode.Contains("Instance => throw Refusal(");
        Assert.Equal(project.Findings[0].Severity == DiagnosticSeverity.Error, isRefused);
    }

    /// <summary>The source builds without a word from the compiler or from us.</summary>
    public static void AssertSilent(string source) =>
        Assert.Equal("", string.Join('\n', new UserProject(UserProject.FileOf(source)).BuildOutput()));

    public static string Summary(IEnumerable<Diagnostic> diagnostics) =>
        string.Join('\n', diagnostics.Select(diagnostic => $"{diagnostic.Id}: {MessageOf(diagnostic)}"));
}
