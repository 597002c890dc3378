using DsgeGen.Estimation.Priors;

namespace DsgeGen.Estimation;

/// <summary>
/// A density seen from the real line. With the Jacobian, which counts as part of the prior, it is the density of the
/// transformed quantities, which samplers need; without it, the same function with the same maximum.
/// </summary>
internal sealed class TransformedDensity(ILogDensity inner, Transform[] transforms, bool withJacobian) : ILogDensity
{
    private readonly double[] own = new double[transforms.Length];
    private double[] ownBatch = [];

    public bool HasExactGradient => inner.HasExactGradient;

    public int Dimension => transforms.Length;

    public Density Evaluate(ReadOnlySpan<double> point)
    {
        ToOwnUnits(point, own);
        return AddJacobian(inner.Evaluate(own), own);
    }

    public Density Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        ToOwnUnits(point, own);
        var density = AddJacobian(inner.Evaluate(own, gradient), own);
        if (!density.Succeeded) return density;
        for (int i = 0; i < own.Length; i++)
        {
            gradient[i] =
                gradient[i] * transforms[i].Slope(own[i]) + (withJacobian ? transforms[i].LogSlopeDerivative(own[i]) : 0);
            if (!double.IsFinite(gradient[i])) return Density.Failed(ModelFailure.NotFinite);
        }

        return density;
    }

    public void EvaluateBatch(ReadOnlySpan<double> points, Span<Density> results)
    {
        if (ownBatch.Length < points.Length) ownBatch = new double[points.Length];
        int n = Dimension;
        for (int i = 0; i < results.Length; i++) ToOwnUnits(points.Slice(i * n, n), ownBatch.AsSpan(i * n, n));
        inner.EvaluateBatch(ownBatch.AsSpan(0, points.Length), results);
        for (int i = 0; i < results.Length; i++) results[i] = AddJacobian(results[i], ownBatch.AsSpan(i * n, n));
    }

    public TransformedDensity Copy() => new(inner.Copy(), transforms, withJacobian);

    ILogDensity ILogDensity.Copy() => Copy();

    public void ToOwnUnits(ReadOnlySpan<double> point, Span<double> values)
    {
        for (int i = 0; i < transforms.Length; i++) values[i] = transforms[i].ToOwnUnits(point[i]);
    }

    public double[] ToOwnUnits(ReadOnlySpan<double> point)
    {
        double[] values = new double[Dimension];
        ToOwnUnits(point, values);
        return values;
    }

    public double[] ToLine(double[] values) => [.. transforms.Select((transform, i) => transform.ToLine(values[i]))];

    /// <summary>The log of |dx/dz|, at values in own units.</summary>
    public double LogJacobian(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < transforms.Length; i++) sum += Math.Log(transforms[i].Slope(values[i]));
        return sum;
    }

    private Density AddJacobian(Density density, ReadOnlySpan<double> values)
    {
        if (!withJacobian || !density.Succeeded) return density;
        double logJacobian = LogJacobian(values);
        return double.IsFinite(logJacobian)
            ? density with { LogPrior = density.LogPrior + logJacobian }
            : Density.Failed(ModelFailure.OutOfBounds);
    }
}
