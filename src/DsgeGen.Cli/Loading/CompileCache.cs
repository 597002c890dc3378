using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>
/// Compiled classes, kept by their content, so that a second run needs no Roslyn, and what the SDK said of projects. An entry is
/// code that will run, so the folder must be closed to other users. The cache only saves time, and the tool works without it.
/// </summary>
internal sealed class CompileCache
{
    public const int MostEntries = 200;

    private const string Extension = ".model";

    // By name: naming one of their types would load Roslyn.
    private static readonly string[] Toolchain = ["DsgeGen", "DsgeGen.Cli", "DsgeGen.Generator", "DsgeGen.Analyzers"];

    private readonly string folder;

    private CompileCache(string folder) => this.folder = folder;

    public static CompileCache? OfThisUser() => Under(CacheFolder.Root);

    public static CompileCache? Under(string? root) => CacheFolder.Open(root, "models") is { } folder ? new(folder) : null;

    public CompiledClass? Find(ModelCode code) => Read(KeyOf(code)) is { } entry ? Decode(entry) : null;

    /// <summary>Keeps only code that compiled.</summary>
    public void Keep(ModelCode code, CompiledClass compiled)
    {
        if (compiled.Image is not null) Write(KeyOf(code), Encode(compiled.Image, compiled.Remarks));
    }

    /// <summary>What was last kept for a project, which may have changed since.</summary>
    public ProjectBuild? Find(string[] project) =>
        Read(KeyOf(["project", .. project])) is { } entry ? new(Encoding.UTF8.GetString(entry).Split('\n')) : null;

    public void Keep(string[] project, ProjectBuild build) =>
        Write(KeyOf(["project", .. project]), Encoding.UTF8.GetBytes(string.Join('\n', build.Lines)));

    private byte[]? Read(byte[] key)
    {
        try
        {
            string path = PathOf(key);
            if (!File.Exists(path)) return null;

            byte[] entry = File.ReadAllBytes(path);
            int length = entry.Length - SHA256.HashSizeInBytes;
            if (length < 0 || !entry.AsSpan(length).SequenceEqual(Checksum(key, entry.AsSpan(0, length)))) return null;

            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            return entry[..length];
        }
        catch (Exception refusal) when (AtomicFile.IsRefusal(refusal))
        {
            return null;
        }
    }

    /// <summary>Also drops the entries that have gone unused the longest.</summary>
    private void Write(byte[] key, byte[] content)
    {
        try
        {
            AtomicFile.TryWrite(PathOf(key), [.. content, .. Checksum(key, content)], patience: TimeSpan.Zero);
            FileInfo[] entries = new DirectoryInfo(folder).GetFiles($"*{Extension}");
            foreach (FileInfo old in entries.OrderByDescending(entry => entry.LastWriteTimeUtc).Skip(MostEntries)) old.Delete();
        }
        catch (Exception refusal) when (refusal is InputException || AtomicFile.IsRefusal(refusal))
        {
            // A full or read-only disk costs the next run its head start, and nothing else.
        }
    }

    private string PathOf(byte[] key) => Path.Combine(folder, Convert.ToHexStringLower(key) + Extension);

    /// <summary>The paths count too: diagnostics print one, and the other chooses the sections of an .editorconfig.</summary>
    private static byte[] KeyOf(ModelCode code) => KeyOf([
        code.Kind.ToString(), code.Path, code.Build?.State ?? "", .. code.Build?.Arguments ?? [],
        .. code.Files.Concat(code.EditorConfigs).SelectMany(file => new[] { file.Path, file.FullPath, file.Text }),
    ]);

    private static byte[] KeyOf(string[] parts) => SHA256.HashData(Bytes(writer =>
    {
        foreach (string name in Toolchain) writer.Write(Assembly.Load(name).ManifestModule.ModuleVersionId.ToByteArray());
        foreach (string part in parts) writer.Write(part);
    }));

    private static byte[] Checksum(byte[] key, ReadOnlySpan<byte> content) => SHA256.HashData([.. key, .. content]);

    private static byte[] Encode(byte[] image, List<Remark> remarks) => Bytes(writer =>
    {
        writer.Write(image.Length);
        writer.Write(image);
        writer.Write(remarks.Count);
        foreach (Remark remark in remarks)
        {
            writer.Write(remark.File);
            writer.Write(remark.Line);
            writer.Write(remark.Column);
            foreach (string part in new[] { remark.Severity, remark.Id, remark.Message, remark.Text }) writer.Write(part);
        }
    });

    private static CompiledClass Decode(byte[] entry)
    {
        using var reader = new BinaryReader(new MemoryStream(entry));
        byte[] image = reader.ReadBytes(reader.ReadInt32());
        List<Remark> remarks = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            remarks.Add(new Remark(
                reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(),
                reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString()));
        }

        return new CompiledClass(image, remarks);
    }

    private static byte[] Bytes(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.UTF8);
        write(writer);
        return stream.ToArray();
    }
}
