using DsgeGen.Data;
using DsgeGen.Filtering;
using DsgeGen.Models;
using static DsgeGen.Tests.Filtering.Persistent;

namespace DsgeGen.Tests.Filtering;

/// <summary>Each series is spoiled in a known way, and the warning must name that way and no other.</summary>
public class DataCheckTests
{
    private const string Trend = "observation_trends; y (0.5); end;", FreeTrend = "observation_trends; y (mu); end;";
    private const string Walk = "y = y(-1) + e;";

    private static readonly double[] X = Draw(0.7), RandomWalk = Draw(1);

    private static readonly Dictionary<string, (Func<IModel> Model, IEnumerable<double> Data, string[] Words)> Cases = new()
    {
        ["log level"] = (() => Model(), RandomWalk.Select(x => 850 + x), ["far apart", "Demean"]),
        ["drift"] = (() => Model(), RandomWalk.Select((x, t) => 850 + t + x), ["trends: it rises", "Detrend or difference"]),
        ["falling"] = (() => Model(), X.Select((x, t) => x - 0.2 * t), ["trends: it falls by 0."]),
        ["trend with mean zero"] = (() => Model(), Draw(0.3).Select((x, t) => x + 0.04 * (t - 59.5)), ["trends"]),
        ["level"] = (() => Model(), X.Select((x, t) => 3000 * Math.Exp(0.008 * t + 0.01 * x)), ["100 times the logarithms"]),
        ["index"] = (() => Model(), X.Select((x, t) => 50 * Math.Exp(0.02 * t + 0.01 * x)), ["exponential"]),
        ["demeaned"] = (() => Model("y = x + 5;"), X.Select(x => x - X.Average()), ["0 in the data, but 5", "look demeaned"]),
        ["demeaned near 1"] =
            (() => Model("y = x + 1.03;", size: 0.1), X.Select(x => 0.14 * (x - X.Average())), ["demeaned"]),
        ["small shift in a long sample"] = (() => Model(rho: 0.2), Draw(0.2, 2000).Select(x => x + 0.45), ["far apart"]),
        ["slight shift in a long sample"] = (() => Model(rho: 0.2), Draw(0.2, 2000).Select(x => x + 0.1), []),
        ["gross"] = (() => Model("y = x + 0.005;", size: 0.002), X.Select(x => 1.005 + 0.002 * x), ["gross in the data"]),
        ["net"] = (() => Model("y = x + 1.005;", size: 0.002), X.Select(x => 0.005 + 0.002 * x), ["net in the data"]),
        ["levels for logs"] = (() => Model("y = x + 2;", size: 0.01), X.Select(x => Math.Exp(2 + 0.01 * x)), ["logarithms fit"]),
        ["logs for levels"] = (() => Model("y = x + 3;", size: 0.03), X.Select(x => Math.Log(3 + 0.03 * x)), ["exponentials"]),
        ["level for deviation"] = (() => Model(size: 0.01), X.Select(x => 300 * Math.Exp(0.01 * x)), ["Take logarithms"]),
        ["times 4"] = (() => Model("y = x + 2;"), X.Select(x => 4 * (x + 2)), ["about 4 times larger"]),
        ["times 100"] = (() => Model(), X.Select(x => 100 * x), ["about 100 times larger"]),
        ["times 400"] = (() => Model("y = x + 2;"), X.Select(x => 400 * (x + 2)), ["about 400 times larger"]),
        ["small shocks"] = (() => Model("y = x + 2;", size: 0.01), X.Select(x => x + 2), ["shocks' standard deviations"]),
        ["walk"] = (() => Model(Walk), RandomWalk.Select(x => 500 + x), []),
        ["walk with drift"] = (() => Model(Walk), RandomWalk.Select((x, t) => x + t), ["has no drift"]),
        ["walk in percent"] = (() => Model(Walk), RandomWalk.Select(x => 100 * x), ["changes", "100 times larger"]),
        ["walk with its drift"] = (() => Model(Walk, more: Trend), RandomWalk.Select((x, t) => x + 0.5 * t), []),
        ["random drift"] =
            (() => Model("y = y(-1) + g + e; g = g(-1) + 0.01*u;", variables: "g"), RandomWalk.Select((x, t) => x + t), []),
        ["its trend"] = (() => Model(more: Trend), X.Select((x, t) => x + 0.5 * (t + 1)), []),
        ["detrended"] = (() => Model(more: Trend), X, ["slope of 0.5", "remove the model's trend"]),
        ["other slope"] = (() => Model(more: Trend), X.Select((x, t) => x + t), ["Change the slope"]),
        ["trend in fractions"] = (() => Model(more: Trend), X.Select((x, t) => (x + 0.5 * t) / 100), ["100 times smaller"]),
        ["wide prior"] = (() => Model(estimated: "mu, normal_pdf, 0, 5;"), X.Select(x => x + 8), []),

        // The normal's quantile of 0.9999 is 3.719.
        ["tight prior"] = (() => Model(estimated: "mu, normal_pdf, 0, 0.1;"), X.Select(x => x + 8), ["prior of 'mu'", "0.372"]),
        ["free slope"] = (() => Model(more: FreeTrend, estimated: "mu, normal_pdf, 0, 1;"), X.Select((x, t) => x + t), []),
        ["tight slope"] =
            (() => Model(more: FreeTrend, estimated: "mu, normal_pdf, 0, 0.01;"), X.Select((x, t) => x + t), ["prior of 'mu'"]),
        ["start near one"] = (() => Model(estimated: "rho, beta_pdf, 0.999, 0.0005;"), Draw(0.4).Select(x => x + 4), ["apart"]),
        ["start too wide"] = (() => Model(size: 5), Draw(0.4).Select(x => x + 4), ["far apart"]),
        ["annual"] = (() => Model(), X.Select((x, t) => t % 4 == 3 ? x + 8 : double.NaN), ["far apart"]),
        ["gaps"] = (() => Model(), X.Select((x, t) => t % 5 == 0 || t is > 30 and < 70 ? double.NaN : x), []),
        ["too short"] = (() => Model(), X.Take(7).Select(x => x + 500), []),
        ["constant"] = (() => Model(), X.Select(_ => 0.1), ["constant in the data, at 0.1"]),
        ["code"] = (() => Model(), X.Select((x, t) => t < 50 ? -999 : x), ["-999", "one of 50", "missing value"]),
        ["zeros for gaps"] = (() => Model("y = x + 400;"), X.Select((x, t) => t < 100 ? x + 400 : 0), ["period 101", "missing"]),
        ["typing error"] = (() => Model(), X.Select((x, t) => t == 30 ? 152 : x), ["152 in the data for period 31"]),
        ["deep recession"] = (() => Model(), X.Select((x, t) => t == 30 ? -15 : x), []),
        ["a true 99"] = (() => Model("y = x + 100;"), X.Select((x, t) => t == 30 ? 99 : x + 100), []),
        ["rare events"] = (() => Model(), X.Select((_, t) => t % 20 == 0 ? 3.0 : 0), []),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachMisfitIsNamedAsWhatItIs(string name)
    {
        var (model, data, words) = Cases[name];
        IReadOnlyList<string> warnings = BeforeEstimation(model(), data);
        if (words is []) Assert.Empty(warnings);
        else Assert.All(words, word => Assert.Contains(word, Assert.Single(warnings)));
    }

    [Fact]
    public void BoundsLimitAMeanInMaximumLikelihood()
    {
        DataSet data = Observed(X.Select(x => x + 8));
        Assert.Empty(Model(estimated: "mu, 0;").PrepareLikelihoodSearch(data).Warnings);
        string warning = Assert.Single(Model(estimated: "mu, 0, -1, 1;").PrepareLikelihoodSearch(data).Warnings);
        Assert.Contains("bounds of 'mu', the model gets no further than 1.", warning);
    }

    [Fact]
    public void ThePresampleAndARemovedMeanDoNotCount()
    {
        double[] late = [.. X.Select((x, t) => t < 60 ? x + 100 * Math.Sin(t) : x)];
        Assert.NotEmpty(Model().Filter(Observed(late)).Warnings);
        Assert.Empty(Model().Filter(Observed(late), new() { Presample = 60 }).Warnings);

        FilterOptions prefilter = new() { Demean = true };
        Assert.Empty(BeforeEstimation(Model(), X.Select(x => x + 850), prefilter));
        Assert.Contains("trends", Assert.Single(BeforeEstimation(Model(), X.Select((x, t) => x + t), prefilter)));
        Assert.Contains("is -999 in", Assert.Single(BeforeEstimation(Model(), [.. X, -999], prefilter)));
    }

    // With Var x = 1 / (1 - rho²), a weighted sum has the variance Σ w(s) w(t) rho^|s - t| Var x, and the noise adds Σ w².
    [Fact]
    public void TheModelsStandardErrorsAreThoseOfTheClosedForm()
    {
        IModel model = Model("y = x + u;", rho: 0.9);
        var workspace = new ModelLikelihood(Calibration.Of(model), ObservedData.Bind(Observed(X), model), new());
        Assert.Equal(ModelFailure.None, workspace.Prepare());
        int[] periods = [.. Enumerable.Range(0, 120).Where(t => t % 7 != 3)];
        var sample = new SeriesSample(periods, [.. periods.Select(t => X[t])]);
        var series = new SeriesComparison(workspace, SeriesComparison.StartOf(workspace), 0, sample);

        double Exact(double[] w) => Math.Sqrt(w.Sum(one => one * one)
            + w.SelectMany((a, i) => w.Select((b, j) => a * b * Math.Pow(0.9, Math.Abs(periods[i] - periods[j])))).Sum() / 0.19);
        Close.To(Exact(sample.MeanWeights), series.ModelMeanError, 1e-12);
        Close.To(Exact(sample.SlopeWeights), series.ModelSlopeError, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AModelsOwnDataSeldomRaiseAnAlarm(double noise)
    {
        int samples = 0, filtered = 0, estimated = 0;
        foreach (double rho in new[] { 0.01, 0.5, 0.9, 0.99, 0.999 })
        {
            IModel model = Model($"y = x + {noise}*u;", rho);
            for (int seed = 0; seed < 60; seed++, samples++)
            {
                double[] y = Draw(rho, periods: 40 + 130 * (seed % 3), seed: 1000 + samples, noise);
                filtered += model.CheckCalibration(Observed(y)).Warnings.Count;
                estimated += BeforeEstimation(model, y).Count;
            }
        }
        Assert.Equal(0, filtered);
        Assert.InRange(estimated, 0, samples / 100);
    }

    [Theory]
    [InlineData(0.5, 3, 0, "far apart")]
    [InlineData(0.8, 5, 0, "far apart")]
    [InlineData(0.5, 0, 6, "trends")]
    [InlineData(0.95, 0, 50, "trends")]
    public void SpoiledDataNearlyAlwaysDo(double rho, double shift, double rise, string words)
    {
        IModel model = Model(rho: rho);
        double spread = 1 / Math.Sqrt(1 - rho * rho);
        int found = Enumerable.Range(0, 50).Count(seed =>
            BeforeEstimation(model, Draw(rho, 160, seed).Select((x, t) => x + spread * (shift + rise * (t / 160.0 - 0.5))))
                is [var warning] && warning.Contains(words));
        Assert.InRange(found, 47, 50);
    }
}
