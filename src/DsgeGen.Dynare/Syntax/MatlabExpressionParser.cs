using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

internal sealed class MatlabExpressionParser(TokenCursor cursor, string source) : ExpressionParser(cursor, Levels)
{
    private static readonly string[][] Levels =
    [
        ["||"], ["&&"], ["|"], ["&"], ["==", "~=", "!=", "<", ">", "<=", ">="], [":"], ["+", "-"],
        ["*", "/", "\\", ".*", "./", ".\\"],
    ];

    private bool inMatrix;

    /// <summary>In a matrix, <c>[a -b]</c> has two elements and <c>[a - b]</c> one.</summary>
    protected override bool IsBinary() =>
        !(inMatrix && Cursor.Current is { Text: "+" or "-", Gap: not Gap.None } && Cursor.Ahead(1).Gap == Gap.None);

    protected override string? Prefix() => Cursor.Accept("~") || Cursor.Accept("!") ? "~" : base.Prefix();

    /// <summary>Unlike Dynare's, MATLAB's powers chain from the left: 2^-1^2 is (2^-1)^2.</summary>
    protected override Node Power()
    {
        var basis = Operand();
        List<Link> links = [];
        while (Cursor.Current.Is("^") || Cursor.Current.Is(".^"))
        {
            var caret = Cursor.Take();
            string? sign = Prefix();
            var exponent = NestedOperand();
            // A transposition is of the same rank, so a^b' is (a^b)'.
            var transposed = Cursor.Previous.Is("'") || Cursor.Previous.Is(".'") ? (UnaryNode)exponent : null;
            exponent = transposed?.Operand ?? exponent;
            links.Add(new Link(caret.At, caret.Text, sign is null ? exponent : new UnaryNode(caret.At, sign, exponent)));
            if (transposed is not null) links.Add(new Link(caret.At, transposed.Operator, exponent));
        }
        return links.Count == 0 ? basis : new ChainNode(basis.At, basis, links);
    }

    protected override Node Primary()
    {
        var token = Cursor.Current;
        Limits.CheckStack(token.At);
        if (token.Is(":") && Cursor.Ahead(1) is { Kind: TokenKind.Symbol, Text: "," or ")" or "}" })
            return new NameNode(Cursor.Take().At, ":");
        if (token.Kind == TokenKind.String)
            return new StringNode(Cursor.Take().At, token.Text) { IsString = IsDoubleQuoted(token) };
        if (token.Kind == TokenKind.Number && Cursor.Ahead(1) is { Kind: TokenKind.Name, Gap: Gap.None, Text: "i" or "j" })
        {
            Cursor.Index += 2;
            return new ImaginaryNode(token.At, token.Number);
        }
        // Dynare turns a date such as 2000Q1 into a call.
        if (token.Kind == TokenKind.Number && Cursor.Ahead(1) is { Kind: TokenKind.Name, Gap: Gap.None } period
            && "YAHSQM".Contains(char.ToUpperInvariant(period.Text[0])) && period.Text.Skip(1).All(char.IsAsciiDigit))
        {
            Cursor.Index += 2;
            return new CallNode(token.At, new NameNode(token.At, "dates"), [new StringNode(token.At, token.Text + period.Text)]);
        }
        if (token.Is("@")) return Handle();
        if (token.Is("[")) return Matrix("]");
        return token.Is("{") ? new UnaryNode(token.At, "{}", Matrix("}")) : base.Primary();
    }

    protected override Node Bracketed() => Within(matrix: false, Expression);

    protected override Node? Postfix(Node operand)
    {
        if (inMatrix && Cursor.Current.Gap != Gap.None) return null;
        if (Cursor.Accept("'") || Cursor.Accept(".'")) return new UnaryNode(operand.At, Cursor.Previous.Text, operand);
        if (Cursor.Current.Is("(")) return new CallNode(operand.At, operand, CallArguments());
        if (Cursor.Current.Is("{")) return new IndexNode(operand.At, operand, Arguments("}"));
        if (!Cursor.Accept(".")) return null;
        if (!Cursor.Accept("(")) return new FieldNode(operand.At, operand, Cursor.Expect(TokenKind.Name, "a field").Text);
        var name = Bracketed();
        Cursor.Expect(")");
        return new DynamicFieldNode(operand.At, operand, name);
    }

    /// <summary>Name = value stands for the two arguments "Name" and value.</summary>
    private List<Node> CallArguments()
    {
        var opening = Cursor.Take();
        List<Node> arguments = [];
        if (Cursor.Accept(")")) return arguments;
        do
        {
            if (Cursor.Current is { Kind: TokenKind.Name } name && Cursor.Ahead(1).Is("="))
            {
                arguments.Add(new StringNode(name.At, name.Text) { IsString = true });
                Cursor.Index += 2;
            }
            arguments.Add(Bracketed());
        }
        while (Cursor.Accept(","));
        Cursor.ExpectClosing(opening, ")");
        return arguments;
    }

    private bool IsDoubleQuoted(Token token) => source[token.Start] == '"';

    private Node Handle()
    {
        int first = Cursor.Index;
        var at = Cursor.Take().At;
        List<string> names = [];
        if (!Cursor.Accept("("))
        {
            do names.Add(Cursor.Expect(TokenKind.Name, "a function").Text);
            while (Cursor.Accept("."));
            return new HandleNode(at, string.Join('.', names));
        }
        while (!Cursor.Accept(")"))
        {
            names.Add(Cursor.Accept("~") ? "~" : Cursor.Expect(TokenKind.Name, "a parameter").Text);
            Cursor.Accept(",");
        }
        var body = Expression();
        return new LambdaNode(at, names, body, source[Cursor.Tokens[first].Start..Cursor.Previous.End]);
    }

    private MatrixNode Matrix(string closing)
    {
        var at = Cursor.Take().At;
        List<List<Node>> rows = [[]];
        while (!Cursor.Accept(closing))
        {
            if (Cursor.Current.Is(";") || Cursor.Current.Kind == TokenKind.NewLine) rows.Add([]);
            else if (Cursor.Current.Is("~") && (Cursor.Ahead(1).Is(",") || Cursor.Ahead(1).Is("]")))
                rows[^1].Add(new NameNode(at, "~"));
            else if (!Cursor.Current.Is(","))
            {
                rows[^1].Add(Within(matrix: true, Expression));
                continue;
            }
            Cursor.Take();
        }
        return new MatrixNode(at, [.. rows.Where(row => row.Count > 0)]);
    }

    private Node Within(bool matrix, Func<Node> parse)
    {
        bool outer = inMatrix;
        inMatrix = matrix;
        var node = parse();
        inMatrix = outer;
        return node;
    }
}
