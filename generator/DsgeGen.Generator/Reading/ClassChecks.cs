using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Hands a class that has been read to the checks of the symbolic model.</summary>
internal static class ClassChecks
{
    /// <summary>Everything that keeps the class from running.</summary>
    public static IEnumerable<SourceFinding> Errors(ClassReading reading) =>
        reading.Findings.Where(finding => Rule.IsError(finding.Id))
            .Concat(OncePerPlace(reading, ModelChecks.Errors(Subject(reading))).Select(reading.Locate));

    /// <summary>The elements of an array and the instances of a block share their text, and so their mistakes.</summary>
    public static IEnumerable<Finding> OncePerPlace(ClassReading reading, IEnumerable<Finding> findings) => reading.HasStructure
        ? findings.GroupBy(finding => (finding.Id, reading.Locate(finding).Location)).Select(same => same.First())
        : findings;

    public static CheckedModel Subject(
        ClassReading reading, Func<int, double>? calibration = null, Func<Expr, bool>? isMentioned = null)
    {
        // A missing 'partial' casts no doubt on what the class declares.
        SourceFinding[] errors = [.. reading.Findings.Where(
            finding => Rule.IsError(finding.Id) && !finding.Properties.ContainsKey(FixData.AddPartial))];
        bool parses = !reading.Classes.SelectMany(reading.Source.DeclarationsOf).Any(HasSyntaxError);
        return new CheckedModel(reading.Model)
        {
            IsFullyDeclared = parses && !reading.IsIncomplete && !errors.Any(finding => finding.Id
                is Rule.UndeclaredName or Rule.WrongShape or Rule.MissingOver or Rule.IndexOutOfRange or Rule.ShapesDisagree),
            IsFullyRead = parses && errors.Length == 0 && reading.CompilerError is null,
            Calibration = calibration,
            IsMentioned = isMentioned ?? (_ => false),
        };
    }

    private static bool HasSyntaxError(SyntaxNode declaration) =>
        declaration.ContainsDiagnostics
            && declaration.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
}
