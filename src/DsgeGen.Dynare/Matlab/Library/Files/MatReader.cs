using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using DsgeGen.Data.Files;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>The types of the elements of a level 5 MAT-file.</summary>
internal enum MatType
{
    Int8 = 1, UInt8, Int16, UInt16, Int32, UInt32, Single, Double = 9, Int64 = 12, UInt64, Matrix, Compressed, Utf8, Utf16, Utf32,
}

/// <summary>The classes of its arrays. Those from Double to UInt64 hold numbers.</summary>
internal enum MatClass { Cell = 1, Struct, Char = 4, Sparse, Double, Int8 = 8, UInt8, UInt64 = 15, Opaque = 17 }

/// <summary>
/// Reads a level 5 MAT-file, which is what save writes with -v6 or -v7. After a header come elements, each a type, a length and
/// its bytes. An array is an element that holds others: flags, dimensions, name and contents.
/// </summary>
internal sealed class MatReader(MatRoom room, ISet<string>? globals)
{
    public const int HeaderLength = 128, LogicalFlag = 0x200, GlobalFlag = 0x400, ComplexFlag = 0x800;

    public static ReadOnlySpan<byte> HeaderEnd => [0, 1, (byte)'I', (byte)'M'];

    public static bool Holds(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderLength && bytes[..HeaderLength].EndsWith(HeaderEnd);

    public Struct Read(ReadOnlyMemory<byte> rest)
    {
        List<(string Name, Value)> variables = [];
        for (rest = rest[HeaderLength..]; !rest.IsEmpty;)
        {
            bool isPacked = MemoryMarshal.Read<MatType>(rest.Span) == MatType.Compressed;
            var unpacked = isPacked ? Unpack(Take(ref rest).Content) : default;
            var variable = isPacked ? TakeArray(ref unpacked, 0) : TakeArray(ref rest, 0);
            // An array without a name holds the insides of objects.
            if (variable.Name != "") variables.Add(variable);
        }
        return Struct.Of(variables);
    }

    /// <summary>MATLAB stores whole numbers in the narrowest type that holds them.</summary>
    public static double[] Widen(MatType type, ReadOnlySpan<byte> bytes, int count) => type switch
    {
        MatType.Int8 => Widen<sbyte>(bytes, count),
        MatType.UInt8 => Widen<byte>(bytes, count),
        MatType.Int16 => Widen<short>(bytes, count),
        MatType.UInt16 or MatType.Utf16 => Widen<ushort>(bytes, count),
        MatType.Int32 => Widen<int>(bytes, count),
        MatType.UInt32 or MatType.Utf32 => Widen<uint>(bytes, count),
        MatType.Single => Widen<float>(bytes, count),
        MatType.Double => Widen<double>(bytes, count),
        MatType.Int64 => Widen<long>(bytes, count),
        MatType.UInt64 => Widen<ulong>(bytes, count),
        _ => throw new InvalidDataException(),
    };

    private static double[] Widen<T>(ReadOnlySpan<byte> bytes, int count) where T : struct, System.Numerics.INumber<T> =>
        Array.ConvertAll(MemoryMarshal.Cast<byte, T>(bytes)[..count].ToArray(), double.CreateTruncating);

    /// <summary>
    /// Octave 7 overstates the length of some character arrays by four bytes. So a length is rounded down to whole words, and
    /// cells and structures end where their last item does.
    /// </summary>
    private (string Name, Value Value) TakeArray(ref ReadOnlyMemory<byte> outer, int depth)
    {
        if (MemoryMarshal.Cast<byte, int>(outer.Span[..8]) is not [(int)MatType.Matrix, >= 0 and var length])
            throw new InvalidDataException();
        var rest = outer = outer[8..];
        if (length == 0) return ("", Numbers.Empty);
        int flags = MemoryMarshal.Read<int>(Take(ref rest).Content.Span);
        var kind = (MatClass)(flags & 0xFF);
        int[] size = kind == MatClass.Opaque ? [] : MemoryMarshal.Cast<byte, int>(Take(ref rest).Content.Span).ToArray();
        string name = Encoding.UTF8.GetString(Take(ref rest).Content.Span);
        if (depth == 0 && (flags & GlobalFlag) != 0) globals?.Add(name);
        Value value = kind switch
        {
            MatClass.Cell => new Cells(size, ReadItems(ref rest, room.Take(size, MatRoom.ValueBytes, depth), depth)),
            MatClass.Struct => ReadStructs(ref rest, size, depth),
            MatClass.Char => ReadText(rest, size, depth),
            >= MatClass.Sparse and <= MatClass.UInt64 when MatRoom.Extent(size) > DataLimits.Cells =>
                room.Unread(FormattableString.Invariant($"an array of more than {DataLimits.Cells:N0} elements")),
            MatClass.Sparse => ReadSparse(rest, size, flags, depth),
            >= MatClass.Int8 and <= MatClass.UInt64 when (flags & LogicalFlag) == 0 =>
                room.Integers(ReadNumbers(rest, size, flags, depth)),
            >= MatClass.Double and <= MatClass.UInt64 => ReadNumbers(rest, size, flags, depth),
            _ => room.Unread("an object or a function"),
        };
        outer = kind is MatClass.Cell or MatClass.Struct ? rest : outer[(length / 8 * 8)..];
        return (name, value);
    }

    private Value[] ReadItems(ref ReadOnlyMemory<byte> rest, int count, int depth)
    {
        var items = new Value[count];
        for (int i = 0; i < count; i++) items[i] = TakeArray(ref rest, depth + 1).Value;
        return items;
    }

    private Value ReadStructs(ref ReadOnlyMemory<byte> rest, int[] size, int depth)
    {
        int width = Math.Max(1, MemoryMarshal.Read<int>(Take(ref rest).Content.Span));
        var names = Take(ref rest).Content;
        int count = room.Take(size, MatRoom.ValueBytes, depth), each = names.Length / width;
        int total = room.Take([count, each], MatRoom.ValueBytes, depth);
        string[] fields = [.. Enumerable.Range(0, each).Select(i =>
            Encoding.UTF8.GetString(names.Span.Slice(i * width, width)).Split('\0')[0])];
        Value[] items = ReadItems(ref rest, total, depth);
        return StructArray.Of(size, fields,
            [.. Enumerable.Range(0, count).Select(i => Struct.Of(fields.Select((field, k) => (field, items[i * each + k]))))]);
    }

    private Characters ReadText(ReadOnlyMemory<byte> rest, int[] size, int depth)
    {
        int count = room.Take(size, sizeof(char), depth);
        if (count == 0) return new(size, "");
        var (type, bytes) = Take(ref rest);
        if (type != MatType.Utf8) return new(size, string.Concat(Widen(type, bytes.Span, count).Select(code => (char)code)));
        // Octave counts the bytes of a string, and MATLAB its characters.
        string text = Encoding.UTF8.GetString(bytes.Span);
        return text.Length == count ? new(size, text)
            : size is [1, _] ? new(text) : new(size, Encoding.Latin1.GetString(bytes.Span[..count]));
    }

    private Numbers ReadNumbers(ReadOnlyMemory<byte> rest, int[] size, int flags, int depth)
    {
        int count = room.Take(size, sizeof(double), depth);
        if (count == 0) return new(size, []) { IsLogical = (flags & LogicalFlag) != 0 };
        return new(size, TakeNumbers(ref rest, count))
        {
            IsLogical = (flags & LogicalFlag) != 0,
            Imaginary = (flags & ComplexFlag) != 0 ? TakeNumbers(ref rest, count) : null,
        };
    }

    /// <summary>The rows of the entries, where each column starts among them, and their values.</summary>
    private Value ReadSparse(ReadOnlyMemory<byte> rest, int[] size, int flags, int depth)
    {
        if (size.Length != 2) throw new InvalidDataException();
        if ((flags & ComplexFlag) != 0) return room.Unread("a complex sparse matrix");
        double[] data = new double[room.Take(size, sizeof(double), depth)];
        var rowsPart = rest;
        Take(ref rest);
        double[] starts = TakeNumbers(ref rest, size[1] + 1), rows = TakeNumbers(ref rowsPart, (int)starts[^1]);
        bool isLogical = (flags & LogicalFlag) != 0;
        double[]? values = isLogical ? null : TakeNumbers(ref rest, rows.Length);
        for (int entry = 0, column = 0; entry < rows.Length; entry++)
        {
            while (entry >= starts[column + 1]) column++;
            if (!(rows[entry] >= 0 && rows[entry] < size[0]) || column >= size[1]) throw new InvalidDataException();
            data[(int)rows[entry] + column * size[0]] = values?[entry] ?? 1;
        }
        return new Numbers(size, data) { IsLogical = isLogical };
    }

    private static double[] TakeNumbers(ref ReadOnlyMemory<byte> rest, int count)
    {
        var (type, bytes) = Take(ref rest);
        return Widen(type, bytes.Span, count);
    }

    /// <summary>Up to four bytes share a word with their type. Longer contents are padded to eight, unless compressed.</summary>
    private static (MatType Type, ReadOnlyMemory<byte> Content) Take(ref ReadOnlyMemory<byte> rest)
    {
        int tag = MemoryMarshal.Read<int>(rest.Span);
        var type = (MatType)(tag & 0xFFFF);
        var content = tag >>> 16 != 0 ? rest[..8].Slice(4, tag >>> 16) : rest.Slice(8, MemoryMarshal.Read<int>(rest.Span[4..]));
        int length = tag >>> 16 != 0 ? 8 : 8 + (type == MatType.Compressed ? content.Length : (content.Length + 7) / 8 * 8);
        rest = rest[Math.Min(length, rest.Length)..];
        return (type, content);
    }

    private ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> packed)
    {
        using var source = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        for (int count = source.Read(chunk); count > 0; count = source.Read(chunk))
        {
            room.Unpack(count);
            unpacked.Write(chunk[..count]);
        }
        return unpacked.GetBuffer().AsMemory(0, (int)unpacked.Length);
    }
}
