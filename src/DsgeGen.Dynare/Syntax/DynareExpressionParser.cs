namespace DsgeGen.Dynare.Syntax;

/// <summary>Expressions of Dynare's own statements. In a model, <paramref name="declare"/> receives each <c>name|e</c>.</summary>
internal sealed class DynareExpressionParser(TokenCursor cursor, Action<NameNode, SymbolKind>? declare = null)
    : ExpressionParser(cursor, Levels)
{
    private static readonly string[][] Levels = [["==", "!="], ["<", ">", "<=", ">="], ["+", "-"], ["*", "/"]];

    /// <summary>One of a list of values, where a bracket after a space starts the next value and is no call.</summary>
    public Node ListedValue()
    {
        var token = Cursor.Current;
        if (Prefix() is { } sign) return new UnaryNode(token.At, sign, Primary());
        return token.Kind == TokenKind.Name && Cursor.Ahead(1).Gap == Gap.None ? Operand() : Primary();
    }

    protected override Node Primary()
    {
        if (!Cursor.Current.Is("[")) return base.Primary();
        var at = Cursor.Take().At;
        List<Node> row = [];
        while (!Cursor.Accept("]"))
        {
            row.Add(Cursor.Current.Is("-") || Cursor.Current.Is("+") ? Unary() : NestedOperand());
            Cursor.Accept(",");
        }
        return new MatrixNode(at, [row]);
    }

    protected override Node? Postfix(Node operand)
    {
        // A name, a field or a call may be called; (a)(b) and 2(a) lack an operator.
        bool named = Cursor.Previous.Kind == TokenKind.Name || operand is CallNode { Target: NameNode };
        if (!named) return null;
        if (Cursor.Current.Is("(") && (operand is not CallNode || IsExpectation(operand)))
            return new CallNode(operand.At, operand, Arguments(")"));
        if (Cursor.Current.Is(".") && Cursor.Ahead(1).Kind == TokenKind.Name)
        {
            Cursor.Take();
            return new FieldNode(operand.At, operand, Cursor.Take().Text);
        }
        if (declare is not null && operand is NameNode name && Cursor.Accept("|")) declare(name, DeclaredKind());
        return null;
    }

    private static bool IsExpectation(Node node) =>
        node is CallNode { Target: NameNode name } && name.Name.Equals("expectation", StringComparison.OrdinalIgnoreCase);

    private SymbolKind DeclaredKind() =>
        Cursor.AcceptWord("e") ? SymbolKind.Variable
        : Cursor.AcceptWord("x") ? SymbolKind.Shock
        : Cursor.AcceptWord("p") ? SymbolKind.Parameter
        : throw Cursor.Unexpected("e, x or p after '|'");
}
