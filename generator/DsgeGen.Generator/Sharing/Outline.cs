using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.Generator.Sharing;

/// <summary>
/// Writes a file as it is shared. All its declarations stay, since they stand in for the library's metadata, but only the chosen
/// members keep their bodies, documentation and lines. Other comments and whatever #if excludes are left out.
/// </summary>
internal sealed class Outline
{
    private readonly SharedCode code;
    private readonly SyntaxTree file;
    private readonly Dictionary<SyntaxNodeOrToken, string> replaced = [];
    private readonly HashSet<SyntaxNode> heads;

    public Outline(SyntaxTree file, SharedCode code, IEnumerable<SyntaxNode> sharedTypes)
    {
        (this.file, this.code, heads) = (file, code, [.. sharedTypes]);
        foreach (AttributeListSyntax list in ((CompilationUnitSyntax)file.GetRoot()).AttributeLists)
        {
            if (!list.Attributes.Any(attribute => attribute.Name.ToString().Contains("InternalsVisibleTo"))) replaced[list] = "";
        }

        foreach (MemberDeclarationSyntax member in DeclarationsOf(file).Where(member => !code.Kept.Contains(member)))
            Strip(member);
    }

    public static IEnumerable<MemberDeclarationSyntax> DeclarationsOf(SyntaxTree file) => file.GetRoot()
        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
        .OfType<MemberDeclarationSyntax>();

    public static IEnumerable<UsingDirectiveSyntax> UsingsOf(SyntaxTree file) => file.GetRoot()
        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax).OfType<UsingDirectiveSyntax>();

    /// <summary>The words of a declaration, without layout or comments.</summary>
    public IEnumerable<string> WordsOf(SyntaxNode declaration) => Walk(declaration).Select(TextOf).OfType<string>();

    public string Text()
    {
        SourceText original = file.GetText();
        var text = new StringBuilder();
        int line = 0, exactUntil = -1;
        foreach (SyntaxNodeOrToken item in Walk(file.GetRoot()))
        {
            if (item.AsNode() is { } node)
            {
                if (code.Kept.Contains(node)) exactUntil = node.Span.End;
                else if (heads.Contains(node)) exactUntil = EndOfHead((BaseTypeDeclarationSyntax)node);
            }

            if (TextOf(item) is not { } word) continue;
            if (item.SpanStart < exactUntil)
            {
                foreach (SyntaxTrivia comment in item.GetLeadingTrivia().Where(IsDocumentation))
                {
                    MoveTo(comment.FullSpan.Start);
                    string words = comment.ToFullString().TrimEnd();
                    Append(words[1] == '/' ? words + "\n" : words);
                }

                MoveTo(item.SpanStart);
            }

            if (item.SpanStart > item.FullSpan.Start && text.Length > 0 && text[^1] is not (' ' or '\n')) Append(" ");
            Append(item.Span.End < item.FullSpan.End ? word + " " : word);
        }

        return text.ToString().TrimEnd();

        void MoveTo(int position) => Append(new string('\n', Math.Max(0, original.Lines.IndexOf(position) - line)));

        void Append(string part)
        {
            line += part.Count(letter => letter == '\n');
            text.Append(part.Replace("\r\n", "\n"));
        }
    }

    private static int EndOfHead(BaseTypeDeclarationSyntax type) =>
        type.OpenBraceToken.IsKind(SyntaxKind.None) || type is EnumDeclarationSyntax
            ? type.Span.End
            : type.OpenBraceToken.SpanStart;

    private static bool IsDocumentation(SyntaxTrivia trivia) =>
        trivia.Kind() is SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.MultiLineDocumentationCommentTrivia
        || (trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia
            && trivia.ToFullString() is ['/', '/', '/', not '/', ..] or ['/', '*', '*', _, _, ..]);

    private IEnumerable<SyntaxNodeOrToken> Walk(SyntaxNode root) => root.DescendantNodesAndTokens(node => TextOf(node) is null);

    // Null for a node that is written by its tokens.
    private string? TextOf(SyntaxNodeOrToken item) => replaced.TryGetValue(item, out string? text) ? text
        : item.AsNode() is not { } node ? item.AsToken().Text
        : code.Calibrations.Contains(node) ? CalibrationValues.Unknown
        : null;

    // Without a body, the reader refuses a member that it should meet after all.
    private void Strip(MemberDeclarationSyntax member)
    {
        switch (member)
        {
            case GlobalStatementSyntax or IncompleteMemberSyntax:
                Replace(member, "");
                break;
            case BaseMethodDeclarationSyntax method:
                Replace((method as ConstructorDeclarationSyntax)?.Initializer, "");
                Replace(method.Body, ";");
                Replace(method.ExpressionBody, "");
                break;
            case BaseFieldDeclarationSyntax field when !field.Modifiers.Any(SyntaxKind.ConstKeyword):
                foreach (VariableDeclaratorSyntax variable in field.Declaration.Variables) Replace(variable.Initializer, "");
                break;
            case BasePropertyDeclarationSyntax property:
                foreach (AccessorDeclarationSyntax accessor in property.AccessorList?.Accessors ?? [])
                {
                    Replace(accessor.Body, ";");
                    Replace(accessor.ExpressionBody, "");
                }

                Replace(property.ChildNodes().OfType<ArrowExpressionClauseSyntax>().FirstOrDefault(), "{ get; }");
                Replace((property as PropertyDeclarationSyntax)?.Initializer, "");
                foreach (SyntaxToken end in property.ChildTokens().Where(token => token.IsKind(SyntaxKind.SemicolonToken)))
                    replaced[end] = "";
                break;
        }
    }

    private void Replace(SyntaxNode? node, string text)
    {
        if (node is not null) replaced[node] = text;
    }
}
