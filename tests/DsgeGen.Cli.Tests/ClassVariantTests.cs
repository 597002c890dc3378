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
    public void AnEstimatedCorrelationIsImportedThoughTheShocksBlockLacksIt() => Assert.Contains(
        "[Correlation(nameof(E), nameof(U), 0), BetaPrior(0.1, 0.3, Lower = -1, Start = 0.1)]",
        ModFile.Parse(File.ReadAllText(VariantModels.Path).Replace("corr e, u = 0.3;", "")).Import().Source);
}
