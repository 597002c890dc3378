using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using DsgeGen.Sampling;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Runs;

/// <summary>The JSON of stored runs, by generated code so that it survives trimming. Numbers read back bit for bit.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DictionaryKeyPolicy = JsonKnownNamingPolicy.CamelCase,
    Converters =
    [
        typeof(CamelCase<SamplingMethod>), typeof(CamelCase<ModelFailure>), typeof(CamelCase<RunKind>),
        typeof(CamelCase<PriorShape>),
    ],
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    WriteIndented = true,
    IndentSize = 1,
    NewLine = "\n")]
[JsonSerializable(typeof(RunHeader))]
[JsonSerializable(typeof(PartHeader))]
[JsonSerializable(typeof(RunManifest))]
[JsonSerializable(typeof(Checkpoint))]
[JsonSerializable(typeof(ChainState))]
[JsonSerializable(typeof(SearchManifest))]
[JsonSerializable(typeof(Part<StoredMaximum>))]
[JsonSerializable(typeof(SweepManifest))]
[JsonSerializable(typeof(Part<StoredPoint>))]
internal sealed partial class RunJson : JsonSerializerContext
{
    // Large enough for the most particles that SMC takes.
    private const int LargestFile = 1800 * TextFile.Megabyte;

    /// <summary>Reads a file without a look at its checksum, which a later format may compute otherwise.</summary>
    public static T Peek<T>(string path, JsonTypeInfo<T> type) => Read(path, type, checks: false, out _);

    /// <summary>Reads a file and checks its <see cref="Seal"/>, if it has one.</summary>
    public static T Read<T>(string path, JsonTypeInfo<T> type, out bool isSealed) => Read(path, type, checks: true, out isSealed);

    public static byte[] Sealed<T>(T value, JsonTypeInfo<T> type) => Seal.Put(JsonSerializer.SerializeToUtf8Bytes(value, type));

    public static string IdOf(string identity) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity))[..8]);

    private static T Read<T>(string path, JsonTypeInfo<T> type, bool checks, out bool isSealed)
    {
        ReadOnlySpan<byte> bytes = TextFile.ReadBytes(path, LargestFile);

        // Notepad may add a byte-order mark, and Windows PowerShell saves in UTF-16.
        if (bytes is [0xFF or 0xFE, ..]) bytes = Encoding.UTF8.GetBytes(TextEncoding.Decode(bytes));
        if (bytes.StartsWith(Encoding.UTF8.Preamble)) bytes = bytes[Encoding.UTF8.Preamble.Length..];
        try
        {
            isSealed = false;
            if (checks && Seal.Problem(bytes, out isSealed) is { } problem) throw Damage.Of(path, problem);
            return JsonSerializer.Deserialize(bytes, type) ?? throw Damage.Of(path, "it is empty");
        }
        catch (JsonException exception)
        {
            throw Damage.Of(path, FormattableString.Invariant($"line {exception.LineNumber + 1} is not as it was written"));
        }
        catch (InvalidOperationException)
        {
            throw Damage.Of(path, "its text is not UTF-8");
        }
    }

    internal sealed class CamelCase<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase, allowIntegerValues: false)
        where T : struct, Enum;
}
