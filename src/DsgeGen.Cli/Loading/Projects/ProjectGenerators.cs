using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;
using DsgeGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>Runs the tool's generator together with those of a project's framework and packages.</summary>
internal static class ProjectGenerators
{
    public static GeneratorDriver Driver(CompilerSetup setup, Action<string> warn)
    {
        List<ISourceGenerator> generators = [new ModelGenerator().AsSourceGenerator()];
        if (setup.Arguments is not { } project) return CSharpGeneratorDriver.Create(generators, parseOptions: setup.ParseOptions);

        string[] files = [.. project.AnalyzerReferences.Select(one => Path.GetFullPath(one.FilePath, project.BaseDirectory!))
            .Where(file => !OwnPackages.IsFile(file))];
        var loader = new Loader(files);
        foreach (string file in files)
        {
            var reference = new AnalyzerFileReference(file, loader);
            reference.AnalyzerLoadFailed += (_, failure) => warn(
                $"The tool cannot run the generator in '{Path.GetFileName(file)}' ({failure.ErrorCode}). {failure.Message}");
            generators.AddRange(reference.GetGenerators(LanguageNames.CSharp));
        }

        IEnumerable<OtherFile> others = project.AdditionalFiles.Select(file => new OtherFile(file.Path));
        return CSharpGeneratorDriver.Create(generators, others, setup.ParseOptions, new Settings(setup.Configs));
    }

    private sealed class Loader(string[] files) : AssemblyLoadContext, IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
            // All the files are known from the start.
        }

        public Assembly LoadFromPath(string fullPath) => LoadFromAssemblyPath(fullPath);

        // The compiler and the framework must be the tool's own, even if a package brings copies.
        protected override Assembly? Load(AssemblyName assemblyName) =>
            Default.Assemblies.Any(loaded => loaded.GetName().Name == assemblyName.Name) ? null
            : files.FirstOrDefault(file => Path.GetFileNameWithoutExtension(file) == assemblyName.Name) is { } found
                ? LoadFromAssemblyPath(found)
                : null;
    }

    private sealed class OtherFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(File.ReadAllText(path));
    }

    private sealed class Settings(AnalyzerConfigSet configs) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new Values(configs.GlobalConfigOptions.AnalyzerOptions);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => Of(tree.FilePath);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => Of(textFile.Path);

        private Values Of(string path) => new(configs.GetOptionsForSourcePath(Path.GetFullPath(path)).AnalyzerOptions);
    }

    private sealed class Values(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }
}
