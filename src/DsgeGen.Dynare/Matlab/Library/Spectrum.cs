using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>
/// Eigenvalues in MATLAB's order, since files pick a root by its position. The order comes from the balancing and the shifts of
/// the QR algorithm (Golub and Van Loan, section 7.5), so these are chosen as LAPACK chooses them.
/// </summary>
internal static class Spectrum
{
    private const int MostSteps = 300, StepsBeforeOtherShift = 10;

    /// <summary>The matrix is overwritten.</summary>
    public static Complex[] Of(Matrix<double> h)
    {
        Balance(h);
        int n = h.RowCount;
        for (int k = 0; k < n - 2; k++) Reflect(h, k + 1, h.Column(k, k + 1, n - k - 1).ToArray(), 0, n - 1);
        var values = new Complex[n];
        for (int last = n - 1, steps = 0; last >= 0;)
        {
            int first = last;
            while (first > 0 && Math.Abs(h[first, first - 1]) > Constructors.Epsilon * Neighbours(h, first)) first--;
            if (first > 0) h[first, first - 1] = 0;
            if (first < last - 1)
            {
                if (++steps > MostSteps) throw new NonConvergenceException();
                FrancisStep(h, first, last, steps % StepsBeforeOtherShift == 0);
                continue;
            }
            (values[first], values[last]) = first == last ? (h[last, last], h[last, last]) : Corner(h, last);
            (last, steps) = (first - 1, 0);
        }
        return values;
    }

    private static double Neighbours(Matrix<double> h, int k) => Math.Abs(h[k - 1, k - 1]) + Math.Abs(h[k, k]);

    /// <summary>Parlett and Reinsch (1969).</summary>
    private static void Balance(Matrix<double> a)
    {
        for (int sweep = 0, changes = 1; changes > 0 && sweep < 100; sweep++)
        {
            changes = 0;
            for (int i = 0; i < a.RowCount; i++)
            {
                double column = a.Column(i).L2Norm(), row = a.Row(i).L2Norm();
                double factor = Math.Pow(2, Math.Round(Math.Log2(row / column) / 2));
                if (!(column * factor + row / factor < 0.95 * (column + row))) continue;
                a.SetColumn(i, a.Column(i) * factor);
                a.SetRow(i, a.Row(i) / factor);
                changes++;
            }
        }
    }

    /// <summary>
    /// The eigenvalues of the block of two that ends here. Of real ones, the second is nearer to its last entry.
    /// </summary>
    private static (Complex, Complex) Corner(Matrix<double> h, int last)
    {
        double d = h[last, last], half = (h[last - 1, last - 1] - d) / 2, product = h[last - 1, last] * h[last, last - 1];
        double square = half * half + product, root = Math.Sqrt(Math.Abs(square)), far = half + Math.CopySign(root, half);
        return square < 0
            ? (new Complex(d + half, root), new Complex(d + half, -root))
            : (d + far, far == 0 ? d : d - product / far);
    }

    /// <summary>The shifts are a complex pair, or one real number twice.</summary>
    private static void FrancisStep(Matrix<double> h, int first, int last, bool isStuck)
    {
        Complex shift = Corner(h, last).Item2;
        if (isStuck)
        {
            double size = Math.Abs(h[first + 1, first]) + Math.Abs(h[first + 2, first + 1]);
            shift = new(h[first, first] + 0.75 * size, Math.Sqrt(0.4375) * size);
        }
        double top = h[first, first], below = h[first + 1, first];
        Reflect(h, first, [(top - shift).MagnitudeSquared() + below * h[first, first + 1],
            below * (top + h[first + 1, first + 1] - 2 * shift.Real), below * h[first + 2, first + 1]], first, last);
        for (int k = first + 1; k < last; k++)
            Reflect(h, k, h.Column(k - 1, k, Math.Min(3, last - k + 1)).ToArray(), first, last);
    }

    /// <summary>
    /// Applies to both sides of a block the reflection that clears all of v but its first entry, which is in row k.
    /// </summary>
    private static void Reflect(Matrix<double> h, int k, double[] v, int first, int last)
    {
        if (v.Skip(1).All(x => x == 0)) return;
        double length = Math.CopySign(CreateVector.Dense(v).L2Norm(), v[0]), pivot = v[0] + length, weight = pivot / length;
        v = [1, .. v.Skip(1).Select(x => x / pivot)];
        for (int j = first; j <= last; j++)
        {
            double sum = 0;
            for (int i = 0; i < v.Length; i++) sum += v[i] * h[k + i, j];
            for (int i = 0; i < v.Length; i++) h[k + i, j] -= weight * sum * v[i];
        }
        for (int i = 1; i < v.Length && k > first; i++) h[k + i, k - 1] = 0;
        for (int i = first; i <= last; i++)
        {
            double sum = 0;
            for (int j = 0; j < v.Length; j++) sum += v[j] * h[i, k + j];
            for (int j = 0; j < v.Length; j++) h[i, k + j] -= weight * sum * v[j];
        }
    }
}
