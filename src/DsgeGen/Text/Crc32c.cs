using System.Buffers.Binary;
using System.Numerics;

namespace DsgeGen.Text;

internal static class Crc32c
{
    /// <summary>Continues a CRC-32C over more bytes; that of no bytes is zero.</summary>
    public static uint Continue(uint soFar, ReadOnlySpan<byte> bytes)
    {
        uint crc = ~soFar;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (byte value in bytes) crc = BitOperations.Crc32C(crc, value);
        return ~crc;
    }
}
