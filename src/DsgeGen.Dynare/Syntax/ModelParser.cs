using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>The model and steady_state_model blocks, and the statements that remove or replace equations.</summary>
internal sealed class ModelParser(SentenceReader reader, ModSyntax syntax)
{
    private Dictionary<string, string> tags = [];

    /// <param name="header">The keyword and its options.</param>
    /// <param name="inOrderOfUse">Whether names that the block declares are ordered, as in Dynare, by their first use.</param>
    public void ParseModel(Command header, bool inOrderOfUse)
    {
        syntax.Model ??= header;
        ApplyOptions(header);
        int declared = syntax.Symbols.All.Count();
        var firstUse = new Dictionary<string, int>();
        syntax.IsIncomplete |= !reader.ReadBlock(header, cursor =>
        {
            foreach (var token in cursor.Tokens) firstUse.TryAdd(token.Text, firstUse.Count);
            ParseLine(cursor);
        });
        if (inOrderOfUse) syntax.Symbols.SortAfter(declared, symbol => firstUse.GetValueOrDefault(symbol.Name));
    }

    public void ApplyOptions(Command header)
    {
        syntax.Declarations.Add(header);
        syntax.Linear |= header.Has("linear");
        if (header["balanced_growth_test_tol"] is { } tolerance)
        {
            if (tolerance.Tokens is [{ Kind: TokenKind.Number } number, _]) syntax.GrowthTolerance = number.Number;
            else reader.Messages.Error(tolerance.At, Ids.Syntax,
                "This option takes a number. Write balanced_growth_test_tol = 1e-4.");
        }
        if (header["differentiate_forward_vars"] is { } option)
            syntax.Differenced = [.. option.Tokens.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text)];
    }

    public void ParseReplacement(Command header)
    {
        syntax.IsIncomplete |= !reader.Messages.Try(() => TakeOut(header));
        syntax.IsIncomplete |= !reader.ReadBlock(header, ParseLine);
    }

    /// <summary>Each equation takes its variable with it. One that other equations still use becomes exogenous.</summary>
    public void Remove(Command header)
    {
        var variables = TakeOut(header).Select(VariableOf).ToList();
        var used = syntax.Equations.SelectMany(equation => new[] { equation.Left, equation.Right })
            .Concat(syntax.Locals.Values.Select(local => local.Value))
            .SelectMany(side => side?.Descendants() ?? []).OfType<NameNode>().Select(name => name.Name).ToHashSet();
        foreach (var variable in variables) variable.Kind = used.Contains(variable.Name) ? SymbolKind.Shock : SymbolKind.Removed;
    }

    private void ParseLine(TokenCursor cursor)
    {
        var expressions = new DynareExpressionParser(cursor, (name, kind) => syntax.Symbols.Declare(name, kind));
        if (cursor.Accept("#"))
        {
            ParseLocal(cursor, expressions);
            return;
        }
        while (cursor.Current.Is("[")) ParseTags(cursor);
        // A semicolon may stand between the tags and their equation.
        if (cursor.AtEnd) return;
        var (own, at) = (tags, cursor.Current.At);
        tags = [];
        if (syntax.Equations.Count == Limits.Symbols)
            throw Limits.Exceeded(at, "The number of equations", Limits.Symbols, "Look for a loop over a huge range.");
        RefuseLagPolynomials(cursor);
        var left = expressions.Expression();
        var right = cursor.Accept("=") ? expressions.Expression() : null;
        syntax.Equations.Add(new Equation(at, own, left, right) { LocalsBefore = syntax.Locals.Count });
        if (cursor.Current.Is("="))
            throw new SourceError(cursor.Current.At, Ids.Syntax, "An equation has one '='. Split it, or add a missing ';'.");
        // A complementarity condition counts only under lmmcp, as an mcp tag does.
        bool isComplementary = cursor.Current.Text == "⟂" || (cursor.Current.Text == "_" && cursor.Ahead(1).Is("|"));
        while (isComplementary && !cursor.AtEnd && cursor.Current.Gap != Gap.Line) cursor.Take();
        reader.Finish(cursor);
    }

    /// <summary>Its arguments are no expressions, so it would otherwise be reported as a mistake of syntax.</summary>
    private void RefuseLagPolynomials(TokenCursor cursor)
    {
        for (int i = 0; cursor.Ahead(i).Kind != TokenKind.End; i++)
        {
            if (cursor.Ahead(i) is var token && token.IsWord("adl") && cursor.Ahead(i + 1).Is("(")
                && syntax.Symbols.Find(token.Text) is null)
                throw new SourceError(token.At, Ids.Unsupported, "The operator adl is not supported. Write its terms out.");
        }
    }

    private void ParseLocal(TokenCursor cursor, DynareExpressionParser expressions)
    {
        var name = SentenceReader.Name(cursor, "the name of a model-local variable");
        var symbol = syntax.Symbols.Declare(name, SymbolKind.ModelLocal);
        if (syntax.Locals.TryGetValue(name.Name, out var first))
            throw new SourceError(name.At, Ids.Invalid,
                $"#{name.Name} is already defined on {first.At.SeenFrom(name.At)}. Rename one of the two.");
        cursor.Expect("=");
        var value = expressions.Expression();
        if (symbol.Kind == SymbolKind.ModelLocal) syntax.Locals[name.Name] = new NameAssignment(name, value);
        reader.Finish(cursor);
    }

    private void ParseTags(TokenCursor cursor)
    {
        var opening = cursor.Take();
        do
        {
            string key = cursor.Expect(TokenKind.Name, "a tag such as name='...'").Text.ToLowerInvariant();
            var value = cursor.Accept("=") ? cursor.Expect(TokenKind.String, "the tag's value in single quotes") : default;
            tags[key] = value.Text ?? "";
            SymbolKind? kind = key switch
            {
                "endogenous" => SymbolKind.Variable,
                "exogenous" => SymbolKind.Shock,
                "parameter" => SymbolKind.Parameter,
                _ => null,
            };
            if (kind is not null && value.Text is not null)
                syntax.Symbols.Declare(new NameNode(value.At, value.Text), kind.Value);
        }
        while (cursor.Accept(","));
        cursor.ExpectClosing(opening, "]");
    }

    /// <summary>Each option selects equations: by name, by one tag, or by all the tags in square brackets.</summary>
    private List<Equation> TakeOut(Command header)
    {
        List<Equation> taken = [];
        foreach (var option in header.Options)
        {
            var wanted = new Dictionary<string, string>();
            for (int i = 0; i < option.Tokens.Count; i++)
            {
                if (option.Tokens[i].Kind != TokenKind.String) continue;
                string key = i >= 2 && option.Tokens[i - 1].Is("=") ? option.Tokens[i - 2].Text.ToLowerInvariant() : option.Name;
                wanted[key == "" ? "name" : key] = option.Tokens[i].Text;
            }
            bool Matches(Equation equation) =>
                wanted.Count > 0 && wanted.All(tag => equation.Tags.GetValueOrDefault(tag.Key) == tag.Value);
            if (!syntax.Equations.Exists(Matches))
                throw new SourceError(option.At, Ids.Invalid,
                    "No equation has this tag. Tag one with [name='...'], or correct the name here.");
            taken.AddRange(syntax.Equations.Where(Matches));
            syntax.Equations.RemoveAll(Matches);
        }
        return taken;
    }

    private Symbol VariableOf(Equation equation)
    {
        var names = equation.Tags.TryGetValue("endogenous", out string? tagged)
            ? [tagged]
            : equation.Left.Descendants().OfType<NameNode>().Select(name => name.Name).Distinct();
        return names.Select(syntax.Symbols.Find).Where(symbol => symbol?.Kind == SymbolKind.Variable).ToList() is [{ } only]
            ? only
            : throw new SourceError(equation.At, Ids.Invalid, "model_remove cannot tell which variable goes with this equation. "
                + "Put that variable alone on its left side, or tag it [endogenous='name'].");
    }
}
