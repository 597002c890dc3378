using DsgeGen.Symbolics;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Solving;

/// <summary>Finds equations that say the same of the variables at rest, but for a constant.</summary>
internal static class Contradiction
{
    /// <summary>The share of the largest below which a singular value, or an entry of its vector, is rounding error.</summary>
    private const double Singular = 1e-12, Loaded = 1e-7;

    /// <summary>An SVD of more takes longer than the search did.</summary>
    private const int MostEquations = 150;

    /// <summary>
    /// The equations that conflict and the unknowns that are left free, or null if a start is as likely at fault.
    /// </summary>
    /// <param name="equations">Where the search stopped.</param>
    /// <param name="failed">The block that it could not solve.</param>
    /// <param name="effective">The entries of the pattern that do not cancel at rest.</param>
    public static (int[] Rows, int[] Free)? Find(SteadyEquations equations, Block failed, int[] effective)
    {
        SteadySystem system = equations.System;
        SparsePattern pattern = system.Pattern;
        int[] failing = [.. failed.Rows.Where(row => !equations.Holds(row, SteadyEquations.LooseTolerance))];
        ILookup<int, int> columns = effective.ToLookup(entry => pattern.Rows[entry], entry => pattern.Columns[entry]);
        var matching =
            new Matching([.. Enumerable.Range(0, pattern.RowCount).Select(row => columns[row].ToArray())], pattern.ColumnCount);
        Block over = matching.OverDetermined();
        if (over.Rows.Intersect(failing).Any())
        {
            // Least squares spreads the error over just the equations that conflict.
            int[] rows = failed.Rows.Length > failed.Columns.Length ? failing : Linked(failing.Intersect(over.Rows));
            return ([.. rows.Order()], [.. matching.UnderDetermined().Columns.Order()]);
        }

        if (failing.Length == 0 || !ZeroRoots.IsLinearInItself(system, failed)) return null;
        return failed.Rows.Length > MostEquations ? (failing, []) : Dependent(equations, failed);

        int[] Linked(IEnumerable<int> start)
        {
            List<int> rows = [.. start];
            for (int i = 0; i < rows.Count; i++)
                rows.AddRange([.. columns[rows[i]].Select(j => matching.RowOfColumn[j]).Except(rows)]);
            return [.. rows];
        }
    }

    // With J u = 0 and w' J = 0, no step changes w' f: the equations in w conflict, and the unknowns in u are free.
    private static (int[] Rows, int[] Free)? Dependent(SteadyEquations equations, Block block)
    {
        SparsePattern pattern = equations.System.Pattern;
        equations.EvaluateJacobian();
        var jacobian = Matrix<double>.Build.Dense(block.Rows.Length, block.Columns.Length, (i, j) =>
            Array.IndexOf(pattern.ColumnsByRow[block.Rows[i]], block.Columns[j]) is >= 0 and int place
                ? equations.Jacobian[pattern.RowStarts[block.Rows[i]] + place]
                : 0);
        if (!jacobian.ForAll(double.IsFinite, Zeros.Include)) return null;
        var svd = jacobian.Svd();
        int rank = svd.S.Count(value => value > Singular * svd.S[0]);
        int[] Loading(int[] items, Func<int, int, double> weight) => [.. items
            .Where((_, i) => Enumerable.Range(rank, items.Length - rank).Any(k => Math.Abs(weight(i, k)) > Loaded)).Order()];
        return rank == block.Rows.Length ? null
            : (Loading(block.Rows, (i, k) => svd.U[i, k]), Loading(block.Columns, (j, k) => svd.VT[k, j]));
    }
}
