using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Estimation.Search;

/// <summary>Where a climb ended.</summary>
internal sealed record Peak(double[] Point, double Value)
{
    /// <summary>Minus the Hessian in the coordinates that <see cref="Scales"/> define; null unless the climb converged.</summary>
    public Matrix<double>? Curvature { get; init; }

    public required double[] Scales { get; init; }

    /// <summary>For a climb that has not converged, what lay just beyond its end, if the model has no solution there.</summary>
    public ModelFailure Obstacle { get; init; }

    public bool Converged => Curvature is not null;
}
