using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>The second moments of some outputs, however they were found.</summary>
/// <param name="Covariance">Of each pair of outputs.</param>
/// <param name="Autocovariances">A row for each output and a column for each lag from 1.</param>
/// <param name="ByShock">The variance of each output under each orthogonalised shock alone.</param>
internal sealed record SecondMoments(Matrix Covariance, Matrix Autocovariances, Matrix ByShock)
{
    public SecondMoments(int outputs, int lags, int shocks)
        : this(new Matrix(outputs, outputs), new Matrix(outputs, lags), new Matrix(outputs, shocks)) { }

    /// <summary>
    /// Those of a stable system. With V = Var(s), Var(y) = C V C' + D D' and Cov(y, y[-k]) = C A^(k-1) (A V C' + B D').
    /// </summary>
    public static SecondMoments Of(StateSystem system, int lags)
    {
        int outputs = system.C.Rows, shocks = system.B.Columns;
        Matrix withOutputs = system.StateCovariance() * system.C.Transpose();
        Matrix covariance = system.C * withOutputs + system.D * system.D.Transpose();
        Dense.Symmetrize(covariance);

        Matrix autocovariances = new(outputs, lags), byShock = new(outputs, shocks);
        Matrix cross = (system.A * withOutputs + system.B * system.D.Transpose()).Transpose(), next = cross.Clone();
        for (int lag = 0; lag < lags; lag++)
        {
            for (int i = 0; i < outputs; i++) autocovariances[i, lag] = Dense.Dot(system.C.Row(i), cross.Row(i));
            Dense.MultiplyABt(cross, system.A, next);
            (cross, next) = (next, cross);
        }
        for (int shock = 0; shock < shocks; shock++)
        {
            double[] variances = system.DrivenBy(Matrix.Identity(shocks).ColumnRange(shock, 1)).Variances();
            for (int i = 0; i < outputs; i++) byShock[i, shock] = variances[i];
        }
        return new(covariance, autocovariances, byShock);
    }
}
