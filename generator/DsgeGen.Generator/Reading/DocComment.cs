using System.Net;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Reads a summary from the text: the compiler parses documentation only in projects that publish it.</summary>
internal static class DocComment
{
    private static readonly Regex Summary = new("<summary>(.*?)</summary>", RegexOptions.Singleline);
    private static readonly Regex Reference = new("""<\w+\s+\w+="([^"]*)"\s*/>""");
    private static readonly Regex Tag = new(@"</?\w[^<>]*>");
    private static readonly Regex Space = new(@"\s+");

    public static string? Of(SyntaxNode? declaration)
    {
        if (declaration?.FirstAncestorOrSelf<SyntaxNode>(
            node => node is MemberDeclarationSyntax or ParameterSyntax) is not { } member)
            return null;
        string comment = string.Join(" ", member.GetLeadingTrivia().SelectMany(LinesOf));
        if (comment.Length == 0) return null;
        if (Summary.Match(comment) is { Success: true } summary) comment = summary.Groups[1].Value;
        string text = Space.Replace(WebUtility.HtmlDecode(Tag.Replace(Reference.Replace(comment, "$1"), "")), " ").Trim();
        return text.Length == 0 ? null : text;
    }

    private static IEnumerable<string> LinesOf(SyntaxTrivia trivia) => trivia.ToFullString() switch
    {
        ['/', '/', '/', not '/', ..] text => text.Split('\n', '\r').Select(line => line.Trim().TrimStart('/')),
        ['/', '*', '*', .. var text, '*', '/'] => text.Split('\n', '\r').Select(line => line.Trim().TrimStart('*')),
        _ => [],
    };
}
