using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>Σₑ(t), where some shocks are larger or smaller in some periods. Their correlations stay.</summary>
internal sealed class ChangingShocks(StateSpace space, Volatility[] volatilities)
{
    private readonly Dictionary<int, Volatility[]> byPeriod =
        volatilities.GroupBy(one => one.Period).ToDictionary(period => period.Key, period => period.ToArray());

    private readonly Matrix covariance = new(space.Shocks, space.Shocks);
    private readonly Matrix scaledLoading = new(space.Shocks, space.Size);  // Σₑ B'

    /// <summary>It holds until the next call.</summary>
    public Matrix Covariance(int period)
    {
        if (!byPeriod.TryGetValue(period, out var changes)) return space.ShockCovariance;
        space.ShockCovariance.CopyTo(covariance);
        foreach (var (_, shock, value, isFactor) in changes)
        {
            double usual = covariance[shock, shock];
            double factor = isFactor ? Math.Abs(value) : usual > 0 ? Math.Abs(value) / Math.Sqrt(usual) : 0;
            for (int i = 0; i < space.Shocks; i++) covariance[i, shock] = covariance[shock, i] *= factor;
            covariance[shock, shock] = value * value * (isFactor ? usual : 1);
        }
        return covariance;
    }

    /// <summary>Writes Ω(t) = B Σₑ(t) B' + (0, H).</summary>
    public void WriteNoise(int period, in Matrix noise)
    {
        Dense.MultiplyABt(Covariance(period), space.Loading, scaledLoading);
        Dense.Multiply(space.Loading, scaledLoading, noise);
        Dense.AddTo(space.MeasurementCovariance, noise.Block(space.States, space.States, space.Observables, space.Observables));
    }
}
