using System.Text;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>What a file prints.</summary>
internal static class Printing
{
    public static Builtin? Find(string name) => name switch
    {
        "disp" or "display" => Prints(1, call => Shown(call, call[0])),
        "printf" => Prints(Any, call => call.Format(0)),
        "dprintf" => Prints(Any, call => call.Format(0) + "\n"),
        "skipline" => Prints(1, call => new string('\n', call.Count == 0 ? 1 : call.Allot(Math.Max(0, call.Whole(0))))),
        "dyntable" => Prints(9, Table),
        _ => null,
    };

    private static Builtin Prints(int arguments, Func<Call, string> text) => Many(arguments, call =>
    {
        if (call.Results == 0) call.Matlab.Host.Write(text(call));
        return [];
    });

    private static string Shown(Call call, Value value) => value switch
    {
        Characters => string.Concat(call.With(value).Lines(0).Select(line => line + "\n")),
        Struct fields =>
            Grid(call, fields.Fields.Count, 1, (i, _) => $"{fields.Fields[i]}: {Brief(fields.Stored(fields.Fields[i])!)}"),
        Numbers { Count: 0 } => "",
        Numbers x => Grid(call, x.Rows, x.Count / x.Rows, (i, j) => Number(x, i + j * x.Rows)),
        Cells { Count: > 0 } cells =>
            Grid(call, cells.Rows, cells.Count / cells.Rows, (i, j) => Brief(cells.Items[i + j * cells.Rows])),
        _ => Brief(value) + "\n",
    };

    private static string Number(Numbers x, int index)
    {
        static string Part(double part) => Formatting.General(part, double.IsInteger(part) ? 15 : 5);
        return x.Imaginary?[index] is { } imaginary
            ? $"{Part(x.Real[index])} {(imaginary < 0 ? '-' : '+')} {Part(Math.Abs(imaginary))}i"
            : Part(x[index]);
    }

    private static string Brief(Value value) => value switch
    {
        Unknown or Deferred or Numbers { Cause: not null } => "[not computed]",
        Numbers { Count: 1 } x => Number(x, 0),
        Characters { Rows: <= 1, Count: < 200 } text => $"'{text.Text}'",
        FunctionHandle handle => handle.Text,
        _ => $"[{string.Join('x', value.Size)} {value.ClassName}]",
    };

    /// <summary>Columns are aligned on the right, but a first one of labels.</summary>
    private static string Grid(Call call, int rows, int columns, Func<int, int, string> cell, bool hasLabels = false)
    {
        string[] cells = [.. Enumerable.Range(0, call.Allot(rows, columns)).Select(k => cell(k % rows, k / rows))];
        int[] widths = [.. cells.Chunk(Math.Max(1, rows)).Select(column => column.Max(text => text.Length))];
        call.Charge(rows * widths.Sum(width => (double)width));
        var lines = new StringBuilder();
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                lines.Append(j == 0 && hasLabels ? cells[i].PadRight(widths[0]) : cells[i + j * rows].PadLeft(widths[j] + 3));
            lines.Append('\n');
        }
        return lines.ToString();
    }

    /// <summary>dyntable(options_, title, headers, labels, values, label width, value width, decimals, more headers).</summary>
    private static string Table(Call call)
    {
        if (call[0] is not Struct options) throw call.NotRun();
        if (options["noprint"] is Numbers { Count: 1 } quiet && quiet[0] != 0) return "";
        var (headers, labels, values) = (call[2].Count == 0 ? [] : call.Lines(2), call.Lines(3), call.Matrix(4));
        if (labels.Length < values.Rows) throw call.Fails("has fewer labels than rows of values. Add the missing ones.");
        int top = headers.Length == 0 ? 0 : 1;
        string Cell(int i, int j) => i < top ? headers.ElementAtOrDefault(j) ?? ""
            : j == 0 ? labels[i - top] : call.With(new Characters("%.*f"), call[7], Numbers.Of(values[i - top, j - 1])).Format(0);
        string[] titles = [.. call[1].Count == 0 ? [] : call.Lines(1), .. call.Count > 8 ? call.Lines(8) : []];
        return $"\n{string.Join('\n', titles)}\n{Grid(call, values.Rows + top, values.Columns + 1, Cell, hasLabels: true)}";
    }
}
