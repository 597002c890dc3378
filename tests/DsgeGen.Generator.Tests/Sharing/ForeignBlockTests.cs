using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Tests;

/// <summary>Blocks from other projects, held against the same blocks in one project and against closed forms.</summary>
public class ForeignBlockTests
{
    private const string Processes = """
        public enum Sector { Goods, Services }
        public class Process
        {
            [Parameter] public double Rho = 0.5;
            [Parameter] double Mean = 2;
            [Variable] public Dated X;
            [Shock(0.01)] Dated E;
            [Equation] bool Law() => X == Mean + Rho * (X[-1] - Mean) + E;
        }
        """;

    private const string Countries = """
        public class Country(int size)
        {
            [Parameter, Shape(typeof(Sector))] internal double[] Share = [0.25, 0.75];
            [Block] Process Technology = new() { Rho = 0.8 };
            [Variable, Shape(typeof(Sector))] public Dated[] Y;
            [Input] public Dated Demand;
            [Equation] bool Output(Sector s) => Y[(int)s] == size * Tables.Scale[(int)s] * Share[(int)s] * Technology.X * Demand;
        }
        static class Tables { public static readonly double[] Scale = [10, 100]; }
        """;

    private const string World = """
        [DsgeModel] partial class M
        {
            [Block] Process Money = new() { Rho = 0.25 };
            [Block] Country[] Countries = [new(1), new(3)];
            [Connect] void Links() { foreach (Country country in Countries) country.Demand = Money.X[-1]; }
        }
        """;

    private static readonly Library Lower = new("Processes", Processes);

    [Theory, InlineData(Seen.AsPackage), InlineData(Seen.AsReferenceAssembly), InlineData(Seen.InTheIde)]
    public void BlocksOfTwoLibrariesGiveTheModelThatTheyWouldInOneProject(Seen seen)
    {
        MetadataReference lower = Lower.Reference(seen);
        var upper = new Library("Countries", Countries, lower);
        Assert.Empty(upper.Project.BuildOutput());
        UserProject user = Library.User(World, upper.Reference(seen), lower);
        Assert.Empty(user.BuildOutput());

        Solution shared = Library.Run(user, Lower, upper).Solve();
        Assert.Equal(3 * 100 * 0.75 * 2 * 2, shared.SteadyState["Countries[1].Y[Services]"], 8);
        Assert.Equal(Library.User(World + Countries + Processes).Model().Solve().ToString(), shared.ToString());
    }

    [Fact]
    public void ALibraryMayKeepTheClassesOfInnerBlocksToItself()
    {
        var library = new Library("Hidden", """
            namespace Team;
            interface IPart { Dated Level { get; } }
            public abstract class Unit { [Parameter] public double Scale = 2; }
            public class Firm
            {
                [Block] IPart Plant = new Plant { Scale = 3 };
                [Block] Branch[] Branches = [new(1), new(2)];
                [Block] Plant Spare;
                [Variable] public Dated Y;
                [Equation] bool Total() => Y == Plant.Level + Branches[0].X + Branches[1].X + Spare.Level;
                class Branch(int size)
                {
                    [Parameter] double[] Sales = [100, 1000];
                    [Variable] public Dated X;
                    [Equation] bool Law() => X == size * Sales[0] + Sales[1];
                }
            }
            class Plant : Unit, IPart
            {
                [Parameter] double Mean { get; } = 5;
                [Variable] public Dated Level { get; set; }
                [Equation] bool Law() => Level == Scale * Mean;
            }
            """);
        Assert.Empty(library.Project.BuildOutput());
        UserProject user = Library.User("[DsgeModel] partial class M { [Block] Team.Firm F = new(); }", library.Package);
        Assert.Empty(user.BuildOutput());
        Assert.Equal(15 + 1100 + 1200 + 10, Library.Run(user, library).Solve().SteadyState["F.Y"], 8);
    }

    [Fact]
    public void ATableThatItsLibraryChangesIsNoConstant()
    {
        var library = new Library("Countries", Countries + "class Setup { void Run() => Tables.Scale[0] = 1; }", Lower.Package);
        Assert.Contains(
            "'Scale' may be changed by 'Tables.Scale[0] = 1'",
            Marked.Summary(Library.User(World, library.Package, Lower.Package).Findings));
    }

    [Fact]
    public void AProjectMayDeriveItsOwnBlockFromALibrarys()
    {
        UserProject user = Library.User("""
            class Doubled : Process { [Variable] Dated Twice; [Equation] bool Rule() => Twice == 2 * X; }
            [DsgeModel] partial class M { [Block] Process P = new Doubled(); }
            """, Lower.Package);
        Assert.Empty(user.BuildOutput());
        Assert.Equal(4, Library.Run(user, Lower).Solve().SteadyState["P.Twice"], 10);
    }

    [Fact]
    public void AMistakeInANestedBlockIsReportedOnceAtTheModelsMember()
    {
        var lower = new Library("Processes", Processes.Replace("+ E", "+ Floor(E)"));
        Diagnostic found = Assert.Single(Library.User("""
            [DsgeModel] partial class M { [Block] Country Home = new(1), Abroad = new(2);
                [Connect] void Links() { Home.Demand = 1; Abroad.Demand = 1; } }
            """, new Library("Countries", Countries, lower.Package).Package, lower.Package).Findings);
        Assert.StartsWith("DSGE005: In File0.cs, line 9, of 'Processes': 'Floor(E)'", Marked.Summary([found]));
        Assert.Equal("Home", Marked.TextAt(found.Location));
    }

    [Theory, InlineData("public "), InlineData("")]
    public void ABlockWithoutSourceIsOneError(string access)
    {
        var closed = new Library(Library.Compile("Processes", [Processes.Replace("] public ", "] " + access)]), "false");
        Assert.Equal(
            ["DSGE070 P"],
            Library.User("[DsgeModel] partial class M { [Block] Process P = new(); }", closed.Package).BuildOutput());
    }
}
