using DsgeGen.Kernels;
using MathNet.Numerics.Distributions;

namespace DsgeGen.Tests.Kernels;

public class RandomStreamTests
{
    [Fact]
    public void DrawsNeverChange()
    {
        // From a separate implementation in Python's unbounded integers.
        var random = new RandomStream(42, 3);
        Assert.Equal(2969880027350591569UL, random.NextUInt64());
        Assert.Equal(0.06583606738266334, random.NextUniform());
        Assert.Equal(848, random.NextInt(1000));
        Close.To(-0.563312532033498, random.NextNormal(), 1e-15);
    }

    [Fact]
    public void RestoringTheStateRepeatsTheDraws()
    {
        var random = new RandomStream(1);
        random.NextNormal();
        var copy = new RandomStream(2) { State = random.State };
        for (int i = 0; i < 10; i++) Assert.Equal(random.NextNormal(), copy.NextNormal());
    }

    [Fact]
    public void FirstDrawsOfNeighbouringSeedsAndStreamsAreNormalByKolmogorovSmirnov()
    {
        double[] draws = [.. Enumerable.Range(0, 10_000).Select(i => new RandomStream(i / 100, i % 100).NextNormal()).Order()];
        Assert.Equal(draws.Length, draws.Distinct().Count());
        double distance = draws.Select((x, i) => Math.Abs(Normal.CDF(0, 1, x) - (i + 0.5) / draws.Length)).Max();
        Assert.InRange(distance * Math.Sqrt(draws.Length), 0, 1.63);
    }
}
