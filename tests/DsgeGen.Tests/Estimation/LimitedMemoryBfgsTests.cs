using DsgeGen.Optimization;

namespace DsgeGen.Tests.Estimation;

public class LimitedMemoryBfgsTests
{
    // By construction the top is at (1, 2, ..., 30), with height 0. The curvatures run from 1 to 900.
    [Fact]
    public void ItClimbsABadlyScaledQuadraticPastARegionWithoutAValue()
    {
        var search = new LimitedMemoryBfgs(new Bowl(), new double[30]);
        search.Climb(300, () => false, default);
        Assert.InRange(search.Value, -1, 0);
        Assert.Equal(30, search.Point[29], 0.05);
    }

    [Fact]
    public void ItStopsWhereItHasArrived()
    {
        var search = new LimitedMemoryBfgs(new Bowl(), new double[30]);
        search.Climb(300, () => search.Point[29] > 1, default);
        Assert.Equal(5, search.Point[29], 1e-12);  // one step of the greatest length
    }

    private sealed class Bowl : IObjective
    {
        public bool HasExactGradient => true;

        public IObjective Copy() => this;

        public ObjectiveValue ValueAt(ReadOnlySpan<double> point, Span<double> gradient = default)
        {
            if (point[29] > 31) return ObjectiveValue.Failed(ModelFailure.Indeterminate);
            double value = 0;
            for (int i = 1; i <= point.Length; i++)
            {
                value -= Math.Pow(i * (point[i - 1] - i), 2) / 2;
                if (!gradient.IsEmpty) gradient[i - 1] = -i * i * (point[i - 1] - i);
            }

            return new(value);
        }
    }
}
