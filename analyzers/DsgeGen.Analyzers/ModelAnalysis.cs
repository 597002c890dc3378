using System.Runtime.CompilerServices;
using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Analyzers;

/// <summary>All that is wrong with one model class, and the members that it uses.</summary>
internal sealed record ModelAnalysis(IReadOnlyList<SourceFinding> Findings, HashSet<ISymbol> UsedMembers)
{
    // A symbol belongs to one compilation. Each file of the class, and the suppressor, ask for the same analysis.
    private static readonly ConditionalWeakTable<INamedTypeSymbol, ModelAnalysis> Done = new();

    public static ModelAnalysis Of(INamedTypeSymbol type, SemanticModel file, CancellationToken cancellation) =>
        Done.GetValue(type, _ => Analyze(ModelReader.Read(type, file, cancellation)));

    private static ModelAnalysis Analyze(ClassReading reading)
    {
        var used = new HashSet<ISymbol>(reading.Members.Select(member => member.Symbol).Concat(reading.Helpers), SymbolEqualityComparer.Default);
        List<Finding> ofModel = ModelChecks.All(ClassChecks.Subject(reading, Calibration(reading), Mentions(reading)));
        // An integer division is reason enough for a steady state to fail.
        if (reading.Findings.Exists(finding => finding.Id == Rule.IntegerDivision)) ofModel.RemoveAll(finding => finding.Id == Rule.WrongSteadyState);
        return new ModelAnalysis([.. reading.Findings, .. ofModel.Select(finding => FixHints.Add(reading.Locate(finding), finding, reading, used))], used);
    }

    private static Func<int, double> Calibration(ClassReading reading)
    {
        var reader = new BodyReader(reading);
        Lazy<double>[] values = [.. reading.InRole(Member.Parameter).Select(member => new Lazy<double>(() => reader.ReadCalibration(member.Symbol)))];
        return index => values[index].Value;
    }

    // A name in any of the class's code counts, even in a method that the model does not use: removing its member would break that.
    private static Func<Expr, bool> Mentions(ClassReading reading)
    {
        var names = new Lazy<HashSet<string>>(() => [.. reading.Type.Lineage()
            .SelectMany(reading.Source.DeclarationsOf)
            .Where(declaration => !ClassShape.IsGeneratedPart(declaration))
            .SelectMany(declaration => declaration.DescendantNodes(node => node is not NameEqualsSyntax))
            .OfType<IdentifierNameSyntax>()
            .Select(name => name.Identifier.ValueText)]);
        return symbol => names.Value.Contains(reading.MemberOf(symbol).Symbol.Name);
    }
}
