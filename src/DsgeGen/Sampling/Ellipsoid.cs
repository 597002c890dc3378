using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Optimization;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Sampling;

/// <summary>A centre and the Cholesky factor L of a covariance: x = centre + L u, for whitened u. Threads can share it.</summary>
internal sealed class Ellipsoid(double[] centre, Matrix factor)
{
    // No direction starts out more than 30 conditional standard deviations wide.
    private const double LeastCurvature = 1e-3;

    public double[] Centre => centre;

    public Matrix Factor => factor;

    /// <summary>Null unless the covariance is positive definite.</summary>
    public static Ellipsoid? From(double[] centre, Matrix<double> covariance)
    {
        var factor = Matrix.From(covariance.ToArray());
        return Cholesky.Factor(factor, factor) ? new([.. centre], factor) : null;
    }

    public static Ellipsoid? From(RunningMoments moments) => From(moments.Mean, moments.Covariance());

    /// <summary>What the Hessian at a top suggests. It is only a first guess, so it may be indefinite or absent.</summary>
    public static Ellipsoid AtTop(ScaledObjective objective, double[] top, double value)
    {
        objective.Rescale(top, value);
        var scales = CreateMatrix.DenseOfDiagonalArray(objective.Scales);
        var curvature = objective.Gradient(top) is { } gradient ? objective.Curvature(top, gradient) : null;
        var inverse = curvature?.MapEigenvalues(entry => 1 / Math.Max(Math.Abs(entry), LeastCurvature));
        return (inverse is null ? null : From(top, scales * inverse * scales)) ?? new(top, Matrix.From(scales.ToArray()));
    }

    public void Whiten(ReadOnlySpan<double> point, Span<double> whitened)
    {
        for (int i = 0; i < centre.Length; i++) whitened[i] = point[i] - centre[i];
        Triangular.SolveLower(factor, whitened);
    }

    public void Place(ReadOnlySpan<double> whitened, Span<double> point, double spread = 1)
    {
        centre.CopyTo(point);
        Dense.MultiplyAdd(factor, whitened, point, spread);
    }
}
