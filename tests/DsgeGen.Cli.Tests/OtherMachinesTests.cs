using System.Diagnostics;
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

    // Text is then the same on every system, and so is the outcome of a test of it.
    [Fact]
    public void NoSourceUsesTheSystemsLineEnd() => Assert.DoesNotContain(
        Directory.EnumerateFiles(Repository.File("src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj")),
        file => SystemsLineEnd().IsMatch(File.ReadAllText(file)));

    [GeneratedRegex(@"Environment\.NewLine|ReplaceLineEndings\(\)")]
    private static partial Regex SystemsLineEnd();
}
