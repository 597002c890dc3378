using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>Reads a macro-expanded file. Like Dynare, it tells its own statements from MATLAB by their first word.</summary>
internal sealed class ModParser
{
    private readonly Lexer lexer;
    private readonly Messages messages;
    private readonly ModSyntax syntax;
    private readonly SentenceReader reader;
    private readonly DeclarationParser declarations;
    private readonly ModelParser models;
    private readonly BlockParser blocks;
    private Command? firstComputing;

    public ModParser(MappedText text, Messages messages, bool lenient)
    {
        this.messages = messages;
        lexer = new Lexer(text);
        syntax = new ModSyntax(new SymbolTable(messages) { Lenient = lenient });
        reader = new SentenceReader(lexer, syntax.Symbols, messages);
        declarations = new DeclarationParser(reader, syntax.Symbols);
        models = new ModelParser(reader, syntax);
        blocks = new BlockParser(reader);
    }

    /// <summary>Whether declarations and mistakes after the first computing command count too.</summary>
    public bool ReadsAll { get; init; }

    public ModSyntax Parse()
    {
        for (var token = lexer.Peek(Dialect.Dynare); token.Kind != TokenKind.End; token = lexer.Peek(Dialect.Dynare))
        {
            lexer.Position = token.Start;
            if (firstComputing is null) WarnOfBlockComments();
            else reader.Messages = new Messages();
            if (token.Is(";")) lexer.Position = token.End;
            else if (StartsPrior(token)) ParsePrior(token);
            else if (StartsDynare(token)) ParseDynare(token);
            else ParseMatlab(token);
        }
        if (lexer.UnclosedComment is { } comment && firstComputing is null)
            messages.Warn(comment, "This comment is never closed, so the rest of the file is ignored. Add the '*/'.");
        return syntax;
    }

    private void WarnOfBlockComments()
    {
        foreach (int start in lexer.IgnoredBlockComments)
        {
            messages.Warn(lexer.Source.PlaceOf(start, start + 2),
                "Dynare knows no %{ ... %} comments, so the lines between them count. To leave them out, use /* ... */.");
        }
        lexer.IgnoredBlockComments.Clear();
    }

    private bool StartsDynare(Token token)
    {
        if (token.Kind != TokenKind.Name) return false;
        int saved = lexer.Position;
        lexer.Position = token.End;
        var next = lexer.Next(Dialect.Dynare);
        bool setsPeriods = token.Text == "periods" && next.Is("=") && lexer.Next(Dialect.Matlab).Kind == TokenKind.Number
            && lexer.Next(Dialect.Matlab).Is(";");
        lexer.Position = saved;
        if (setsPeriods) return true;
        if (syntax.Symbols.Find(token.Text) is { Kind: not SymbolKind.ModelLocal }) return firstComputing is null || next.Is("=");
        if (next.Is("=")) return token.IsWord("sigma_e") && lexer.Source.Text.AsSpan(next.End).TrimStart() is ['[', ..];
        return Keywords.Contains(token.Text.ToLowerInvariant()) && !next.Is(".");
    }

    /// <summary>std(e).prior(...), corr(e, u).prior(...) and [a, b].prior(...), which start with no declared name.</summary>
    private bool StartsPrior(Token token)
    {
        if (!token.IsWord("std") && !token.IsWord("corr") && !token.Is("[")) return false;
        lexer.Position = token.End;
        var next = lexer.Next(Dialect.Dynare);
        while (next.Kind == TokenKind.Name || next.Is("(") || next.Is(",")) next = lexer.Next(Dialect.Dynare);
        bool found = next.Is(token.Is("[") ? "]" : ")") && lexer.Next(Dialect.Dynare).Is(".")
            && lexer.Next(Dialect.Dynare).Text is "prior" or "options" or "subsamples";
        lexer.Position = token.Start;
        return found;
    }

    private void ParsePrior(Token token)
    {
        reader.Next();
        syntax.Statements.Add(new Command(token.At, "prior", [], []));
    }

    private void ParseMatlab(Token token)
    {
        if (token.Is("@") && lexer.Source.Text.AsSpan(token.End) is ['#', ..])
            reader.Messages.Error(token.At, Ids.Macro, "A macro directive must start its line. Move it to a line of its own.");
        var statements = MatlabParser.ReadLine(lexer, StartsDynareStatement);
        // To Dynare, periods = 10; is its old statement periods 10;.
        if (ReadsAll && token.Text == "periods"
            && statements is [MatlabAssignment { Targets: [NameNode], Value: NumberNode { Text: { } count } }, ..])
        {
            var command = new Command(token.At, "periods", [], []);
            command.Rest.AddRange(token with { Kind = TokenKind.Number, Text = count }, token with { Kind = TokenKind.End });
            syntax.Statements.Add(command);
        }
        syntax.Statements.AddRange(statements);
    }

    /// <summary>An open MATLAB bracket runs on to the next line, unless that is plainly Dynare's.</summary>
    private bool StartsDynareStatement(Token first, Token second) =>
        first.Kind == TokenKind.Name
            && (syntax.Symbols.Find(first.Text) is null ? Keywords.Contains(first.Text) : second.Is("="));

    private void ParseDynare(Token token)
    {
        // Unlike Dynare's other commands, resid may also be called as a MATLAB function, without a semicolon.
        if (token.IsWord("resid") && syntax.Symbols.Find(token.Text) is null && EndsLineWithoutSemicolon()) return;
        var cursor = reader.Next();
        int errors = reader.Messages.Attempts;
        bool finished = reader.Messages.Try(() => Dispatch(cursor));
        if (!finished || (firstComputing is not null && reader.Messages != messages && reader.Messages.Attempts > errors))
            syntax.Statements.Add(new BrokenStatement(token.At, reader.Messages == messages, syntax.Symbols.Find(token.Text)));
    }

    private bool EndsLineWithoutSemicolon()
    {
        int start = lexer.Position;
        var word = lexer.Next(Dialect.Matlab);
        var token = word;
        while (token.Kind is not (TokenKind.NewLine or TokenKind.End) && !token.Is(";")) token = lexer.Next(Dialect.Matlab);
        if (token.Is(";")) lexer.Position = start;
        else syntax.Statements.Add(new Command(word.At, "resid", [], []));
        return !token.Is(";");
    }

    private void Dispatch(TokenCursor cursor)
    {
        string word = cursor.Current.Text.ToLowerInvariant();
        var symbol = syntax.Symbols.Find(cursor.Current.Text);
        if (cursor.Ahead(1).Is(".")) syntax.Statements.Add(new Command(cursor.Current.At, "prior", [], []));
        else if (symbol is not null && (cursor.Ahead(1).Is("=") || !Keywords.Contains(word))) ParseAssignment(cursor);
        else if (word == "sigma_e") syntax.Statements.Add(blocks.Triangle(cursor));
        else if (Keywords.Declarations.Contains(word)) ParseDeclaration(word, cursor);
        else if (Keywords.Blocks.Contains(word)) ParseBlock(cursor);
        else ParseCommand(word, cursor);
    }

    private void ParseAssignment(TokenCursor cursor)
    {
        var name = SentenceReader.Name(cursor, "a parameter");
        if (!cursor.Accept("="))
        {
            throw new SourceError(name.At, Ids.Syntax,
                $"A statement that starts with the declared name '{name.Name}' must assign it, "
                + $"as in {name.Name} = 0.5;. An equation belongs between 'model;' and 'end;'.");
        }
        var value = new DynareExpressionParser(cursor).Expression();
        syntax.Statements.Add(new NameAssignment(name, value));
        Meet([value]);
        reader.Finish(cursor);
    }

    private void ParseDeclaration(string word, TokenCursor cursor)
    {
        if (IsTooLate(cursor.Current.At)) return;
        bool sound = reader.Messages.Try(() =>
        {
            if (word is not ("model_options" or "model_remove"))
            {
                declarations.Parse(cursor);
                return;
            }
            var header = reader.Header(cursor);
            reader.Finish(cursor, "';'");
            if (word == "model_options") models.ApplyOptions(header);
            else models.Remove(header);
        });
        syntax.IsIncomplete |= !sound;
    }

    private bool IsTooLate(Place at)
    {
        if (firstComputing is null) return false;
        messages.Warn(at, $"This is ignored: the model is the file as it stands at {firstComputing.Name} on "
            + $"{firstComputing.At.SeenFrom(at)}. To make it count, move it above that line.");
        return true;
    }

    private void ParseBlock(TokenCursor cursor)
    {
        var header = new Command(cursor.Current.At, cursor.Current.Text.ToLowerInvariant(), [], []);
        syntax.IsIncomplete |= !reader.Messages.Try(() =>
        {
            header = reader.Header(cursor);
            reader.Finish(cursor, "';'");
        }) && firstComputing is null;

        if (header.Name == "verbatim") syntax.Statements.AddRange(MatlabParser.ReadVerbatim(lexer));
        else if (header.Name is not ("model" or "model_replace" or "steady_state_model"))
            Add(ParseValues(header));
        else if (IsTooLate(header.At)) blocks.Tokens(header);
        else if (header.Name == "model") models.ParseModel(header, inOrderOfUse: ReadsAll);
        else if (header.Name == "model_replace") models.ParseReplacement(header);
        else new SteadyStateParser(reader, syntax).Parse(header);
    }

    private void Add(Statement block)
    {
        syntax.Statements.Add(block);
        if (block is ValuesBlock values) Meet(values.Entries.Select(entry => entry.Value));
        if (block is ShocksBlock shocks)
            Meet(shocks.Moments.Select(moment => moment.Value).Concat(shocks.Paths.SelectMany(path => path.Values)));
    }

    private void Meet(IEnumerable<Node> values)
    {
        foreach (var name in values.SelectMany(value => value.Descendants()).OfType<NameNode>())
        {
            if (!Keywords.Functions.Contains(name.Name)) syntax.Symbols.Meet(name.Name);
        }
    }

    private Statement ParseValues(Command header) => header.Name switch
    {
        "conditional_forecast_paths" => blocks.Shocks(header),
        "filter_initial_state" => blocks.Values(header),
        _ when Keywords.OtherBlocks.Contains(header.Name) || header.Has("surprise")
            || header["learnt_in"] is { Text: not "1" } => blocks.Tokens(header),
        "shocks" or "mshocks" => blocks.Shocks(header),
        "observation_trends" => blocks.Trends(header),
        "initval" or "endval" or "histval" or "homotopy_setup" => blocks.Values(header),
        _ => blocks.Estimation(header),
    };

    private void ParseCommand(string word, TokenCursor cursor)
    {
        bool listsNames = Keywords.ListNames.Contains(word);
        var command = reader.Header(cursor, listsNames);
        if (word == "periods")
            command.Options.Add(new Option(cursor.Current.At, word, cursor.Ahead(cursor.Current.Is("=") ? 1 : 0).Text, []));
        if (word == "external_function" && command["name"] is { } function) syntax.ExternalFunctions.Add(function.Text);
        syntax.Statements.Add(command);
        if (!ReadsAll && Keywords.Computing.Contains(word)) firstComputing ??= command;
        // What follows the other commands is theirs to judge, unless it is plainly the next statement.
        while (!listsNames && !cursor.AtEnd && !reader.StartsLineWithStatement(cursor)) command.Rest.Add(cursor.Take());
        command.Rest.Add(cursor.Current with { Kind = TokenKind.End });
        // The last line of a file is often left without its semicolon, and nothing can be misread there.
        if (!cursor.AtEnd) reader.Finish(cursor, "a name or ';'");
    }
}
