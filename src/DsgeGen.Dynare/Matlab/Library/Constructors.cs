using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Constants, and arrays made from sizes.</summary>
internal static class Constructors
{
    /// <summary>The distance from 1 to the next number.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    public static Builtin? Find(string name) => name switch
    {
        "zeros" => Filled(0),
        "ones" => Filled(1),
        "NaN" or "nan" => Filled(double.NaN),
        "Inf" or "inf" => Filled(double.PositiveInfinity),
        "true" => Filled(1, logical: true),
        "false" => Filled(0, logical: true),
        "pi" => One(0, _ => Numbers.Of(Math.PI)),
        "realmax" => One(0, _ => Numbers.Of(double.MaxValue)),
        "realmin" => One(0, _ => Numbers.Of(2.2250738585072014e-308)),
        "eps" => One(1, call => call.Count == 0
            ? Numbers.Of(Epsilon)
            : call[0] is Numbers
                ? call.Elementwise(x => Math.BitIncrement(Math.Abs(x[0])) - Math.Abs(x[0]))
                : throw call.NotRun()),
        "eye" or "speye" => One(2, call => call.Shape(0) is [var rows, var columns]
            ? call.Build(rows, columns, (i, j) => i == j ? 1 : 0)
            : throw call.NotRun()),
        "cell" => One(Any, call => new Cells(call.Shape(0), [.. Enumerable.Repeat(Numbers.Empty, call.Allot(call.Shape(0)))])),
        "linspace" => One(3, call => Spaced(call, 100)),
        "logspace" => One(3, call => call.Scalar(1) == Math.PI
            ? throw call.NotRun()
            : call.With(Spaced(call, 50)).Elementwise(x => Math.Pow(10, x[0]))),
        "diag" => One(2, Diagonal),
        "repmat" => One(Any, Tiled),
        "reshape" => One(Any, Reshaped),
        _ => null,
    };

    private static Builtin Filled(double value, bool logical = false) => One(Any, call =>
    {
        int[] size = call.Shape(0);
        double[] data = new double[call.Allot(size)];
        Array.Fill(data, value);
        return new Numbers(size, data) { IsLogical = logical };
    });

    private static Numbers Spaced(Call call, int usual)
    {
        var (from, to, count) = (call.Scalar(0), call.Scalar(1), call.Count > 2 ? call.Whole(Math.Floor(call.Scalar(2))) : usual);
        return call.Build(1, Math.Max(0, count), (_, j) => j == count - 1 ? to : from + (to - from) * j / (count - 1));
    }

    private static Value Diagonal(Call call)
    {
        Numbers x = call.Matrix(0);
        int offset = call.Count > 1 ? call.Whole(1) : 0, down = Math.Max(0, -offset), across = Math.Max(0, offset);
        if (x.Size is [0, 0] && offset == 0) return x;
        if (!x.IsVector())
        {
            return call.Gather(x, [Math.Max(0, Math.Min(x.Rows - down, x.Columns - across)), 1],
                i => i + down + (i + across) * x.Rows);
        }
        call.Reserve(Math.Abs(offset));
        int side = x.Count + Math.Abs(offset);
        return call.Gather(x, [side, side], i => i / side - i % side == offset ? i % side - down : -1);
    }

    private static Value Tiled(Call call)
    {
        if (call.Count < 2) throw call.NotRun();
        var (tile, times) = (call[0], call.Shape(1));
        int[] size = [.. Enumerable.Range(0, Math.Max(times.Length, tile.Size.Length))
            .Select(d => call.Whole((double)tile.Length(d) * (d < times.Length ? times[d] : 1)))];
        return call.Gather(tile, size, i => Arrays.Wrapped(i, size, tile));
    }

    private static Value Reshaped(Call call)
    {
        Value array = call[0];
        double[] lengths = call.Count == 2
            ? [.. call.Vector(1)]
            : [.. Enumerable.Range(1, call.Count - 1).Select(i => call.Has(i) ? call.Scalar(i) : double.NaN)];
        if (lengths.Length is < 2 or > Limits.Dimensions) throw call.NotRun();
        double given = lengths.Where(length => !double.IsNaN(length)).Aggregate(1.0, (a, b) => a * b);
        if (Array.FindIndex(lengths, double.IsNaN) is >= 0 and var open) lengths[open] = array.Count / Math.Max(1, given);
        if (!lengths.All(length => double.IsInteger(length) && length >= 0) || lengths.Aggregate((a, b) => a * b) != array.Count)
            throw call.Fails("is given a size that does not hold the array's elements exactly. Check the size.");
        return call.Gather(array, Array.ConvertAll(lengths, call.Whole), i => i);
    }
}
