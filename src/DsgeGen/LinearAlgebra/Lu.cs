using DsgeGen.Kernels;

namespace DsgeGen.LinearAlgebra;

/// <summary>
/// P A = L U by Gaussian elimination with scaled partial pivoting: a candidate is measured against its own row, so that the
/// units of an equation do not choose the pivot.
/// </summary>
internal sealed class Lu(int size)
{
    /// <summary>Columns eliminated before the rest of the matrix is updated by one product.</summary>
    private const int PanelWidth = 32;

    /// <summary>A pivot this small beside the terms that cancelled to form it is rounding error.</summary>
    private const double Cancellation = 1e-14;

    /// <summary>Each step of the power method lowers the bound; these undo any scaling that doubles can hold.</summary>
    private const int PowerSteps = 30;

    private readonly Matrix lower = new(size, size), upper = new(size, size);
    private readonly double[] weights = new double[size];
    private readonly int[] swaps = new int[size];
    private Matrix? conditionScratch;

    /// <summary>
    /// False if A is not finite, or a pivot is zero or lost to cancellation; then nothing may be solved. True does not promise a
    /// good condition: ask <see cref="Condition"/>, or check a residual. A is left as it is.
    /// </summary>
    public bool Factor(in Matrix a) => Factor(a, KernelSet.Best);

    public bool Factor(in Matrix a, KernelSet kernels)
    {
        a.CopyTo(upper);
        for (int i = 0; i < size; i++)
        {
            weights[i] = 1 / kernels.MaxAbs(upper.RowRange(i, 1))[0];
            if (!double.IsFinite(weights[i])) return false;
        }

        for (int first = 0; first < size; first += PanelWidth)
        {
            int width = Math.Min(PanelWidth, size - first), end = first + width, rest = size - end;
            if (!kernels.FactorPanel(lower, upper, first, end, weights, swaps)) return false;
            if (rest == 0) break;
            Matrix right = upper.Block(first, end, width, rest);
            Triangular.SolveLower(lower.Block(first, first, width, width), right);
            Dense.MultiplyAdd(lower.Block(end, first, rest, width), right, upper.Block(end, end, rest, rest), -1);
        }
        return PivotsSurviveCancellation();
    }

    /// <summary>Overwrites B with the solution of A X = B.</summary>
    public void Solve(in Matrix b)
    {
        for (int k = 0; k < size; k++) SwapRows(b, k);
        Triangular.SolveLower(lower, b);
        Triangular.SolveUpper(upper, b);
    }

    /// <summary>Overwrites B with the solution of A' X = B.</summary>
    public void SolveTransposed(in Matrix b)
    {
        Triangular.SolveUpperTransposed(upper, b);
        Triangular.SolveLowerTransposed(lower, b);
        for (int k = size - 1; k >= 0; k--) SwapRows(b, k);
    }

    /// <summary>Overwrites b with the solution of A x = b.</summary>
    public void Solve(Span<double> b)
    {
        for (int k = 0; k < size; k++) (b[k], b[swaps[k]]) = (b[swaps[k]], b[k]);
        Triangular.SolveLower(lower, b);
        Triangular.SolveUpper(upper, b);
    }

    /// <summary>Overwrites b with the solution of A' x = b.</summary>
    public void SolveTransposed(Span<double> b)
    {
        Triangular.SolveUpperTransposed(upper, b);
        Triangular.SolveLowerTransposed(lower, b);
        for (int k = size - 1; k >= 0; k--) (b[k], b[swaps[k]]) = (b[swaps[k]], b[k]);
    }

    /// <summary>log |det A|.</summary>
    public double LogAbsDeterminant()
    {
        var product = new LogProduct();
        for (int k = 0; k < size; k++) product.Multiply(Math.Abs(upper[k, k]));
        return product.Log[0];
    }

    /// <summary>
    /// The condition number of the matrix just factored, in the units of rows and columns that make it least: the spectral
    /// radius of |inv A| |A| (Bauer 1963), bounded from above. It costs an inversion, and allocates on its first call.
    /// </summary>
    public double Condition(in Matrix a)
    {
        Matrix scratch = conditionScratch ??= new Matrix(size + 2, size), inverse = scratch.RowRange(2, size);
        inverse.SetIdentity();
        Solve(inverse);
        Span<double> x = scratch.Row(0), image = scratch.Row(1);
        x.Fill(1);
        double bound = double.PositiveInfinity;
        for (int step = 0; step < PowerSteps; step++)
        {
            for (int i = 0; i < size; i++) image[i] = AbsoluteDot(a.Row(i), x);
            double growth = 1;
            for (int i = 0; i < size; i++)
            {
                double next = AbsoluteDot(inverse.Row(i), image);
                growth = Math.Max(growth, next / x[i]);
                x[i] = next;
            }
            if (!double.IsFinite(growth) || (step > 2 && growth > 0.9 * bound)) break;
            bound = growth;
        }
        return bound;
    }

    private static double AbsoluteDot(ReadOnlySpan<double> row, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int j = 0; j < row.Length; j++) sum += Math.Abs(row[j]) * x[j];
        return sum;
    }

    // |u(k,k)| against (|L| |U|)(k,k): scaling a row or a column multiplies both alike.
    private bool PivotsSurviveCancellation()
    {
        Matrix u = upper;
        for (int k = 0; k < size; k++)
        {
            ReadOnlySpan<double> multipliers = lower.Row(k)[..k];
            double terms = 0;
            for (int j = 0; j < multipliers.Length; j++) terms += Math.Abs(multipliers[j] * u[j, k]);
            if (!(Math.Abs(u[k, k]) > Cancellation * terms)) return false;
        }
        return true;
    }

    private void SwapRows(in Matrix b, int k)
    {
        if (swaps[k] == k) return;
        Span<double> x = b.Row(k), y = b.Row(swaps[k]);
        for (int j = 0; j < x.Length; j++) (x[j], y[j]) = (y[j], x[j]);
    }
}
