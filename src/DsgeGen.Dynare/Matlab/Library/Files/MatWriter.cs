using System.Runtime.InteropServices;
using System.Text;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Writes what <see cref="MatReader"/> reads. Nothing is compressed, since doubles hardly shrink.</summary>
internal sealed class MatWriter(Place at)
{
    private const int FieldWidth = 64;

    private readonly List<byte> file = [];

    public byte[] Write(Struct variables)
    {
        file.AddRange(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by DsgeGen".PadRight(MatReader.HeaderLength - 4)));
        file.AddRange(MatReader.HeaderEnd);
        foreach (var (name, value) in Known(variables)) WriteArray(name, value, 0);
        return [.. file];
    }

    private static IEnumerable<(string Name, Value Value)> Known(Struct fields) =>
        fields.Fields.Select(name => (name, Value: Field(fields, name))).Where(field =>
            field.Value is not (Unknown or FunctionHandle));

    private static Value Field(Struct fields, string name)
    {
        try
        {
            return fields[name]!;
        }
        catch (NoValue none)
        {
            return new Unknown(none.Cause);
        }
    }

    private void WriteArray(string name, Value value, int depth)
    {
        if (depth > Limits.Nesting) throw Limits.Exceeded(at, "The nesting of a saved value", Limits.Nesting, "Nest less.");
        if (value is Unknown or FunctionHandle) value = Numbers.Of(double.NaN);
        int start = file.Count;
        Add<int>([(int)MatType.Matrix, 0]);
        Element<int>(MatType.UInt32, [Flags(value), 0]);
        Element<int>(MatType.Int32, value.Size);
        Element<byte>(MatType.Int8, Encoding.UTF8.GetBytes(name));
        switch (value)
        {
            case Numbers { IsLogical: true, Cause: null } truths:
                Element<byte>(MatType.UInt8, Array.ConvertAll(truths.Raw, truth => (byte)truth));
                break;
            case Numbers numbers:
                Element<double>(MatType.Double, numbers.Raw);
                if (numbers.Imaginary is { } parts) Element<double>(MatType.Double, parts);
                break;
            case Characters text:
                Element<char>(MatType.Utf16, text.Text);
                break;
            case Cells cells:
                foreach (var item in cells.Items) WriteArray("", item, depth + 1);
                break;
            case StructArray array:
                WriteFields(array.Fields, array.Items.SelectMany(item => array.Fields.Select(field => Field(item, field))),
                    depth);
                break;
            case Struct one when Known(one).ToArray() is var fields:
                WriteFields([.. fields.Select(field => field.Name)], fields.Select(field => field.Value), depth);
                break;
        }
        MemoryMarshal.Write(CollectionsMarshal.AsSpan(file)[(start + 4)..], file.Count - start - 8);
    }

    private static int Flags(Value value) => value switch
    {
        Numbers { IsLogical: true, Cause: null } => (int)MatClass.UInt8 | MatReader.LogicalFlag,
        Numbers numbers => (int)MatClass.Double | (numbers.Imaginary is null ? 0 : MatReader.ComplexFlag),
        Characters => (int)MatClass.Char,
        Cells => (int)MatClass.Cell,
        _ => (int)MatClass.Struct,
    };

    private void WriteFields(IReadOnlyList<string> names, IEnumerable<Value> values, int depth)
    {
        int width = names.Aggregate(FieldWidth, (most, name) => Math.Max(most, Encoding.UTF8.GetByteCount(name) + 1));
        byte[] padded = new byte[names.Count * width];
        for (int i = 0; i < names.Count; i++) Encoding.UTF8.GetBytes(names[i], padded.AsSpan(i * width));
        Add<int>([(int)MatType.Int32 | sizeof(int) << 16, width]);
        Element<byte>(MatType.Int8, padded);
        foreach (var value in values) WriteArray("", value, depth + 1);
    }

    private void Element<T>(MatType type, ReadOnlySpan<T> content) where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(content);
        Add<int>([(int)type, bytes.Length]);
        Add(bytes);
        while (file.Count % 8 != 0) file.Add(0);
    }

    private void Add<T>(ReadOnlySpan<T> content) where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(content);
        if (bytes.Length > Limits.WrittenBytes - file.Count)
            throw Limits.Exceeded(at, "The size of the files written", Limits.WrittenBytes, "Save less.");
        file.AddRange(bytes);
    }
}
