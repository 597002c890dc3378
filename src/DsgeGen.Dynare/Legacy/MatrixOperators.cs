using DsgeGen.Dynare.Source;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Legacy;

/// <summary>MATLAB's arithmetic on real matrices. Anything else, a complex result included, has no value.</summary>
internal sealed class MatrixOperators(Budget budget)
{
    public static Numbers Numeric(Value value, Place at) => value as Numbers ?? throw NoValue.NotRun(at, "Arithmetic on text");

    public static double Scalar(Value value, Place at) =>
        value is Numbers { Count: 1 } number ? number[0] : throw NoValue.NotRun(at, "This use of an array");

    /// <summary>An array is true if it has elements and none is zero.</summary>
    public static bool Truth(Value value, Place at) =>
        Numeric(value, at) is { Count: > 0 } numbers && !numbers.ToArray().Contains(0);

    /// <summary>Pays for a matrix before it is made.</summary>
    public void Reserve(double rows, double columns, Place at)
    {
        if (!(Math.Max(rows, 1) * Math.Max(columns, 1) <= Limits.MatrixElements))
            throw NoValue.NotRun(at, "A matrix of this size");
        budget.Spend((long)(Math.Max(rows, 1) * Math.Max(columns, 1)), at);
    }

    public Numbers Apply(string op, Numbers a, Numbers b, Place at)
    {
        bool scalars = a.Count == 1 && b.Count == 1;
        return op switch
        {
            "*" when a.Count != 1 && b.Count != 1 => Product(a, b, at),
            "/" when b.Count != 1 => new Numbers(Solve(b.Matrix.Transpose(), a.Matrix.Transpose(), at).Transpose()),
            "\\" when a.Count != 1 => new Numbers(Solve(a.Matrix, b.Matrix, at)),
            "^" when !scalars => Power(a, b, at),
            "+" => Map(x => x[0] + x[1], [a, b], at),
            "-" => Map(x => x[0] - x[1], [a, b], at),
            "*" or ".*" => Map(x => x[0] * x[1], [a, b], at),
            "/" or "./" => Map(x => x[0] / x[1], [a, b], at),
            "\\" => Map(x => x[1] / x[0], [a, b], at),
            "^" or ".^" => Map(x => Math.Pow(x[0], x[1]), [a, b], at),
            _ => Map(x => Holds(op, x[0], x[1]) ? 1 : 0, [a, b], at) with { IsLogical = true },
        };
    }

    /// <summary>Element by element; a dimension of one is repeated to fit the others.</summary>
    public Numbers Map(Func<double[], double> function, Numbers[] operands, Place at)
    {
        int rows = Fit(operands.Select(operand => operand.Matrix.RowCount), at);
        int columns = Fit(operands.Select(operand => operand.Matrix.ColumnCount), at);
        Reserve(rows, columns, at);
        var arguments = new double[operands.Length];
        return new Numbers(CreateMatrix.Dense(rows, columns, (i, j) =>
        {
            for (int k = 0; k < operands.Length; k++)
                arguments[k] = operands[k].Matrix.At(i % operands[k].Matrix.RowCount, j % operands[k].Matrix.ColumnCount);
            double result = function(arguments);
            // MATLAB would go on with a complex number, so a NaN must not slip through a later max or comparison.
            if (!double.IsNaN(result) || Array.Exists(arguments, double.IsNaN)) return result;
            throw new NoValue(new Cause(at, Ids.NoValue, "This is not a real number: it is 0/0, or a root, power or logarithm "
                + "of a negative number. Check the values that go in."));
        }));
    }

    public Numbers Range(double from, double step, double to, Place at)
    {
        // MATLAB allows for rounding, so that 0:0.1:0.3 ends at 0.3.
        double count = step == 0 ? 0 : Math.Max(0, Math.Floor((to - from) / step + 1e-10) + 1);
        Reserve(1, count, at);
        return Numbers.Of(1, (int)count, Enumerable.Range(0, (int)count).Select(i => from + i * step));
    }

    public Numbers Concatenate(IEnumerable<IEnumerable<Numbers>> rows, Place at) =>
        Transposed(Join([.. rows.Select(row => Transposed(Join([.. row], at)))], at));

    public static Numbers Transposed(Numbers numbers) => numbers with { Matrix = numbers.Matrix.Transpose() };

    public Matrix<double> Solve(Matrix<double> a, Matrix<double> b, Place at)
    {
        if (a.RowCount != a.ColumnCount || a.RowCount != b.RowCount || a.RowCount == 0 || b.ColumnCount == 0) throw Misfit(at);
        budget.Spend((long)a.RowCount * a.RowCount * (a.RowCount + b.ColumnCount), at);
        var solution = a.LU().Solve(b);
        // A solution that is huge beside the data comes from a pivot that is only rounding error.
        bool regular = solution.InfinityNorm() * a.InfinityNorm() <= 1e14 * b.InfinityNorm();
        return regular ? solution : throw NoValue.NotRun(at, "Dividing by a singular matrix");
    }

    public static NoValue Misfit(Place at) => NoValue.NotRun(at, "An operation on matrices of these shapes");

    private static bool Holds(string op, double a, double b) => op switch
    {
        "<" => a < b,
        ">" => a > b,
        "<=" => a <= b,
        ">=" => a >= b,
        "==" => a == b,
        "&" => a != 0 && b != 0,
        "|" => a != 0 || b != 0,
        _ => a != b,
    };

    private static int Fit(IEnumerable<int> sizes, Place at) =>
        sizes.Aggregate(1, (size, next) => size == 1 ? next : next == 1 || next == size ? size : throw Misfit(at));

    private Numbers Product(Numbers a, Numbers b, Place at)
    {
        if (a.Matrix.ColumnCount != b.Matrix.RowCount || a.Count == 0 || b.Count == 0) throw Misfit(at);
        Reserve(a.Matrix.RowCount, b.Matrix.ColumnCount, at);
        budget.Spend((long)a.Count * b.Matrix.ColumnCount, at);
        return new Numbers(a.Matrix * b.Matrix);
    }

    private Numbers Power(Numbers a, Numbers exponent, Place at)
    {
        int size = a.Matrix.RowCount;
        if (exponent.Count != 1 || !double.IsInteger(exponent[0]) || a.Matrix.ColumnCount != size || size == 0)
            throw NoValue.NotRun(at, "This power of a matrix");
        Reserve(size, size, at);
        var power = new Numbers(CreateMatrix.DenseIdentity<double>(size));
        var factor = exponent[0] < 0 ? new Numbers(Solve(a.Matrix, power.Matrix, at)) : a;
        for (double left = Math.Abs(exponent[0]); left > 0; left = Math.Floor(left / 2))
        {
            if (left % 2 == 1) power = Product(power, factor, at);
            if (left > 1) factor = Product(factor, factor, at);
        }
        return power;
    }

    /// <summary>Side by side. Empty matrices vanish.</summary>
    private Numbers Join(List<Numbers> parts, Place at)
    {
        parts.RemoveAll(part => part.Count == 0);
        if (parts.Count == 0) return Numbers.Of(0, 0, []);
        int rows = parts[0].Matrix.RowCount;
        if (parts.Exists(part => part.Matrix.RowCount != rows)) throw Misfit(at);
        double columns = parts.Sum(part => (double)part.Matrix.ColumnCount);
        Reserve(rows, columns, at);
        var joined = Numbers.Of(rows, (int)columns, parts.SelectMany(part => part.ToArray()));
        return joined with { IsLogical = parts.TrueForAll(part => part.IsLogical) };
    }
}
