using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Macros;

internal sealed class MacroExpressionParser(TokenCursor cursor) : ExpressionParser(cursor, Levels)
{
    private static readonly string[][] Levels =
        [["||"], ["&&"], ["==", "!="], ["<", ">", "<=", ">="], ["in"], [":"], ["|"], ["&"], ["+", "-"], ["*", "/"]];

    private static readonly string[] Casts = ["bool", "real", "string", "tuple", "array"];

    /// <summary><c>i in source when condition</c>, as it follows <c>for</c> in a directive or a comprehension.</summary>
    public ComprehensionNode Iteration(Node? result)
    {
        var pattern = Checked(Unary());
        if (!Cursor.AcceptWord("in")) throw Cursor.Unexpected("'in'");
        var source = Expression();
        return new ComprehensionNode(pattern.At, result, pattern, source, Cursor.AcceptWord("when") ? Expression() : null);
    }

    protected override string? Prefix()
    {
        if (Cursor.Accept("!")) return "!";
        if (!Cursor.Current.Is("(") || !Cursor.Ahead(2).Is(")") || Array.Find(Casts, Cursor.Ahead(1).IsWord) is not { } cast)
            return base.Prefix();
        Cursor.Index += 3;
        return cast;
    }

    protected override Node Primary() =>
        Cursor.Current.Is("[") ? ArrayOrComprehension() : Cursor.Current.Is("(") ? Tuple() : base.Primary();

    protected override Node? Postfix(Node operand) =>
        Cursor.Current.Is("[") ? new IndexNode(operand.At, operand, Arguments("]"))
        : Cursor.Current.Is("(") && operand is NameNode ? new CallNode(operand.At, operand, Arguments(")"))
        : null;

    private Node Tuple()
    {
        var opening = Cursor.Take();
        List<Node> items = [];
        bool commas = false;
        while (!Cursor.Current.Is(")"))
        {
            items.Add(Expression());
            if (!Cursor.Accept(",")) break;
            commas = true;
        }
        Cursor.ExpectClosing(opening, ")");
        return items.Count == 1 && !commas ? items[0] : new ListNode(opening.At, items, IsTuple: true);
    }

    private Node ArrayOrComprehension()
    {
        var opening = Cursor.Take();
        List<Node> items = Cursor.Current.Is("]") ? [] : [Expression()];
        Node node;
        if (items.Count == 1 && Cursor.AcceptWord("for"))
        {
            node = Iteration(items[0]);
        }
        else if (items is [ChainNode { Links: [{ Operator: "in" } source] } test] && Cursor.AcceptWord("when"))
        {
            node = new ComprehensionNode(opening.At, null, Checked(test.First), source.Operand, Expression());
        }
        else
        {
            while (Cursor.Accept(",")) items.Add(Expression());
            node = new ListNode(opening.At, items, IsTuple: false);
        }
        Cursor.ExpectClosing(opening, "]");
        return node;
    }

    private static Node Checked(Node pattern) =>
        pattern is NameNode || (pattern is ListNode { IsTuple: true } tuple && tuple.Items.All(item => item is NameNode))
            ? pattern
            : throw new SourceError(pattern.At, Ids.Macro,
                "A loop's index is a name or a tuple of names. Write 'i in' or '(i, j) in'.");
}
