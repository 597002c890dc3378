namespace DsgeGen.Generator.Tests;

/// <summary>What a derived class estimates, and the warning where it does not say.</summary>
public class InheritedPriorTests
{
    public const string Base = """
        public class Process
        {
            [Parameter, BetaPrior(0.5, 0.2)] public double Rho = 0.5;
            [Variable] public Dated X;
            [Shock] public Dated E;
            [Equation] bool Law() => X == Rho * X[-1] + E;
        }
        [Correlation(nameof(U), nameof(V), 0.1), NormalPrior(0, 0.2)]
        public abstract class B
        {
            [Parameter, NormalPrior(1, 1)] public virtual double A { get; set; } = 1;
            [Parameter, Bounds(0, 1)] protected double[] Kappa = [0.1, 0.2];
            [Block] protected Process Home = new(), Foreign = new() { Rho = 0.7 };
            [Variable] protected Dated Y;
            [Shock, GammaPrior(1, 0.5)] protected virtual Dated U { get; }
            [Shock] protected Dated V;
            [Equation] bool Output() => Y == A + Kappa[0] * Home.X + Kappa[1] * Foreign.X + U + V;
        }

        """;

    private const string All = "A Kappa[0] Kappa[1] Home.Rho Foreign.Rho U corr(U,V)";

    [Theory]
    [InlineData("", "public override double «A» { get; set; } = 2;", "A", null)]
    [InlineData("", "[Shock(2)] protected override Dated «U» { get; }", "U", null)]
    [InlineData("", "public M() { «A» = 2; }", "A", "nameof(A)")]
    [InlineData("", "public M() => Set(); void Set() => («this.A», _) = (2, 3);", "A", "nameof(A)")]
    [InlineData("", "public M() { for (int i = 0; i < 2; i++) «Kappa[i]» *= 2; }", "Kappa", "nameof(Kappa)")]
    [InlineData("", "public M() { «Kappa[1]» = 0; }", "Kappa[1]", "\"Kappa[1]\"")]
    [InlineData("[Fixed(\"Kappa[0]\")]", "public M() { «Kappa[1]» = 0; }", "Kappa[1]", "\"Kappa[1]\"")]
    [InlineData("[«Correlation(nameof(V), nameof(U), 0)»]", "", "corr(U,V)", null)]
    public void ANewValueWithoutAWordIsWarnedOf(string attributes, string members, string name, string? argument) =>
        Marked.AssertOnly(Derived(attributes, members), "DSGE075", Message(name, "B", argument));

    [Theory]
    [InlineData("public M() { «Home.Rho» = 0; }")]
    [InlineData("public M() { Home = new() { «Rho» = 0 }; }")]
    public void SoIsOneInsideAnInheritedBlock(string members) =>
        Marked.AssertOnly(Derived("", members), "DSGE075", Message("Home.Rho", "Process", "\"Home.Rho\""));

    [Fact]
    public void SoIsAConstantForTheBasesConstructor() => Marked.AssertOnly(
        """
        public abstract record B([property: Parameter, BetaPrior(0.5, 0.2)] double Rho = 0.5)
        {
            [Variable] protected Dated X; [Shock] protected Dated E; [Equation] bool Law() => X == Rho * X[-1] + E;
        }
        [DsgeModel] public partial record class M() : B(«Rho: 0»);
        """, "DSGE075", Message("Rho", "B", "nameof(Rho)"));

    [Theory]
    [InlineData("", "[Fixed] public override double A { get; set; } = 2;", "A")]
    [InlineData("", "[StillEstimated] public override double A { get; set; } = 2;", "")]
    [InlineData("", "[GammaPrior(2, 1)] public override double A { get; set; } = 2;", "")]
    [InlineData("[Fixed(nameof(Kappa), nameof(U))]", "public M() { Kappa[1] = 0; }", "Kappa[0] Kappa[1] U")]
    [InlineData("[Fixed(\"Kappa[1]\"), StillEstimated(nameof(A))]", "public M() { Kappa[1] = A = 0.5; }", "Kappa[1]")]
    [InlineData("[Fixed(nameof(Home.Rho))]", "public M() { Home.Rho = 0; }", "Home.Rho")]
    [InlineData("[Fixed(nameof(Foreign))]", "", "Foreign.Rho")]
    [InlineData("[Fixed(nameof(Process.Rho))]", "", "Home.Rho Foreign.Rho")]
    [InlineData("[Correlation(nameof(U), nameof(V), 0), Fixed]", "", "corr(U,V)")]
    [InlineData("", "[Block, Fixed(nameof(Process.Rho))] Process Third = new() { Rho = 0 };", "")]
    public void AClassThatSaysSoEstimatesTheRest(string attributes, string members, string held)
    {
        var project = new UserProject(UserProject.FileOf(Derived(attributes, members)));
        Assert.Empty(project.BuildOutput());
        Assert.Equal(All.Split(' ').Except(held.Split(' ')), project.Model().EstimatedQuantities().Select(one => one.Name));
    }

    [Fact]
    public void WithoutAWordThePriorStaysAndTheLibraryFixesArraysAndBlocks()
    {
        IModel model = new UserProject(UserProject.FileOf(Derived("", "public M() { A = 2; }"))).Model();
        Assert.Equal(All.Split(' '), model.EstimatedQuantities().Select(one => one.Name));
        NamedValues held = model.Fix("Kappa", 0.5).Fix("Kappa[1]", 0).Fix("Foreign").FixedQuantities();
        Assert.Equal(["Kappa[0]", "Kappa[1]", "Foreign.Rho"], held.Names);
        Assert.Equal([0.5, 0, 0.7], held.Values);
    }

    [Fact]
    public void ABaseFromAPackageKeepsItsPriorsAndCanHaveThemFixed()
    {
        var library = new Library("Bases", Base);
        UserProject user = Library.User(
            "[DsgeModel, Fixed(nameof(Home))] partial class M : B { public M() { A = 2; } }", library.Package);
        Assert.Equal($"DSGE075: {Message("A", "B", "nameof(A)")}", Marked.Summary(user.Findings));
        Assert.Equal(
            All.Split(' ').Except(["Home.Rho"]), Library.Run(user, library).EstimatedQuantities().Select(one => one.Name));
    }

    [Fact]
    public void ABaseThatLeavesTheValueToItsHeirsIsNotWarnedOf() => Marked.AssertSilent(
        """
        public abstract class B
        {
            [Parameter, BetaPrior(0.5, 0.2)] public abstract double Rho { get; }
            [Parameter, NormalPrior(0, 1)] protected double Mean;
            [Variable] protected Dated X; [Shock] protected Dated E; [Equation] bool Law() => X == Mean + Rho * X[-1] + E;
        }
        [DsgeModel] public partial class M : B { public override double Rho => 0.5; public M() { Mean = 1; } }
        """);

    [Theory]
    [InlineData("[«Fixed»]", "",
        "On a class, [Fixed] needs names, as in [Fixed(nameof(Rho))], or stands in the brackets of one [Correlation].")]
    [InlineData("[«Bounds(0, 1)»]", "",
        "On a class, [Bounds] is for a correlation. Put it in the brackets of exactly one, as in "
        + "[Correlation(...), Bounds(...)].")]
    [InlineData("[Fixed(nameof(A)), «StillEstimated(nameof(A))»]", "",
        "'A' is marked both [Fixed] and [StillEstimated]. Keep one.")]
    [InlineData("[«StillEstimated(nameof(V))»]", "",
        "'V' has no prior or bounds, so it is not estimated. Give it one, or remove the attribute.")]
    [InlineData("", "[Fixed] public double «Other» = 1;",
        "'Other' is marked [Fixed], but is not declared. Put the attribute on the override of an estimated member.")]
    public void AMarkThatMeansNothingIsAnError(string attributes, string members, string message) =>
        Marked.AssertOnly(Derived(attributes, members), "DSGE006", message);

    private static string Derived(string attributes, string members) =>
        $"{Base}[DsgeModel]{attributes} public partial class M : B {{ {members} }}";

    private static string Message(string name, string from, string argument) =>
        $"'{name}' is still estimated, as '{from}' declares, so this value at most starts a search. "
        + (argument is null
            ? "To hold it there, add [Fixed]. To go on estimating it, add [StillEstimated]."
            : $"To hold it there, add [Fixed({argument})] to the class. "
                + $"To go on estimating it, add [StillEstimated({argument})].");
}
