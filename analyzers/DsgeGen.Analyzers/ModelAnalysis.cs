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
        Done.GetValue(type, _ => FreshStacks.OnLargeStack(() => Analyze(ModelReader.Read(type, file, cancellation))));

    private static ModelAnalysis Analyze(ClassReading reading)
    {
        var used = new HashSet<ISymbol>(reading.Members.Select(member => member.Symbol), SymbolEqualityComparer.Default);
        used.UnionWith(reading.Helpers);
        List<Finding> ofModel = ModelChecks.All(ClassChecks.Subject(reading, Calibration(reading), Mentions(reading)));
        // Either slip is reason enough for a steady state to fail, and an undeclared shock for there to be too few.
        if (reading.Findings.Exists(finding => finding.Id is Rule.IntegerDivision or Rule.MathConstant))
            ofModel.RemoveAll(finding => finding.Id == Rule.WrongSteadyState);
        if (reading.Findings.Exists(finding => finding.Id == Rule.MathConstant))
            ofModel.RemoveAll(finding => finding.Id == Rule.TooManyObservables);
        ofModel.AddRange([.. Uncalibrated(reading).Where(finding => !ofModel.Exists(other => other.Entry == finding.Entry))]);
        IEnumerable<SourceFinding> located = ofModel.Select(found => FixHints.Add(reading.Locate(found), found, reading, used));
        return new ModelAnalysis([.. reading.Findings, .. located], used);
    }

    // The compiler's own warning is suppressed. Code outside the class may set a parameter that it can reach, so that one passes.
    private static IEnumerable<Finding> Uncalibrated(ClassReading reading)
    {
        HashSet<string>? written = null;
        IReadOnlyList<Member> parameters = reading.InRole(Member.Parameter);
        for (int index = 0; index < parameters.Count; index++)
        {
            ISymbol parameter = parameters[index].Symbol;
            SourceCode source = reading.Source;
            if (source.InitialiserOf(parameter) is not null || source.BodyOf(parameter) is not null) continue;
            ISymbol? setter = parameter is IPropertySymbol property ? property.SetMethod : parameter;
            if (setter?.DeclaredAccessibility > Accessibility.Private || parameter.IsAbstract) continue;
            if (source.DeclarationsOf(parameter).FirstOrDefault() is null or ParameterSyntax) continue;
            written ??= SourceCode.NamesWrittenIn(Code(reading));
            if (written.Contains(parameter.Name) || reading.Model.Targets.Any(target => target.Parameter == index)) continue;
            yield return new Finding(Rule.NoCalibration, new(Part.Parameter, index),
                $"The parameter '{parameter.Name}' is never given a value, so it is 0. Write its calibration after an = sign.");
        }
    }

    private static IEnumerable<SyntaxNode> Code(ClassReading reading) => reading.Type.Lineage()
        .SelectMany(reading.Source.DeclarationsOf)
        .Where(declaration => !ClassShape.IsGeneratedFile(declaration.SyntaxTree));

    private static Func<int, double> Calibration(ClassReading reading)
    {
        var reader = new BodyReader(reading);
        Lazy<double>[] values =
            [.. reading.InRole(Member.Parameter).Select(member => new Lazy<double>(() => reader.ReadCalibration(member.Symbol)))];
        return index => values[index].Value;
    }

    // A name in any of the class's code counts, even in a method that the model does not use:
    // removing its member would break that.
    private static Func<Expr, bool> Mentions(ClassReading reading)
    {
        var names = new Lazy<HashSet<string>>(() => [.. Code(reading)
            .SelectMany(declaration => declaration.DescendantNodes(node => node is not NameEqualsSyntax))
            .OfType<IdentifierNameSyntax>()
            .Select(name => name.Identifier.ValueText)]);
        return symbol => names.Value.Contains(reading.MemberOf(symbol).Symbol.Name);
    }
}
