using DsgeGen.Dynare;
using DsgeGen.Models;
using DsgeGen.Reports;
using DsgeGen.Symbolics;

namespace DsgeGen.Cli.Tests;

/// <summary>TeX names and units on their way from a declaration to tables, figures, stored runs and imported classes.</summary>
public sealed class LabelTests : IDisposable
{
    private const string Awkward = "=5% \"a\" <b> \\x_1";

    private static readonly string Plain = File.ReadAllText(Repository.File("tests/data/reports/growth.mod"));

    private static readonly string Labelled = Plain
        .Replace("var dy gap;", $@"var dy $\Delta y$ (unit='percent') gap $\mathbb{{X}}$ (unit='{Awkward}');")
        .Replace("varexo e;", @"varexo e $\varepsilon^x$ (unit='points');")
        .Replace("parameters rho mu;", @"parameters rho mu $\bar\gamma$ (unit='percent');");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TablesOfLevelsShowUnitsAsText()
    {
        var model = ModFile.Parse(Labelled);
        ResultDescription[] results =
            [model.Solve().Describe(), model.Solve().Moments().Describe(), model.FindSteadyState().Describe()];
        Assert.All(results, result =>
        {
            ResultTable table = result.Tables[0];
            Assert.Equal("unit", table.Headings[^1]);
            Assert.Contains(",\"'=5% \"\"a\"\" <b> \\x_1\"\n", table.ToCsv());
            Assert.Matches(@"\n\$\\Delta y\$ & \$0.5\$ .*& percent \\\\\n", table.ToLatex());
            Assert.Contains(@"& =5\% \texttt{\char34}a\texttt{\char34} \textless{}b", table.ToLatex());
            Assert.Contains(@"\providecommand{\mathbb}", table.ToLatex());
            Assert.Equal(Awkward, (string)result.ToJsonObject()["units"]["gap"]);
        });
        Assert.Contains("mu (percent)", model.Definition.ToString());
    }

    [Fact]
    public void AModelWithoutUnitsHasNoTraceOfThem()
    {
        ResultDescription solved = ModFile.Parse(Plain).Solve().Describe();
        Assert.StartsWith("variable,steady state,standard deviation,variance\n", solved.Tables[0].ToCsv());
        Assert.False(solved.ToJsonObject().ContainsKey("units"));
        Assert.Contains(@"$\mathrm{gap}$ & ", solved.Tables[0].ToLatex());
    }

    [Fact]
    public void AHeadingIsNotTakenForAVariable()
    {
        var model = ModFile.Parse("var level $L$; model; level = 1; end;");
        Assert.Contains("variable & level \\\\\n\\hline\n$L$ & $1$", model.FindSteadyState().Describe().Tables[0].ToLatex());
    }

    [Fact]
    public void AnAxisHasTheUnitUnlessItIsInLogs()
    {
        static string[] Texts(Solution solution) =>
            new FigureReader(new Report(new ReportOptions { Plot = ["dy"] }).Add(solution).Figures[0].ToSvg()).Texts;

        var model = ModFile.Parse(Labelled);
        Assert.Contains("deviation, percent", Texts(model.Solve()));
        Assert.Contains("% deviation", Texts(model.WithLogs("dy").Solve()));
    }

    [Fact]
    public void APageListsSymbolsAndUnits()
    {
        var model = ModFile.Parse(Labelled);
        Report report = new Report(model).Add(model).Add([("a", model.Solve()), ("b", model.With("mu", 1).Solve())]);
        Assert.Contains(@"$\mathrm{sd}(\varepsilon^{x})$ & $0.6$ & points", report.Table("calibration").ToLatex());
        Assert.StartsWith("variable,a,b,unit\ndy,0.5,1,percent\n", report.Table("steady-state").ToCsv());
        Assert.Contains("symbols.tex", report.Files.Select(file => file.ToString()));
        Assert.Contains("=5% &quot;a&quot; &lt;b&gt;", report.ToHtml());
    }

    [Fact]
    public void LabelsPassTheCodecAndStayOutOfTheFingerprint()
    {
        ModFile plain = ModFile.Parse(Plain), labelled = ModFile.Parse(Labelled);
        Assert.Equal(ModelFingerprint.Of(plain), ModelFingerprint.Of(labelled));

        SymbolicModel model = labelled.Definition.Declared with { OtherTexNames = [new("Home", "H")] };
        SymbolicModel copy = ModelCodec.Decode(ModelCodec.Encode(model));
        Assert.Equal(model.Labelled.Select(one => (one.TexName, one.Unit)), copy.Labelled.Select(one => (one.TexName, one.Unit)));
        Assert.Equal(model.OtherTexNames, copy.OtherTexNames);
    }

    [Fact]
    public void AStoredRunKeepsTheSymbolsOfItsEstimates()
    {
        string run = scratch.PathOf("run"), first = scratch.PathOf("estimates.tex"), later = scratch.PathOf("later.tex");
        Assert.NotNull(ToolRun.Of(
            "estimate", scratch.Write("m.mod", Labelled), "--data", Repository.Data("us.csv"), "--method", "mode", "--out", run,
            "--export", first, "--json").Json);
        Assert.NotNull(ToolRun.Of("summarize", run, "--export", $"estimates={later}", "--json").Json);

        Assert.Contains("\n$\\bar{\\gamma}$ & normal", File.ReadAllText(first));
        Assert.Contains("\n$\\mathrm{sd}(\\varepsilon^{x})$ & ", File.ReadAllText(first));
        Assert.Equal(File.ReadAllText(first), File.ReadAllText(later));
    }

    [Fact]
    public void AProgramsTablesHaveSymbolsAndUnits()
    {
        string file = scratch.Write("m.mod", Labelled + "stoch_simul(order=1, irf=0, tex);"), folder = scratch.PathOf("out");
        Assert.Matches(@"\| dy .*\| +percent \|", ToolRun.Of("run", file, "--out", folder).Output);
        Assert.Contains("\n$\\mathbb{X}_{t-1}$ & ", File.ReadAllText(Path.Join(folder, "m/latex/m_policy.tex")));
    }

    [Fact]
    public void CheckNamesAMalformedTexNameAtItsLine()
    {
        var run = ToolRun.Of("check", scratch.Write("m.mod", Plain.Replace("varexo e;", @"varexo e $\hat{e$;")));
        Assert.Matches(@"m\.mod\(3,\d+\): warning DSGE085: The TeX name of 'e' has a '\{' that is never closed", run.Output);
    }

    [Fact]
    public void ImportCarriesThemIntoTheClass()
    {
        var run = ToolRun.Of("import", scratch.Write("m.mod", Labelled.Replace("parameters rho", "parameters rho $a_b_c$")));
        Assert.Contains("""Variable(Tex = @"\Delta y", Unit = "percent")""", run.Output);
        Assert.Contains("The TeX name of 'rho', which has two '_'", run.Error);

        var solved = ToolRun.Of("solve", scratch.Write("M.cs", run.Output), "--json");
        Assert.Equal(Awkward, (string)solved.Json["units"]["Gap"]);
        Assert.DoesNotContain("warning", solved.Error);
    }

    [Fact]
    public void AClassLabelsItsArraysAndBlocks()
    {
        string path = scratch.Write("World.cs", """
            using DsgeGen;
            public class Country
            {
                [Parameter] public double Rho = 0.5;
                [Variable] public Dated Y;
                [Variable(Tex = @"\pi", Unit = "percent")] public Dated Inflation;
                [Equation] bool Output() => Y == Rho * Y[-1];
                [Equation] bool Prices() => Inflation == Y;
            }
            [DsgeModel]
            public partial class World
            {
                [Block(Tex = "", Unit = "euros")] Country Home = new();
                [Block(Tex = "*")] Country Foreign = new();
                [Variable(Tex = "p_H", Unit = "index")] Dated[] Price = new Dated[2];
                [Variable(Tex = "{q")] Dated[] Q = new Dated[2];
                [Variable(Unit = "tons"), Observable(Tex = "z", Unit = "kilos")] Dated Weight;
                [Shock] Dated E;
                [Equation] bool Pricing([Over(2)] int i) => Price[i] == Home.Y + Foreign.Y[-1];
                [Equation] bool Demand([Over(2)] int i) => Q[i] == -Price[i];
                [Equation] bool Scales() => Weight == E;
            }
            """);
        var run = ToolRun.Of("solve", path, "--json", "--export", scratch.PathOf("out"));

        Assert.Equal(
            "Home.Y euros, Home.Inflation percent, Foreign.Inflation percent, Price[0] index, Price[1] index, Weight tons",
            string.Join(", ", run.Json["units"].AsObject().Select(unit => $"{unit.Key} {unit.Value}")));
        string equations = File.ReadAllText(scratch.PathOf("out/equations.tex"));
        Assert.All(
            [@"\pi^{*}_{t} = Y^{*}_{t}", "p_{H,1,t} = Y_{t} + Y^{*}_{t-1}", "Q_{0,t} = -p_{H,0,t}", "z_{t} = E_{t}"],
            equation => Assert.Contains(equation, equations));
        string[] warnings = [.. run.Error.Split('\n').Where(line => line.Contains("DSGE085"))];
        Assert.Equal(2, warnings.Length);
        Assert.Single(warnings, line => line.Contains("'Q' has a '{' that is never closed"));
        Assert.Single(warnings, line => line.Contains("'Weight' has one Unit as a variable and another"));
    }
}
