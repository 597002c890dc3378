using System.Numerics;
using DsgeGen.Dynare.Source;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Linear algebra.</summary>
internal static class Matrices
{
    public static Builtin? Find(string name) => name switch
    {
        "inv" => One(1, call => Square(call) is var a && a.LU() is var lu && lu.U.Diagonal().Contains(0)
            ? throw new NoValue(new Cause(call.At, Ids.NoValue, "This inverts a singular matrix. Check the numbers in it."))
            : lu.Inverse().ToNumbers()),
        "det" => One(1, call => Numbers.Of(Square(call).LU().Determinant)),
        "trace" => One(1, call => Numbers.Of(Square(call).Trace())),
        "chol" => Many(2, Cholesky),
        "eig" => Many(1, call => Converging(call, () => Eigen(call))),
        "svd" => OfSvd(1, (_, svd) => Numbers.Column(svd.S.ToArray())),
        "rank" => OfSvd(2, (call, svd) => Numbers.Of(Rank(call, svd))),
        "cond" => OfSvd(1, (_, svd) => Numbers.Of(svd.S[0] / svd.S[^1])),
        "rcond" =>
            One(1, call => Numbers.Of(Square(call) is var a && 1 / (a.L1Norm() * a.Inverse().L1Norm()) is > 0 and var x ? x : 0)),
        "null" => OfSvd(1, (call, svd) => Rank(call, svd) is var rank && svd.VT is var vt
            ? Numbers.Of(vt.RowCount, vt.RowCount - rank, (i, j) => vt[rank + j, i])
            : throw call.NotRun()),
        "pinv" => OfSvd(2, PseudoInverse),
        "norm" => One(2, call => Numbers.Of(Converging(call, () => Norm(call)))),
        "sqrtm" => One(1, call => MatrixAlgebra.Power(call.Matrix(0), Numbers.Of(0.5), call.Site)),
        "expm" => One(1, Exponential),
        "dot" => One(2, call => call.Vector(0).Length == call.Vector(1).Length
            ? Numbers.Of(call.Vector(0).Zip(call.Vector(1), (a, b) => a * b).Sum())
            : throw call.NotRun()),
        _ => null,
    };

    public static Numbers ToNumbers(this Matrix<double> a) => new([a.RowCount, a.ColumnCount], a.ToColumnMajorArray());

    /// <summary>The first argument, with the work of factoring it counted.</summary>
    public static Matrix<double> Dense(Call call)
    {
        Numbers x = call.Matrix(0) is { Count: > 0 } filled ? filled : throw call.NotRun();
        call.Charge(4.0 * x.Count * Math.Min(x.Rows, x.Columns));
        return CreateMatrix.Dense(x.Rows, x.Columns, [.. x.Data]);
    }

    public static T Converging<T>(Call call, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (NonConvergenceException)
        {
            throw call.NotRun();
        }
    }

    private static Matrix<double> Square(Call call) =>
        call[0].Rows == call[0].Columns ? Dense(call) : throw call.Fails("needs a square matrix. Check its size.");

    private static Matrix<double> Finite(Call call, Matrix<double> a) =>
        a.ForAll(x => Math.Abs(x) < 1e150)
            ? a
            : throw call.Fails("is given a matrix with NaN or Inf in it. Check how it is computed.");

    private static Builtin OfSvd(int arguments, Func<Call, Svd<double>, Value> body) => One(arguments, call =>
    {
        int side = call.Matrix(0).Size.Max();
        call.Allot(side, side);
        return body(call, Converging(call, () => Finite(call, Dense(call)).Svd()));
    });

    private static int Rank(Call call, Svd<double> svd)
    {
        double least = call.Count > 1 ? call.Scalar(1) : call[0].Size.Max() * Constructors.Epsilon * svd.S[0];
        return svd.S.Count(size => size > least);
    }

    private static Numbers PseudoInverse(Call call, Svd<double> svd)
    {
        var sum = CreateMatrix.Dense<double>(call[0].Columns, call[0].Rows);
        for (int k = Rank(call, svd) - 1; k >= 0; k--) sum += svd.VT.Row(k).OuterProduct(svd.U.Column(k)) / svd.S[k];
        return sum.ToNumbers();
    }

    /// <summary>Only one triangle is read. A second result says at which row the matrix ceases to be positive definite.</summary>
    private static Value[] Cholesky(Call call)
    {
        bool isLower = TakeWord(ref call, "lower");
        if (!isLower && !TakeWord(ref call, "upper") && call.Count > 1) throw call.NotRun();
        var a = isLower ? Square(call).Transpose() : Square(call);
        int n = 0;
        for (; n < a.RowCount; n++)
        {
            for (int i = 0; i <= n; i++)
            {
                for (int k = 0; k < i; k++) a[i, n] -= a[k, i] * a[k, n];
                a[i, n] = i < n ? a[i, n] / a[i, i] : Math.Sqrt(a[n, n]);
            }
            if (!(a[n, n] > 0)) break;
        }
        if (n < a.RowCount && call.Results < 2) throw call.Fails("needs a positive definite matrix. Check its values.");
        return [Numbers.Of(n, n, (i, j) => isLower ? (j <= i ? a[j, i] : 0) : (i <= j ? a[i, j] : 0)),
            Numbers.Of(n < a.RowCount ? n + 1 : 0)];
    }

    private static Value[] Eigen(Call call)
    {
        var a = Finite(call, Square(call));
        int n = a.RowCount;
        if (call.Results < 2 && !a.IsSymmetric())
        {
            bool isTriangular = a.Equals(a.UpperTriangle());
            return [isTriangular ? Numbers.Column(a.Diagonal().ToArray()) : Broadcasting.FromComplex([n, 1], Spectrum.Of(a))];
        }
        var evd = a.Evd();
        Complex[] values = evd.EigenValues.ToArray();
        if (call.Results < 2) return [Broadcasting.FromComplex([n, 1], values)];
        // A complex pair of vectors is held as a real and an imaginary column.
        var parts = evd.EigenVectors;
        IEnumerable<Complex> Column(int j)
        {
            Complex[] vector = [.. Enumerable.Range(0, n).Select(i => values[j].Imaginary == 0 ? parts[i, j]
                : values[j].Imaginary > 0
                    ? new Complex(parts[i, j], parts[i, j + 1])
                    : new Complex(parts[i, j - 1], -parts[i, j]))];
            double length = Math.Sqrt(vector.Sum(z => z.MagnitudeSquared()));
            return vector.Select(z => z / length);
        }
        call.Matlab.Messages.Note(call.At, "The order and the signs of these eigenvectors may differ from MATLAB's.");
        return [Broadcasting.FromComplex([n, n], [.. Enumerable.Range(0, n).SelectMany(Column)]),
            Broadcasting.FromComplex([n, n], [.. Enumerable.Range(0, n * n).Select(k => k % n == k / n ? values[k % n] : 0)])];
    }

    private static double Norm(Call call)
    {
        bool isFrobenius = TakeWord(ref call, "fro");
        double p = TakeWord(ref call, "inf") ? double.PositiveInfinity : call.Count > 1 ? call.Scalar(1) : 2;
        Numbers x = call.Matrix(0);
        if (x.Count == 0) return 0;
        if (x.IsVector() || isFrobenius)
            return p >= 1 ? CreateVector.Dense([.. x.ToComplex().Select(z => z.Magnitude)]).Norm(p) : throw call.NotRun();
        return x.Data.Any(double.IsNaN) ? double.NaN : p switch
        {
            1 => Dense(call).L1Norm(),
            2 => Finite(call, Dense(call)).L2Norm(),
            double.PositiveInfinity => Dense(call).InfinityNorm(),
            _ => throw call.NotRun(),
        };
    }

    /// <summary>Taylor's series of a matrix that is scaled to a norm below a half, squared back.</summary>
    private static Numbers Exponential(Call call)
    {
        const int Terms = 18;
        var a = Finite(call, Square(call));
        int halvings = (int)Math.Max(0, Math.Log2(a.L1Norm()) + 2);
        call.Charge((Terms + halvings) * Math.Pow(a.RowCount, 3));
        var identity = CreateMatrix.DenseIdentity<double>(a.RowCount);
        var sum = identity;
        for (int k = Terms; k > 0; k--) sum = identity + a * sum * Math.ScaleB(1.0 / k, -halvings);
        for (int k = 0; k < halvings; k++) sum *= sum;
        return sum.ToNumbers();
    }
}
