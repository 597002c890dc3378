using System.Globalization;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Macros;

/// <summary>An array or a tuple. The other values of the macro language are plain double, bool and string.</summary>
internal sealed class MacroList
{
    public MacroList(IReadOnlyList<object> items, bool isTuple, Place at)
    {
        (Items, IsTuple) = (items, isTuple);
        foreach (object item in items)
        {
            Size += MacroValues.SizeOf(item);
            if (item is MacroList inner) Depth = Math.Max(Depth, inner.Depth + 1);
        }
        if (Depth > Limits.Nesting) throw Limits.Exceeded(at, "The nesting of this macro array", Limits.Nesting, "Flatten it.");
        if (Size > Limits.MacroSteps)
            throw Limits.Exceeded(at, "The size of this macro array", Limits.MacroSteps, "Make it smaller.");
    }

    public IReadOnlyList<object> Items { get; }

    public bool IsTuple { get; }

    /// <summary>The work of printing or comparing it, which sharing can make far larger than its memory.</summary>
    public long Size { get; } = 1;

    private int Depth { get; } = 1;
}

internal static class MacroValues
{
    /// <summary>The value of a name that is defined without one: 1 in Dynare 5 and true in Dynare 6, so it equals both.</summary>
    public static readonly object Flag = 1.0;

    public static long SizeOf(object value) =>
        value switch { MacroList list => list.Size, string text => 1 + text.Length / 8, _ => 1 };

    public static string KindOf(object value) => value switch
    {
        double => "a real",
        bool => "a boolean",
        string => "a string",
        MacroList { IsTuple: true } => "a tuple",
        _ => "an array",
    };

    /// <summary>The text that <c>@{...}</c> stands for. Dynare keeps 15 digits of a real, so the model gets no more.</summary>
    public static string Print(object value) => value switch
    {
        double.NaN => "nan",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        double real => real.ToString("g15", CultureInfo.InvariantCulture),
        bool truth => truth ? "true" : "false",
        MacroList { IsTuple: true } tuple => $"({string.Join(", ", tuple.Items.Select(Print))})",
        MacroList array => $"[{string.Join(", ", array.Items.Select(Print))}]",
        _ => (string)value,
    };

    /// <summary>Values of different kinds are unequal, even 1 and true.</summary>
    public static bool Same(object left, object right) => (left, right) switch
    {
        (double a, double b) => a == b,
        (double, true) or (true, double) => ReferenceEquals(left, Flag) || ReferenceEquals(right, Flag),
        (MacroList a, MacroList b) =>
            a.IsTuple == b.IsTuple && a.Items.Count == b.Items.Count
                && a.Items.Zip(b.Items).All(pair => Same(pair.First, pair.Second)),
        _ => left.Equals(right),
    };

    public static bool Truth(object value, Place at) => value switch
    {
        bool truth => truth,
        double real => real != 0,
        _ => throw Error(at, $"A condition must be a boolean or a real, but this is {KindOf(value)}. Compare it with ==."),
    };

    public static double Real(object value, Place at) =>
        value as double? ?? throw Error(at, $"A real is needed here, but this is {KindOf(value)}. Cast it with (real).");

    public static string StringOf(object value, Place at) =>
        value as string ?? throw Error(at, $"A string is needed here, but this is {KindOf(value)}. Put it in double quotes.");

    public static IReadOnlyList<object> Elements(object value, Place at) =>
        (value as MacroList)?.Items
            ?? throw Error(at, $"An array is needed here, but this is {KindOf(value)}. Write [a, b] or 1:n.");

    public static object Cast(string kind, object value, Place at) => (kind, value) switch
    {
        ("string", _) => Print(value),
        ("array" or "tuple", _) => new MacroList((value as MacroList)?.Items ?? [value], kind == "tuple", at),
        (_, MacroList { Items: [var only] }) => Cast(kind, only, at),
        ("real", double) or ("bool", bool) => value,
        ("real", bool truth) => truth ? 1.0 : 0.0,
        ("bool", double real) => real != 0,
        ("bool", string text) when bool.TryParse(text, out bool truth) => truth,
        (_, string text) when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) =>
            Cast(kind, real, at),
        _ => throw Error(at, $"This is {KindOf(value)} that cannot be cast to {kind}. Give a single number."),
    };

    public static SourceError Error(Place at, string message) => new(at, Ids.Macro, message);
}
