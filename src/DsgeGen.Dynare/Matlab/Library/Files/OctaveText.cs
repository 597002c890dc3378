using System.Globalization;
using System.Text;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>
/// Reads what Octave's save writes by default: lines such as "# name: x" and "# type: matrix", then the numbers.
/// </summary>
internal sealed class OctaveText(string text, MatRoom room)
{
    private int position;

    public static bool Holds(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'#', ..] && bytes[..Math.Min(bytes.Length, 512)].IndexOf("# name: "u8) >= 0;

    public Struct Read()
    {
        List<(string, Value)> variables = [];
        while (text.IndexOf("# name: ", position, StringComparison.Ordinal) >= 0) variables.Add(ReadVariable(0));
        return Struct.Of(variables);
    }

    private (string Name, Value Value) ReadVariable(int depth)
    {
        position = text.IndexOf("# name: ", position, StringComparison.Ordinal) is >= 0 and var next
            ? next
            : throw new FormatException();
        string name = Key("name")!,
            type = (Key("type") ?? throw new FormatException()).Replace("global ", "", StringComparison.Ordinal);
        room.Take([1, 1], 0, depth);
        return (name, type switch
        {
            "string" or "sq_string" or "null_string" or "null_sq_string" => ReadText(depth),
            "cell" => ReadCells(depth),
            "struct" or "scalar struct" => ReadStructs(type == "struct", depth),
            "range" or "double_range" => ReadRange(depth),
            "diagonal matrix" => ReadDiagonal(depth),
            "sparse matrix" => ReadSparse(depth),
            "function handle" or "class" => throw new InputException(
                $"The variable '{name}' is a {type} in Octave's text format, which DsgeGen does not read. "
                + "Save the file with -v7."),
            _ when type.Contains("complex", StringComparison.Ordinal) || type.Contains("sparse", StringComparison.Ordinal)
                || type.Contains("diagonal", StringComparison.Ordinal) || type == "permutation matrix" =>
                    room.Unread($"a {type}"),
            _ when type.TrimStart('u').StartsWith("int", StringComparison.Ordinal) => room.Integers(
                type.EndsWith("scalar", StringComparison.Ordinal) ? Numbers.Of(Number()) : ReadMatrix(isLogical: false, depth)),
            _ when type == "bool" || type.EndsWith("scalar", StringComparison.Ordinal) =>
                new Numbers([1, 1], [Number()]) { IsLogical = type == "bool" },
            _ when type.EndsWith("matrix", StringComparison.Ordinal) => ReadMatrix(type == "bool matrix", depth),
            _ => room.Unread("an object"),
        });
    }

    /// <summary>Numbers come row by row after "rows" and "columns", and down the columns after "ndims".</summary>
    private (int[] Size, bool ByRows) ReadSize() => Key("ndims") is { } count
        ? ([.. Enumerable.Range(0, Math.Min(Whole(count), Limits.Dimensions + 1)).Select(_ => (int)Number())], false)
        : ([Whole(Key("rows")), Whole(Key("columns"))], true);

    private Numbers ReadMatrix(bool isLogical, int depth)
    {
        var (size, byRows) = ReadSize();
        double[] data = new double[room.Take(size, sizeof(double), depth)];
        for (int i = 0; i < data.Length; i++) data[byRows ? i / size[1] + i % size[1] * size[0] : i] = Number();
        return new(size, data) { IsLogical = isLogical };
    }

    private Numbers ReadDiagonal(int depth)
    {
        int[] size = ReadSize().Size;
        double[] data = new double[room.Take(size, sizeof(double), depth)];
        for (int i = 0; i < size.Min(); i++) data[i + i * size[0]] = Number();
        return new(size, data);
    }

    private Numbers ReadSparse(int depth)
    {
        int entries = Whole(Key("nnz"));
        int[] size = ReadSize().Size;
        double[] data = new double[room.Take(size, sizeof(double), depth)];
        for (int i = 0; i < entries; i++)
        {
            double place = Number() - 1 + (Number() - 1) * size[0];
            data[place >= 0 && place < data.Length ? (int)place : throw new FormatException()] = Number();
        }
        return new(size, data);
    }

    private Numbers ReadRange(int depth)
    {
        _ = Key("base, limit, increment") ?? throw new FormatException();
        var (first, limit, step) = (Number(), Number(), Number());
        int count = room.Take([1, Math.Max(0, (int)((limit - first) / step + 1 + 1e-10))], sizeof(double), depth);
        return Numbers.Of(1, count, (_, j) => first + j * step);
    }

    private Value ReadText(int depth)
    {
        if (Key("elements") is not { } count) return room.Unread("text of more than two dimensions");
        string[] rows = new string[room.Take([Whole(count), 1], MatRoom.ValueBytes, depth)];
        for (int i = 0; i < rows.Length; i++)
        {
            int bytes = Whole(Key("length")), start = position;
            while (bytes > 0 && position < text.Length) bytes -= Encoding.UTF8.GetByteCount(text.AsSpan(position++, 1));
            rows[i] = text[start..position];
        }
        if (rows.Length <= 1) return new Characters(string.Concat(rows));
        int[] size = [rows.Length, rows.Max(row => row.Length)];
        return new Characters(size, string.Concat(Enumerable.Range(0, room.Take(size, sizeof(char), depth))
            .Select(i => i / size[0] < rows[i % size[0]].Length ? rows[i % size[0]][i / size[0]] : ' ')));
    }

    private Cells ReadCells(int depth)
    {
        int[] size = ReadSize().Size;
        return new(size, [.. ReadVariables(room.Take(size, MatRoom.ValueBytes, depth), depth).Select(item => item.Value)]);
    }

    /// <summary>Each field of an array of structures is a cell array.</summary>
    private Value ReadStructs(bool isArray, int depth)
    {
        int[] size = ReadSize().Size;
        int count = room.Take(size, MatRoom.ValueBytes, depth);
        var fields = ReadVariables(room.Take([Whole(Key("length")), 1], MatRoom.ValueBytes, depth), depth);
        if (!isArray) return Struct.Of(fields);
        return StructArray.Of(size, [.. fields.Select(field => field.Name)], [.. Enumerable.Range(0, count).Select(i => Struct.Of(
            fields.Select(field =>
                (field.Name, field.Value is Cells cells && i < cells.Count ? cells.Items[i] : throw new FormatException()))))]);
    }

    private (string Name, Value Value)[] ReadVariables(int count, int depth) =>
        [.. Enumerable.Range(0, count).Select(_ => ReadVariable(depth + 1))];

    /// <summary>The rest of the next line if it starts with this key, or null.</summary>
    private string? Key(string key)
    {
        SkipSpace();
        if (!text.AsSpan(position).StartsWith("# " + key)) return null;
        int start = position + key.Length + 2, end = text.IndexOf('\n', start);
        position = end + 1;
        return text[start..end].Trim(':', ' ');
    }

    private double Number()
    {
        SkipSpace();
        int start = position;
        while (position < text.Length && !char.IsWhiteSpace(text[position])) position++;
        return Conversions.Parse(text[start..position]) ?? throw new FormatException();
    }

    private void SkipSpace()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position])) position++;
    }

    private static int Whole(string? digits) => int.Parse(digits ?? "", NumberStyles.None, CultureInfo.InvariantCulture);
}
