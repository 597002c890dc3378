using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using DsgeGen.Cli.Arguments;
using DsgeGen.Dynare;
using DsgeGen.Reports;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Cli.Tests;

public class ThinToolTests
{
    private static readonly string[] Libraries = ["DsgeGen", "DsgeGen.Dynare", "DsgeGen.Reports"];

    [Fact]
    public void NoLibraryOpensItsInternalsToTheTool() => Assert.DoesNotContain(
        "DsgeGen.Cli",
        new[] { typeof(Solution), typeof(ModFile), typeof(Report) }
            .SelectMany(type => type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>())
            .Select(friend => friend.AssemblyName));

    [Fact]
    public void EachOptionThatALibraryNamesIsAFlagOfTheTool()
    {
        HashSet<string> flags = [.. Tool.Parse(["--help"]).CommandResult.Command.Subcommands
            .SelectMany(command => command.Options).Select(option => option.Name)];
        string[] spelt = [.. Texts().Where(text => FlagSpelling.Of(text) != text).Select(FlagSpelling.Of)];
        Assert.True(spelt.Length > 50, "The libraries' messages were not found.");
        Assert.All(
            spelt.SelectMany(text => Regex.Matches(text, "--[a-z-]+")), flag => Assert.Contains(flag.Value, flags));
    }

    // A stored sweep records its options under their flags, which is part of the format.
    [Fact]
    public void NoMessageOfALibraryNamesAFlag() =>
        Assert.DoesNotContain(Texts(), text => text.Contains(' ') && Regex.IsMatch(text, @"(^|\s|\()--[a-z]{2}"));

    [Theory]
    [InlineData("Raise SamplingOptions.TargetAcceptance.", "Raise --target-acceptance.")]
    [InlineData("use SamplingOptions.Method = Smc if", "use --method smc if")]
    [InlineData("it has FilterOptions.Presample = 0, not 4", "it has --presample 0, not 4")]
    [InlineData("DataFileOptions.DateOrder = DayFirst or MonthFirst.", "--date-order dmy or mdy.")]
    [InlineData("with WithLogs(\"c\", \"k\"), or", "with --log c,k, or")]
    [InlineData("give ModFileOptions.Definitions[\"n\"] = VALUE.", "give -D n=VALUE.")]
    [InlineData("'runs/options.Final.csv' and MyOptions.Rho", "'runs/options.Final.csv' and MyOptions.Rho")]
    [InlineData("options.Final.mod(4,2): 'MomentOptions.CSV' ends", "options.Final.mod(4,2): 'MomentOptions.CSV' ends")]
    public void AnOptionIsSpeltAsItsFlag(string library, string tool) => Assert.Equal(tool, FlagSpelling.Of(library));

    [Fact]
    public void AProgramReadsTheDataThatAModFileAsksFor()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("y.csv", "y\n9\n1\n2\n4\n9\n");
        string path = scratch.Write("noise.mod", """
            var y; varexo e; model; y = e; end; shocks; var e; stderr 1; end; varobs y;
            estimation(datafile='y.csv', first_obs=2, nobs=3, presample=1, prefilter=1);
            """);
        IModel model = ModFile.Load(path).With("e", 2);
        var read = ModelData.Read(model);

        // Normal densities of 2 and 4 around the window's mean of 7/3, with a variance of 4.
        double expected = -Math.Log(2 * Math.PI * 4) - (1.0 / 9 + 25.0 / 9) / 8;
        Close.To(expected, model.Filter(read.Data, read.Filter).LogLikelihood, 1e-12);
        Close.To(expected, (double)ToolRun.Of("filter", path, "--set", "e=2", "--json").Json["logLikelihood"], 1e-12);
        Assert.Contains("first_obs = 2, nobs = 3, prefilter = 1", Assert.Single(read.Notes));
    }

    [Fact]
    public void AProgramLearnsWhatAModFileObstructs()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.Write("var.mod", "var y; varexo e; model; y = 1 + e; end; varobs y; estimation(dsge_var=1);");
        Assert.NotNull(ModFile.TryLoad(path, ModPurpose.Solve, out _));
        Assert.Null(ModFile.TryLoad(path, ModPurpose.Filter, out var messages));
        Assert.Contains("dsge_var", Assert.Single(messages, message => message.Severity == ModSeverity.Error).Text);
    }

    private static IEnumerable<string> Texts() =>
        from library in Libraries
        from file in Directory.EnumerateFiles(Repository.File($"src/{library}"), "*.cs", SearchOption.AllDirectories)
        where !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}", StringComparison.Ordinal)
        from token in SyntaxFactory.ParseSyntaxTree(File.ReadAllText(file)).GetRoot().DescendantTokens()
        where token.RawKind is (int)SyntaxKind.StringLiteralToken or (int)SyntaxKind.InterpolatedStringTextToken
        select token.ValueText;
}
