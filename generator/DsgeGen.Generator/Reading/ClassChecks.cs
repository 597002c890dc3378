using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Hands a class that has been read to the checks of the symbolic model.</summary>
internal static class ClassChecks
{
    /// <summary>Everything that keeps the class from running.</summary>
    public static IEnumerable<SourceFinding> Errors(ClassReading reading) =>
        reading.Findings.Where(finding => Rule.IsError(finding.Id))
            .Concat(ModelChecks.Errors(Subject(reading)).Select(reading.Locate));

    public static CheckedModel Subject(
        ClassReading reading, Func<int, double>? calibration = null, Func<Expr, bool>? isMentioned = null)
    {
        // A missing 'partial' casts no doubt on what the class declares.
        SourceFinding[] errors = [.. reading.Findings.Where(
            finding => Rule.IsError(finding.Id) && !finding.Properties.ContainsKey(FixData.AddPartial))];
        bool parses = !reading.Type.Lineage().SelectMany(reading.Source.DeclarationsOf).Any(HasSyntaxError);
        return new CheckedModel(reading.Model)
        {
            IsFullyDeclared = parses && !errors.Any(finding => finding.Id is Rule.UndeclaredName or Rule.WrongShape),
            IsFullyRead = parses && errors.Length == 0 && reading.CompilerError is null,
            Calibration = calibration,
            IsMentioned = isMentioned ?? (_ => false),
        };
    }

    private static bool HasSyntaxError(SyntaxNode declaration) =>
        declaration.ContainsDiagnostics
            && declaration.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
}
