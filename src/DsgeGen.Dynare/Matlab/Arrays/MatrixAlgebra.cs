using System.Numerics;
using DsgeGen.Dynare.Source;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Matlab;

/// <summary>The operators *, \, / and ^ on matrices.</summary>
internal static class MatrixAlgebra
{
    private const double FlopsPerStep = 32;

    public static Numbers Multiply(Numbers a, Numbers b, Site site)
    {
        if (a.Size is not [var rows, var inner] || b.Size is not [var height, var columns] || inner != height)
            throw site.Misfit(a, b);
        int[] size = [rows, columns];
        site.Reserve(size);
        site.Spend((double)rows * inner * columns / FlopsPerStep);
        double[] real = Product(a.Real, b.Real, 1, new double[rows * columns]);
        if (a.Imaginary is null && b.Imaginary is null) return new Numbers(size, real);
        double[] left = a.Imaginary ?? new double[a.Count], right = b.Imaginary ?? new double[b.Count];
        return Elements.Tidy(size, Product(left, right, -1, real),
            Product(left, b.Real, 1, Product(a.Real, right, 1, new double[real.Length])));

        double[] Product(double[] x, double[] y, double sign, double[] sum)
        {
            for (int j = 0; j < columns && rows > 0; j++)
            {
                var column = sum.AsSpan(j * rows, rows);
                for (int k = 0; k < inner; k++)
                {
                    double factor = sign * y[k + j * inner];
                    var source = x.AsSpan(k * rows, rows);
                    for (int i = 0; i < column.Length; i++) column[i] += source[i] * factor;
                }
            }
            return sum;
        }
    }

    /// <summary>The solution of a x = b; by least squares if a has more rows than columns.</summary>
    public static Numbers DivideLeft(Numbers a, Numbers b, Site site)
    {
        if (a.Size.Length > 2 || b.Size.Length > 2 || a.Rows != b.Rows) throw site.Misfit(a, b);
        int[] size = [a.Columns, b.Columns];
        int count = site.Reserve(size);
        if (a.Count == 0 || b.Count == 0) return new Numbers(size, new double[count]);
        if (a.Rows < a.Columns) throw site.NotRun("A system with fewer equations than unknowns");
        site.Spend((double)a.Count * (a.Columns + b.Columns) / FlopsPerStep + 50);
        return a.Imaginary is null && b.Imaginary is null
            ? new Numbers(size, Solve(a.Size, a.Data, b.Data, Math.Abs, site))
            : Broadcasting.FromComplex(size,
                Solve(a.Size, Broadcasting.ToComplex(a), Broadcasting.ToComplex(b), z => z.Magnitude, site));
    }

    public static Numbers DivideRight(Numbers a, Numbers b, Site site) => a.Columns == b.Columns
        ? Transposed(DivideLeft(Transposed(b, site), Transposed(a, site), site), site)
        : throw site.Misfit(a, b);

    public static Numbers Power(Numbers a, Numbers exponent, Site site)
    {
        if (a.Size.Length > 2 || a.Rows != a.Columns || (a.Count != 1 && exponent.Count != 1))
            throw site.Error("^ needs a square matrix and a number. For each element, write .^ instead.");
        if (exponent.Data is not [var power] || !double.IsFinite(power)) throw site.NotRun("This power of a matrix");
        if (!double.IsInteger(power)) return FractionalPower(a, power, site);
        site.Reserve(a.Size);
        var result = Numbers.Of(a.Rows, a.Rows, (i, j) => i == j ? 1 : 0);
        if (power < 0) a = DivideLeft(a, result, site);
        for (power = Math.Abs(power); power > 0; power = Math.Floor(power / 2))
        {
            if (power % 2 == 1) result = Multiply(result, a, site);
            if (power > 1) a = Multiply(a, a, site);
        }
        return result;
    }

    /// <summary>V diag(λ^p) V', for a matrix that is symmetric but for rounding, such as a covariance.</summary>
    private static Numbers FractionalPower(Numbers a, double power, Site site)
    {
        int n = a.Rows;
        site.Spend(20.0 * n * n * n / FlopsPerStep + 50);
        if (n == 0 || !Array.TrueForAll(a.Data, x => Math.Abs(x) < 1e150)) throw site.NotRun("This power of a matrix");
        var matrix = CreateMatrix.Dense(n, n, a.Data);
        if ((matrix - matrix.Transpose()).L1Norm() > 1e-12 * matrix.L1Norm())
            throw site.NotRun("This power of a matrix that is not symmetric");
        var evd = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        Complex[] powers =
            [.. evd.EigenValues.Select(root => root.Real < 0 ? Complex.Pow(root, power) : Math.Pow(root.Real, power))];
        double[] Part(Func<Complex, double> part) => (evd.EigenVectors
            * CreateMatrix.DiagonalOfDiagonalArray([.. powers.Select(part)]) * evd.EigenVectors.Transpose()).ToColumnMajorArray();
        return Elements.Tidy(a.Size, Part(z => z.Real), Part(z => z.Imaginary));
    }

    private static Numbers Transposed(Numbers a, Site site) => (Numbers)Elements.Transpose(a, conjugate: false, site);

    /// <summary>MATLAB and Octave give different answers for a singular matrix, so we give none.</summary>
    private static T[] Solve<T>(int[] size, T[] a, T[] b, Func<T, double> magnitude, Site site)
        where T : struct, IEquatable<T>, IFormattable
    {
        var matrix = CreateMatrix.Dense(size[0], size[1], a);
        var right = CreateMatrix.Dense(size[0], b.Length / size[0], b);
        var lu = size[0] == size[1] ? matrix.LU() : null;
        var qr = lu is null ? matrix.QR() : null;
        var triangle = lu?.U ?? qr!.R;
        for (int j = 0; j < size[1]; j++)
        {
            if (magnitude(triangle[j, j]) > 1e-15 * triangle.Column(j).Max(magnitude) || double.IsNaN(magnitude(triangle[j, j])))
                continue;
            throw new NoValue(new Cause(site.At, Ids.NoValue, "This divides by a singular matrix. Check the numbers in it."));
        }
        return (lu?.Solve(right) ?? qr!.Solve(right)).ToColumnMajorArray();
    }
}
