namespace DsgeGen.Dynare;

/// <summary>What Dynare's command line would say about reading a file.</summary>
public sealed record ModFileOptions
{
    /// <summary>
    /// Macro variables, as with <c>-D NAME=VALUE</c>. A value is a macro expression; a bare word stands for a string.
    /// </summary>
    public IReadOnlyDictionary<string, string> Definitions { get; init; } = new Dictionary<string, string>();

    /// <summary>Where <c>@#include</c> looks after the file's own folder, as with <c>-I</c>.</summary>
    public IReadOnlyList<string> IncludeFolders { get; init; } = [];

    /// <summary>
    /// As Dynare's <c>nostrict</c>: an undeclared name is exogenous in an equation, and ignored in <c>shocks</c>, with a warning.
    /// </summary>
    public bool NoStrict { get; init; }
}
