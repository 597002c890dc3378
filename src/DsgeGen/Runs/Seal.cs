using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>
/// The two members that end each JSON file of a run: "checksum" covers all others, known to this release or not, and "revision"
/// tells a file whose checksum was deleted from one that never had any. The checksum is of the values and not of their spelling,
/// so an editor or a script that only saves the file again changes nothing.
/// </summary>
internal static class Seal
{
    public const string Missing = "its checksum is missing";

    // Version 1 as first released is revision 1, and has neither member.
    private const int Revision = 2;

    /// <summary>The file for an indented JSON object.</summary>
    public static byte[] Put(ReadOnlySpan<byte> json)
    {
        string members = Invariant($",\n \"revision\": {Revision},\n \"checksum\": \"{Read(json).Computed}\"\n}}\n");
        return [.. json[..^"\n}".Length], .. Encoding.UTF8.GetBytes(members)];
    }

    /// <summary>What is wrong with a JSON object's checksum, if anything. One that is not sealed has none to check.</summary>
    public static string? Problem(ReadOnlySpan<byte> json, out bool isSealed)
    {
        var (computed, stated, hasRevision) = Read(json);
        isSealed = hasRevision || stated is not null;
        return !isSealed || stated == computed ? null
            : stated is null ? Missing
            : "its values do not match its checksum";
    }

    private static (string Computed, string? Stated, bool HasRevision) Read(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        (string? stated, bool hasRevision) = (null, false);
        List<uint> members = [];
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isChecksum = reader.ValueTextEquals("checksum"u8), isRevision = reader.ValueTextEquals("revision"u8);
            uint member = OfMember(ref reader);
            if (isChecksum) stated = reader.TokenType == JsonTokenType.String ? reader.GetString() : "";
            else if (isRevision) hasRevision = true;
            else members.Add(member);
        }

        return (Invariant($"{InAnyOrder(0, members):x8}"), stated, hasRevision);
    }

    private static uint OfMember(ref Utf8JsonReader reader)
    {
        uint name = Continue(0, ref reader);
        reader.Read();
        return Continue(name, ref reader);
    }

    // The reader refuses more than 64 levels, which bounds the recursion.
    private static uint Continue(uint crc, ref Utf8JsonReader reader)
    {
        crc = Continue(crc, (long)reader.TokenType);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                List<uint> members = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject) members.Add(OfMember(ref reader));
                return InAnyOrder(crc, members);
            case JsonTokenType.StartArray:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray) crc = Continue(crc, ref reader);
                return Continue(crc, (long)JsonTokenType.EndArray);
            case JsonTokenType.PropertyName or JsonTokenType.String:
                byte[] text = Encoding.UTF8.GetBytes(reader.GetString()!);
                return Crc32c.Continue(Continue(crc, text.Length), text);
            case JsonTokenType.Number:
                // Some writers drop the sign of zero. A seed or a random state has more digits than a double keeps.
                double value = reader.GetDouble();
                Int128 lost = reader.TryGetUInt64(out ulong large) ? large - (Int128)value
                    : reader.TryGetInt64(out long negative) ? negative - (Int128)value
                    : 0;
                return Continue(Continue(crc, value == 0 ? 0 : BitConverter.DoubleToInt64Bits(value)), (long)lost);
            default:
                return crc;
        }
    }

    private static uint InAnyOrder(uint crc, List<uint> members)
    {
        members.Sort();
        foreach (uint member in members) crc = Continue(crc, member);
        return crc;
    }

    private static uint Continue(uint crc, long value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return Crc32c.Continue(crc, bytes);
    }
}
