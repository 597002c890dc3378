using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>Hands out Dynare's statements one semicolon at a time, and finds its way on after an error in one.</summary>
internal sealed class SentenceReader(Lexer lexer, SymbolTable symbols, Messages messages)
{
    private readonly Budget rereading =
        new(Limits.ExpandedCharacters, "The text read again after errors", "Add the missing semicolons.");

    /// <summary>After the first computing command this is a collection that nobody reads.</summary>
    public Messages Messages { get; set; } = messages;

    /// <summary>The tokens up to the next semicolon, which is consumed.</summary>
    public TokenCursor Next()
    {
        List<Token> tokens = [];
        while (true)
        {
            var token = lexer.Next(Dialect.Dynare);
            if (token.Kind == TokenKind.End || token.Is(";"))
            {
                tokens.Add(token with { Kind = TokenKind.End });
                return new TokenCursor(tokens);
            }
            tokens.Add(token);
        }
    }

    /// <summary>Parses each statement of a block up to its <c>end;</c>. False if any had an error.</summary>
    public bool ReadBlock(Command header, Action<TokenCursor> parse)
    {
        int errors = Messages.Attempts;
        while (true)
        {
            var cursor = Next();
            if (cursor.AtEnd && cursor.Current.Text == ";") continue;
            if (cursor.AtEnd || StartsAnotherStatement(cursor, header))
            {
                MoveTo(cursor.Current);
                Messages.Error(header.At, Ids.Syntax,
                    $"This {header.Name} block is never closed. Add 'end;' before {cursor.Current.At.SeenFrom(header.At)}.");
                return false;
            }
            if (cursor.AcceptWord("end"))
            {
                Messages.Try(() => Finish(cursor));
                return Messages.Attempts == errors;
            }
            if (!Messages.Try(() => parse(cursor)) && cursor.Tokens is [_, .., var last, _] && last.IsWord("end")
                && lexer.Position > last.End)
                MoveTo(last);
        }
    }

    /// <summary>
    /// Checks that the statement is used up. If the rest starts a line, the semicolon is missing, and the rest is read anew.
    /// </summary>
    public void Finish(TokenCursor cursor, string expected = "an operator or ';'")
    {
        if (cursor.AtEnd && cursor.Current.Text == ";") return;
        if (cursor.Current.Is(")"))
            throw new SourceError(cursor.Current.At, Ids.Syntax, "This ')' closes nothing. Remove it, or add the missing '('.");
        if (!cursor.AtEnd && cursor.Current.Gap != Gap.Line && !cursor.Current.IsWord("end")) throw cursor.Unexpected(expected);
        Messages.Error(cursor.Previous.At.After, Ids.Syntax, $"A ';' is missing after {cursor.Previous.Description}. Add it.");
        MoveTo(cursor.Current);
    }

    /// <summary>A keyword, its options in brackets, and the names that follow. The cursor is left after them.</summary>
    public Command Header(TokenCursor cursor, bool withNames = false)
    {
        var word = cursor.Take();
        var command = new Command(word.At, word.Text.ToLowerInvariant(), cursor.Current.Is("(") ? Options(cursor) : [], []);
        while (withNames && cursor.Current.Kind == TokenKind.Name && !StartsLineWithStatement(cursor))
        {
            command.Names.Add(Name(cursor, "a name"));
            cursor.Accept(",");
        }
        return command;
    }

    /// <summary>Whether a list of names has run into the next statement, for lack of a semicolon.</summary>
    public bool StartsLineWithStatement(TokenCursor cursor)
    {
        if (cursor.Current.Gap != Gap.Line) return false;
        string word = cursor.Current.Text.ToLowerInvariant();
        bool endsThere = cursor.Ahead(1).Kind == TokenKind.End || cursor.Ahead(1).Is("(");
        return cursor.Ahead(1).Is("=") || Keywords.Declarations.Contains(word) || (endsThere && IsUnmistakable(cursor.Current));
    }

    public static NameNode Name(TokenCursor cursor, string what)
    {
        var token = cursor.Expect(TokenKind.Name, what);
        return new NameNode(token.At, token.Text);
    }

    public static int Integer(TokenCursor cursor, string what)
    {
        int sign = cursor.Accept("-") ? -1 : 1;
        if (sign > 0) cursor.Accept("+");
        if (cursor.Current.Kind != TokenKind.Number || !double.IsInteger(cursor.Current.Number)) throw cursor.Unexpected(what);
        var token = cursor.Take();
        return token.Number <= Limits.Periods
            ? sign * (int)token.Number
            : throw Limits.Exceeded(token.At, "This period", Limits.Periods, "Give an earlier one.");
    }

    public List<Option> Options(TokenCursor cursor)
    {
        var opening = cursor.Take();
        List<Option> options = [];
        List<Token> tokens = [];
        for (int depth = 0; !cursor.AtEnd;)
        {
            var token = cursor.Take();
            if (depth == 0 && (token.Is(",") || token.Is(")")))
            {
                if (tokens.Count > 0) options.Add(ToOption(tokens));
                if (token.Is(")")) return options;
                tokens = [];
                continue;
            }
            depth += token.Is("(") || token.Is("[") ? 1 : token.Is(")") || token.Is("]") ? -1 : 0;
            tokens.Add(token);
        }
        cursor.ExpectClosing(opening, ")");
        return options;
    }

    private Option ToOption(List<Token> tokens)
    {
        bool named = tokens[0].Kind == TokenKind.Name && (tokens.Count == 1 || tokens[1].Is("="));
        var value = named ? tokens[Math.Min(2, tokens.Count)..] : tokens;
        string text = value switch
        {
            [] => tokens[0].Text,
            [var only] => only.Text,
            _ => lexer.Source.Text[value[0].Start..value[^1].End],
        };
        var end = tokens[^1] with { Kind = TokenKind.End, Text = ")", At = tokens[^1].At.After };
        return new Option(tokens[0].At, named ? tokens[0].Text.ToLowerInvariant() : "", text, [.. value, end]);
    }

    private void MoveTo(Token token)
    {
        rereading.Spend(lexer.Position - token.Start, token.At);
        lexer.Position = token.Start;
    }

    private bool StartsAnotherStatement(TokenCursor cursor, Command header) =>
        (cursor.Ahead(1).Kind == TokenKind.End || cursor.Ahead(1).Is("(") || cursor.Current.IsWord("varobs"))
        && IsUnmistakable(cursor.Current) && !Keywords.OtherBlocks.Contains(header.Name);

    private bool IsUnmistakable(Token token) =>
        token.Kind == TokenKind.Name && symbols.Find(token.Text) is null && token.Text.ToLowerInvariant() is var word
        && (Keywords.Blocks.Contains(word) || Keywords.Computing.Contains(word) || word is "steady" or "check" or "varobs");
}
