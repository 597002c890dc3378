using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Analysis;

/// <summary>
/// Lag x[-1] + Current x + Lead E x[+1] + Shock e = 0 as dense matrices, with the variables that have a lag or a lead.
/// </summary>
internal sealed record LinearBlocks(Matrix Lag, Matrix Current, Matrix Lead, Matrix Shock, int[] Lagged, int[] Led)
{
    public int Size => Current.Rows;

    /// <summary>The model's Jacobian in the units of results: log deviations for variables in logs.</summary>
    public static LinearBlocks Of(LinearizedModel model)
    {
        ModelDefinition definition = model.Definition;
        int n = definition.Size;
        double[] units = ReportedUnits.Of(model.Calibration, model.Steady.Values);
        var all = new Matrix(n, 3 * n + definition.Shocks.Count);
        for (int entry = 0; entry < model.Jacobian.Length; entry++)
        {
            int column = definition.JacobianColumns[entry];
            all[definition.JacobianRows[entry], column] = model.Jacobian[entry] * (column < 3 * n ? units[column % n] : 1);
        }
        return new(
            all.ColumnRange(0, n), all.ColumnRange(n, n), all.ColumnRange(2 * n, n),
            all.ColumnRange(3 * n, definition.Shocks.Count),
            [.. Enumerable.Range(0, n).Where(i => definition.Timing[i].Past)],
            [.. Enumerable.Range(0, n).Where(i => definition.Timing[i].Future)]);
    }

    /// <summary>A system whose timing is read off its nonzero columns.</summary>
    public static LinearBlocks Of(Matrix lag, Matrix current, Matrix lead, Matrix shock) =>
        new(lag, current, lead, shock, lag.NonzeroColumns(), lead.NonzeroColumns());

    /// <summary>A solver that has run Klein's method on this system, whatever its verdict.</summary>
    public FirstOrderSolver Judge()
    {
        (FirstOrderSolver solver, double[] values) = Load();
        solver.Solve(values);
        return solver;
    }

    /// <summary>
    /// A unit for each variable of about the size of its responses, given the Cholesky factor of the shocks' covariance.
    /// </summary>
    public double[] NaturalUnits(Matrix shockFactor)
    {
        (FirstOrderSolver solver, double[] values) = Load();
        return solver.NaturalUnits(values, [.. Enumerable.Range(0, shockFactor.Rows).Select(i => shockFactor.RowLength(i))]);
    }

    private (FirstOrderSolver Solver, double[] Values) Load()
    {
        Matrix all = Lag.Beside(Current).Beside(Lead).Beside(Shock);
        (int Row, int Column)[] places =
        [
            .. from row in Enumerable.Range(0, all.Rows)
               from column in Enumerable.Range(0, all.Columns)
               where all[row, column] != 0
               select (row, column),
        ];
        var solver = new FirstOrderSolver(Size, Shock.Columns, [.. places.Select(p => p.Row)], [.. places.Select(p => p.Column)]);
        solver.Method = FirstOrderMethod.Qz;
        return (solver, [.. places.Select(p => all[p.Row, p.Column])]);
    }
}
