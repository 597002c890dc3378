using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>The user's code as a message quotes it: on one line, and not too long.</summary>
internal static class Excerpt
{
    private const int MaxLength = 60;

    public static string Of(SyntaxNode node) => Of(node.ToString());

    public static string Of(string code)
    {
        string line = string.Join(" ", code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= MaxLength ? line : line.Substring(0, MaxLength) + "...";
    }
}
