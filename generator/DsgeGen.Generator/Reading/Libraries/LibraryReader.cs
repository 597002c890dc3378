using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>A class of a library that a model has read, as it then was.</summary>
internal sealed record LibraryClass(string Library, string Name, string Fingerprint);

/// <summary>Reads a model whose blocks, base classes or helpers may come from other projects and packages.</summary>
internal static class LibraryReader
{
    private const string TurnOn = $"<{SharedSource.Property}>true</{SharedSource.Property}>";

    public static ClassReading Read(INamedTypeSymbol type, SemanticModel file, CancellationToken cancellation)
    {
        // Only reading shows which helpers a model calls. One that meets no library with source is read once, as it stands.
        ClassReading? reading = null;
        IAssemblySymbol? library = WithSource(ForeignPlaces.Origins(type, new(file, cancellation)).Select(origin => origin.Type))
            ?? WithSource((reading = ModelReader.Read(type, file, cancellation)).Source.Foreign);
        if (reading is null || library is not null)
        {
            SyntaxNode declaration = type.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
            SemanticModel rebound = RebuiltLibraries.Rebind(file.Compilation, library!).GetSemanticModel(declaration.SyntaxTree);
            reading = ModelReader.Read(
                (INamedTypeSymbol)rebound.GetDeclaredSymbol(declaration, cancellation)!, rebound, cancellation);
        }

        var sources = new Sources(file.Compilation);
        CheckSources(reading, sources);
        reading.LibraryClasses =
        [
            .. reading.Source.Foreign.Select(sources.ClassOf).OfType<LibraryClass>().Distinct()
                .OrderBy(read => read.Library, StringComparer.Ordinal).ThenBy(read => read.Name, StringComparer.Ordinal),
        ];
        for (int i = 0; i < reading.Findings.Count; i++) reading.Findings[i] = ForeignPlaces.Bring(reading.Findings[i], reading);
        return reading;

        IAssemblySymbol? WithSource(IEnumerable<INamedTypeSymbol> types) => types.Select(used => used.ContainingAssembly)
            .Distinct<IAssemblySymbol>(SymbolEqualityComparer.Default)
            .FirstOrDefault(other => !other.IsSameAs(type.ContainingAssembly) && SharedSource.Of(other) is { Obstacle: null });
    }

    /// <summary>The symbol as the project itself knows it, which differs once its libraries are rebuilt.</summary>
    public static ISymbol AsKnownTo(Compilation project, ISymbol symbol, ClassReading reading) =>
        reading.Source.Libraries is not null && DocumentationCommentId.CreateDeclarationId(symbol) is { } id
            ? DocumentationCommentId.GetFirstSymbolForDeclarationId(id, project) ?? symbol
            : symbol;

    /// <summary>Whether generated code gets at a class or member that a library hides, which its user cannot change.</summary>
    public static bool IsReachedAnyway(ISymbol hidden, ClassReading reading) =>
        !hidden.IsStatic && reading.Source.Libraries?.OwnerOf(hidden.Where().SourceTree) is not null
        && (hidden as INamedTypeSymbol ?? hidden.ContainingType) is { IsGenericType: false, IsFileLocal: false };

    /// <summary>How else to give a helper a body, if it is a library's. .NET's own libraries are signed.</summary>
    public static string OtherRemedy(ISymbol helper, ClassReading reading) =>
        helper is { IsAbstract: false, ContainingAssembly: { } library } && !library.IsSameAs(reading.Type.ContainingAssembly)
        && reading.Source.Libraries?.OwnerOf(helper.Where().SourceTree) is null && library.Name != "DsgeGen"
        && (!library.Identity.IsStrongName || SharedSource.UsesDsgeGen(library))
            ? $", or build '{library.Name}' with the package DsgeGen and {TurnOn}"
            : "";

    private static void CheckSources(ClassReading reading, Sources sources)
    {
        List<SourceFinding> found = [];
        foreach (Origin origin in ForeignPlaces.Origins(reading.Type, reading.Source))
        {
            if (origin.Type.ContainingAssembly.IsSameAs(reading.Type.ContainingAssembly)) continue;
            reading.Source.Foreign.Add(origin.Type);
            if (Missing(origin, reading, sources) is { } finding && !found.Exists(other => other.Location == finding.Location))
                found.Add(finding);
        }

        foreach (INamedTypeSymbol helpers in reading.Source.Foreign.ToList())
        {
            if (found.Count == 0 && sources.Of(helpers)?.Obstacle is { } obstacle)
                found.Add(Unreadable(helpers, ForeignPlaces.UseOf(helpers, reading), obstacle));
        }

        // The compiler has not seen that file, so it reports nothing there.
        if (found.Count == 0 && reading.CompilerError is { } place
            && reading.Source.Libraries?.OwnerOf(place.SourceTree) is { } library)
        {
            reading.Findings.Add(new(Rule.UnreadableLibrary, place,
                $"The source of '{library.AssemblyName}' does not compile here. Refer to the libraries that it uses, in the "
                + "versions that it was built with. A model cannot use generated code."));
        }

        // Whatever else seems wrong follows from the part that is missing.
        if (found.Exists(finding => Rule.IsError(finding.Id)))
        {
            reading.Findings.Clear();
            reading.IsIncomplete = true;
        }

        reading.Findings.AddRange(found);
    }

    private static SourceFinding? Missing(Origin origin, ClassReading reading, Sources sources)
    {
        INamedTypeSymbol type = origin.Type;
        if (sources.Of(type)?.Obstacle is { } obstacle) return Unreadable(type, origin.Place, obstacle);
        if (sources.ClassOf(type) is not null)
        {
            return reading.Source.Libraries?.OwnerOf(type.Where().SourceTree)?.Assembly.IsSameAs(type.ContainingAssembly) == true
                ? null
                : Unreadable(type, origin.Place, "It and this project bind to different versions of some library. Align them.");
        }

        // A library that shares source would have shared this class, had it any part in a model.
        ISymbol[] declared = [.. type.GetMembers().Where(member => member.IsMarked())];
        (int equations, int variables) = (reading.Builder.Equations.Count, reading.Builder.Variables.Count);
        bool mayHideMembers = sources.Of(type) is null && SharedSource.UsesDsgeGen(type.ContainingAssembly)
            && (origin.IsBlock || variables == 0 || type.HasDeclarations());
        if (declared.Length == 0 && !type.IsModel() && !mayHideMembers) return null;
        string cause = $"'{type.Name}' comes from '{type.ContainingAssembly.Name}', which does not carry its source";
        string remedy = $"Build that project with this release of DsgeGen, as a class library or with {TurnOn}.";

        // Bare declarations in a base class can be read from its metadata, and may well be all that it has.
        bool hasEquations = type.IsModel() || declared.Any(member => member is IMethodSymbol { IsAbstract: false })
            || (!reading.IsIncomplete && (variables == 0 || equations < variables));
        return origin.IsBlock || hasEquations
            ? new(Rule.NoLibrarySource, origin.Place, $"{cause}, so its equations cannot be read. {remedy}")
            : new(Rule.PrivateMembersUnseen, origin.Place, $"{cause}, so any private member of it is left out. {remedy}");
    }

    private static SourceFinding Unreadable(INamedTypeSymbol type, Location place, string obstacle) => new(
        Rule.UnreadableLibrary, place, $"'{type.Name}' comes from '{type.ContainingAssembly.Name}', "
        + $"whose source cannot be read. {obstacle}");

    // By name, since a rebuilt library no longer has the attributes.
    private sealed class Sources(Compilation project)
    {
        private readonly Dictionary<string, SharedSource?> known = [];

        public SharedSource? Of(INamedTypeSymbol type)
        {
            string name = type.ContainingAssembly.Name;
            if (known.TryGetValue(name, out SharedSource? source)) return source;
            IAssemblySymbol? library = project.SourceModule.ReferencedAssemblySymbols.FirstOrDefault(other => other.Name == name);
            return known[name] = library is null ? null : SharedSource.Of(library);
        }

        public LibraryClass? ClassOf(INamedTypeSymbol type) =>
            SharedSource.KeyOf(type) is var key && Of(type)?.Fingerprints.TryGetValue(key, out string? fingerprint) == true
                ? new(type.ContainingAssembly.Name, key, fingerprint)
                : null;
    }
}
