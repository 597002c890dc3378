using System.Text.Json.Nodes;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Runs small files from their text.</summary>
internal static class Script
{
    /// <summary>As far as the text runs. Other files are looked for in the folder.</summary>
    public static ModRun Try(string text, string folder = null, ModRunOptions options = null) =>
        ModProgram.Run(new SourceFile("m.mod", text), folder, options ?? new());

    public static ModRun Run(string text, string folder = null, ModRunOptions options = null)
    {
        var run = Try(text, folder, options);
        Assert.True(run.IsComplete, string.Join('\n', run.Messages));
        return run;
    }

    public static ModMessage Error(string text, string folder = null) =>
        Assert.Single(Try(text, folder).Messages, message => message.Severity == ModSeverity.Error);

    /// <summary>The numbers at a path such as "oo_.var" or "workspace.x", row by row. A null is NaN.</summary>
    public static double[] At(this ModRun run, string path) => [.. Flat(run.Node(path))];

    public static JsonNode Node(this ModRun run, string path) =>
        path.Split('.').Aggregate((JsonNode)run.ToJsonObject(), (node, name) => node?[name]);

    private static IEnumerable<double> Flat(JsonNode node) =>
        node is JsonArray items ? items.SelectMany(Flat) : [node?.GetValue<double>() ?? double.NaN];
}
