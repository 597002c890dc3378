using System.Text;

namespace DsgeGen.Symbolics;

/// <summary>
/// A model as one string, equal for equal models. The generator caches on it and embeds it in the class,
/// which gives the runtime every model's equations for messages, formulas and higher derivatives.
/// </summary>
internal static partial class ModelCodec
{
    private const byte Version = 1;

    public static string Encode(SymbolicModel model)
    {
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes, Encoding.UTF8))
        {
            writer.Write(Version);
            new Encoder(writer).Write(model);
        }

        return Convert.ToBase64String(bytes.ToArray());
    }

    /// <summary>The model, or null if a release with another format encoded it.</summary>
    public static SymbolicModel? Decode(string text)
    {
        using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(text)), Encoding.UTF8);
        return reader.ReadByte() == Version ? new Decoder(reader).Read() : null;
    }
}
