using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Checks the form of a call, so that no argument is ignored.</summary>
internal static class Forms
{
    public const int Any = int.MaxValue;

    /// <summary>A function with one result and at most so many arguments.</summary>
    public static Builtin One(int arguments, Func<Call, Value> body) =>
        call => call.Count > arguments || call.Results > 1 ? throw call.NotRun() : [body(call)];

    /// <summary>A function with at most so many arguments, which has as many results as the body gives.</summary>
    public static Builtin Many(int arguments, Builtin body) =>
        call => call.Count <= arguments && body(call) is var results && results.Length >= call.Results
            ? results
            : throw call.NotRun();

    /// <summary>What is an error in MATLAB too. The text goes on from the function's name.</summary>
    public static NoValue Fails(this Call call, string text) => NoValue.Error(call.At, $"'{call.Name}' {text}");

    /// <summary>Counts operations that make no array. Each is far quicker than a step of the interpreter.</summary>
    public static void Charge(this Call call, double operations) =>
        call.Site.Spend(operations / 16);

    /// <summary>Whether the argument is there and is not [], which stands for the default.</summary>
    public static bool Has(this Call call, int index) => index < call.Count && call[index] is not Numbers { Count: 0 };

    public static int Whole(this Call call, int index) => call.Whole(call.Scalar(index));

    public static int Whole(this Call call, double value) => double.IsInteger(value)
        ? (int)Math.Clamp(value, -int.MaxValue, int.MaxValue)
        : throw call.Fails("needs a whole number here. Round it.");

    /// <summary>An array of two dimensions.</summary>
    public static Numbers Matrix(this Call call, int index) =>
        call.Numeric(index) is { Size.Length: 2 } matrix ? matrix : throw call.NotRun();

    public static double[] Vector(this Call call, int index) =>
        call.Numeric(index) is var x && (x.IsVector() || x.Count == 0) ? x.Data : throw call.NotRun();

    /// <summary>The dimension given, from 0, or else the first of the array's whose length is not 1.</summary>
    public static int Dimension(this Call call, int index, Value array) => !call.Has(index)
        ? Math.Max(0, Array.FindIndex(array.Size, length => length != 1))
        : call.Whole(index) is >= 1 and <= Limits.Dimensions and var dimension ? dimension - 1 : throw call.NotRun();

    /// <summary>
    /// The size that the arguments from this one on give: n for n by n, a vector, or a number for each dimension.
    /// </summary>
    public static int[] Shape(this Call call, int first)
    {
        double[] lengths = (call.Count - first) switch
        {
            0 => [1],
            1 => call.Vector(first),
            var count => [.. Enumerable.Range(first, count).Select(call.Scalar)],
        };
        if (lengths.Length is 0 or > Limits.Dimensions) throw call.NotRun();
        if (lengths is [var side]) lengths = [side, side];
        return Array.ConvertAll(lengths, length => Math.Max(0, call.Whole(length)));
    }

    /// <summary>Counts an array of this size against the limits, and gives the number of its elements.</summary>
    public static int Allot(this Call call, params int[] size)
    {
        // The lengths of an empty array count too, since loops run along them.
        call.Reserve(size.Aggregate(1.0, (count, length) => count * Math.Max(1, length)));
        return Value.CountOf(size);
    }

    public static Numbers Build(this Call call, int rows, int columns, Func<int, int, double> element)
    {
        call.Allot(rows, columns);
        return Numbers.Of(rows, columns, element);
    }

    /// <summary>The same call with other arguments.</summary>
    public static Call With(this Call call, params Value[] arguments) => call with { Arguments = arguments };

    /// <summary>Takes a last argument that is one of these words, such as 'omitnan', off the call.</summary>
    public static bool TakeWord(ref Call call, params ReadOnlySpan<string> words)
    {
        if (call.Arguments is not [_, .., Characters { Rows: 1 } last] || !words.Contains(last.Text.ToLowerInvariant()))
            return false;
        call = call.With(call.Arguments[..^1]);
        return true;
    }
}
