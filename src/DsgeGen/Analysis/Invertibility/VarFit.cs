using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>Least squares for y = constant + Φ1 y[-1] + ... + Φp y[-p] + u, on a sample simulated from a system.</summary>
internal sealed class VarFit
{
    /// <summary>Periods simulated and dropped, so that the sample does not start at the steady state.</summary>
    private const int BurnIn = 100;

    private const int MostRegressors = 2_000;

    /// <exception cref="InputException">The sample is too short or too long for the lags.</exception>
    public VarFit(StateSystem model, StructuralVarOptions options)
    {
        int k = model.C.Rows, lags = options.Lags;
        Require.InRange(lags, 1, MostRegressors / k, "The number of lags");
        int regressors = k * lags + 1, used = options.SamplePeriods - lags;
        int periods = options.SamplePeriods, least = lags + regressors + k, most = Matrix.MostRows(regressors) - BurnIn;

        // The regressors are held three times over, and the series up to seven times.
        double perPeriod = sizeof(double) * (3.0 * Matrix.Padded(regressors) + 7 * Matrix.Padded(k));
        MemoryLimit.Require(
            $"A VAR with {lags} lags of {k} series on {periods:N0} periods", periods * perPeriod,
            new("StructuralVarOptions.SamplePeriods", periods, perPeriod, least, most),
            new("StructuralVarOptions.Lags", lags - 1, 3.0 * sizeof(double) * k * periods));
        Require.InRange(periods, least, most, "The length of the sample");

        Matrix sample = Simulate(model, periods, options.Seed), y = sample.RowRange(lags, used);
        Matrix x = Matrices.Build(used, regressors, (t, j) => j < k * lags ? sample[lags + t - 1 - j / k, j % k] : 1);
        Matrix estimates = Subspaces.LeastSquares(x, y);
        Coefficients = estimates.RowRange(0, k * lags).Transpose();

        // The triangular factor of the residuals themselves has twice the digits of their covariance's.
        Matrix residuals = (y - x * estimates).Transpose();
        ResidualFactor = residuals * Triangularising(residuals);
        Dense.Scale(ResidualFactor, 1 / Math.Sqrt(used - regressors));
    }

    /// <summary>[Φ1 ... Φp].</summary>
    public Matrix Coefficients { get; }

    /// <summary>The lower Cholesky factor of the covariance of u.</summary>
    public Matrix ResidualFactor { get; }

    /// <summary>Orthonormal columns Q that make A Q lower triangular with a positive diagonal.</summary>
    public static Matrix Triangularising(Matrix a)
    {
        var qr = new HouseholderQr(a.Columns, a.Rows);
        qr.Factor(a.Transpose());
        Matrix q = Matrices.Build(a.Columns, a.Rows, (i, j) => i == j ? Math.CopySign(1, qr.R[j, j]) : 0);
        qr.ApplyQ(q);
        return q;
    }

    /// <summary>
    /// The P Q nearest to D, with P the residual factor and Q the orthogonal polar factor of inv(P) D (Procrustes).
    /// </summary>
    public Matrix ImpactNearest(Matrix d)
    {
        Matrix whitened = d.Clone();
        Triangular.SolveLower(ResidualFactor, whitened);
        var svd = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfArray(whitened.ToArray()).Svd();
        return ResidualFactor * Matrix.From((svd.U * svd.VT).ToArray());
    }

    /// <summary>The VAR in companion form, with u = impact e.</summary>
    public StateSystem System(Matrix impact)
    {
        int k = impact.Rows, order = Coefficients.Columns;
        return new(
            Matrices.Build(order, order, (i, j) => i < k ? Coefficients[i, j] : i == j + k ? 1 : 0),
            Matrices.Build(order, k, (i, j) => i < k ? impact[i, j] : 0),
            Coefficients,
            impact);
    }

    private static Matrix Simulate(StateSystem model, int periods, long seed)
    {
        var random = new RandomStream(seed);
        var sample = new Matrix(BurnIn + periods, model.C.Rows);
        double[] shocks = new double[model.B.Columns], states = new double[model.Order], next = new double[model.Order];
        for (int t = 0; t < sample.Rows; t++)
        {
            random.FillNormal(shocks);
            Dense.Multiply(model.C, states, sample.Row(t));
            Dense.MultiplyAdd(model.D, shocks, sample.Row(t));
            Dense.Multiply(model.A, states, next);
            Dense.MultiplyAdd(model.B, shocks, next);
            (states, next) = (next, states);
        }
        return sample.RowRange(BurnIn, periods);
    }
}
