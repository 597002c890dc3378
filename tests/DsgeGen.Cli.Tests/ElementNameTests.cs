using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>Names with brackets, commas and dots, in every kind of option. The numbers are closed forms of an AR(1).</summary>
public sealed class ElementNameTests(ElementNameTests.Files files) : IClassFixture<ElementNameTests.Files>
{
    private const string Source = """
        using DsgeGen;

        public enum Sector { Goods, Services }

        public class Process
        {
            [Parameter] public double Rho = 0.5, Drift = 1;
            [Variable] public Dated X;
            [Shock] public Dated E;

            [Equation] bool Law() => X == Drift + Rho * X[-1] + E;
        }

        [DsgeModel]
        public partial class Economy
        {
            [Parameter] double[] Kappa = [0.1, 0.2, 0.3];
            [Parameter] double[,] Omega = { { 1, 2 }, { 3, 4 } };
            [Parameter] double kappa = 7;
            [Block] Process Money = new();
            [Block] Process[] Technology = [new(), new()];
            [Variable] Dated[] P = new Dated[3];
            [Variable] Dated[,] F = new Dated[2, 2];
            [Variable, Shape(typeof(Sector))] Dated[] Q;
            [Shock] Dated[,] U = new Dated[2, 2];

            [Equation] bool Pricing([Over(3)] int i) => P[i] == 1 + Kappa[i] * P[i][-1] + Money.E;
            [Equation] bool Flow([Over(2)] int i, [Over(2)] int j) => F[i, j] == Omega[i, j] + U[i, j];
            [Equation] bool Demand(Sector s) => Q[(int)s] == kappa * P[(int)s];
            [Observable] double Seen([Over(1)] int i, [Over(2)] int j) => F[i, j];
        }
        """;

    private readonly ScratchFolder folder = files.Folder;

    [Theory]
    [InlineData("Omega[1,0]=9", "F[1,0]", 9, "F[0,1]", 2)]
    [InlineData("omega[1, 0]=9", "F[1,0]", 9, "F[0,1]", 2)]
    [InlineData("Omega_1_0=9", "F[1,0]", 9, "F[0,1]", 2)]
    [InlineData("Omega[*,1]=9", "F[1,1]", 9, "F[1,0]", 3)]
    [InlineData("Kappa=0.5", "P[2]", 2, "Q[Goods]", 14)]
    [InlineData("kappa=0.9", "P[1]", 1.25, "Q[Goods]", 1)]
    [InlineData("Technology[1].Rho=0.75", "Technology[1].X", 4, "Technology[0].X", 2)]
    [InlineData("Technology.Rho=0.75", "Technology[0].X", 4, "Money.X", 2)]
    public void SetChangesWhatItsNameStandsFor(string setting, string first, double one, string second, double other)
    {
        JsonNode steady = Run("solve", "--set", setting, "--json").Json["steadyState"];
        Close.To([one, other], [(double)steady[first], (double)steady[second]], 1e-12);
    }

    [Theory]
    [InlineData("--set", "Kappa[3]=1", "'Kappa' has the elements 'Kappa[0]' to 'Kappa[2]'.")]
    [InlineData("--set", "Omega[1]=1", "'Omega[0,0]' to 'Omega[1,1]'")]
    [InlineData("--set", "Technology[2].Rho=1", "'Technology[0]' and 'Technology[1]'")]
    [InlineData("--set", "Kappa_3=1", "Choose from 'Kappa[0]' to 'Kappa[2]': indices count from 0.")]
    [InlineData("--set", "technology_2_rho=1", "Choose from 'Technology[0].Rho' and 'Technology[1].Rho'")]
    [InlineData("--set", "Kappa1=1", "Choose from 'Kappa[0]' to 'Kappa[2]'")]
    [InlineData("--variables", "P[3]", "'P[0]' to 'P[2]'")]
    [InlineData("--set", "Money=1", "'Money' is a block")]
    [InlineData("--set", "Rho=1", "Did you mean 'Money.Rho' or 'Technology[*].Rho'?")]
    [InlineData("--set", "Omeg=1", "Did you mean 'Omega'?")]
    [InlineData("--set", "P=1", "'P' is a variable")]
    [InlineData("--set", "corr(U,Money)=0.5", "'Money' is a block, and not one number")]
    [InlineData("--log", "Q[0]", "'Q[Goods]' and 'Q[Services]'")]
    [InlineData("--log", "P[-1]", "'P[0]' to 'P[2]'")]
    [InlineData("--log", "P[0][-1]", "'P[0]' takes no date")]
    public void AWrongNameIsAnsweredWithTheRightOnes(string option, string value, string words) =>
        Run("solve", option, value).AssertFails(2, words);

    [Fact]
    public void AListTakesElementsArraysAndBlocks()
    {
        JsonNode moments = Run(
            "moments", "--variables", "F[1, 0],Q,Technology[1],F[0,*]", "--set", "corr(U[0,0], U[0,1])=0.25", "--json").Json;
        Assert.Equal(
            ["F[1,0]", "Q[Goods]", "Q[Services]", "Technology[1].X", "F[0,0]", "F[0,1]"],
            moments["mean"].AsObject().Select(mean => mean.Key));
        Close.To(0.25, (double)moments["correlation"]["F[0,0]"]["F[0,1]"], 1e-12);
    }

    [Theory]
    [InlineData("solve --periods 3", "steadyState variance irf/Money.E")]
    [InlineData("solve --periods 3 --order 2", "steadyState stochasticSteadyState mean variance irf/Money.E")]
    [InlineData("simulate --periods 3", "paths")]
    [InlineData("foresight --initial P=3 --permanent Kappa[2]=0.5", "paths terminal")]
    public void VariablesChoosesFromTheWholeResult(string command, string members)
    {
        string[] words = [.. command.Split(' '), "--json"];
        JsonNode whole = Run(words[0], words[1..]).Json;
        JsonNode part = Run(words[0], [.. words[1..], "--variables", "P[2],Q,Money,P_2"]).Json;
        foreach (string path in members.Split(' '))
        {
            JsonObject In(JsonNode root) => path.Split('/').Aggregate(root, (node, key) => node[key]).AsObject();
            Assert.Equal(["P[2]", "Q[Goods]", "Q[Services]", "Money.X"], In(part).Select(one => one.Key));
            Assert.All(In(part), one => Assert.Equal(In(whole)[one.Key].ToJsonString(), one.Value.ToJsonString()));
        }
    }

    [Fact]
    public void AComparisonThatALaterArrayWouldReplaceIsRefused()
    {
        string[] element = ["--compare", "Kappa[1]=0.1,0.2"], array = ["--compare", "Kappa=0.3,0.4"];
        string[] export = ["--export", folder.PathOf("compared.csv")];
        Run("solve", [.. element, .. array, .. export]).AssertFails(2, "replaces the values of 'Kappa[1]'");
        Assert.Equal(0, Run("solve", [.. array, .. element, .. export]).Status);
    }

    [Fact]
    public void ASweepMovesAnArrayAsOneAndSumsAnother()
    {
        string[] multiplier = ["--multiplier", "P - P[2]", "--per", "Q[Goods]"];
        ToolRun run = Run("sweep", ["--over", "Kappa=0.5,0.75", "--variables", "P", .. multiplier]);
        Assert.Matches(@"\| Kappa \| P\[0\] \| P\[1\] \| P\[2\] \| multiplier \|", run.Output);

        // Each P is 1 / (1 - Kappa), and Q is 7 P, so the multiplier is 2 / 7.
        Assert.Matches(@"\| 0.75 +\| +4 \| +4 \| +4 \| +0.285714 \|", run.Output);
        Run("sweep", "--over", "Kappa=0.5,0.75", "--over", "Kappa[1]=0,0.1").AssertFails(2, "swept twice");
    }

    [Fact]
    public void ALaterValueForAnElementReplacesThatOfItsArray()
    {
        JsonNode paths = Run(
            "foresight", "--initial", "P[1]=5", "--initial", "P=10", "--initial", "P[1]=20", "--permanent", "Kappa=0.5",
            "--permanent", "Kappa[2]=0.25", "--json").Json["paths"];
        Close.To([6, 11, 3.5], [(double)paths["P[0]"][0], (double)paths["P[1]"][0], (double)paths["P[2]"][0]], 1e-10);
    }

    [Theory]
    [InlineData("Seen[0,1],Seen[0,0]")]
    [InlineData("\"Seen[0, 1]\",\"Seen[0,0]\"")]
    [InlineData("seen_0_1,Seen.0.0.")]
    public void AColumnOfDataMayHaveEitherSpelling(string header)
    {
        JsonNode filtered = Run("filter", "--data", folder.Write("data.csv", $"{header}\n2,4\n4,1\n"), "--json").Json;
        Close.To(-2 * Math.Log(2 * Math.PI) - (9 + 4) / 2.0, (double)filtered["logLikelihood"], 1e-10);
    }

    [Fact]
    public void DataThatCountFromOneAreNotOfferedAsAMisspelling()
    {
        ToolRun run = Run("filter", "--data", folder.Write("data.csv", "Seen_0_1,Seen_0_2\n2,4\n4,1\n"));
        run.AssertFails(2, "The model has 'Seen[0,0]' and 'Seen[0,1]', and no 'Seen_0_2'", "\"Seen[0,0]=HEADER\"");
    }

    [Fact]
    public void AFileOfShocksNamesElementsAndNoArray()
    {
        JsonNode paths = Run("simulate", "--shocks", folder.Write("a.csv", "U[1,0],Money.E\n2,3\n"), "--json").Json["paths"];
        Close.To([5, 5, 2], [(double)paths["F[1,0]"][0], (double)paths["Money.X"][0], (double)paths["F[0,1]"][0]], 1e-12);
        Run("simulate", "--shocks", folder.Write("b.csv", "U\n2\n")).AssertFails(2, "'U' stands for");
        Run("simulate", "--shocks", folder.Write("c.csv", "Technology_1_E,Technology_2_E\n2,3\n")).AssertFails(2, "from 0");
        Run("simulate", "--shocks", folder.Write("d.csv", "U_1_0,U[1,0]\n2,3\n")).AssertFails(2, "second column for 'U[1,0]'");
    }

    [Fact]
    public void TheSpellingOfTheEnumsComesBeforeALooseMatch()
    {
        var values = NamedValues.From(("Rho0", 1), ("Rho[0]", 2), ("rho[0]", 3), ("HomeY", 4), ("Home.Y", 5));
        Assert.Equal([1, 2, 3, 4, 5], [values["rho0"], values["Rho_0"], values["rho_0"], values["homey"], values["Home_Y"]]);
        Assert.Contains("could be 'HomeY' or 'Home.Y'", Assert.Throws<InputException>(() => values["home_y"]).Message);

        var data = DataSet.Read(folder.Write("cases.csv", "y_0,Y_0\n1,2\n"));
        Assert.Equal((1, 2), (data["y[0]"][0], data["Y[0]"][0]));
    }

    [Fact]
    public void ALaggedElementIsNoOtherElement()
    {
        var model = Loading.ClassLoader.Load(files.Model, null, remark => Assert.Fail(remark));
        Close.To(0.2, model.Solve().DecisionRules()["P[1]", "P[1][-1]"], 1e-12);
        Close.To(0.2, model.Solve(2).Derivative("P[1]", "P[1][-1]"), 1e-12);
        Assert.Contains("'P[1][-1]'", Assert.Throws<InputException>(() => model.Solve(2).Derivative("P[1]", "P[1]")).Message);
    }

    [Fact]
    public void ExportsAndPlotsTakeTheNames()
    {
        (string table, string figure) = (folder.PathOf("u.csv"), folder.PathOf("money.svg"));
        ToolRun run = Run(
            "solve", "--plot", "Q,Money", "--export", $"responses-U[0,1]={table}", "--export", $"responses-Money.E={figure}");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("\"F[0,1]\"", File.ReadLines(table).First());
        Assert.All(["Q[Services]", "Money.X"], name => Assert.Contains(name, File.ReadAllText(figure)));
        Assert.DoesNotContain("P[0]", File.ReadAllText(figure));

        Run("solve", "--export", $"responses-U_0_1={folder.PathOf("flat.csv")}");
        Assert.Equal(File.ReadAllText(table), File.ReadAllText(folder.PathOf("flat.csv")));
    }

    [Fact]
    public void AFigureOfSixtyCohortsShowsTheAggregatesAndSomeOfEveryArray()
    {
        var model = new OverlappingGenerations();
        string figure = new DsgeGen.Reports.Report(model).Add(model.Solve()).Figure("responses-e").ToSvg();
        Assert.All(["(K)", "C[0]", "C[29]", "C[59]", "A[0]", "A[58]"], name => Assert.Contains(name, figure));
        Assert.DoesNotContain("C[1]", figure);
    }

    [Fact]
    public void AMessageGivesALongArrayAsARange() =>
        Assert.Contains("('R' and 'C[1]' to 'C[59]')", new OverlappingGenerations().CheckDeterminacy().ToString());

    private ToolRun Run(string command, params string[] options) => ToolRun.Of([command, files.Model, .. options]);

    /// <summary>One file for all the tests, which the tool then compiles once.</summary>
    public sealed class Files : IDisposable
    {
        public Files() => Model = Folder.Write("Economy.cs", Source);

        public string Model { get; }

        internal ScratchFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
