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
        Done.GetValue(type, _ =>
            FreshStacks.OnLargeStack(() => Analyze(LibraryReader.Read(type, file, cancellation), file.Compilation)));

    private static ModelAnalysis Analyze(ClassReading reading, Compilation project)
    {
        var used = new HashSet<ISymbol>(reading.AllMembers.Select(member => member.Symbol), SymbolEqualityComparer.Default);
        used.UnionWith(reading.Helpers);
        List<Finding> ofModel = ModelChecks.All(ClassChecks.Subject(reading, Calibration(reading), Mentions(reading)));
        // Either slip is reason enough for a steady state to fail, and an undeclared shock for there to be too few.
        if (reading.Findings.Exists(finding => finding.Id is Rule.IntegerDivision or Rule.MathConstant))
            ofModel.RemoveAll(finding => finding.Id == Rule.WrongSteadyState);
        if (reading.Findings.Exists(finding => finding.Id == Rule.MathConstant))
            ofModel.RemoveAll(finding => finding.Id == Rule.TooManyObservables);
        HashSet<ModelEntry> atFault = [.. ofModel.Select(finding => finding.Entry)];
        ofModel.AddRange(Uncalibrated(reading).Where(finding => !atFault.Contains(finding.Entry)));
        IEnumerable<SourceFinding> located = ClassChecks.OncePerPlace(reading, ofModel)
            .Select(found => FixHints.Add(reading.Locate(found), found, reading, used));
        return new ModelAnalysis(
            [.. reading.Findings, .. located.Select(finding => ForeignPlaces.Bring(finding, reading))],
            new(used.Select(member => LibraryReader.AsKnownTo(project, member, reading)), SymbolEqualityComparer.Default));
    }

    // The compiler's own warning is suppressed. Code outside the class may set a parameter that it can reach, so that one passes.
    private static IEnumerable<Finding> Uncalibrated(ClassReading reading)
    {
        HashSet<string>? written = null;
        HashSet<int> targeted = [.. reading.Model.Targets.Select(target => target.Parameter)];
        foreach (Element parameter in reading.InRole(Member.Parameter))
        {
            int index = parameter.Value!.Index;
            if (!(parameter.IsPlain ? IsLeftEmpty(parameter.Symbol, reading.Source) : IsLeftEmpty(parameter, reading))) continue;
            // The braces of one block give nothing to another.
            written ??= SourceCode.NamesWrittenIn(reading.Code, inBraces: !reading.HasStructure);
            if (written.Contains(parameter.Symbol.Name) || targeted.Contains(index)) continue;
            yield return new Finding(Rule.NoCalibration, new(Part.Parameter, index),
                $"The parameter '{parameter.Path}' is never given a value, so it is 0. Write its calibration after an = sign.");
        }
    }

    private static bool IsLeftEmpty(ISymbol parameter, SourceCode source) =>
        source.InitialiserOf(parameter) is null && source.BodyOf(parameter) is null && !parameter.IsAbstract
        && !(((parameter as IPropertySymbol)?.SetMethod ?? parameter as IFieldSymbol as ISymbol)?.DeclaredAccessibility
            > Accessibility.Private)
        && source.DeclarationsOf(parameter).FirstOrDefault() is not (null or ParameterSyntax);

    private static bool IsLeftEmpty(Element parameter, ClassReading reading) =>
        parameter.Steps.Any(step => step.Symbol.DeclaredAccessibility == Accessibility.Private)
        && reading.Survey.LeavesEmpty(parameter);

    private static Func<int, double> Calibration(ClassReading reading)
    {
        var reader = new BodyReader(reading, reading.Heap);
        IReadOnlyList<Element> parameters = reading.InRole(Member.Parameter);
        double?[] values = new double?[parameters.Count];
        return index => values[index] ??= parameters[index] is { IsPlain: true } plain
            ? reader.ReadCalibration(plain.Symbol)
            : reading.Survey.ValueOf(parameters[index]);
    }

    // A name in any of the class's code counts, even in a method that the model does not use:
    // removing its member would break that.
    private static Func<Expr, bool> Mentions(ClassReading reading)
    {
        var names = new Lazy<HashSet<string>>(() => [.. reading.Code
            .SelectMany(declaration => declaration.DescendantNodes(node => node is not NameEqualsSyntax))
            .OfType<IdentifierNameSyntax>()
            .Select(name => name.Identifier.ValueText)]);
        return symbol => names.Value.Contains(reading.ElementOf(symbol).Symbol.Name);
    }
}
