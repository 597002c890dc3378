using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Macros.MacroValues;

namespace DsgeGen.Dynare.Macros;

/// <summary>The operators of the macro language. Each pays for its work before doing it.</summary>
internal sealed class MacroOperators(Budget budget)
{
    public object Apply(string op, object left, object right, Place at)
    {
        budget.Spend(SizeOf(left) + SizeOf(right), at);
        return (op, left, right) switch
        {
            ("==", _, _) => Same(left, right),
            ("!=", _, _) => !Same(left, right),
            ("in", _, MacroList list) => list.Items.Any(item => Same(item, left)),
            ("+", string a, string b) => a + b,
            ("<" or ">" or "<=" or ">=", string a, string b) => OnReals(op, string.CompareOrdinal(a, b), 0),
            (_, double a, double b) => OnReals(op, a, b),
            ("^", MacroList { IsTuple: false } array, double count) => Power(array, count, at),
            (_, MacroList { IsTuple: false } a, MacroList { IsTuple: false } b) => OnArrays(op, a, b, at),
            _ => null,
        } ?? throw Error(at, $"The macro operator '{op}' does not apply to {KindOf(left)} and {KindOf(right)}. "
            + "Cast one side, as in (string) i or (real) s.");
    }

    /// <summary>Adds the step repeatedly, as Dynare does, so that rounding decides the last element alike.</summary>
    public MacroList Range(double from, double step, double to, Place at)
    {
        List<object> items = [];
        if (step == 0) throw Error(at, "The step of this range is zero. Give a positive or a negative step.");
        if ((to - from) / step > Limits.MacroSteps) budget.Spend(Limits.MacroSteps + 1, at);
        for (double value = from; step > 0 ? value <= to : value >= to; value += step)
        {
            budget.Spend(1, at);
            items.Add(value);
        }
        return new MacroList(items, isTuple: false, at);
    }

    public object Index(object target, IEnumerable<object> indices, Place at)
    {
        int length = target is string text ? text.Length : Elements(target, at).Count;
        List<int> positions = [];
        foreach (object index in indices.SelectMany(index => (index as MacroList)?.Items ?? [index]))
        {
            budget.Spend(1, at);
            double position = Real(index, at);
            if (!double.IsInteger(position) || position < 1 || position > length)
                throw Error(at,
                    $"The index {Print(position)} is out of range. Give a whole number from 1 to {Print((double)length)}.");
            positions.Add((int)position - 1);
        }
        if (target is string characters) return string.Concat(positions.Select(position => characters[position]));
        var items = Elements(target, at);
        return positions is [var only]
            ? items[only]
            : new MacroList([.. positions.Select(position => items[position])], false, at);
    }

    private static object? OnReals(string op, double a, double b) => op switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "^" => Math.Pow(a, b),
        "<" => a < b,
        ">" => a > b,
        "<=" => a <= b,
        ">=" => a >= b,
        _ => null,
    };

    private MacroList? OnArrays(string op, MacroList a, MacroList b, Place at)
    {
        if (op != "+") budget.Spend(a.Size * b.Size + (op == "|" ? b.Size * b.Size : 0), at);
        IEnumerable<object>? items = op switch
        {
            "+" => a.Items.Concat(b.Items),
            "-" => a.Items.Where(item => !Holds(b.Items, item)),
            "&" => b.Items.Where(item => Holds(a.Items, item)),
            "|" => a.Items.Concat(b.Items.Where((item, i) => !Holds(a.Items.Concat(b.Items.Take(i)), item))),
            "*" => a.Items.SelectMany(_ => b.Items, (x, y) => new MacroList([.. Spread(x), .. Spread(y)], isTuple: true, at)),
            _ => null,
        };
        return items is null ? null : new MacroList([.. items], isTuple: false, at);
    }

    private MacroList Power(MacroList array, double count, Place at)
    {
        if (!double.IsInteger(count) || count < 1)
            throw Error(at, "The power of an array must be 1, 2, 3 and so on. Correct it.");
        var product = array;
        for (int i = 1; i < count; i++) product = OnArrays("*", product, array, at)!;
        return product;
    }

    private static bool Holds(IEnumerable<object> items, object value) => items.Any(item => Same(item, value));

    private static IReadOnlyList<object> Spread(object value) =>
        value is MacroList { IsTuple: true } tuple ? tuple.Items : [value];
}
