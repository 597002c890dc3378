using System.Text.RegularExpressions;

namespace DsgeGen.Cli.Tests;

public class RunReportTests
{
    private const string Model = """
        var y (long_name='Output <gap>') x; varexo e u; parameters rho; rho = 0.5;
        model; log(y) = rho*log(y(-1)) + e + u; x = 2*y; end;
        steady_state_model; y = 1; x = 2; end;
        shocks; var e; stderr 0.01; var u; stderr 0.02; end;

        """;

    [Fact]
    public void EveryCommandHasASectionOfItsOwnAndItsFigures()
    {
        using var scratch = new ScratchFolder();
        string page = PageOf(scratch, Repository.File("tests/data/reports/every_command.mod"), "--export", scratch.PathOf("all"));

        Assert.Distinct(Headings(page));
        Assert.All(Headings(page), heading => Assert.Matches(@", line \d+\)$", heading));
        Assert.All(
            ["responses-e-r", "posteriors", "traces", "smoothed-shocks", "decomposition-y", "forecast", "conditional-forecast"],
            name => Assert.True(File.Exists(scratch.PathOf($"all/{name}.svg")), name));
        Assert.Contains("90% band", File.ReadAllText(scratch.PathOf("all/forecast.svg")));
        Assert.DoesNotContain("<b>", page);
    }

    [Fact]
    public void ResponsesHaveTheListedVariablesWithTheirLongNamesAndUnits()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("m.mod"), Model + "stoch_simul(order=1, loglinear) y;");
        PageOf(scratch, scratch.PathOf("m.mod"), "--export", $"responses-u={scratch.PathOf("u.svg")}");

        string figure = File.ReadAllText(scratch.PathOf("u.svg"));
        Assert.Contains("Output &lt;gap&gt;", figure);
        Assert.Contains("% deviation", figure);
        Assert.DoesNotContain(">x<", figure);
    }

    [Fact]
    public void ALongLoopShowsItsFirstPassesAndWhatFollowsIt()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("m.mod"), Model + "for j = 1:120\nstoch_simul(order=1, noprint);\nend\nsteady;");
        string page = PageOf(scratch, scratch.PathOf("m.mod"));

        Assert.Equal(5, Headings(page).Count(heading => heading.StartsWith("Impulse responses", StringComparison.Ordinal)));
        Assert.Contains("(steady, line 8)", Headings(page)[^1]);
        Assert.Contains("only the first 5 passes through stoch_simul, line 6", page);
    }

    [Fact]
    public void PlotChoosesAmongTheDecompositionsAndAllAreExported()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("seen.m", "y = [1.01; 0.99; 1.02];");
        string file = scratch.Write("m.mod", Model + "varobs y; shock_decomposition(parameter_set=calibration, datafile=seen);");
        string page = PageOf(scratch, file, "--plot", "x", "--export", scratch.PathOf("all"));

        Assert.Contains("decomposition-x", page);
        Assert.DoesNotContain("decomposition-y", page);
        Assert.True(File.Exists(scratch.PathOf("all/decomposition-y.csv")));
    }

    private static string PageOf(ScratchFolder scratch, string file, params string[] options)
    {
        var run = ToolRun.Of(["run", file, "--report", scratch.PathOf("page.html"), .. options]);
        Assert.True(run.Status == 0, run.Error);
        return File.ReadAllText(scratch.PathOf("page.html"));
    }

    private static string[] Headings(string page) =>
        [.. Regex.Matches(page, "<h2>(.*?)</h2>").Select(match => match.Groups[1].Value)];
}
