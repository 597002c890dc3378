using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DsgeGen.Cli.Tests;

/// <summary>What must hold in other locales and on other systems than the one that runs the tests.</summary>
public partial class OtherMachinesTests
{
    // .NET takes the encoding from the locale's name, so the locale need not be installed. On Windows the code page decides.
    [Theory, Trait("Speed", "Slow")]
    [InlineData("de_DE.ISO-8859-1")]
    [InlineData("C")]
    public async Task RedirectedOutputIsUtf8WithNumbersAsEverywhere(string locale)
    {
        using var scratch = new ScratchFolder();
        string model = scratch.Write("é.mod", "var y; model; y = 1; end;\ndisp('σ für 産出');\nx = 1234.5\nerror('ρ ≥ 1');");
        ProcessStartInfo start = ToolRun.AsProcess(["run", model]);
        start.Environment["LANG"] = start.Environment["LC_ALL"] = locale;
        using var process = Process.Start(start);
        using MemoryStream output = new(), error = new();
        await Task.WhenAll(
            process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.BaseStream.CopyToAsync(error));

        var expected = ToolRun.Of("run", model);
        Assert.All(["σ für 産出", "1234.5", "ρ ≥ 1", "é.mod"], text => Assert.Contains(text, expected.Output + expected.Error));
        Assert.Equal(Encoding.UTF8.GetBytes(expected.Output), output.ToArray());
        Assert.Equal(Encoding.UTF8.GetBytes(expected.Error), error.ToArray());
    }

    // A folder in the checkpoint's place makes every system refuse the move, as Windows does for a file that is open.
    [Fact, Trait("Speed", "Slow")]
    public void ACheckpointThatCannotBeReplacedEndsNoRun()
    {
        using var scratch = new ScratchFolder();
        string[] estimate =
        [
            "estimate", Repository.File("tests/data/runs/autoregression.mod"), "--data",
            Repository.File("tests/data/runs/autoregression.csv"), "--method", "rwmh", "--draws", "20", "--warmup", "20",
        ];
        Directory.CreateDirectory(scratch.PathOf("chain-1.json"));
        var run = ToolRun.Of([.. estimate, "--out", scratch.Path]);
        Assert.Equal((0, ToolRun.Of(estimate).Output), (run.Status, run.Output));
        Assert.All(["warning: ", "is put off", "chain-1.json.new"], words => Assert.Contains(words, run.Error));
        Assert.Equal(run.Output, ToolRun.Of("summarize", scratch.Path).Output);
    }

    [Fact]
    public void AFullDiskUnderTheOutputOrTheLogEndsWithStatus2()
    {
        string[] solve = ["solve", Repository.File("tests/data/runs/autoregression.mod"), "--json"];
        using FullDisk full = new();
        using StringWriter log = new(CultureInfo.InvariantCulture);
        Assert.Equal(2, Tool.Run(solve, full, log));
        Assert.Contains("error: No space left on device. Check", log.ToString());
        Assert.Equal(2, Tool.Run(solve, full, full));
    }

    // Text is then the same on every system, and so is the outcome of a test of it.
    [Fact]
    public void NoSourceUsesTheSystemsLineEnd() => Assert.DoesNotContain(
        Directory.EnumerateFiles(Repository.File("src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj")),
        file => SystemsLineEnd().IsMatch(File.ReadAllText(file)));

    [GeneratedRegex(@"Environment\.NewLine|ReplaceLineEndings\(\)")]
    private static partial Regex SystemsLineEnd();

    private sealed class FullDisk() : TextWriter(CultureInfo.InvariantCulture)
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
