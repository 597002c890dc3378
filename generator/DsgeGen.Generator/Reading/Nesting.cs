using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Finds code that is nested too deeply to be given to the compiler, which would overflow its stack.</summary>
internal static class Nesting
{
    /// <summary>More than the compiler binds on the stacks that it has by itself, so nothing is refused that it builds.</summary>
    public const int MostLevels = 10_000;

    public const string OfCode =
        "The code here is nested more than 10,000 levels deep. Give its inner parts names of their own, as locals or helpers.";

    public const string OfHelpers =
        "Helpers call one another tens of thousands deep here. Write the chain as a loop, or as locals of one method.";

    // The analyzers' project records the release of this rule.
#pragma warning disable RS2008
    public static readonly DiagnosticDescriptor Descriptor = new(
        Rule.TooDeep, "The code is nested too deeply", "{0}", "DsgeGen", DiagnosticSeverity.Error, isEnabledByDefault: true,
        "The page docs/diagnostics.md of DsgeGen's manual describes this rule.",
        customTags: WellKnownDiagnosticTags.NotConfigurable);
#pragma warning restore RS2008

    /// <summary>The first place below a node that is deeper than so many levels, or null.</summary>
    public static Location? Beyond(SyntaxNode root, int levels = MostLevels)
    {
        var pending = new Stack<(SyntaxNode Node, int Depth)>([(root, 0)]);
        while (pending.Count > 0)
        {
            (SyntaxNode node, int depth) = pending.Pop();
            if (depth > levels) return Location.Create(node.SyntaxTree, new(node.SpanStart, 1));

            // Each level takes a character at least, so short code needs no look.
            if (depth + node.FullSpan.Length <= levels) continue;
            foreach (SyntaxNode child in node.ChildNodes().Reverse()) pending.Push((child, depth + (IsLevel(child) ? 1 : 0)));
        }

        return null;
    }

    /// <summary>The place in a text of the first bracket that is too deep, or null. It asks no parser, which recurses.</summary>
    public static int? BracketBeyond(string text, int levels = MostLevels)
    {
        if (text.Count(letter => letter is '(' or '[' or '{') <= levels) return null;
        int depth = 0;
        foreach (SyntaxToken token in SyntaxFactory.ParseTokens(text))
        {
            depth += token.Text switch { "(" or "[" or "{" => 1, ")" or "]" or "}" when depth > 0 => -1, _ => 0 };
            if (depth > levels) return token.SpanStart;
        }

        return null;
    }

    // The compiler takes a + b + c, (a * x + b) * x + c and a chain of else if in a loop. Brackets cost the binder less than the
    // parser, which has survived them on a smaller stack.
    private static bool IsLevel(SyntaxNode node) => node switch
    {
        ParenthesizedExpressionSyntax => false,
        BinaryExpressionSyntax when IsLeftOperand(node) =>
            node.IsKind(SyntaxKind.AsExpression) || node.IsKind(SyntaxKind.IsExpression),
        IfStatementSyntax when node.Parent is ElseClauseSyntax => false,
        _ => node is ExpressionOrPatternSyntax or StatementSyntax or MemberDeclarationSyntax,
    };

    private static bool IsLeftOperand(SyntaxNode node)
    {
        while (node.Parent is ParenthesizedExpressionSyntax brackets) node = brackets;
        return node.Parent is BinaryExpressionSyntax chain && chain.Left == node;
    }
}
