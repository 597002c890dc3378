using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Emitting;

/// <summary>An element of the user's class, as a generated enum lists it.</summary>
internal sealed record MemberSpec(string Role, string Identifier, string Summary);

/// <summary>
/// All that the generated file depends on, as plain values: an edit that leaves it equal generates nothing again.
/// </summary>
internal sealed record ModelSpec
{
    private const int MostErrorsListed = 10;

    public required string FileName { get; init; }

    public required string Name { get; init; }

    /// <summary>Null for the global namespace.</summary>
    public required string? Namespace { get; init; }

    /// <summary>The heads of the containing types and last of the class, such as "partial record Rbc".</summary>
    public required EquatableList<string> Types { get; init; }

    /// <summary>The models that it derives from, as reflection names them.</summary>
    public required EquatableList<string> BaseModels { get; init; }

    public required EquatableList<MemberSpec> Members { get; init; }

    /// <summary>The statements that copy the calibration out of an instance.</summary>
    public required EquatableList<string> Copying { get; init; }

    /// <summary>The classes by which a program reaches the elements of arrays and blocks. Empty if there are none.</summary>
    public required string ElementClasses { get; init; }

    /// <summary>Names of generated members that the user has taken, which is an error.</summary>
    public required EquatableList<string> TakenNames { get; init; }

    /// <summary>An override of a protected internal method must then repeat both words.</summary>
    public required bool SeesRuntimeInternals { get; init; }

    /// <summary>The model runs only with libraries that still have these classes as they were read.</summary>
    public required EquatableList<LibraryClass> LibraryClasses { get; init; }

    /// <summary>The encoded model. Null if it has errors.</summary>
    public required string? Model { get; init; }

    /// <summary>Why the model refuses to run, if it has errors.</summary>
    public required string? Refusal { get; init; }

    /// <summary>The generator reports this one mistake itself, which stops a build before the compiler binds that code.</summary>
    public required Diagnostic? TooDeep { get; init; }

    public static ModelSpec Of(ClassReading reading)
    {
        INamedTypeSymbol type = reading.Type;
        string? refusal = RefusalOf(reading);
        return new ModelSpec
        {
            FileName = $"{type.Name}.{HashOf(type)}{ClassShape.FileSuffix}",
            Name = type.Name,
            Namespace = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            Types = new(HeadsOf(type)),
            BaseModels = new(type.Lineage().Where(other => other.IsModel() && !other.IsSameAs(type)).Select(Reflected.NameOf)),
            Members = new(ClassShape.Enums.SelectMany(role => MembersOf(reading, role))),
            Copying = new(refusal is null ? CalibrationCopier.Statements(reading) : []),
            ElementClasses = ElementAccess.Write(reading, $"{type.Name}_{HashOf(type)}_"),
            TakenNames = new(ClassShape.Clashes(type).Select(symbol => symbol.Name)),
            SeesRuntimeInternals =
                type.Attribute("DsgeModel")!.AttributeClass!.ContainingAssembly.GivesAccessTo(type.ContainingAssembly),
            Model = refusal is null ? ModelCodec.Encode(reading.Model) : null,
            Refusal = refusal,
            LibraryClasses = new(reading.LibraryClasses),
            TooDeep = reading.Findings.Find(finding => finding.Message == Nesting.OfCode) is { } deep
                ? Diagnostic.Create(Nesting.Descriptor, deep.Location, deep.Message)
                : null,
        };
    }

    // A build can get past our errors, with the analyzers off or a #pragma, so the model repeats them when it is run.
    private static string? RefusalOf(ClassReading reading)
    {
        List<string> errors = [.. ClassChecks.Errors(reading)
            .Select(finding => $"{PositionOf(finding.Location)}: error {finding.Id}: {finding.Message}")];
        if (errors.Count == 0 && reading.CompilerError is { } place)
            errors.Add($"{PositionOf(place)}: this does not compile on its own. A model cannot use generated code.");
        return errors.Count == 0 ? null : string.Join("\n",
            [$"The model '{reading.Type.Name}' has errors, so it cannot run.", .. errors.Take(MostErrorsListed)]);
    }

    private static string PositionOf(Location location)
    {
        FileLinePositionSpan span = location.GetLineSpan();
        string file = span.Path?.Split('/', '\\')[^1] ?? "";
        return FormattableString.Invariant($"{file}({span.StartLinePosition.Line + 1},{span.StartLinePosition.Character + 1})");
    }

    private static IEnumerable<MemberSpec> MembersOf(ClassReading reading, string role)
    {
        var seen = new HashSet<string>();
        Element[] elements = [.. reading.InRole(role)
            .Where(element => element.Symbol is { CanBeReferencedByName: true, Name.Length: > 0 } && seen.Add(element.Path))];
        HashSet<string> taken = [.. elements.Where(element => element.IsPlain).Select(element => element.Symbol.Name)];
        foreach (Element element in elements)
        {
            // P[0] is P_0, unless a member has that name.
            string name =
                string.Join("_", element.Steps.SelectMany(step => step.Labels.Prepend(step.Symbol.Name))).Replace('-', 'm');
            while (!element.IsPlain && !taken.Add(name)) name += "_";
            string? comment = reading.DescriptionOf(element.Member);
            yield return new MemberSpec(
                role, CSharpText.Identifier(name), comment ?? $"The {role.ToLowerInvariant()} {element.NameAs(role)}.");
        }
    }

    private static Stack<string> HeadsOf(INamedTypeSymbol model)
    {
        var heads = new Stack<string>();
        for (INamedTypeSymbol? type = model; type is not null; type = type.ContainingType)
        {
            string keyword = type.TypeKind switch
            {
                TypeKind.Interface => "interface",
                TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
                _ => type.IsRecord ? "record" : "class",
            };
            string arguments =
                type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(p => CSharpText.Identifier(p.Name)))}>";
            heads.Push($"partial {keyword} {CSharpText.Identifier(type.Name)}{arguments}");
        }

        return heads;
    }

    // File names are compared without case, so a hash of the full name keeps Rbc and RBC apart.
    private static string HashOf(INamedTypeSymbol type)
    {
        uint hash = type.ToDisplayString().Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return FormattableString.Invariant($"{hash:x8}");
    }
}
