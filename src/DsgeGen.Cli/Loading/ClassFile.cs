using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>A .cs file, with all else on disk that bears on its compilation.</summary>
/// <param name="Path">As it was given, and as diagnostics print it.</param>
/// <param name="Text">The source.</param>
/// <param name="EditorConfigs">The .editorconfig files in the folders above it.</param>
internal sealed record ClassFile(string Path, string Text, IReadOnlyList<(string Path, string Text)> EditorConfigs)
{
    private const int MaxFileSize = 16 * TextFile.Megabyte;

    public string FullPath => System.IO.Path.GetFullPath(Path);

    public static ClassFile Read(string path)
    {
        string text = TextFile.Read(path, MaxFileSize);
        List<(string, string)> configs = [];
        for (DirectoryInfo? folder = new FileInfo(path).Directory; folder is not null; folder = folder.Parent)
        {
            string config = System.IO.Path.Combine(folder.FullName, ".editorconfig");
            if (File.Exists(config)) configs.Add((config, TextFile.Read(config, MaxFileSize)));
        }

        return new ClassFile(path, text, configs);
    }
}

/// <summary>What compiling a <see cref="ClassFile"/> gives.</summary>
/// <param name="Image">The assembly, or null if there are errors.</param>
/// <param name="Remarks">The compiler's errors and all our diagnostics, in the order of the file.</param>
internal sealed record CompiledClass(byte[]? Image, List<Remark> Remarks);
