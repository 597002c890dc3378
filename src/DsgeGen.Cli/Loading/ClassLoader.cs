using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using DsgeGen.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Cli.Loading;

/// <summary>Compiles a .cs file in memory with the generator, as a user's project would, and makes an instance of its model.</summary>
internal static class ClassLoader
{
    private const int MaxFileSize = 16 * TextFile.Megabyte;

    // Those of a new console project.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <param name="path">The file.</param>
    /// <param name="className">The model's class, or null if the file holds one model.</param>
    /// <param name="report">Gets each diagnostic, as the compiler prints it.</param>
    public static IModel Load(string path, string? className, Action<string> report) =>
        Instantiate(Choose(Compile(path, report), path, className));

    private static Assembly Compile(string path, Action<string> report)
    {
        SyntaxTree source = CSharpSyntaxTree.ParseText(TextFile.Read(path, MaxFileSize), path: path);
        bool isProgram = source.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any();
        Compilation compilation = CSharpCompilation.Create(
            "UserModel",
            [source, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [.. Net100.References.All, ReferenceTo(typeof(IModel)), ReferenceTo(typeof(MathNet.Numerics.Constants))],
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                nullableContextOptions: NullableContextOptions.Annotations));
        CSharpGeneratorDriver.Create(Generators()).RunGeneratorsAndUpdateCompilation(compilation, out compilation, out var ours);

        using var image = new MemoryStream();
        Diagnostic[] diagnostics = [.. ours, .. compilation.Emit(image).Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error)];
        foreach (Diagnostic diagnostic in diagnostics) report(CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture));
        if (diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
            throw new ModelException(ModelFailure.InvalidModel, $"'{path}' does not compile. Mend the errors above.");
        image.Position = 0;
        return new AssemblyLoadContext(path).LoadFromStream(image);
    }

    private static IIncrementalGenerator[] Generators() => [new Generator.ModelGenerator()];

    private static PortableExecutableReference ReferenceTo(Type type) => MetadataReference.CreateFromFile(type.Assembly.Location);

    private static Type Choose(Assembly assembly, string path, string? className)
    {
        Type[] models = [.. assembly.GetTypes().Where(type => type.IsDefined(typeof(DsgeModelAttribute), inherit: false))];
        string[] names = [.. models.Select(model => models.Count(other => other.Name == model.Name) > 1 ? model.FullName!.Replace('+', '.') : model.Name)];
        return models.Length switch
        {
            0 => throw new ModelException(ModelFailure.InvalidModel, $"'{path}' holds no model. Mark a partial class with [DsgeModel]."),
            _ when className is not null => models[Names.Find(names, className, "model class")],
            1 => models[0],
            _ => throw new InputException($"'{path}' holds the models {Names.List(names)}. Choose one with --class."),
        };
    }

    private static IModel Instantiate(Type type)
    {
        try
        {
            return (IModel)Activator.CreateInstance(type, nonPublic: true)!;
        }
        catch (Exception failure) when (failure is MemberAccessException or ArgumentException)
        {
            throw new ModelException(
                ModelFailure.InvalidModel, $"The tool cannot create a '{type.Name}'. Give it a constructor without arguments.", failure);
        }
        catch (TargetInvocationException failure)
        {
            throw new ModelException(
                ModelFailure.InvalidModel, $"Creating a '{type.Name}' failed: {failure.GetBaseException().Message} Check its initialisers.", failure);
        }
    }
}
