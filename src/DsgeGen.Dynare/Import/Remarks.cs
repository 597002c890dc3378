using System.Text.RegularExpressions;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Import;

/// <summary>The comments of a file that plainly belong to one thing, which become its documentation.</summary>
internal static partial class Remarks
{
    private const int LongestLine = 1000, LongestHeader = 30;

    /// <summary>The comment that ends the line of a declaration, if the line declares nothing else.</summary>
    public static string? OfDeclaration(Place at) => Ending(at, AfterName());

    /// <summary>The comment that ends the line of a statement, if the line holds nothing else.</summary>
    public static string? OfStatement(Place at) => Ending(at, AfterStatement());

    /// <summary>
    /// The comment that ends an equation's line, or else one line of words just above it. Above a run of equations that is a
    /// heading, unless the next equation has a comment of its own.
    /// </summary>
    public static string? OfEquation(Place[] equations, int index)
    {
        var at = equations[index];
        if (OfStatement(at) is { } ending) return ending;
        bool standsAlone = index + 1 == equations.Length || Above(equations[index + 1]) is not null;
        return standsAlone ? Above(at) : null;
    }

    /// <summary>The words of "3. Euler equation, eq. (12)" that can name it; null if there are none.</summary>
    public static string? Title(string text) =>
        TitleWords().Match(text) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>A statement as it was written, if it stands on one line.</summary>
    public static string? Statement(Place at) =>
        Split(at) is { } line && line.After.IndexOf(';') is > 0 and var end ? line.After[..end] : null;

    /// <summary>The first paragraph of the comment that opens the file.</summary>
    public static string OfFile(SourceFile file)
    {
        string[] lines =
            [.. file.Text.TrimStart().Split('\n', LongestHeader + 1).Take(LongestHeader).Select(line => line.Trim())];
        int count = lines[0].StartsWith("/*", StringComparison.Ordinal)
            ? Array.FindIndex(lines, line => line.Contains("*/", StringComparison.Ordinal)) is >= 0 and var last
                ? last + 1
                : lines.Length
            : lines.TakeWhile(line => line is ['%', ..] or ['/', '/', ..]).Count();
        var texts = lines[..count].Where(line => !line.Contains("--+", StringComparison.Ordinal))
            .Select(line => Trim(line.Split("*/")[0]));
        return string.Join(' ', texts.SkipWhile(text => text == "").TakeWhile(text => text != ""));
    }

    /// <summary>Code that has been commented out is no remark.</summary>
    private static string? Above(Place at)
    {
        if (Split(at) is not { } own || !LineStart().IsMatch(own.Before)) return null;
        int line = at.Line - 1;
        if (line > 0 && at.File.LineText(line).TrimStart() is ['[', ..]) line--;
        if (line < 1 || at.File.LineText(line).Trim() is not (['%', ..] or ['/', '/', ..])
            || at.File.LineText(line).Length > LongestLine)
            return null;
        string text = Trim(at.File.LineText(line).ToString());
        return text.Count(char.IsLetter) > 2 && !text.AsSpan().ContainsAny("=;@") ? text : null;
    }

    private static string? Ending(Place at, Regex pattern) =>
        Split(at) is { } line && LineStart().IsMatch(line.Before) && pattern.Match(line.After) is { Success: true } match
        && Trim(match.Groups["text"].Value) is var text && text.Count(char.IsLetter) > 2
            ? text
            : null;

    private static (string Before, string After)? Split(Place at)
    {
        var (line, column) = at.LineAndColumn;
        var text = at.File.LineText(line);
        return text.Length > LongestLine ? null : (text[..(column - 1)].ToString(), text[(column - 1)..].ToString());
    }

    private static string Trim(string comment) => comment.Trim('/', '%', '*', '-', '=', '#', ' ', '\t');

    [GeneratedRegex(@"^\s*(var|varexo|varexo_det|parameters|\[.*\])?[\s(#]*$")]
    private static partial Regex LineStart();

    [GeneratedRegex(@"^\w+\s*(\$[^$]*\$\s*)?[,;]?\s*(//|%)(?<text>.*)")]
    private static partial Regex AfterName();

    [GeneratedRegex(@"^[^;%]*;\s*(//|%)(?<text>.*)")]
    private static partial Regex AfterStatement();

    [GeneratedRegex(
        @"^(?i:eq(?:uation|n)?\b)?[^A-Za-z]*(?!(?i:eq(?:uation|n)?)\b)([A-Za-z]{2}[ -~]*?) *(?:[,(:;]|\b(?i:eqn?)\b|$)")]
    private static partial Regex TitleWords();
}
