using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using DsgeGen.Data.Files;
using DsgeGen.Text;

namespace DsgeGen.Dynare.DataFiles;

/// <summary>
/// The numeric vectors of a level 5 MAT-file, which is what save writes with -v6 or -v7. After a header come elements, each a
/// type, a length and its bytes. A variable is an element that holds four: flags, dimensions, name and numbers.
/// </summary>
internal static class MatFile
{
    private const int HeaderLength = 128, Matrix = 14, Compressed = 15, FirstNumericClass = 6, LastNumericClass = 15;
    private const int ComplexFlag = 0x800;

    /// <summary>Each variable, with a function that gives its numbers or throws why it has none.</summary>
    public static Dictionary<string, Func<double[]>> Read(string path)
    {
        ReadOnlyMemory<byte> rest = TextFile.ReadBytes(path, DataLimits.FileBytes);
        if (rest.Length < HeaderLength || rest.Span[(HeaderLength - 4)..HeaderLength] is not [0, 1, (byte)'I', (byte)'M'])
            throw new InputException($"'{path}' is no MAT-file of version 5 to 7. Save it again with -v7, or export it as CSV.");
        Dictionary<string, Func<double[]>> variables = [];
        long room = DataLimits.UnpackedBytes;
        try
        {
            for (rest = rest[HeaderLength..]; !rest.IsEmpty;)
            {
                var (type, content) = Take(ref rest);
                if (type == Compressed)
                {
                    var unpacked = Unpack(content, ref room, path);
                    (type, content) = Take(ref unpacked);
                }
                if (type == Matrix && !content.IsEmpty) Add(variables, content, path);
            }
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentOutOfRangeException)
        {
            throw new InputException($"'{path}' is damaged or cut short. Save it again, or export the series as CSV.", error);
        }
        return variables;
    }

    private static void Add(Dictionary<string, Func<double[]>> variables, ReadOnlyMemory<byte> rest, string path)
    {
        int flags = MemoryMarshal.Read<int>(Take(ref rest).Content.Span);
        int[] lengths = MemoryMarshal.Cast<byte, int>(Take(ref rest).Content.Span).ToArray();
        string name = Encoding.ASCII.GetString(Take(ref rest).Content.Span);
        bool isVector = (flags & 0xFF) is >= FirstNumericClass and <= LastNumericClass && (flags & ComplexFlag) == 0
            && lengths is [1, _] or [_, 1];
        var (type, numbers) = isVector ? Take(ref rest) : default;
        variables[name] = () => Widen(type, numbers.Span) ?? throw MatlabData.NoVector(path, name);
    }

    /// <summary>MATLAB stores whole numbers in the narrowest type that holds them.</summary>
    private static double[]? Widen(int type, ReadOnlySpan<byte> bytes) => type switch
    {
        1 => Widen<sbyte>(bytes),
        2 => Widen<byte>(bytes),
        3 => Widen<short>(bytes),
        4 => Widen<ushort>(bytes),
        5 => Widen<int>(bytes),
        6 => Widen<uint>(bytes),
        7 => Widen<float>(bytes),
        9 => Widen<double>(bytes),
        12 => Widen<long>(bytes),
        13 => Widen<ulong>(bytes),
        _ => null,
    };

    private static double[] Widen<T>(ReadOnlySpan<byte> bytes) where T : struct, System.Numerics.INumber<T>
    {
        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(bytes);
        DataLimits.CheckCells(numbers.Length, "A series");
        return Array.ConvertAll(numbers.ToArray(), double.CreateTruncating);
    }

    /// <summary>Up to four bytes share a word with their type. Longer contents are padded to eight, unless compressed.</summary>
    private static (int Type, ReadOnlyMemory<byte> Content) Take(ref ReadOnlyMemory<byte> rest)
    {
        int tag = MemoryMarshal.Read<int>(rest.Span), type = tag & 0xFFFF;
        var content = tag >>> 16 != 0 ? rest[..8].Slice(4, tag >>> 16) : rest.Slice(8, MemoryMarshal.Read<int>(rest.Span[4..]));
        int length = tag >>> 16 != 0 ? 8 : 8 + (type == Compressed ? content.Length : (content.Length + 7) / 8 * 8);
        rest = rest[Math.Min(length, rest.Length)..];
        return (type, content);
    }

    private static ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> packed, ref long room, string path)
    {
        using var source = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        for (int count = source.Read(chunk); count > 0; count = source.Read(chunk))
        {
            if ((room -= count) < 0)
            {
                throw new InputException($"'{path}' unpacks to more than the limit of "
                    + $"{TextFile.DescribeSize(DataLimits.UnpackedBytes)}. Save only the series that you need.");
            }
            unpacked.Write(chunk[..count]);
        }
        return unpacked.ToArray();
    }
}
