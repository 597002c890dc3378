using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>A source file, or a file of settings that bears on one.</summary>
/// <param name="Path">As diagnostics print it.</param>
/// <param name="Text">What it holds.</param>
internal sealed record ClassFile(string Path, string Text)
{
    private const int MaxFileSize = 16 * TextFile.Megabyte;

    public string FullPath => System.IO.Path.GetFullPath(Path);

    public static ClassFile Read(string path) => new(path, TextFile.Read(path, MaxFileSize));

    public static ClassFile Read(string fullPath, string model) => Read(Shown(fullPath, model));

    /// <summary>How to print a file that MODEL leads to: from the current folder, unless MODEL is a full path.</summary>
    public static string Shown(string fullPath, string model) =>
        System.IO.Path.IsPathRooted(model) ? fullPath : System.IO.Path.GetRelativePath(".", fullPath);
}

/// <summary>What compiling a <see cref="ModelCode"/> gives.</summary>
/// <param name="Image">The assembly, or null if there are errors.</param>
/// <param name="Remarks">The compiler's errors and all our diagnostics, in the order of the files.</param>
internal sealed record CompiledClass(byte[]? Image, List<Remark> Remarks);
