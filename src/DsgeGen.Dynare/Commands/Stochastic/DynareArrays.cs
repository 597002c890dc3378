using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>Between MATLAB's arrays and the runtime's matrices, and the factors of Dynare's covariances.</summary>
internal static class DynareArrays
{
    /// <summary>Dynare adds this to each variance before it orthogonalises the shocks for responses and decompositions.</summary>
    public const double AddedVariance = 1e-14;

    public static Matrix MatrixOf(Numbers numbers)
    {
        var (data, rows) = (numbers.Data, numbers.Rows);
        return Matrices.Build(rows, numbers.Columns, (i, j) => data[i + j * rows]);
    }

    public static Numbers NumbersOf(Matrix matrix) => Numbers.Of(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    /// <summary>Each covariance over the standard deviations of its row and of its column.</summary>
    public static Numbers Correlations(Matrix covariance, double[] deviations)
    {
        int count = deviations.Length;
        double[] data = new double[count * count];
        for (int i = 0; i < count; i++)
        {
            Span<double> row = covariance.Row(i);
            for (int j = 0; j < count; j++) data[i + j * count] = row[j] / (deviations[i] * deviations[j]);
        }
        return new Numbers([count, count], data);
    }

    /// <summary>The lower Cholesky factor of M_.Sigma_e, with this added to each variance.</summary>
    public static Matrix ShockFactor(Session session, double added = 0) =>
        Factor(session, "M_.Sigma_e", session.Declared.StochasticCount, added);

    /// <summary>The lower Cholesky factor of the covariance at a path. It has a column of zeros for a variance of zero.</summary>
    public static Matrix Factor(Session session, string path, int size, double added = 0)
    {
        double[] data = session.Array(path, size * size).Data;
        var factor = new Matrix(size, size);
        if (Cholesky.FactorSemidefinite(Matrices.Build(size, size, (i, j) => data[i + j * size] + (i == j ? added : 0)), factor))
            return factor;
        throw session.Failure($"{path} is no covariance matrix: a variance is negative or not a number, or the correlations "
            + "contradict each other. Correct the shocks block.");
    }

    /// <summary>
    /// The listed variables that are observed, if there are measurement errors: their places there and in varobs.
    /// </summary>
    public static (int[] Listed, int[] Observed) Measured(Session session, int[] variables)
    {
        if (!Array.Exists(session.Array("M_.H").Data, entry => entry != 0)) return ([], []);
        double[] observed = session.Array("options_.varobs_id").Data;
        session.Array("M_.H", observed.Length * observed.Length);
        int[] listed = [.. Enumerable.Range(0, variables.Length).Where(i => observed.Contains(variables[i] + 1))];
        return (listed, Array.ConvertAll(listed, i => Array.IndexOf(observed, variables[i] + 1)));
    }

    /// <summary>Overwrites the first cells at a path. Any further ones stay, as they do in Dynare.</summary>
    public static void SetFirstCells(Session session, string path, Value[] items)
    {
        if (session.Peek(path) is Cells old && old.Count >= items.Length)
            session.Set(path, new Cells(old.Size, [.. items, .. old.Items.AsSpan(items.Length)]));
        else if (items.Length > 0)
            session.Set(path, Cells.Row(items));
    }
}
