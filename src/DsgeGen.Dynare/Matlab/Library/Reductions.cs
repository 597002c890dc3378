using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Sums, extremes and the like along a dimension.</summary>
internal static class Reductions
{
    public static Builtin? Find(string name) => name switch
    {
        "sum" or "nansum" => One(3, call => Linear(call, Enumerable.Sum)),
        "mean" or "nanmean" => One(3, call => Linear(call, Mean)),
        "prod" => One(3, call => Reduce(call, 1, line => line.Aggregate(1.0, (a, b) => a * b))),
        "any" => One(2, call => Reduce(call, 1, line => line.Any(x => x != 0) ? 1 : 0).AsLogical()),
        "all" => One(2, call => Reduce(call, 1, line => line.All(x => x != 0) ? 1 : 0).AsLogical()),
        "nnz" => One(1, call => Numbers.Of(call.Numeric(0).ToComplex().Count(z => z != 0))),
        "cumsum" => Running((a, b) => a + b),
        "cumprod" => Running((a, b) => a * b),
        "cummax" => Running(double.MaxNumber),
        "cummin" => Running(double.MinNumber),
        "max" => Many(3, call => Extreme(call, double.MaxNumber)),
        "min" => Many(3, call => Extreme(call, double.MinNumber)),
        "diff" => One(3, Differences),
        _ => null,
    };

    public static double Mean(double[] line) => line.Sum() / line.Length;

    /// <summary>The argument at the given place is a dimension or 'all', and 'omitnan' may follow.</summary>
    public static Numbers Reduce(Call call, int place, Func<double[], double> reduce)
    {
        bool omits = TakeWord(ref call, "omitnan") || call.Name.StartsWith("nan", StringComparison.Ordinal);
        bool whole = TakeWord(ref call, "all");
        if (call.Count > place + (whole ? 0 : 1)) throw call.NotRun();
        Numbers x = call.Numeric(0);
        if (whole || x.Size is [0, 0] && !call.Has(place)) x = Numbers.Column(x.Data);
        return call.Along(x, call.Dimension(place, x), 1,
            line => [reduce(omits ? Array.FindAll(line, value => !double.IsNaN(value)) : line)]);
    }

    private static Numbers Linear(Call call, Func<double[], double> reduce)
    {
        if (call[0] is not Numbers { Imaginary: { } imaginary } x) return Reduce(call, 1, reduce);
        Numbers Of(double[] part) => Reduce(call.With([new Numbers(x.Size, part), .. call.Arguments[1..]]), 1, reduce);
        Numbers real = Of(x.Real);
        return Broadcasting.FromComplex(real.Size,
            [.. real.Data.Zip(Of(imaginary).Data, (a, b) => new System.Numerics.Complex(a, b))]);
    }

    private static Builtin Running(Func<double, double, double> combine) => One(2, call =>
    {
        Numbers x = call.Numeric(0);
        int dimension = call.Dimension(1, x);
        return call.Along(x, dimension, x.Length(dimension), line =>
        {
            for (int i = 1; i < line.Length; i++) line[i] = combine(line[i - 1], line[i]);
            return line;
        });
    });

    private static Value[] Extreme(Call call, Func<double, double, double> pick)
    {
        if (call.Count == 2) return [call.Elementwise(x => pick(x[0], x[1]))];
        if (call.Has(1)) throw call.NotRun();
        Numbers x = TakeWord(ref call, "all") ? Numbers.Column(call.Numeric(0).Data) : call.Numeric(0);
        int dimension = call.Dimension(2, x), length = Math.Min(1, x.Length(dimension));
        Numbers values = call.Along(x, dimension, length, line => [line.Aggregate(pick)]);
        if (x.IsLogical) values = values.AsLogical();
        if (call.Results < 2) return [values];
        return [values, call.Along(x, dimension, length, line => [Array.IndexOf(line, line.Aggregate(pick)) + 1])];
    }

    private static Numbers Differences(Call call)
    {
        Numbers x = call.Numeric(0);
        int order = call.Has(1) ? call.Whole(1) : 1, dimension = call.Dimension(2, x);
        if (order < 1 || order > 1 && order >= x.Length(dimension)) throw call.NotRun();
        if (x.Count == 1 && !call.Has(2)) return Numbers.Empty;
        for (int i = 0; i < order; i++)
            x = call.Along(x, dimension, Math.Max(0, x.Length(dimension) - 1), line => [.. line.Zip(line[1..], (a, b) => b - a)]);
        return x;
    }
}
