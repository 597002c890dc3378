using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>
/// What the expressions of the three dialects share: binary operators by precedence, signs, powers and brackets.
/// </summary>
internal abstract class ExpressionParser(TokenCursor cursor, string[][] levels)
{
    private readonly DepthGuard nesting = new(Limits.Nesting, "The nesting of this expression", "Break it into named parts.");

    protected TokenCursor Cursor => cursor;

    public Node Expression() => Level(0);

    /// <summary>An operand with its sign and power, but no other binary operator.</summary>
    public Node Unary()
    {
        using var level = nesting.Enter(cursor.Current.At);
        var token = cursor.Current;
        return Prefix() is { } prefix ? new UnaryNode(token.At, prefix, Unary()) : Power();
    }

    protected Node Level(int level)
    {
        if (level == levels.Length) return Unary();
        var first = Level(level + 1);
        List<Link>? links = null;
        while (cursor.Current.Kind is TokenKind.Symbol or TokenKind.Name && levels[level].Contains(cursor.Current.Text)
            && IsBinary())
        {
            var token = cursor.Take();
            (links ??= []).Add(new Link(token.At, token.Text, Level(level + 1)));
        }
        return links is null ? first : new ChainNode(first.At, first, links);
    }

    /// <summary>
    /// Whether the operator at the cursor continues the expression, rather than starting the next element of a matrix.
    /// </summary>
    protected virtual bool IsBinary() => true;

    /// <summary>Takes a prefix operator, if there is one.</summary>
    protected virtual string? Prefix() => cursor.Current.Is("-") || cursor.Current.Is("+") ? cursor.Take().Text : null;

    /// <summary>Dynare's power binds tighter than a sign on its left, takes a sign on its right, and does not chain.</summary>
    protected virtual Node Power()
    {
        var basis = Operand();
        if (!cursor.Current.Is("^")) return basis;
        var caret = cursor.Take();
        var exponent = cursor.Current.Is("-") || cursor.Current.Is("+") ? Unary() : NestedOperand();
        if (cursor.Current.Is("^"))
            throw new SourceError(cursor.Current.At, Ids.Syntax,
                "a^b^c is ambiguous, and Dynare refuses it. Write (a^b)^c or a^(b^c).");
        return new ChainNode(basis.At, basis, [new Link(caret.At, "^", exponent)]);
    }

    protected Node Operand()
    {
        var node = Primary();
        for (int count = 0; Postfix(node) is { } longer; count++)
        {
            if (count == 8) throw new SourceError(node.At, Ids.Syntax, "Too many indices follow one another. Remove some.");
            node = longer;
        }
        return node;
    }

    protected Node NestedOperand()
    {
        using var level = nesting.Enter(cursor.Current.At);
        return Operand();
    }

    protected virtual Node Primary()
    {
        var token = cursor.Current;
        if (token.Kind == TokenKind.Number) return new NumberNode(cursor.Take().At, token.Number) { Text = token.Text };
        if (token.Kind == TokenKind.String) return new StringNode(cursor.Take().At, token.Text);
        if (token.Kind == TokenKind.Name) return new NameNode(cursor.Take().At, token.Text);
        if (!cursor.Accept("(")) throw cursor.Unexpected("a number, a name or '('");
        var inner = Bracketed();
        cursor.ExpectClosing(token, ")");
        return inner;
    }

    /// <summary>An expression inside round brackets, where spaces never separate elements.</summary>
    protected virtual Node Bracketed() => Expression();

    /// <summary>The operand with the call, index or field that follows it; null if none does.</summary>
    protected abstract Node? Postfix(Node operand);

    /// <summary>Expressions between commas, from the opening bracket at the cursor to its closing one.</summary>
    protected List<Node> Arguments(string closing)
    {
        var opening = cursor.Take();
        List<Node> arguments = [];
        if (cursor.Accept(closing)) return arguments;
        do arguments.Add(Bracketed());
        while (cursor.Accept(","));
        cursor.ExpectClosing(opening, closing);
        return arguments;
    }
}
