using System.Reflection;
using DsgeGen.Cli.Tests.Manual;
using DsgeGen.Dynare;
using static DsgeGen.Cli.Tests.VariantModels;

namespace DsgeGen.Cli.Tests;

/// <summary>Derived classes and estimated correlations, against Dynare's log posterior for the files written out.</summary>
public class ClassVariantTests
{
    [Fact]
    public async Task EachClassHasThePosteriorOfItsFileAndSoHasTheImportedOne()
    {
        ImportedClass imported = WrittenOut("none").Import();
        string written = await File.ReadAllTextAsync(Repository.File("tests/data/variants/Growth.cs"));
        Assembly classes = (await PageProgram.Compile([written, imported.Source, "return;"])).Module.Assembly;
        IModel Named(string name) => (IModel)Activator.CreateInstance(classes.GetType(name, throwOnError: true));
        AssertIs("none", Named("None"));
        AssertIs("parameter", Named("OneParameter"));
        AssertIs("deviations", Named("Deviations"));
        AssertIs("correlations", Named("Correlations"));
        AssertIs("priors", Named("Priors"));
        AssertIs("correlations", Named("None").Fix("corr(E,U)", -0.4).Fix("corr(Y,S)"));
        AssertIs("none", Named(imported.Name));
        Assert.DoesNotContain(imported.LeftOut, note => note.Contains("corr", StringComparison.Ordinal));
    }

    [Fact]
    public async Task AnInnerBlockAndTheCorrelationsOfAnArrayAreFixedByTheNamesThatDeclareThem()
    {
        const string Code = """
            using DsgeGen;
            public class Process
            {
                [Parameter, BetaPrior(0.5, 0.2)] public double Rho = 0.6;
                [Variable] public Dated X;
                [Shock(1)] public Dated U;
                [Equation] bool Law() => X == Rho * X[-1] + U;
            }
            public class Country { [Block] public Process Supply = new(), Demand = new(); }
            [DsgeModel]
            [Correlation(nameof(E), nameof(E), 0.1), NormalPrior(0, 0.2)]
            public partial class World
            {
                [Block, Fixed(nameof(Country.Supply))] Country Home = new();
                [Shock(1)] Dated[] E = new Dated[3];
                [Variable] Dated Y;
                [Equation] bool Total() => Y == E[0] + E[1] + E[2];
            }
            """;
        Assembly classes = (await PageProgram.Compile([Code, "return;"])).Module.Assembly;
        IModel world = (IModel)Activator.CreateInstance(classes.GetType("World")), held = world.Fix("corr(e, e)", 0.25);
        Assert.Equal(["Home.Demand.Rho"], held.EstimatedQuantities().Select(one => one.Name));
        Assert.Equal("corr(E,E)", world.DeclaredName("corr(e, e)"));

        // The variance of a sum of three unit shocks is 3 plus twice their three correlations.
        Assert.Equal(4.5, held.Solve().Variances["Y"], 1e-12);
        Assert.Equal(3, world.With("corr(E,E)", 0).Solve().Variances["Y"], 1e-12);
        Assert.Equal(3, world.DeclaredNames("corr(Home.Supply.U,E)").Count);
    }

    [Fact]
    public void AnEstimatedCorrelationIsImportedThoughTheShocksBlockLacksIt() => Assert.Contains(
        "[Correlation(nameof(E), nameof(U), 0), BetaPrior(0.1, 0.3, Lower = -1, Start = 0.1)]",
        ModFile.Parse(File.ReadAllText(VariantModels.Path).Replace("corr e, u = 0.3;", "")).Import().Source);
}
