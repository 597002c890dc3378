using System.Globalization;
using DsgeGen.Dynare.Source;
using MathNet.Numerics.LinearAlgebra;
using static DsgeGen.Dynare.Legacy.MatrixOperators;

namespace DsgeGen.Dynare.Legacy;

/// <summary>The functions of MATLAB that calibrations use and that depend on nothing but their arguments.</summary>
internal sealed class MatlabFunctions(MatrixOperators operators)
{
    /// <summary>Null if the function is unknown, or unknown for such arguments.</summary>
    public Value? Call(string name, Value[] arguments, Place at)
    {
        if (!Array.TrueForAll(arguments, argument => argument is Numbers)) return OfText(name, arguments, at);
        Numbers[] numbers = [.. arguments.Cast<Numbers>()];
        foreach (var argument in numbers) operators.Reserve(argument.Count, 1, at);
        if (ScalarFunctions.Find(name, numbers.Length) is { } function) return operators.Map(function, numbers, at);
        return (name, numbers) switch
        {
            (_, []) => Constant(name),
            ("zeros" or "ones" or "eye" or "NaN" or "nan", [_] or [_, _]) => Filled(name, numbers, at),
            ("size", [var x, { Count: 1 } dimension]) =>
                Numbers.Of(dimension[0] == 1 ? x.Matrix.RowCount : dimension[0] == 2 ? x.Matrix.ColumnCount : 1),
            ("repmat", [var x, { Count: 1 } down, { Count: 1 } across]) when x.Count > 0 =>
                Build(x.Matrix.RowCount * down[0], x.Matrix.ColumnCount * across[0], at,
                    (i, j) => x.Matrix[i % x.Matrix.RowCount, j % x.Matrix.ColumnCount]),
            ("linspace", [{ Count: 1 } from, { Count: 1 } to, { Count: 1 } count]) when count[0] >= 2 =>
                Build(1, count[0], at, (_, j) => from[0] + (to[0] - from[0]) * j / (count[0] - 1)),
            (_, [var x]) => OfMatrix(name, x, at),
            _ => null,
        };
    }

    private static Numbers? Constant(string name) => name switch
    {
        "pi" => Numbers.Of(Math.PI),
        "Inf" or "inf" => Numbers.Of(double.PositiveInfinity),
        "NaN" or "nan" => Numbers.Of(double.NaN),
        "eps" => Numbers.Of(Math.BitIncrement(1.0) - 1),
        "true" or "false" => Numbers.Of(name == "true"),
        _ => null,
    };

    private static bool IsVector(Numbers x) => x.Matrix.RowCount == 1 || x.Matrix.ColumnCount == 1;

    private Value? OfMatrix(string name, Numbers x, Place at) => name switch
    {
        "real" or "double" or "full" => x with { IsLogical = false },
        "numel" => Numbers.Of(x.Count),
        "length" => Numbers.Of(x.Count == 0 ? 0 : Math.Max(x.Matrix.RowCount, x.Matrix.ColumnCount)),
        "size" => Numbers.Of(1, 2, [x.Matrix.RowCount, x.Matrix.ColumnCount]),
        "isempty" => Numbers.Of(x.Count == 0),
        _ when x.Count == 0 => null,
        "transpose" => Transposed(x),
        "inv" => new Numbers(
            operators.Solve(x.Matrix, Build(x.Matrix.RowCount, x.Matrix.RowCount, at, (i, j) => i == j ? 1 : 0).Matrix, at)),
        "diag" when IsVector(x) => Build(x.Count, x.Count, at, (i, j) => i == j ? x[i] : 0),
        "diag" => new Numbers(x.Matrix.Diagonal().ToColumnMatrix()),
        "sum" => ByColumn(x, column => [column.Sum()]),
        "mean" => ByColumn(x, column => [column.Average()]),
        "prod" => ByColumn(x, column => [column.Aggregate((a, b) => a * b)]),
        "max" => ByColumn(x, column => [column.Aggregate(double.MaxNumber)]),
        "min" => ByColumn(x, column => [column.Aggregate(double.MinNumber)]),
        "any" => ByColumn(x, column => [column.Any(value => value != 0) ? 1 : 0]) with { IsLogical = true },
        "all" => ByColumn(x, column => [column.All(value => value != 0) ? 1 : 0]) with { IsLogical = true },
        "diff" when Math.Max(x.Matrix.RowCount, x.Matrix.ColumnCount) > 1 =>
            ByColumn(x, column => [.. column.Zip(column[1..], (before, after) => after - before)]),
        "cumsum" => ByColumn(x, column => Running(column, (a, b) => a + b)),
        "cumprod" => ByColumn(x, column => Running(column, (a, b) => a * b)),
        "find" when IsVector(x) => ByColumn(x, column => [.. Enumerable.Range(1, column.Length).Where(i => column[i - 1] != 0)]),
        "num2str" or "int2str" when x.Count == 1 && double.IsInteger(x[0]) && Math.Abs(x[0]) < 1e9 =>
            new Characters(x[0].ToString(CultureInfo.InvariantCulture)),
        _ => null,
    };

    private Value? OfText(string name, Value[] arguments, Place at) => (name, arguments) switch
    {
        ("strcmp", [Characters a, Characters b]) => Numbers.Of(a.Text == b.Text),
        ("strcmpi", [Characters a, Characters b]) => Numbers.Of(a.Text.Equals(b.Text, StringComparison.OrdinalIgnoreCase)),
        ("strcmp", [Characters, Strings]) => OfText(name, [arguments[1], arguments[0]], at),
        ("strcmp", [Strings list, Characters wanted]) =>
            Build(list.Items.Count, 1, at, (i, _) => list.Items[i] == wanted.Text ? 1 : 0) with { IsLogical = true },
        ("strmatch", [Characters, Strings, Characters { Text: "exact" }]) =>
            Call("find", [OfText("strcmp", arguments[..2], at)!], at),
        ("deblank", [Characters text]) => new Characters(text.Text.TrimEnd()),
        ("deblank" or "char", [Strings { Items: [var only] }]) => new Characters(only),
        ("char", [Characters text]) => text,
        ("cellstr", [Strings list]) => list,
        ("length" or "numel", [Strings list]) => Numbers.Of(list.Items.Count),
        ("length" or "numel", [Characters text]) => Numbers.Of(text.Text.Length),
        ("isempty", [Characters text]) => Numbers.Of(text.Text.Length == 0),
        _ => null,
    };

    private Numbers Filled(string name, Numbers[] sizes, Place at)
    {
        double[] shape = [.. sizes.SelectMany(size => size.ToArray())];
        if (shape.Length is not (1 or 2)) throw Misfit(at);
        return Build(shape[0], shape[^1], at,
            (i, j) => name switch { "zeros" => 0, "ones" => 1, "eye" => i == j ? 1 : 0, _ => double.NaN });
    }

    private Numbers Build(double rows, double columns, Place at, Func<int, int, double> element)
    {
        operators.Reserve(rows, columns, at);
        if (!double.IsInteger(rows) || !double.IsInteger(columns)) throw Misfit(at);
        return new Numbers(CreateMatrix.Dense((int)Math.Max(0, rows), (int)Math.Max(0, columns), element));
    }

    /// <summary>A row is treated as one column, as MATLAB's reductions do.</summary>
    private static Numbers ByColumn(Numbers x, Func<double[], double[]> function)
    {
        if (x.Matrix.RowCount == 1 && x.Count > 1) return Transposed(ByColumn(Transposed(x), function));
        double[][] columns = [.. x.Matrix.ToColumnArrays().Select(function)];
        return Numbers.Of(columns[0].Length, columns.Length, columns.SelectMany(column => column));
    }

    private static double[] Running(double[] values, Func<double, double, double> combine)
    {
        for (int i = 1; i < values.Length; i++) values[i] = combine(values[i - 1], values[i]);
        return values;
    }
}
