using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>var, varexo, parameters and the statements that alter what they declared.</summary>
internal sealed class DeclarationParser(SentenceReader reader, SymbolTable symbols)
{
    private static readonly Dictionary<string, SymbolKind> Kinds = new()
    {
        ["var"] = SymbolKind.Variable,
        ["varexo"] = SymbolKind.Shock,
        ["varexo_det"] = SymbolKind.DeterministicShock,
        ["parameters"] = SymbolKind.Parameter,
        ["trend_var"] = SymbolKind.Trend,
        ["log_trend_var"] = SymbolKind.Trend,
        ["model_local_variable"] = SymbolKind.ModelLocal,
    };

    public void Parse(TokenCursor cursor)
    {
        bool declares = Kinds.TryGetValue(cursor.Current.Text.ToLowerInvariant(), out var kind);
        var header = reader.Header(cursor, withNames: !declares);
        if (declares) DeclareEach(cursor, header, kind);
        foreach (var name in header.Names) reader.Messages.Try(() => Alter(header, name));
        reader.Finish(cursor, "a name or ';'");
    }

    private void Alter(Command header, NameNode name)
    {
        if (header.Name == "predetermined_variables")
            symbols.Get(name, SymbolKind.Variable, "only an endogenous variable can be predetermined").Predetermined = true;
        else if (header.Name == "var_remove")
            symbols.Get(name, "var").Kind = SymbolKind.Removed;
        else if (header.Options is [var type] && Kinds.TryGetValue(type.Name, out var kind) && kind <= SymbolKind.Parameter)
            symbols.Get(name, "var").Kind = kind;
        else
            throw new SourceError(header.At, Ids.Syntax,
                "change_type needs the new type. Add (var), (varexo), (varexo_det) or (parameters).");
    }

    private void DeclareEach(TokenCursor cursor, Command header, SymbolKind kind)
    {
        (Node? Value, bool Additive) trend = default;
        reader.Messages.Try(() => trend = TrendOf(header, kind));
        while (!cursor.AtEnd && !reader.StartsLineWithStatement(cursor))
        {
            if (cursor.Accept(",")) continue;
            // The names after a stray character are still declared, or each use of them would be a further error.
            bool sound = reader.Messages.Try(() =>
            {
                var symbol = symbols.Declare(SentenceReader.Name(cursor, "a name"), kind);
                symbol.Log |= header.Has("log");
                if (trend.Value is not null) (symbol.Trend, symbol.TrendIsAdditive) = trend;
                Describe(symbol, cursor);
            });
            while (!sound && !cursor.AtEnd && cursor.Current.Kind != TokenKind.Name) cursor.Take();
        }
    }

    private void Describe(Symbol symbol, TokenCursor cursor)
    {
        if (cursor.Current.Kind == TokenKind.Tex) symbol.Tex = cursor.Take().Text;
        if (!cursor.Current.Is("(")) return;
        foreach (var option in reader.Options(cursor))
        {
            if (option.Name == "" || option.Tokens is not [{ Kind: TokenKind.String }, _])
                throw new SourceError(option.At, Ids.Syntax,
                    "Only quoted attributes may follow a declared name. Write (long_name='text').");
            if (option.Name == "long_name") symbol.LongName = option.Text;
            else symbol.Partitions[option.Name] = option.Text;
        }
    }

    private static (Node?, bool) TrendOf(Command header, SymbolKind kind)
    {
        (Node?, bool) trend = default;
        foreach (var option in header.Options)
        {
            if (option.Name == "log" && kind == SymbolKind.Variable) continue;
            bool fits = kind == SymbolKind.Trend
                ? option.Name is "growth_factor" or "log_growth_factor"
                : kind == SymbolKind.Variable && option.Name is "deflator" or "log_deflator";
            if (!fits)
                throw new SourceError(option.At, Ids.Unsupported, $"This option of {header.Name} is not supported. Remove it.");
            var cursor = new TokenCursor(option.Tokens);
            trend = (new DynareExpressionParser(cursor).Expression(), option.Name.StartsWith("log_", StringComparison.Ordinal));
            if (!cursor.AtEnd) throw cursor.Unexpected("an operator or ')'");
        }
        if (kind == SymbolKind.Trend && trend.Item1 is null)
            throw new SourceError(header.At, Ids.Syntax, $"A trend needs its growth. Write {header.Name}(growth_factor = ...).");
        return trend;
    }
}
