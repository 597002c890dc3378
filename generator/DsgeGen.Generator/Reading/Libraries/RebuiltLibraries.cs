using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Reading;

/// <summary>
/// A project's references, with each library that carries source replaced by a compilation of that source. Each keeps its own
/// name, usings and version of C#, so its code binds as it did for its author. Nothing is ever emitted from them.
/// </summary>
internal sealed class RebuiltLibraries
{
    // An edit makes a new compilation with the same references, so the libraries are parsed once.
    private static readonly ConditionalWeakTable<MetadataReference, RebuiltLibraries> ByReference = new();
    private static readonly ConditionalWeakTable<Compilation, Compilation> Rebound = new();
    private static readonly ConditionalWeakTable<Compilation, RebuiltLibraries> ByRebound = new();

    private readonly ImmutableArray<MetadataReference> originals;
    private readonly MetadataImportOptions imports;
    private readonly List<MetadataReference> replacements = [];
    private readonly Dictionary<SyntaxTree, Compilation> owners = [];

    private RebuiltLibraries(Compilation project)
    {
        (originals, imports) = (project.ExternalReferences, project.Options.MetadataImportOptions);
        List<Reference> waiting = [.. originals.Select(reference => Describe(reference, project))];

        // A library sees only references that are final, so that it shares their symbols with the project.
        while (true)
        {
            HashSet<string> changing = Dependents(waiting);
            replacements.AddRange(waiting.Where(next => !changing.Contains(next.Name)).Select(next => next.Original));
            waiting.RemoveAll(next => !changing.Contains(next.Name));
            if (waiting.Count == 0) return;
            Reference library = waiting.Find(next => next.Source is not null && !next.Needs.Any(changing.Contains))
                ?? waiting.First(next => next.Source is not null);
            Compilation rebuilt = Compile(library, (CSharpCompilationOptions)project.Options);
            foreach (Reference alias in waiting.Where(next => next.Name == library.Name))
                replacements.Add(rebuilt.ToMetadataReference(alias.Original.Properties.Aliases));
            waiting.RemoveAll(next => next.Name == library.Name);
        }
    }

    public IEnumerable<SyntaxTree> Files => owners.Keys;

    /// <summary>The project as it would be if it referred to the source of its libraries.</summary>
    public static Compilation Rebind(Compilation project, IAssemblySymbol anyLibrary) =>
        Rebound.GetValue(project, _ =>
        {
            MetadataReference key = project.GetMetadataReference(anyLibrary) ?? project.ExternalReferences[0];
            RebuiltLibraries? libraries;
            lock (ByReference)
            {
                if (!ByReference.TryGetValue(key, out libraries) || !libraries.Fits(project))
                {
                    ByReference.Remove(key);
                    ByReference.Add(key, libraries = new RebuiltLibraries(project));
                }
            }

            Compilation rebound = project.WithReferences(libraries.replacements);
            ByRebound.Add(rebound, libraries);
            return rebound;
        });

    /// <summary>The libraries of a project that has been rebound, or null for any other.</summary>
    public static RebuiltLibraries? Behind(Compilation project) =>
        ByRebound.TryGetValue(project, out RebuiltLibraries? libraries) ? libraries : null;

    /// <summary>The library that has the file, or null.</summary>
    public Compilation? OwnerOf(SyntaxTree? file) =>
        file is not null && owners.TryGetValue(file, out Compilation? owner) ? owner : null;

    private bool Fits(Compilation project) =>
        imports == project.Options.MetadataImportOptions && originals.SequenceEqual(project.ExternalReferences);

    private static Reference Describe(MetadataReference reference, Compilation project)
    {
        if (project.GetAssemblyOrModuleSymbol(reference) is not IAssemblySymbol assembly) return new(reference, null, [], null);
        SharedSource? source = SharedSource.Of(assembly) is { Obstacle: null } readable ? readable : null;
        IEnumerable<string> needs =
            assembly.Modules.SelectMany(module => module.ReferencedAssemblies).Select(other => other.Name);
        return new(reference, assembly.Identity, [.. needs, .. source?.Uses ?? []], source);
    }

    // The libraries with source, and all that depend on one.
    private static HashSet<string> Dependents(List<Reference> references)
    {
        HashSet<string> names = [.. references.Where(next => next.Source is not null).Select(next => next.Name)];
        while (references.Find(next => !names.Contains(next.Name) && next.Needs.Any(names.Contains)) is { } dependent)
            names.Add(dependent.Name);
        return names;
    }

    private CSharpCompilation Compile(Reference library, CSharpCompilationOptions project)
    {
        (SharedSource source, AssemblyIdentity identity) = (library.Source!, library.Identity!);
        var parsing = new CSharpParseOptions(source.Version!.Value, DocumentationMode.None);
        string version = $"[assembly: global::System.Reflection.AssemblyVersion(\"{identity.Version}\")]";
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, checkOverflow: source.ChecksOverflow, allowUnsafe: true,
            cryptoPublicKey: identity.PublicKey, publicSign: identity.HasPublicKey, metadataImportOptions: imports,
            assemblyIdentityComparer: project.AssemblyIdentityComparer);
        var compilation = CSharpCompilation.Create(
            identity.Name,
            source.Files.Append((Name: "", Text: version))
                .Select(file => CSharpSyntaxTree.ParseText(file.Text, parsing, file.Name)),
            replacements.Select(reference => reference.WithAliases(ImmutableArray<string>.Empty)),
            options);
        foreach (SyntaxTree file in compilation.SyntaxTrees) owners[file] = compilation;
        return compilation;
    }

    private sealed record Reference(MetadataReference Original, AssemblyIdentity? Identity, string[] Needs, SharedSource? Source)
    {
        public string Name => Identity?.Name ?? "";
    }
}
