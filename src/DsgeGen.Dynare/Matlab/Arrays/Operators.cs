using System.Globalization;
using System.Numerics;

namespace DsgeGen.Dynare.Matlab;

/// <summary>MATLAB's operators, by their spelling.</summary>
internal static class Operators
{
    /// <summary>As a condition: not empty, and no element is zero.</summary>
    public static bool Truth(Value value, Site site)
    {
        if (value is Numbers { IsRealScalar: true, Buffer: [var only] } && !double.IsNaN(only)) return only != 0;
        double[] truths = Logical(Elements.Numeric(value, site), site).Data;
        return truths.Length > 0 && !truths.Contains(0);
    }

    public static Value Unary(string op, Value operand, Site site)
    {
        if (op is "'" or ".'") return Elements.Transpose(operand, conjugate: op == "'", site);
        var numbers = Elements.Numeric(operand, site);
        if (op == "~") return Binary("==", Logical(numbers, site), Numbers.Of(0), site);
        double sign = op == "-" ? -1 : 1;
        return numbers.IsRealScalar ? Numbers.Of(sign * numbers.Buffer[0]) : Binary(".*", numbers, Numbers.Of(sign), site);
    }

    public static Value Binary(string op, Value left, Value right, Site site)
    {
        if (left is Numbers { IsRealScalar: true, Buffer: [var x] } && right is Numbers { IsRealScalar: true, Buffer: [var y] })
        {
            switch (op)
            {
                case "+": return Numbers.Of(x + y);
                case "-": return Numbers.Of(x - y);
                case "*" or ".*": return Numbers.Of(x * y);
                case "/" or "./": return Numbers.Of(x / y);
                case "^" or ".^" when x >= 0 || double.IsInteger(y): return Numbers.Of(Math.Pow(x, y));
            }
            if (Comparison(op) is { } compare) return Numbers.Of(compare(x, y) != 0);
        }
        if (IsString(left) || IsString(right)) return OfStrings(op, left, right, site);
        Numbers a = Elements.Numeric(left, site), b = Elements.Numeric(right, site);
        return op switch
        {
            "*" when a.Count != 1 && b.Count != 1 => MatrixAlgebra.Multiply(a, b, site),
            "/" when b.Count != 1 => MatrixAlgebra.DivideRight(a, b, site),
            "\\" when a.Count != 1 => MatrixAlgebra.DivideLeft(a, b, site),
            "^" when a.Count != 1 || b.Count != 1 => MatrixAlgebra.Power(a, b, site),
            "\\" or ".\\" => Arithmetic('/', b, a, site),
            "&" => Broadcasting.Map(Logical(a, site), Logical(b, site), Math.Min, site, isLogical: true),
            "|" => Broadcasting.Map(Logical(a, site), Logical(b, site), Math.Max, site, isLogical: true),
            _ when Comparison(op) is { } compare => Compare(op, compare, a, b, site),
            _ => Arithmetic(op[^1], a, b, site),
        };
    }

    /// <summary>How many elements first:step:last has, allowing for rounding in the last.</summary>
    public static double RangeCount(double first, double step, double last)
    {
        if (double.IsNaN(first + step) || double.IsNaN(last)) return 1;
        if (step == 0 || (step > 0 ? last < first : last > first)) return 0;
        double slack = 4.5e-16 * Math.Max(Math.Abs(first), Math.Abs(last)) / Math.Abs(step);
        return Math.Floor((last - first) / step + Math.Min(slack, 0.25)) + 1;
    }

    public static double RangeElement(double first, double step, double last, double index) =>
        step > 0 ? Math.Min(first + index * step, last) : Math.Max(first + index * step, last);

    public static Numbers Range(double first, double step, double last, Site site)
    {
        double count = RangeCount(first, step, last);
        site.Matlab.Reserve(count, site.At);
        var values = new double[(int)count];
        for (int i = 0; i < values.Length; i++) values[i] = RangeElement(first, step, last, i);
        return Numbers.Row(values);
    }

    private static Numbers Logical(Numbers numbers, Site site)
    {
        site.Reserve(numbers.Size);
        if (numbers.Real.Contains(double.NaN)) throw site.Error("NaN is neither true nor false. Test it with isnan.");
        return numbers.IsLogical ? numbers
            : new(numbers.Size, [.. numbers.Real.Select((x, i) => x != 0 || numbers.Imaginary?[i] is not (null or 0) ? 1.0 : 0)]);
    }

    private static Func<double, double, double>? Comparison(string op) => op switch
    {
        "==" => (x, y) => x == y ? 1 : 0,
        "~=" or "!=" => (x, y) => x != y ? 1 : 0,
        "<" => (x, y) => x < y ? 1 : 0,
        ">" => (x, y) => x > y ? 1 : 0,
        "<=" => (x, y) => x <= y ? 1 : 0,
        ">=" => (x, y) => x >= y ? 1 : 0,
        _ => null,
    };

    /// <summary>MATLAB orders complex numbers by their real parts, and Octave by their moduli. We follow MATLAB.</summary>
    private static Numbers Compare(string op, Func<double, double, double> compare, Numbers a, Numbers b, Site site)
    {
        if (a.Imaginary is null && b.Imaginary is null) return Broadcasting.Map(a, b, compare, site, isLogical: true);
        if (op[0] is '<' or '>')
            return Broadcasting.Map(new(a.Size, a.Real), new(b.Size, b.Real), compare, site, isLogical: true);
        var differences = Broadcasting.MapComplex(a, b, (x, y) => x == y ? 0 : 1, site);
        return Broadcasting.Map(differences, Numbers.Of(0), compare, site, isLogical: true);
    }

    private static Numbers Arithmetic(char op, Numbers a, Numbers b, Site site)
    {
        bool isComplex = a.Imaginary is not null || b.Imaginary is not null
            || (op == '^' && a.Real.Any(x => x < 0) && b.Real.Any(y => double.IsFinite(y) && !double.IsInteger(y)));
        if (op == '^') site.Spend(Math.Max(a.Count, b.Count));
        return isComplex
            ? Broadcasting.MapComplex(a, b, op switch
            {
                '+' => Complex.Add,
                '-' => Complex.Subtract,
                '*' => (x, y) => x.Imaginary == 0 && y.Imaginary == 0 ? x.Real * y.Real : x * y,
                '/' => (x, y) => x.Imaginary == 0 && y.Imaginary == 0 ? x.Real / y.Real : x / y,
                _ => Power,
            }, site)
            : Broadcasting.Map(a, b, op switch
            {
                '+' => (x, y) => x + y,
                '-' => (x, y) => x - y,
                '*' => (x, y) => x * y,
                '/' => (x, y) => x / y,
                _ => Math.Pow,
            }, site);
    }

    /// <summary>Small whole powers are products, so that i^2 is exactly -1.</summary>
    private static Complex Power(Complex x, Complex y)
    {
        bool isWhole = y.Imaginary == 0 && double.IsInteger(y.Real);
        if (x.Imaginary == 0 && y.Imaginary == 0 && (isWhole || !(x.Real < 0))) return Math.Pow(x.Real, y.Real);
        if (!isWhole || Math.Abs(y.Real) > 16) return Complex.Pow(x, y);
        var product = Complex.One;
        for (int i = 0; i < Math.Abs(y.Real); i++) product *= x;
        return y.Real < 0 ? 1 / product : product;
    }

    private static bool IsString(Value value) => value is Characters { IsString: true } or Cells { IsStrings: true };

    private static Value OfStrings(string op, Value left, Value right, Site site)
    {
        if (op is not ("+" or "==" or "~=" or "!=")) throw site.NotRun($"'{op}' with a \"string\"");
        Cells a = left as Cells ?? Cells.Row(left), b = right as Cells ?? Cells.Row(right);
        int[] size = Broadcasting.SizeOf(a, b, site);
        int count = site.Reserve(size);
        int[]? first = Broadcasting.Stretch(a.Size, size), second = Broadcasting.Stretch(b.Size, size);
        var pairs = Enumerable.Range(0, count).Select(i =>
            (Left: TextOf(a.Items[first?[i] ?? i % a.Count], site), Right: TextOf(b.Items[second?[i] ?? i % b.Count], site)));
        double same = op == "==" ? 1 : 0;
        if (op != "+")
            return new Numbers(size, [.. pairs.Select(pair => pair.Left == pair.Right ? same : 1 - same)]) { IsLogical = true };
        Value[] joined = [.. pairs.Select(pair => new Characters(pair.Left + pair.Right) { IsString = true })];
        return joined is [var only] ? only : new Cells(size, joined) { IsStrings = true };
    }

    private static string TextOf(Value value, Site site)
    {
        site.Matlab.Reserve(value.Count + 8, site.At);
        return value switch
        {
            Characters { Rows: <= 1 } text => text.Text,
            Numbers { IsLogical: false, Data: [var x] } when Math.Abs(x) < 1e15 && Math.Round(x, 4) == x =>
                x.ToString("0.####", CultureInfo.InvariantCulture),
            _ => throw site.NotRun($"A {value.ClassName} as a \"string\""),
        };
    }
}
