using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>
/// Reads MATLAB statements. It reports no errors: what it does not understand becomes an <see cref="OpaqueNode"/>.
/// </summary>
internal static class MatlabParser
{
    private static readonly HashSet<string> Ends =
        Keywords.Words("end endif endfor endwhile endparfor endswitch end_try_catch endfunction");
    private static readonly HashSet<string> Bare = Keywords.Words("else otherwise try break continue return");
    private static readonly HashSet<string> WithValue = Keywords.Words("if elseif while until switch case");

    /// <summary>
    /// The rest of the line, and further lines while a bracket is open and <paramref name="interrupts"/> does not object.
    /// </summary>
    public static List<Statement> ReadLine(Lexer lexer, Func<Token, Token, bool>? interrupts = null)
    {
        List<Statement> statements = [];
        List<Token> tokens = [];
        var open = new Stack<string>();
        while (true)
        {
            var token = lexer.Next(Dialect.Matlab);
            if (tokens.Count == 0 && token.Is("!"))
            {
                lexer.SkipLine();
                statements.Add(new MatlabCall(token.At, [], new NameNode(token.At, "system")));
                continue;
            }
            bool endsLine = token.Kind == TokenKind.End
                || (token.Kind == TokenKind.NewLine && (open.Count == 0 || IsInterrupted(lexer, interrupts)));
            if (endsLine || (open.Count == 0 && (token.Is(";") || token.Is(","))))
            {
                tokens.Add(token with { Kind = TokenKind.End });
                for (var cursor = new TokenCursor(tokens); !cursor.AtEnd;)
                    statements.Add(Parse(cursor, lexer.Source.Text));
                if (endsLine) return statements;
                tokens = [];
                continue;
            }
            if (token.Is("(") || token.Is("[") || token.Is("{")) open.Push(token.Text);
            else if (token.Is(")") || token.Is("]") || token.Is("}")) open.TryPop(out _);
            if (token.Kind != TokenKind.NewLine || open.Peek() != "(") tokens.Add(token);
        }
    }

    /// <summary>Up to the first line that starts with <c>end;</c>, as in Dynare.</summary>
    public static List<Statement> ReadVerbatim(Lexer lexer)
    {
        List<Statement> statements = [];
        lexer.BlockComments = true;
        while (lexer.Peek(Dialect.Matlab).Kind != TokenKind.End && !TakesEnd(lexer)) statements.AddRange(ReadLine(lexer));
        lexer.BlockComments = false;
        return statements;
    }

    public static List<Statement> ReadScript(MappedText text)
    {
        var lexer = new Lexer(text) { BlockComments = true, IsScript = true };
        List<Statement> statements = [];
        while (lexer.Position < text.Text.Length) statements.AddRange(ReadLine(lexer));
        return MatlabBlock.Nest(statements);
    }

    private static bool TakesEnd(Lexer lexer)
    {
        int start = lexer.Position;
        if (lexer.Next(Dialect.Matlab).IsWord("end") && lexer.Next(Dialect.Matlab).Is(";")) return true;
        lexer.Position = start;
        return false;
    }

    private static bool IsInterrupted(Lexer lexer, Func<Token, Token, bool>? interrupts)
    {
        int start = lexer.Position;
        bool interrupted = interrupts?.Invoke(lexer.Next(Dialect.Matlab), lexer.Next(Dialect.Matlab)) ?? false;
        lexer.Position = start;
        return interrupted;
    }

    /// <summary>
    /// A keyword may share its statement with the next one, as in <c>if x y = 1</c>; anything else uses the tokens up.
    /// </summary>
    private static Statement Parse(TokenCursor cursor, string source)
    {
        var first = cursor.Current;
        string word = first.Kind == TokenKind.Name ? first.Text : "";
        if (Ends.Contains(word) || Bare.Contains(word) || (word == "do" && cursor.Ahead(1).Kind == TokenKind.End))
            return new MatlabKeyword(cursor.Take().At, Ends.Contains(word) ? "end" : word);
        if (WithValue.Contains(word)) return new MatlabKeyword(cursor.Take().At, word, Expression(cursor, source, whole: false));
        if (word is "for" or "parfor") return Loop(cursor, source);
        if (word == "catch")
        {
            cursor.Take();
            bool named = cursor.Current.Kind == TokenKind.Name && cursor.Ahead(1).Kind == TokenKind.End
                && !Ends.Contains(cursor.Current.Text);
            return new MatlabKeyword(first.At, word, null, named ? cursor.Take().Text : null);
        }

        var rest = cursor.Tokens.Skip(cursor.Index).ToList();
        cursor.Index = cursor.Tokens.Count - 1;
        if (word == "function") return new MatlabKeyword(first.At, word) { Function = Header(rest[1..^1]) };
        if (rest is [_, .., { Kind: TokenKind.Name, Gap: not Gap.None } last, _] && Ends.Contains(last.Text))
        {
            cursor.Index--;
            rest.RemoveAt(rest.Count - 2);
        }
        var simple = Simple(rest, source) with { Prints = rest[^1].Text != ";" };
        return simple;
    }

    private static FunctionHeader? Header(List<Token> tokens)
    {
        static string[] Names(List<Token> part) =>
            [.. part.Where(token => token.Kind == TokenKind.Name || token.Is("~")).Select(token => token.Text)];

        int sign = IndexOfAssignment(tokens);
        var rest = tokens[(sign + 1)..];
        bool isPlain = rest.TrueForAll(token => token.Kind == TokenKind.Name || token.Text is "(" or ")" or "," or "~");
        return isPlain && Names(rest) is [var name, .. var arguments]
            ? new FunctionHeader(name, arguments, Names(tokens[..(sign + 1)]))
            : null;
    }

    private static MatlabKeyword Loop(TokenCursor cursor, string source)
    {
        var at = cursor.Take().At;
        bool bracketed = cursor.Accept("(");
        string variable = cursor.Take().Text;
        cursor.Accept("=");
        var range = Expression(cursor, source, whole: false);
        if (bracketed) cursor.Accept(")");
        return new MatlabKeyword(at, "for", range, variable);
    }

    private static MatlabStatement Simple(List<Token> tokens, string source)
    {
        if (tokens is [.. var counter, { Kind: TokenKind.Symbol, Text: "+" or "-" } step, { Gap: Gap.None } again, var end]
            && counter.Count > 0 && again.Is(step.Text))
            tokens = [.. counter, step with { Text = step.Text + "=" }, again with { Kind = TokenKind.Number, Text = "1" }, end];
        var at = tokens[0].At;
        string[] words = [.. tokens.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text)];
        int sign = IndexOfAssignment(tokens);
        if (sign > 0 && !(tokens[0].Kind == TokenKind.Name && tokens[1].Kind == TokenKind.Name))
            return Assignment(tokens, sign, words, source);
        bool commandForm = tokens is [{ Kind: TokenKind.Name }, { Gap: not Gap.None, Kind: not TokenKind.End } second, ..]
            && (second.Kind != TokenKind.Symbol || (!second.Is("(") && tokens[2].Gap == Gap.None));
        return new MatlabCall(at, words,
            commandForm ? CommandCall(tokens) : Expression(new TokenCursor(tokens), source, whole: true));
    }

    private static int IndexOfAssignment(List<Token> tokens)
    {
        for (int i = 0, depth = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Kind != TokenKind.Symbol) continue;
            if (depth == 0 && tokens[i].Text is "=" or "+=" or "-=" or "*=" or "/=" or "^=") return i;
            depth += tokens[i].Text is "(" or "[" or "{" ? 1 : tokens[i].Text is ")" or "]" or "}" ? -1 : 0;
        }
        return -1;
    }

    private static MatlabAssignment Assignment(List<Token> tokens, int sign, string[] words, string source)
    {
        var at = tokens[0].At;
        var target = Expression(new TokenCursor([.. tokens[..sign], tokens[^1]]), source, whole: true);
        var value = Expression(new TokenCursor(tokens[(sign + 1)..]), source, whole: true);
        if (target is OpaqueNode)
        {
            // Whatever the left side names may have been changed.
            var named = tokens[..sign].Where((token, i) => token.Kind == TokenKind.Name && (i == 0 || tokens[0].Is("[")));
            return new MatlabAssignment(at, words, [.. named.Select(token => new NameNode(token.At, token.Text))], target);
        }
        if (tokens[sign].Text != "=")
            value = new ChainNode(at, target, [new Link(tokens[sign].At, tokens[sign].Text[..1], value)]);
        return new MatlabAssignment(at, words,
            target is MatrixNode list ? [.. list.Rows.SelectMany(row => row)] : [target], value);
    }

    private static CallNode CommandCall(List<Token> tokens)
    {
        List<List<Token>> arguments = [];
        foreach (var token in tokens[1..^1])
        {
            if (token.Gap != Gap.None) arguments.Add([]);
            arguments[^1].Add(token);
        }
        var texts = arguments.Select(parts => new StringNode(parts[0].At, string.Concat(parts.Select(part => part.Text))));
        return new CallNode(tokens[0].At, new NameNode(tokens[0].At, tokens[0].Text), [.. texts]);
    }

    private static Node Expression(TokenCursor cursor, string source, bool whole)
    {
        var first = cursor.Current;
        bool isCall = first.Kind == TokenKind.Name && cursor.Ahead(1).Is("(");
        try
        {
            var node = new MatlabExpressionParser(cursor, source).Expression();
            if (cursor.AtEnd || (!whole && (cursor.Current.Kind == TokenKind.Name || cursor.Current.Text is ")" or "[")))
                return node;
        }
        catch (SourceError)
        {
            // MATLAB has far more syntax than a calibration needs; the statement matters only if the model depends on it.
        }
        cursor.Index = cursor.Tokens.Count - 1;
        return new OpaqueNode(first.At, isCall ? first.Text : null);
    }
}
