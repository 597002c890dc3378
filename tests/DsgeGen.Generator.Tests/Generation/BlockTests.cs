namespace DsgeGen.Generator.Tests;

/// <summary>Arrays and blocks, against the same model written out in scalars, or against closed forms.</summary>
public class BlockTests
{
    private const string Autoregression = """
        public class Autoregression
        {
            [Parameter] public double Rho = 0.9;
            [Variable] public Dated X;
            [Shock(0.01)] public Dated E;

            [Equation] bool Law() => X == Rho * X[-1] + E;
        }

        """;

    private const string Network = Autoregression + """
        [DsgeModel]
        public partial class M
        {
            const int N = 3;

            [Parameter] double Beta = 0.99;
            [Parameter] public double[] Kappa = [0.1, 0.2, 0.05];
            [Parameter] double[,] Omega = { { 0, 0.2, 0.1 }, { 0.3, 0, 0.1 }, { 0.1, 0.2, 0 } };

            [Block] public Autoregression Money = new() { Rho = 0.5 };
            [Block] Autoregression[] Technology = [new(), new() { Rho = 0.8 }, new()];
            [Variable] Dated[] P = new Dated[N];
            [Variable] Dated Level;

            double Cost(int i)
            {
                double cost = Money.X - Technology[i].X;
                for (int j = 0; j < N; j++) cost += Omega[i, j] * (P[j] - Money.X);
                return cost;
            }

            [Equation] bool Pricing([Over(N)] int i) => P[i] - P[i][-1] == Beta * (P[i][+1] - P[i]) + Kappa[i] * (Cost(i) - P[i]);
            [Equation] bool Average() => Level == DsgeMath.Sum(N, i => P[i]) / N;
        }
        """;

    private static UserProject Project(string source)
    {
        var project = new UserProject(UserProject.Usings + "using System.Linq;\n" + source);
        Assert.Equal("", Marked.Summary(project.Findings));
        return project;
    }

    private static string NamesOf(UserProject project, string role) =>
        string.Join(' ', Enum.GetNames(project.Assembly.GetType("M+" + role)));

    [Fact]
    public void TheNetworkBuildsWithoutAWarning() => Marked.AssertSilent(Network);

    [Fact]
    public void TheNetworkIsItsScalarTwin()
    {
        UserProject project = Project(Network);
        var flat = UserProject.OfMembers("""
            [Variable] Dated Mx, A0, A1, A2, P0, P1, P2;
            [Shock(0.01)] Dated Em, E0, E1, E2;
            [Equation] bool L() => Mx == 0.5 * Mx[-1] + Em;
            [Equation] bool L0() => A0 == 0.9 * A0[-1] + E0;
            [Equation] bool L1() => A1 == 0.8 * A1[-1] + E1;
            [Equation] bool L2() => A2 == 0.9 * A2[-1] + E2;
            double Gap(Dated p) => p - p[-1] - 0.99 * (p[+1] - p);
            [Equation] bool Q0() => Gap(P0) == 0.1 * (0.7 * Mx - A0 + 0.2 * P1 + 0.1 * P2 - P0);
            [Equation] bool Q1() => Gap(P1) == 0.2 * (0.6 * Mx - A1 + 0.3 * P0 + 0.1 * P2 - P1);
            [Equation] bool Q2() => Gap(P2) == 0.05 * (0.7 * Mx - A2 + 0.1 * P0 + 0.2 * P1 - P2);
            """).Model().Solve();
        var solution = project.Model().Solve();

        foreach ((string shock, string twin) in new[] { ("Money.E", "Em"), ("Technology[1].E", "E1") })
        {
            for (int i = 0; i < 3; i++)
                Close.To(flat.ImpulseResponse(twin, 9)[$"P{i}"][8], solution.ImpulseResponse(shock, 9)[$"P[{i}]"][8], 1e-12);
        }

        Assert.Equal("Money_X Technology_0_X Technology_1_X Technology_2_X P_0 P_1 P_2 Level", NamesOf(project, "Variable"));
        Assert.Contains("Omega_1_2", NamesOf(project, "Parameter"));
        Assert.Contains("Technology_2_Law Pricing_0 Pricing_1 Pricing_2 Average", NamesOf(project, "Equation"));
        Assert.Contains("Omega[1,2]", project.Model().Definition.Parameters);
    }

    [Theory]
    [InlineData("0.1, 0.2, 0.05]", "0.3, 1.0 / 3, 0.99]")]
    [InlineData("Rho = 0.8", "Rho = 0.25")]
    [InlineData("{ 0.3, 0, 0.1 }", "{ 0, 3, 1 }")]
    public void ACalibrationLeavesNoTraceInTheGeneratedCode(string before, string after) =>
        Assert.Equal(Project(Network).GeneratedCode, Project(Network.Replace(before, after)).GeneratedCode);

    [Fact]
    public void AnInstanceOfAnotherShapeOrClassIsRefused()
    {
        UserProject project = Project(Network + "public class Other : Autoregression;");
        string Refusal(string member, object value)
        {
            IModel model = project.Model();
            model.GetType().GetField(member).SetValue(model, value);
            return Assert.Throws<InputException>(model.Solve).Message;
        }

        Assert.StartsWith("'Kappa' has 4 elements, but the model was built for 3.", Refusal("Kappa", new double[4]));
        Assert.StartsWith("The block 'Money' is a Other,",
            Refusal("Money", Activator.CreateInstance(project.Assembly.GetType("Other"))));
    }

    [Fact]
    public void BlocksNestAndTakeInputs()
    {
        IModel model = Project(Autoregression + """
            public class Country(double size)
            {
                [Parameter] double Share = 0.5 * size;
                [Parameter] double Scale = 1;
                [Block] Autoregression Technology = new();
                [Input] public Dated Rate;
                [Input] public double Tax = 0.25;
                [Variable] public Dated Y;
                [Equation] bool Output() => Y == Scale * Exp(Technology.X) * Share * (1 - Tax) / Rate[-1];
                [SteadyState] void Steady() { Technology.X = 0; Scale = 4; Y = Scale * Share * (1 - Tax) / Rate; }
            }
            [DsgeModel] public partial class M
            {
                [Parameter] double Beta = 0.5;
                [Block] Country Home = new(1), Foreign = new(3);
                [Variable] Dated R, World;
                [Connect] void Links() { Home.Rate = Foreign.Rate = R; Foreign.Tax = Beta; }
                [Equation] bool Saving() => R == 1 / Beta;
                [Equation] bool Total() => World == Home.Y + Foreign.Y;
                [SteadyState] void Steady() { R = 1 / Beta; World = Home.Y + Foreign.Y; }
            }
            """).Model();

        var solution = model.Solve();
        Assert.Equal(0.75 + 1.5, solution.SteadyState["World"], 1e-14);
        Assert.Equal(1.5 * 0.01, solution.ImpulseResponse("Foreign.Technology.E", 1)["World"][0], 1e-14);
    }

    [Fact]
    public void ABlockKnowsWhatItWasCreatedWithAndItsNeighbour()
    {
        UserProject project = Project("""
            public class Cohort(int age)
            {
                [Input] public Cohort? Younger;
                [Variable] public Dated K;
                public bool Works { get; set; } = true;
                [Equation] bool Saving() => K == (Younger is null ? 0 : Younger.K[-1]) + (Works ? age : 0);
            }
            [DsgeModel] public partial class M
            {
                [Block] public Cohort[] Cohorts = [.. Enumerable.Range(1, 4).Select(age => new Cohort(age) { Works = age != 3 })];
                [Connect] void Links() { for (int i = 1; i < Cohorts.Length; i++) Cohorts[i].Younger = Cohorts[i - 1]; }
            }
            public static class Use
            {
                public static M Older() { var model = new M(); model.Cohorts[0] = new Cohort(9); return model; }
            }
            """);

        Assert.Equal(1 + 2 + 4, project.Model().Solve().SteadyState["Cohorts[3].K"], 1e-12);
        var changed = (IModel)project.Assembly.GetType("Use").GetMethod("Older").Invoke(null, null);
        Assert.StartsWith("'Cohorts[0].age' has changed", Assert.Throws<InputException>(changed.Solve).Message);
    }

    [Fact]
    public void ABlockMayBeSetUpByItsOwnerOrCopiedFromAnother()
    {
        IModel model = Project("""
            public record Bank
            {
                public int Rank = 1;
                [Input] public Bank? Lender;
                [Variable] public Dated L;
                [Equation] bool Law() => L == Rank + (Lender?.L[-1] ?? 100);
            }
            [DsgeModel] public partial class M
            {
                static readonly Bank Usual = new() { Rank = 5 };
                [Block] Bank Same = Usual, Other = Usual with { Rank = 7 }, Made = Make(9);
                static Bank Make(int rank) { var bank = new Bank(); bank.Rank = rank; return bank; }
                [Block] Bank[] Chain = new Bank[3];
                public M() { for (int i = 0; i < 3; i++) { Chain[i] = new Bank(); Chain[i].Rank = 10 * i; } }
                [Connect] void Links() { Other.Lender = Same; for (int i = 1; i < 3; i++) Chain[i].Lender = Chain[i - 1]; }
            }
            """).Model();

        var steady = model.Solve().SteadyState;
        Assert.Equal(100 + 5 + 7, steady["Other.L"], 1e-10);
        Assert.Equal(100 + 9, steady["Made.L"], 1e-10);
        Assert.Equal(100 + 10 + 20, steady["Chain[2].L"], 1e-10);
    }

    [Fact]
    public void BracesReachTheSettingsOfAnInnerBlock() => Assert.Equal(5, Project("""
        public class Inner { public int Rank = 1; [Variable] Dated Y; [Equation] bool Law() => Y == Rank; }
        public class Outer { [Block] public Inner In = new(); }
        [DsgeModel] public partial class M { [Block] Outer A = new() { In = { Rank = 5 } }; }
        """).Model().Solve().SteadyState["A.In.Y"], 1e-12);

    [Fact]
    public void AnInputThatIsGivenOutOfSightIsRefused() => Assert.StartsWith(
        "The input 'All[1].Other' has a value that the equations do not see.", Assert.Throws<InputException>(Project("""
        public class Part { [Input] public Part? Other; [Variable] Dated K; [Equation] bool Law() => K == 1 + (Other?.K ?? 0); }
        [DsgeModel] public partial class M
        {
            [Block, Shape(2)] Part[] All = new System.Collections.Generic.Queue<Part>([new(), new() { Other = new() }]).ToArray();
        }
        """).Model().Solve).Message);

    [Fact]
    public void ABlocksClassMayBeTested()
    {
        IModel model = Project("""
            public class Household { [Variable] public Dated C; [Equation] bool Spend() => C == 1; }
            public class Saver : Household { [Variable] public Dated B; [Equation] bool Save() => B == 20; }
            [DsgeModel] public partial class M
            {
                [Block] Household[] All = [new Saver(), new(), new Saver()];
                [Variable] Dated Total;
                [Equation] bool Add() => Total == All.OfType<Saver>().Sum(s => s.B) + All.Count(h => h is Saver)
                    + All.Sum(h => h is Saver s ? 10 * s.B : 1000 * h.C);
            }
            """).Model();

        Assert.Equal(40 + 2 + 1400, model.Solve().SteadyState["Total"], 1e-9);
    }

    [Fact]
    public void ABlockHasTheEquationsOfTheClassThatCreatesIt()
    {
        IModel model = Project("""
            public interface IRule { Dated Rate { get; } double Level(); }
            public abstract class Rule : IRule
            {
                [Variable] public Dated Rate { get; set; }
                [Equation] bool Law() => Rate == Level();
                public abstract double Level();
            }
            public class Peg : Rule { [Parameter] private double Value { get; } = 2; public override double Level() => Value; }
            public class Mean : Rule
            {
                [Input] public Dated[] Terms = new Dated[2];
                public override double Level() => Terms.Sum() / Terms.Length;
            }
            [DsgeModel] public partial class M
            {
                [Block] IRule First = new Peg();
                [Block] Peg[] Rest = new Peg[2];
                [Block(Name = "All")] Mean Last = new();
                [Connect] void Links() { Last.Terms[0] = First.Rate + First.Level(); Last.Terms[1] = Rest[1].Rate; }
            }
            """).Model();

        Assert.Equal(3, model.Solve().SteadyState["All.Rate"], 1e-12);
    }

    [Fact]
    public void EnumsNameElementsTargetsAndObservables()
    {
        UserProject project = Project("""
            public enum Sector { Goods, Services }
            [DsgeModel, Correlation(nameof(E), nameof(E), 0.5)] public partial class M
            {
                [Parameter, Shape(typeof(Sector))] double[] Psi = Load("unread");
                [Parameter, BetaPrior(0.5, 0.2)] double[] Rho = [.. Enumerable.Repeat(0.5, 2)];
                [Variable, Shape(typeof(Sector))] Dated[] Q;
                [Shock, Shape(typeof(Sector))] Dated[] E;
                static double[] Load(string file) => file.Split('r').Select(word => (double)word.Length).ToArray();
                [Equation] bool Supply(Sector s) => Q[(int)s] == Psi[(int)s] + Rho[(int)s] * Q[(int)s][-1] + E[(int)s];
                [Target(nameof(Psi))] bool Size([Over(nameof(Q))] int i) => Q[i].Steady == 10 * (i + 1);
                [Observable("d{0}")] double Growth(Sector s) => Q[(int)s] - Q[(int)s][-1];
            }
            """);
        IModel model = project.Model();

        Assert.Equal("Supply_Goods Supply_Services", NamesOf(project, "Equation"));
        Assert.Equal(["Growth[Goods]", "Growth[Services]"], model.Definition.Observables);
        Assert.Equal(20, model.Solve().SteadyState["Q[Services]"], 1e-9);
        Assert.Equal(0.5, model.Solve().Moments().Correlations["Q[Goods]", "Q[Services]"], 1e-9);
    }

    [Fact]
    public void AShapeIsFoundInAConstructorOrAHelper()
    {
        IModel model = Project("""
            public class Bank
            {
                [Parameter] double[] Limit;
                [Variable] public Dated[] Loans;
                public Bank(int n) { Loans = new Dated[n]; Limit = new double[n]; for (int i = 0; i < n; i++) Limit[i] = i; }
                [Equation] bool Lend([Over(nameof(Loans))] int i) => Loans[i] == Limit[i];
            }
            [DsgeModel] public partial class M
            {
                [Parameter] double[] W = Parse("3;4", 2);
                [Block] Bank Small = new(1), Large = new(3);
                [Variable] Dated All;
                static double[] Parse(string text, int n)
                {
                    double[] values = new double[n];
                    for (int i = 0; i < n; i++) values[i] = double.Parse(text.Split(';')[i]);
                    return values;
                }
                [Equation] bool Total() => All == W[0] * Small.Loans.Sum() + W[1] * Large.Loans.Sum();
            }
            """).Model();

        Assert.Equal(4 * (0 + 1 + 2), model.Solve().SteadyState["All"], 1e-12);
    }
}
