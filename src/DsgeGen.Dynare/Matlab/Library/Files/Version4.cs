using System.Runtime.InteropServices;
using System.Text;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>
/// Reads a level 4 MAT-file. A matrix is its type, rows, columns, complex flag and name's length, then name and numbers.
/// </summary>
internal static class Version4
{
    private const int HeaderLength = 20;

    public static bool Holds(ReadOnlySpan<byte> bytes) => bytes.Length > HeaderLength
        && MemoryMarshal.Cast<byte, int>(bytes[..HeaderLength]) is [>= 0 and <= 52, >= 0, >= 0, 0 or 1, > 0 and < 256];

    public static Struct Read(ReadOnlySpan<byte> rest, MatRoom room)
    {
        List<(string, Value)> variables = [];
        while (!rest.IsEmpty)
        {
            if (!Holds(rest)) throw new InvalidDataException();
            var header = MemoryMarshal.Cast<byte, int>(rest[..HeaderLength]);
            // The tens of the type give the precision, and the units say numbers, text or sparse.
            var (type, width) = (header[0] / 10) switch
            {
                0 => (MatType.Double, 8),
                1 => (MatType.Single, 4),
                2 => (MatType.Int32, 4),
                3 => (MatType.Int16, 2),
                4 => (MatType.UInt16, 2),
                _ => (MatType.UInt8, 1),
            };
            int[] size = [header[1], header[2]];
            int count = room.Take(size, sizeof(double), 0);
            string name = Encoding.UTF8.GetString(rest.Slice(HeaderLength, header[4] - 1));
            rest = rest[(HeaderLength + header[4])..];
            double[] real = MatReader.Widen(type, rest, count);
            double[]? imaginary = header[3] == 1 ? MatReader.Widen(type, rest[(count * width)..], count) : null;
            rest = rest[(count * width * (1 + header[3]))..];
            variables.Add((name, (header[0] % 10) switch
            {
                0 => new Numbers(size, real) { Imaginary = imaginary },
                1 => new Characters(size, string.Concat(real.Select(code => (char)code))),
                _ => room.Unread("a sparse matrix of version 4"),
            }));
        }
        return Struct.Of(variables);
    }
}
