using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace DsgeGen.Generator.Tests;

/// <summary>The ways in which a project meets a library.</summary>
public enum Seen { AsPackage, AsReferenceAssembly, InTheIde }

/// <summary>A class library in memory, built as a project is.</summary>
internal sealed class Library(Compilation written, string sharing = "")
{
    public Library(string name, string source, params MetadataReference[] references)
        : this(Compile(name, [source], references)) { }

    public UserProject Project { get; } = new(written, new BuildProperties(("ProjectDir", "/"), ("DsgeGenShareSource", sharing)));

    public byte[] Image => field ??= Project.Emit();

    public MetadataReference Package => field ??= MetadataReference.CreateFromImage(Image);

    /// <summary>The generated file with the shared source, or null.</summary>
    public string Shared => Project.Driver.GetRunResult().Results[0].GeneratedSources
        .SingleOrDefault(file => file.HintName.StartsWith("SharedSource", StringComparison.Ordinal)).SourceText?.ToString();

    public static CSharpCompilation Compile(string name, string[] files, params MetadataReference[] references) =>
        UserProject.Compile([.. files.Select(text => UserProject.Usings + text)])
            .WithAssemblyName(name).AddReferences(references);

    /// <summary>A project that uses libraries.</summary>
    public static UserProject User(string source, params MetadataReference[] references) =>
        new(Compile("User", [source], references));

    /// <summary>The model M of a project, running with these libraries.</summary>
    public static IModel Run(UserProject user, params Library[] libraries)
    {
        var context = new AssemblyLoadContext(null);
        foreach (Library library in libraries) context.LoadFromStream(new MemoryStream(library.Image));
        Assembly program = context.LoadFromStream(new MemoryStream(user.Emit()));
        return (IModel)Activator.CreateInstance(program.GetType("M", throwOnError: true), nonPublic: true);
    }

    public MetadataReference Reference(Seen seen)
    {
        if (seen != Seen.AsReferenceAssembly) return seen == Seen.AsPackage ? Package : Project.Compilation.ToMetadataReference();
        using var image = new MemoryStream();
        var options = new EmitOptions(metadataOnly: true, includePrivateMembers: false);
        Assert.True(Project.Compilation.Emit(image, options: options).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
