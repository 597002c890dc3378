namespace DsgeGen.Cli.Tests;

/// <summary>A scratch folder of sources, whose name has a space and a comma.</summary>
internal sealed class ModelTree : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public string Root => scratch.PathOf("my models, 2");

    /// <summary>A class whose steady state is the value of an expression.</summary>
    public static string Level(string mean, string name = "Level") => $$"""
        [DsgeGen.DsgeModel] partial class {{name}}
        {
            [DsgeGen.Parameter] double Mean = {{mean}};
            [DsgeGen.Variable] DsgeGen.Dated X;
            [DsgeGen.Shock] DsgeGen.Dated E;
            [DsgeGen.Equation] bool Law() => X == Mean + E;
        }
        """;

    public static string Project(string items = "", string properties = "") => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>{properties}
          </PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
        </Project>
        """;

    public static double MeanOf(ToolRun run) => (double)run.Json["steadyState"]["X"];

    public string PathOf(string name) => Path.GetFullPath(name, Root);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>An edit that keeps the file's time, as unpacking an archive may.</summary>
    public void Edit(string name, string before, string after)
    {
        DateTime saved = File.GetLastWriteTimeUtc(PathOf(name));
        File.SetLastWriteTimeUtc(Write(name, File.ReadAllText(PathOf(name)).Replace(before, after)), saved);
    }

    public ToolRun Solve(string model = ".", params string[] options) =>
        ToolRun.Of(["solve", PathOf(model), "--json", .. options]);

    public double Mean(string model = ".", params string[] options) => MeanOf(Solve(model, options));

    public void Dispose() => scratch.Dispose();
}
