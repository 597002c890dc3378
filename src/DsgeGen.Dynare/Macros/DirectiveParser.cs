using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Macros;

/// <summary>
/// Splits a file into text, substitutions and nested directives. As in Dynare, /* */ does not hide a directive.
/// </summary>
internal sealed class DirectiveParser(SourceFile file, Messages messages)
{
    private static readonly string[] Keywords =
        ["define", "include", "includepath", "if", "ifdef", "ifndef", "elseif", "else", "endif", "for", "endfor",
            "echo", "echomacrovars", "error"];

    private readonly Lexer lexer = new(MappedText.Of(file));
    private readonly List<Directive> top = [];
    private readonly Stack<Directive> open = [];

    private List<Directive> Body =>
        open.TryPeek(out var block) ? (block as Loop)?.Body ?? ((Conditional)block).Branches[^1].Body : top;

    /// <summary>A whole text as one expression: the value of a -D.</summary>
    public static Node ParseExpression(SourceFile text, Messages messages) =>
        Whole(new DirectiveParser(text, messages).TokensUntil(null));

    public List<Directive> Parse()
    {
        string text = file.Text;
        int copied = 0;
        for (int at = text.IndexOf('@'); at >= 0 && at + 1 < text.Length; at = text.IndexOf('@', Math.Max(at + 1, copied)))
        {
            bool isDirective = text[at + 1] == '#' && StartsLine(at);
            if (!isDirective && text[at + 1] != '{') continue;
            Body.Add(new PlainText(new Place(file, copied, at - copied)));
            lexer.Position = at + 2;
            var cursor = TokensUntil(isDirective ? null : "}");
            copied = lexer.Position;
            var place = new Place(file, at, copied - at);
            messages.Try(isDirective ? () => ParseDirective(place, cursor) : () => ParseSubstitution(place, cursor));
        }
        Body.Add(new PlainText(new Place(file, copied, text.Length - copied)));
        foreach (var block in open)
        {
            string keyword = block is Loop ? "for" : "if";
            messages.Error(block.At, Ids.Macro, $"This @#{keyword} is never closed. Add @#end{keyword}.");
        }
        return top;
    }

    private bool StartsLine(int offset)
    {
        while (offset > 0 && file.Text[offset - 1] != '\n' && char.IsWhiteSpace(file.Text[offset - 1])) offset--;
        return offset == 0 || file.Text[offset - 1] == '\n';
    }

    /// <summary>Up to the closing symbol or the line's end. A directive takes its line end with it.</summary>
    private TokenCursor TokensUntil(string? closing)
    {
        List<Token> tokens = [];
        while (true)
        {
            var token = lexer.Next(Dialect.Macro);
            if (token.Kind is TokenKind.End or TokenKind.NewLine || (closing is not null && token.Is(closing)))
            {
                tokens.Add(token with { Kind = TokenKind.End, Text = token.Text.Trim(), At = token.At with { Length = 0 } });
                return new TokenCursor(tokens);
            }
            tokens.Add(token);
        }
    }

    private void ParseSubstitution(Place at, TokenCursor cursor)
    {
        if (cursor.Tokens[^1].Text != "}") throw MacroValues.Error(at, "This '@{' is not closed on its line. Add the '}'.");
        Body.Add(new Substitution(at, Whole(cursor)));
    }

    private void ParseDirective(Place at, TokenCursor cursor)
    {
        var word = cursor.Expect(TokenKind.Name, "a directive such as define, if or for");
        switch (word.Text.ToLowerInvariant())
        {
            case "define":
                Body.Add(ParseDefinition(at, cursor));
                break;
            case "include" or "includepath" or "echo" or "error":
                Body.Add(new Instruction(at, word.Text.ToLowerInvariant(), Whole(cursor)));
                break;
            case "if" or "ifdef" or "ifndef":
                Open(new Conditional(at, [(Condition(word, cursor), [])]));
                break;
            case "elseif" or "else":
                AddBranch(word, cursor);
                break;
            case "for":
                OpenLoop(at, cursor);
                break;
            case "endif" or "endfor":
                Close(word, cursor);
                break;
            case "echomacrovars":
                Body.Add(ParseListing(at, cursor));
                break;
            case "line":
                break;
            default:
                throw MacroValues.Error(word.At,
                    $"There is no directive @#{word.Text}.{Hints.Nearest(word.Text, Keywords)} Correct it.");
        }
    }

    private static Listing ParseListing(Place at, TokenCursor cursor)
    {
        bool saves = cursor.Accept("(");
        if (saves && !(cursor.AcceptWord("save") && cursor.Accept(")"))) throw cursor.Unexpected("(save)");
        List<string> names = [];
        for (; !cursor.AtEnd; cursor.Accept(",")) names.Add(cursor.Expect(TokenKind.Name, "the name of a macro variable").Text);
        return new Listing(at, names, saves);
    }

    private Definition ParseDefinition(Place at, TokenCursor cursor)
    {
        string name = cursor.Expect(TokenKind.Name, "the name of a macro variable").Text;
        if (cursor.AtEnd) return new Definition(at, name, null, null);
        List<string>? parameters = null;
        if (cursor.Accept("("))
        {
            parameters = [];
            while (!cursor.Accept(")"))
            {
                if (parameters.Count > 0) cursor.Expect(",");
                parameters.Add(cursor.Expect(TokenKind.Name, "the name of an argument").Text);
            }
        }
        cursor.Expect("=");
        var value = Whole(cursor);
        WarnOfOldRange(value);
        return new Definition(at, name, parameters, value);
    }

    private void WarnOfOldRange(Node value)
    {
        if (value is ListNode { IsTuple: false, Items: [ChainNode { Links: [{ Operator: ":" }, ..] }] })
            messages.Warn(value.At,
                "Since Dynare 4.6, [a:b] is an array with one element, the range. For the range itself, write a:b.");
    }

    /// <summary>A faulty condition still opens its branch, so that the matching @#endif is not reported too.</summary>
    private Node Condition(Token word, TokenCursor cursor)
    {
        Node condition = new OpaqueNode(word.At);
        messages.Try(() => condition = Whole(cursor));
        if (word.IsWord("if") || word.IsWord("elseif") || condition is OpaqueNode) return condition;
        if (condition is not NameNode)
            messages.Error(condition.At, Ids.Macro, $"@#{word.Text} takes one name. Use @#if for a condition.");
        var defined = new CallNode(word.At, new NameNode(word.At, "defined"), [condition]);
        return word.IsWord("ifdef") ? defined : new UnaryNode(word.At, "!", defined);
    }

    private void AddBranch(Token word, TokenCursor cursor)
    {
        if (!open.TryPeek(out var block) || block is not Conditional conditional || conditional.Branches[^1].Condition is null)
            throw MacroValues.Error(word.At,
                $"This @#{word.Text} follows no open @#if, or follows its @#else. Move or remove it.");
        conditional.Branches.Add((word.IsWord("else") ? null : Condition(word, cursor), []));
        if (word.IsWord("else")) ExpectEnd(cursor);
    }

    private void OpenLoop(Place at, TokenCursor cursor)
    {
        var nothing = new OpaqueNode(at);
        var iteration = new ComprehensionNode(at, null, nothing, nothing, null);
        messages.Try(() =>
        {
            iteration = new MacroExpressionParser(cursor).Iteration(null);
            WarnOfOldRange(iteration.Source);
            ExpectEnd(cursor);
        });
        Open(new Loop(at, iteration, []));
    }

    private void Open(Directive block)
    {
        if (open.Count == Limits.Nesting)
            throw Limits.Exceeded(block.At, "The nesting of @#if and @#for", Limits.Nesting,
                "Look for a missing @#endif or @#endfor.");
        Body.Add(block);
        open.Push(block);
    }

    private void Close(Token word, TokenCursor cursor)
    {
        if (!open.TryPop(out var block)) throw MacroValues.Error(word.At, $"This @#{word.Text} closes nothing. Remove it.");
        string expected = block is Loop ? "endfor" : "endif";
        if (!word.IsWord(expected))
            throw MacroValues.Error(word.At,
                $"The directive on {block.At.SeenFrom(word.At)} is still open. Close it with @#{expected}.");
        ExpectEnd(cursor);
    }

    private static Node Whole(TokenCursor cursor)
    {
        var node = new MacroExpressionParser(cursor).Expression();
        ExpectEnd(cursor);
        return node;
    }

    /// <summary>Dynare 4 let a semicolon or a % comment trail a directive, and old files have them.</summary>
    private static void ExpectEnd(TokenCursor cursor)
    {
        cursor.Accept(";");
        bool comment = cursor.Current.Text == "%" && cursor.Ahead(1).Kind != TokenKind.Number && cursor.Tokens[^1].Text != "}";
        if (!cursor.AtEnd && !comment) throw cursor.Unexpected("an operator or the end of the directive");
    }
}
