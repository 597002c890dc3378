using Basic.Reference.Assemblies;
using DsgeGen.Build;
using DsgeGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Cli.Tests.Building;

/// <summary>A compiled project, with a request like that of DsgeGen.targets, which `.ci/packages` tests.</summary>
internal sealed class BuiltProject : IDisposable
{
    private const string Usings = "global using System; global using System.IO; global using DsgeGen;";

    private readonly ScratchFolder scratch = new();

    public BuiltProject(string source, Platform platform = Platform.AnyCpu)
    {
        Directory.CreateDirectory(PathOf("bin"));
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source, path: Write("M.cs", source));
        bool isProgram = tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement);
        var project = CSharpCompilation.Create(
            "User", [tree, CSharpSyntaxTree.ParseText(Usings)],
            [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IModel).Assembly.Location)],
            new(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, platform: platform));
        CSharpGeneratorDriver.Create(new ModelGenerator()).RunGeneratorsAndUpdateCompilation(project, out var whole, out _);
        using FileStream image = File.Create(PathOf("bin/User.dll"));
        Assert.DoesNotContain(whole.Emit(image).Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    public int Status { get; private set; }

    public string PathOf(string name) => Path.GetFullPath(scratch.PathOf("my models (2)/" + name));

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>The lines that the build prints, less the project's folder at their start.</summary>
    public string[] Build(params string[] more)
    {
        string[] request =
        [
            $"project={PathOf("User.csproj")}", $"assembly={PathOf("bin/User.dll")}", $"source={PathOf("M.cs")}",
            $"dotnet={Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet"}",
            .. Directory.GetFiles(PathOf("")).Select(file => $"file={file}"), .. more,
        ];
        var output = new StringWriter();
        Status = DsgeGen.Build.Program.Run(new Request(Write("bin/DsgeGen.request", string.Join('\n', request))), output);
        return [.. output.ToString().Split('\n')[..^1].Select(line => line[PathOf("").Length..])];
    }

    public void Dispose() => scratch.Dispose();
}
