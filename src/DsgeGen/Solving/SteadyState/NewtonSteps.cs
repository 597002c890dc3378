using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>
/// The linear algebra of one block: its Jacobian with rows and columns scaled, and the steps that follow from it.
/// </summary>
internal sealed class NewtonSteps
{
    /// <summary>A step this many times the unknowns' own size may be rounding error over a pivot that should be zero.</summary>
    private const double SuspiciousStep = 1e6;

    /// <summary>Of the scaled Jacobian: a singular one's condition, and a pivot that leaves a direction free.</summary>
    private const double SingularCondition = 1e12, FreeDirection = 1e-6;

    /// <summary>An equation that the unknowns no longer move must not have its rounding error blown up to full size.</summary>
    private const double LeastSensitivity = 1e-8;

    private readonly SteadyEquations equations;
    private readonly int[] rows;
    private readonly (int Entry, int Row, int Column)[] entries;
    private readonly Matrix jacobian;
    private readonly Lu? lu;
    private readonly double[] weights;
    private (HouseholderQr Qr, Matrix Stacked, Matrix RightSide)? damped;

    public NewtonSteps(SteadyEquations equations, Block block)
    {
        this.equations = equations;
        rows = block.Rows;
        SparsePattern pattern = equations.System.Pattern;
        Dictionary<int, int> placeOf = block.Columns.Index().ToDictionary(column => column.Item, column => column.Index);
        entries = [.. rows.SelectMany((row, i) => Enumerable.Range(pattern.RowStarts[row], pattern.ColumnsByRow[row].Length)
            .Where(entry => placeOf.ContainsKey(pattern.Columns[entry]))
            .Select(entry => (entry, i, placeOf[pattern.Columns[entry]])))];
        MemoryLimit.RequireOfModel(
            $"The steady state has {rows.Length:N0} equations that hold only together. Solving them",
            3.0 * sizeof(double) * rows.Length * block.Columns.Length, "Give formulas for the steady state");
        jacobian = new Matrix(rows.Length, block.Columns.Length);
        lu = rows.Length == block.Columns.Length ? new Lu(rows.Length) : null;
        weights = new double[rows.Length];
        Sensitivities = new double[rows.Length];
    }

    /// <summary>For each equation, the most that its residual moves when one unknown moves by its scale.</summary>
    public double[] Sensitivities { get; }

    /// <summary>Evaluates the Jacobian at the current point. False if it is not finite.</summary>
    public bool Linearize(ReadOnlySpan<double> scales)
    {
        equations.EvaluateJacobian();
        Sensitivities.AsSpan().Clear();
        foreach ((int entry, int i, int j) in entries)
        {
            double scaled = equations.Jacobian[entry] * scales[j];
            jacobian[i, j] = scaled;
            if (!double.IsFinite(scaled)) return false;
            Sensitivities[i] = Math.Max(Sensitivities[i], Math.Abs(scaled));
        }

        for (int i = 0; i < rows.Length; i++)
        {
            double size = Math.Max(Sensitivities[i], LeastSensitivity * equations.Magnitudes[rows[i]]);
            weights[i] = size > 1e-300 ? 1 / size : 1;
        }

        foreach ((_, int i, int j) in entries) jacobian[i, j] *= weights[i];
        return true;
    }

    /// <summary>The length of the weighted residuals; NaN if one of them is.</summary>
    public double Merit()
    {
        double sum = 0;
        for (int i = 0; i < rows.Length; i++) sum += Weighted(i) * Weighted(i);
        return Math.Sqrt(sum);
    }

    /// <summary>step = -J^-1 f. False if the block is singular or not square.</summary>
    public bool TryNewton(Span<double> step)
    {
        if (lu is null || !lu.Factor(jacobian)) return false;
        return NewtonAgain(step) < SuspiciousStep || lu.Condition(jacobian) < SingularCondition;
    }

    /// <summary>Newton's step for the current residuals with the Jacobian last factored, and its length.</summary>
    public double NewtonAgain(Span<double> step)
    {
        for (int i = 0; i < step.Length; i++) step[i] = -Weighted(i);
        lu!.Solve(step);
        return Math.Sqrt(Dense.Dot(step, step));
    }

    /// <summary>
    /// The step that minimises |J step + f|^2 + |damping step|^2 (Levenberg 1944). It leaves alone what J does not determine.
    /// </summary>
    /// <returns>Whether J determines every direction, as far as this damping lets that be seen.</returns>
    public bool Damped(double damping, Span<double> step)
    {
        int m = rows.Length, n = step.Length;
        damped ??= (Qr: new(m + n, n), Stacked: new(m + n, n), RightSide: new(m + n, 1));
        (HouseholderQr qr, Matrix stacked, Matrix rightSide) = damped.Value;
        jacobian.CopyTo(stacked.RowRange(0, m));
        for (int j = 0; j < n; j++) stacked[m + j, j] = damping;
        for (int i = 0; i < m + n; i++) rightSide[i, 0] = i < m ? -Weighted(i) : 0;
        qr.Factor(stacked);
        qr.ApplyQt(rightSide);
        for (int j = 0; j < n; j++) step[j] = rightSide[j, 0];
        Triangular.SolveUpper(qr.R.RowRange(0, n), step);
        for (int j = 0; j < n; j++)
        {
            if (Math.Abs(qr.R[j, j]) < FreeDirection) return false;
        }

        return true;
    }

    private double Weighted(int i) => weights[i] * equations.Residuals[rows[i]];
}
