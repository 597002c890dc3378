namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Converts between strings and the arrays that hold them.</summary>
internal static class Texts
{
    /// <summary>The rows of a character array, or the strings in a cell array.</summary>
    public static string[] Lines(this Call call, int index)
    {
        Value value = call[index];
        string[] lines = value switch
        {
            Characters { Rows: 0 } => [""],
            Characters { Size.Length: 2 } text => [.. Enumerable.Range(0, text.Rows).Select(text.Row)],
            Cells cells => Array.ConvertAll(cells.Items, call.TextOf),
            _ => throw call.NotRun(),
        };
        call.Charge(lines.Sum(line => 1.0 + line.Length));
        return lines;
    }

    public static string TextOf(this Call call, Value value) => value switch
    {
        Characters { Rows: <= 1 } text => text.Text,
        Unknown unknown => throw new NoValue(unknown.Cause),
        _ => throw call.NotRun(),
    };

    public static Cells ToCells(int[] size, IEnumerable<string> texts) =>
        new(size, [.. texts.Select(text => new Characters(text))]);

    /// <summary>A row for each string, padded with blanks.</summary>
    public static Characters Padded(this Call call, IReadOnlyList<string> lines)
    {
        int rows = lines.Count, width = rows == 0 ? 0 : lines.Max(line => line.Length);
        char[] data = new char[call.Allot(rows, width)];
        for (int i = 0; i < data.Length; i++) data[i] = i / rows < lines[i % rows].Length ? lines[i % rows][i / rows] : ' ';
        return rows == 1 ? new(lines[0]) : new([rows, width], new string(data));
    }

    /// <summary>Changes each string of the first argument, which keeps its class.</summary>
    public static Value MapText(this Call call, Func<string, string> map)
    {
        string[] lines = Array.ConvertAll(call.Lines(0), line =>
        {
            string mapped = map(line);
            call.Reserve(mapped.Length);
            return mapped;
        });
        return call[0] is Cells ? ToCells(call[0].Size, lines)
            : call[0] is Characters { IsString: true } ? new Characters(lines[0]) { IsString = true } : call.Padded(lines);
    }

    public static string Deblank(string text) => text.TrimEnd(' ', '\t', '\n', '\v', '\f', '\r', '\0');
}
