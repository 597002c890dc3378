using System.Globalization;

namespace DsgeGen.Dynare.Matlab;

/// <summary>What a statement without a semicolon prints.</summary>
internal static class Echo
{
    private const int MostShown = 1_000;

    public static string Of(string name, Value value) => value switch
    {
        Numbers { Count: > 1 and <= MostShown, Size: [var rows, var columns] } numbers => Lines(name, rows, row =>
            string.Concat(Enumerable.Range(0, columns).Select(column => Number(numbers, row + column * rows).PadLeft(12)))),
        Characters { Count: <= MostShown, Size: [> 1 and <= MostShown, _] } text => Lines(name, text.Rows, text.Row),
        Cells { Count: > 0 and <= MostShown } cells => Lines(name, cells.Count, i => Brief(cells.Items[i])),
        Struct { Fields: { Count: <= MostShown } fields } structure =>
            Lines(name, fields.Count, i => $"{fields[i]}: {Brief(structure.Stored(fields[i])!)}"),
        _ => $"{name} = {Brief(value)}\n",
    };

    private static string Lines(string name, int count, Func<int, string> line) =>
        $"{name} =\n{string.Concat(Enumerable.Range(0, count).Select(i => $"  {line(i)}\n"))}";

    private static string Brief(Value value) => value switch
    {
        Unknown => "(not computed)",
        Deferred => "...",
        Numbers { Count: 1 } number => Number(number, 0),
        Characters { Rows: <= 1, Count: <= MostShown } text => text.Text,
        FunctionHandle handle => handle.Text,
        _ => $"[{string.Join('x', value.Size)} {value.ClassName}]",
    };

    private static string Number(Numbers numbers, int index) =>
        numbers.Origins?[index]?.Cause is not null ? "?"
        : numbers.Imaginary?[index] is { } part ? $"{Real(numbers.Buffer[index])}{(part < 0 ? "-" : "+")}{Real(Math.Abs(part))}i"
        : Real(numbers.Buffer[index]);

    private static string Real(double x) => double.IsInfinity(x) ? x > 0 ? "Inf" : "-Inf"
        : x.ToString(double.IsInteger(x) && Math.Abs(x) < 1e10 ? "0" : "g5", CultureInfo.InvariantCulture);
}
