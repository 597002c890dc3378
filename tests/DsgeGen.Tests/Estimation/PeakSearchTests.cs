using DsgeGen.Estimation;
using DsgeGen.Runs;
using static DsgeGen.Tests.Estimation.KnownDensities;
using static DsgeGen.Tests.Estimation.PeakedPosteriors;

namespace DsgeGen.Tests.Estimation;

public class PeakSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void PeaksOfOneHeightAreToldApart(int restarts)
    {
        var report = FreeSigns(2).Search(restarts);
        Assert.Equal(4, report.Peaks.Length);
        Assert.Equal(report.Point, report.Peaks[0].Point);
        Assert.All(report.Peaks, peak => Assert.InRange(peak.Share, 0.23, 0.27));
        Assert.Contains("the Laplace approximation cover the first only", Assert.Single(report.Warnings));
    }

    // The closed form gives the hill four fifths.
    [Fact]
    public void ALowPeakIsNamedForItsMass()
    {
        var report = Named("needle and hill").Problem.Search(restarts: 20);
        Assert.Equal(2, report.Peaks.Length);
        Assert.True(report.Peaks[1].Height < report.Peaks[0].Height - 4);
        Assert.InRange(report.Peaks[1].Share, 0.78, 0.82);
    }

    // The midpoint rule gives the share of the peak on the bound.
    [Fact]
    public void PeaksOnABoundAndAtAnEdgeAreNamedOnceEach()
    {
        var problem = Named("bound and edge").Problem;
        double Mass(int firstCell) => Enumerable.Range(firstCell, 300).Sum(i => Enumerable.Range(0, 600)
            .Sum(j => Math.Exp(problem.Density.Evaluate([(i + 0.5) / 200, -1 + (j + 0.5) / 100]).Value)));
        double share = Mass(0) / (Mass(0) + Mass(300) + Mass(600) + Mass(900));
        var peaks = problem.Search(restarts: 20).Peaks;
        Assert.Equal(2, peaks.Length);
        Assert.InRange(peaks.Single(peak => peak.Point[0] < 1).Share, share - 0.04, share + 0.04);
    }

    [Fact]
    public void ASearchWithoutRestartsKeepsItsEstimateAndNamesRestartsThatReachTheHigherPeak()
    {
        var problem = Problem(x => -Math.Pow(x[0] * x[0] - 4, 2) * 5 + x[0] / 2, Flat("a", -3, 3) with { Start = -2 });
        var plain = problem.Search();
        Assert.True(plain.Point[0] < 0);
        Assert.Contains("not at the highest: SearchOptions.Starts = 64 reaches it", Assert.Single(plain.Warnings));
        Assert.True(problem.Search(restarts: 64).Point[0] > 0);
    }

    [Theory]
    [InlineData("straight ridge")]
    [InlineData("curved ridge")]
    [InlineData("ring")]
    [InlineData("along a bound")]
    [InlineData("along a curved edge")]
    [InlineData("far lower")]
    public void NoneOfTheseIsSeveralPeaks(string shape)
    {
        Likelihood likelihood = shape switch
        {
            "straight ridge" => x => -200 * Math.Pow(x[0] + x[1] - 2, 2),
            "curved ridge" => x => -2000 * Math.Pow(x[0] * x[1] - 0.2, 2),
            "ring" => x => -200 * Math.Pow(Math.Pow(x[0] - 1.5, 2) + Math.Pow(x[1] - 1.5, 2) - 1, 2),
            "along a bound" => x => 5 * x[0],
            "along a curved edge" => x => x[0] * x[1] > 3 ? double.NaN : 20 * Math.Log(x[0] * x[1]),
            _ => x => -20 * Math.Pow((x[0] - 0.5) * (x[0] - 2.5), 2) - 6 * x[0] - 9 * Math.Pow(x[1] - 1, 2),
        };
        var report = Problem(likelihood, Flat("a", 0, 3) with { Start = 0.6 }, Flat("b", 0, 3)).Search(restarts: 30);
        Assert.Empty(report.Peaks);
        Assert.DoesNotContain(report.Warnings, warning => warning.Contains("more than one peak"));
    }

    [Fact]
    public void TheLastTaskOfAStoredSearchTellsThePeaksApart()
    {
        using var scratch = new ScratchFolder();
        var options = new SearchOptions { Starts = 20, Directory = scratch.Path };
        foreach (int task in new[] { 2, 1 })
        {
            var storage = RunStorage.For(scratch.Path, resume: true) with { Task = task, Tasks = 2 };
            new SearchRun(FreeSigns(1), Subject, options, storage, null).RunShare(default);
        }

        Assert.Contains("more than one peak", Assert.Single(ModeEstimate.Load(scratch.Path).Warnings));
        Assert.Equal(FreeSigns(1).Search(restarts: 20).Warnings, ModeEstimate.Load(scratch.Path).Warnings);
    }
}
