using System.Globalization;
using System.Text;

namespace DsgeGen.Dynare.Import;

/// <summary>The lines of a C# file. Whatever the user wrote in a comment or a name stays text in it.</summary>
internal sealed class ClassText
{
    private const int Width = 130, Step = 4, DeepestInset = 6;

    private readonly List<string> lines = [];

    public int Depth { get; set; }

    private string Indent => new(' ', Depth * Step);

    /// <summary>A string in C#: verbatim if that spares doubled backslashes, and with a code for what cannot be seen.</summary>
    public static string Literal(string text)
    {
        static bool IsSeen(char c) => c == ' ' || !(char.IsSurrogate(c) || IsBlank(new Rune(c)));
        static string Escaped(char c) =>
            c is '"' or '\\' ? $@"\{c}" : IsSeen(c) ? $"{c}" : FormattableString.Invariant($@"\u{(int)c:X4}");
        return text.Contains('\\') && text.All(IsSeen)
            ? $"@\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : $"\"{string.Concat(text.Select(Escaped))}\"";
    }

    public void Line(string text) => lines.Add(Indent + text);

    /// <summary>One empty line, but none after another or after an opening brace.</summary>
    public void Gap()
    {
        if (lines is [.., { Length: > 0 } last] && !last.EndsWith('{')) lines.Add("");
    }

    public void Open()
    {
        Line("{");
        Depth++;
    }

    public void Close()
    {
        if (lines[^1] == "") lines.RemoveAt(lines.Count - 1);
        Depth--;
        Line("}");
    }

    /// <summary>Adds a name to the declaration on the last line, if that has the same head and room for it.</summary>
    public void List(string head, string name)
    {
        bool joins = lines[^1].StartsWith(Indent + head, StringComparison.Ordinal) && lines[^1].Length + name.Length + 2 <= Width;
        if (joins) lines[^1] = $"{lines[^1][..^1]}, {name};";
        else Line($"{head} {name};");
    }

    public bool Fits(string head, string body) => Indent.Length + head.Length + 1 + body.Length <= Width;

    public void Attributed(string attributes, string declaration)
    {
        bool fits = Fits(attributes, declaration);
        if (!fits) Line(attributes);
        Line(fits ? $"{attributes} {declaration}" : declaration);
    }

    public void Documentation(string tag, string? text)
    {
        text = Plain(text ?? "").Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);
        if (text == "") return;
        string whole = $"<{tag}>{text}</{tag}>";
        int room = Width - Indent.Length - 4;
        foreach (string line in whole.Length <= room ? [whole] : Fill(text, room).Prepend($"<{tag}>").Append($"</{tag}>"))
            Line("/// " + line);
    }

    /// <summary>
    /// A member or a statement. If it is too long, the body goes below the head and breaks before its outermost operators.
    /// </summary>
    public void Code(string head, string body)
    {
        if (Fits(head, body))
        {
            Line($"{head} {body}");
            return;
        }
        Line(head);
        Depth++;
        for (int start = 0, open = 0; start < body.Length;)
        {
            string inset = new(' ', Step * Math.Min(open, DeepestInset));
            string piece = body[start..BreakAfter(body, start, Width - Indent.Length - inset.Length)];
            Line(inset + piece);
            open += piece.Count('(') - piece.Count(')');
            start += piece.Length + 1;
        }
        Depth--;
    }

    public override string ToString() => string.Join('\n', lines) + "\n";

    /// <summary>
    /// One line: C# also ends a comment at the Unicode line separators, and editors obey invisible format codes.
    /// </summary>
    private static string Plain(string text)
    {
        var visible = text.EnumerateRunes().Select(rune => IsBlank(rune) ? " " : rune.ToString());
        return string.Join(' ', string.Concat(visible).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private static bool IsBlank(Rune rune) => Rune.IsControl(rune) || Rune.IsWhiteSpace(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned;

    private static IEnumerable<string> Fill(string text, int room)
    {
        string line = "";
        foreach (string word in text.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > room)
            {
                yield return line;
                line = "";
            }
            line += line.Length > 0 ? " " + word : word;
        }
        yield return line;
    }

    /// <summary>The space to break at: the last of those before the loosest operator in the fewest brackets.</summary>
    private static int BreakAfter(string code, int start, int room)
    {
        if (code.Length - start <= room) return code.Length;
        (int best, int bestRank) = (-1, int.MaxValue);
        for (int i = start, depth = 0; i + 2 < code.Length && (i <= start + room || best < 0); i++)
        {
            depth += code[i] == '(' ? 1 : code[i] == ')' ? -1 : 0;
            int? looseness = code[i] != ' ' ? null : code[i - 1] == ',' ? 0 : code.AsSpan(i + 1, 2) switch
            {
                "==" => 0,
                "+ " or "- " => 1,
                "* " or "/ " => 2,
                _ => null,
            };
            if (looseness + 3 * depth is { } rank && rank <= bestRank && i - start > room / 4)
                (best, bestRank) = (i, rank);
        }
        return best < 0 ? code.Length : best;
    }
}
