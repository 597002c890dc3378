using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>What one run of the tool, in this process, printed and returned.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    /// <summary>The JSON of a run that succeeded.</summary>
    public JsonNode Json
    {
        get
        {
            Assert.True(Status == 0, Error);
            return JsonNode.Parse(Output);
        }
    }

    public static ToolRun Of(params string[] arguments)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture), error = new(CultureInfo.InvariantCulture);
        output.NewLine = error.NewLine = "\n";
        return new ToolRun(Tool.Run(arguments, output, error), output.ToString(), error.ToString());
    }

    /// <summary>For what only a process of its own can show.</summary>
    public static ProcessStartInfo AsProcess(string[] arguments) => new("dotnet", [typeof(Tool).Assembly.Location, .. arguments])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardOutputEncoding = Encoding.UTF8,
        StandardErrorEncoding = Encoding.UTF8,
    };

    /// <summary>The status, each of the words on standard error, no stack trace, and no result.</summary>
    public void AssertFails(int status, params string[] words)
    {
        Assert.True(Status == status, $"Exit status {Status}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error));
        Assert.DoesNotContain("   at ", Error);
        Assert.Empty(Output);
    }
}
