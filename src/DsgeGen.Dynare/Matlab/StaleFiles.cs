using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab;

/// <summary>The files that a skipped statement would have replaced or removed. What lies on the disk no longer counts.</summary>
internal sealed class StaleFiles(IHost host)
{
    /// <summary>By path, with what the run had written there by then.</summary>
    private readonly Dictionary<string, (Cause Cause, byte[]? Written)> files = [];

    /// <summary>Which argument names the file that a function changes. Null for any other function.</summary>
    public static int? TargetOf(string function) => function switch
    {
        "delete" or "unlink" or "xlswrite" => 0,
        "copyfile" or "movefile" or "rename" or "writetable" or "writecell" => 1,
        _ => null,
    };

    public void Add(string name, string function, Place at) => files[Key(name)] = (new Cause(at, Ids.Unsupported,
        $"'{function}' is not run, so {Hints.Quote(name)} is not what it would be. Read the file that you mean directly."),
        host.WrittenFile(name));

    /// <exception cref="NoValue">The file is one of them, and has not been written since.</exception>
    public void ThrowIfAmong(string name)
    {
        if (files.Count == 0 || !files.TryGetValue(Key(name), out var file)) return;
        if (ReferenceEquals(file.Written, host.WrittenFile(name))) throw new NoValue(file.Cause);
    }

    private static string Key(string name) =>
        name.Replace('\\', '/') is var path && path is ['.', '/', .. var rest] ? rest : path;
}
