using DsgeGen.Dynare;
using DsgeGen.Models;
using static DsgeGen.Cli.Tests.VariantModels;

namespace DsgeGen.Cli.Tests;

/// <summary>Fix and WithPrior, against models that are written out and against Dynare's log posterior for those.</summary>
public class VariantTests
{
    private static readonly ModFile Growth = WrittenOut("none");

    private static readonly DataSet Us = DataSet.Read(Repository.Data("us_small.csv")).Window("1984Q1", "1995Q4");

    [Fact]
    public void EachKindOfQuantityCanBeFixed()
    {
        AssertIs("parameter", Growth.Fix("alpha", 0.331));
        AssertIs("deviations", Growth.Fix("e", 0.015).Fix("s", 0.008));
        AssertIs("correlations", Growth.Fix("corr(u,e)", -0.4).Fix("corr(y,s)"));
        AssertIs("none", Growth);
    }

    [Fact]
    public void AQuantityTakesAnotherPriorOrAFirstOneAndKeepsAnExactGradient()
    {
        IModel variant = Growth.WithPrior("rho", new NormalPriorAttribute(0.8, 0.1))
            .WithPrior("delta", new GammaPriorAttribute(0.03, 0.01));
        AssertIs("priors", variant);
        GradientCheck.AssertExact(variant, Sample);
        AssertIs("none", Growth.Fix("rho").WithPrior("rho", new BetaPriorAttribute(0.7, 0.15)));
    }

    [Fact]
    public void ACovarianceThatTheFileStatesStaysAsInDynare()
    {
        AssertIs("covariance_fixed", WrittenOut("covariance").Fix("e", 0.015));
        IModel freed = WrittenOut("covariance_calibrated").WithPrior("e", new InverseGammaPriorAttribute(0.01, 0.02))
            .WithPrior("u", new InverseGammaPriorAttribute(0.03, 0.05));
        AssertIs("covariance", freed);
        Assert.Equal(1e-4 / (0.02 * 0.05), Calibration.Of(freed.Fix("e", 0.02).Fix("u", 0.05)).Shocks.Correlation(0, 1), 1e-15);
        Assert.Contains("covariance", Assert.Throws<InputException>(() => freed.Fix("u").Fix("e", 0.001)).Message);
    }

    [Fact]
    public void EachVariantHasAFingerprintOfItsOwn()
    {
        IModel[] models =
        [
            Growth, Growth.Fix("rho"), Growth.Fix("rho", 0.8), Growth.With("rho", 0.8), Growth.Fix("e"),
            Growth.WithPrior("rho", new BetaPriorAttribute(0.7, 0.1)), Growth.WithPrior("phi", new BoundsAttribute(0, 1)),
        ];
        Assert.Distinct(models.Select(ModelFingerprint.Of));
        Assert.Equal(ModelFingerprint.Of(Growth.Fix("e").Fix("rho")), ModelFingerprint.Of(Growth.Fix("rho").Fix("e")));
    }

    [Fact]
    public void TheEnumsFixAndFreeAClassWhoseGeneratedCodeKnowsOtherParameters()
    {
        var variant = new SmallNk()
            .Fix(SmallNk.Parameter.RhoZ, 0).Fix(SmallNk.Shock.ER).Fix(SmallNk.Shock.EZ, 0)
            .WithPrior(SmallNk.Parameter.Nu, new NormalPriorAttribute(0, 1))
            .WithPrior(SmallNk.Observable.Dy, new GammaPriorAttribute(0.005, 0.002)).With("Dy", 0.004)
            .WithPrior(ModelName.Correlation(SmallNk.Shock.EPhi, SmallNk.Shock.ER), new UniformPriorAttribute(-0.5, 0.5));
        Assert.Equal(["RhoZ", "EZ", "ER"], variant.FixedQuantities().Names);
        Assert.Equal([0, 0, 0.01], variant.FixedQuantities().Values);
        Assert.Equal(["Nu", "Dy", "corr(EPhi,ER)"], variant.EstimatedQuantities().TakeLast(3).Select(one => one.Name));
        Assert.Equal(0, variant.Solve().Variances[SmallNk.Variable.Z]);
        GradientCheck.AssertExact(variant, Us);
        Assert.Null(variant.Fix(ModelName.Correlation(SmallNk.Shock.ER, SmallNk.Shock.EPhi), 0.2).FindEstimated("corr(EPhi,ER)"));
    }

    [Fact]
    public void ABatchOfAVariantGivesTheParticlesOfTheModelWrittenOut()
    {
        var options = new SamplingOptions { Method = SamplingMethod.Smc, Draws = 64, Seed = 1, Threads = 1, PeakSearches = 0 };
        Posterior actual = Small("a, beta_pdf, 0.5, 0.2; b, normal_pdf, 0, 1;").Fix("b", 0.25).SamplePosterior(Sample, options);
        Posterior expected = Small("a, beta_pdf, 0.5, 0.2;").With("b", 0.25).SamplePosterior(Sample, options);
        Assert.Equal(expected.Draws("a"), actual.Draws("a"));
        Assert.Equal(expected.LogMarginalLikelihood, actual.LogMarginalLikelihood);
        Assert.Equal(0.25, actual.Fixed["b"]);
    }

    [Fact]
    public void ANewPriorKeepsTheBoundsAsWrittenAndMovesAStartThatItRulesOut()
    {
        IModel model = Small("a, 0.3, 0.1, 0.95, normal_pdf, 0.3, 0.01;", "options_.prior_trunc = 0.01;");
        IModel variant = model.WithPrior("a", new UniformPriorAttribute(0.5, 1.5));
        Assert.Equal(0, variant.With("a", 0.94).CheckCalibration(Sample).LogPrior);
        Assert.Equal(double.NegativeInfinity, variant.With("a", 0.96).CheckCalibration(Sample).LogPrior);
        Assert.Equal(double.NegativeInfinity, variant.With("a", 0.505).CheckCalibration(Sample).LogPrior);
        Assert.Equal(0.8, Calibration.Of(variant.AtStartingValues()).Parameters[0]);
    }

    [Fact]
    public void WithOnAnEstimatedQuantityWarnsInTheResult()
    {
        IModel model = Small("a, beta_pdf, 0.5, 0.2; b, normal_pdf, 0, 1;");
        const string Warning = "'a' is estimated, so With() is overridden by its declared starting value";
        Assert.Contains(Warning, string.Concat(model.With("a", 0.7).FindMode(Sample).Warnings));
        Assert.DoesNotContain("With()", string.Concat(model.With("a", 0.7).Fix("a").With("e", 0.02).FindMode(Sample).Warnings));
    }

    [Fact]
    public void ASweepOverAnEstimatedQuantityWarnsAsWithDoesAndOverAFixedOneIsAProfile()
    {
        IModel model = Small("a, beta_pdf, 0.5, 0.2; b, normal_pdf, 0, 1;");
        ModeEstimate At(IModel swept) =>
            swept.Sweep([new("a", [0.7])], point => point.FindMode(Sample, new() { Starts = 1 }))[0].Result;
        Assert.Contains("'a' is estimated", string.Concat(At(model).Warnings));
        Assert.Equal(0.7, At(model.Fix("a")).Fixed["a"]);
    }

    [Fact]
    public void ACorrelationThatWasChosenOutlastsTheFixingOfItsShocks() => Assert.Equal(
        0.5, Calibration.Of(WrittenOut("covariance").With("corr(e,u)", 0.5).Fix("e", 0.02).Fix("u")).Shocks.Correlation(0, 1));

    [Fact]
    public void TheModelsOfTheDrawsHaveTheValueThatTheRunFixedOrAreRefused()
    {
        IModel model = Small("a, beta_pdf, 0.5, 0.2;"), freed = model.WithPrior("b", new NormalPriorAttribute(0, 1));
        Posterior run = freed.Fix("b", 0.25).SamplePosterior(
            Sample, new() { Method = SamplingMethod.Rwmh, Draws = 20, Warmup = 50, Chains = 1, PeakSearches = 0 });
        foreach (IModel given in (IModel[])[model, freed, freed.Fix("b", 0.25)])
            Assert.Equal(0.25, run.Models(given, 1)[0].FindSteadyState().Parameters["b"]);
        foreach (IModel other in (IModel[])[freed.With("b", 0.3), freed.Fix("b", 0.3)])
            Assert.Contains("The run fixed 'b' at 0.25", Assert.Throws<InputException>(() => run.Models(other, 1)).Message);
    }

    [Fact]
    public void WrongRequestsAreRefused()
    {
        static void Refused(string words, Func<IModel> change) =>
            Assert.Contains(words, Assert.Throws<InputException>(change).Message);
        Refused("no beta prior with mean", () => Growth.WithPrior("rho", new BetaPriorAttribute(0.5, 0.6)));
        Refused("covers no value", () => Growth.WithPrior("e", new UniformPriorAttribute(-2, -1)));
        Refused("starts at 2", () => Growth.WithPrior("rho", new BetaPriorAttribute(0.5, 0.1) { Start = 2 }));
        Refused("two different", () => new SmallNk().Fix(ModelName.Correlation(SmallNk.Shock.ER, SmallNk.Shock.ER)));
        Refused("no standard deviation", () => Small("stderr u, inv_gamma_pdf, 0.1, 2;").Fix("u"));
    }

    private static ModFile Small(string estimated, string more = "") => ModFile.Parse($"""
        var y; varexo e u; parameters a b; a = 0.8; b = 0.22;
        model; y = a*y(-1) + b + e + u; end;
        shocks; var e; stderr 0.05; end;
        varobs y;
        estimated_params; {estimated} end;
        {more}
        """);
}
