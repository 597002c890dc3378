using DsgeGen.Text;

namespace DsgeGen.Dynare.Source;

/// <summary>Pieces of messages.</summary>
internal static class Hints
{
    private const int LongestName = 64, LongestQuote = 200;

    /// <summary>" Did you mean 'x'?", or nothing.</summary>
    public static string Nearest(string wanted, IEnumerable<string> names) =>
        wanted.Length <= LongestName && Names.Nearest(names.Take(Limits.Symbols / 10), wanted) is [_, ..] near
            ? $" Did you mean {Names.List(near, "or")}?"
            : "";

    /// <summary>The user's text in quotes, shortened and without control codes.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > LongestQuote ? $"'{shown}...'" : $"'{shown}'";
    }
}
