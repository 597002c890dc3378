using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>
/// Words holds every name in the statement, so that one that is not understood can still be judged by what it mentions.
/// </summary>
internal abstract record MatlabStatement(Place At, IReadOnlyList<string> Words) : Statement(At)
{
    /// <summary>No semicolon ends the statement.</summary>
    public bool Prints { get; init; }
}

/// <summary>There are several targets in <c>[a, b] = f(x)</c>.</summary>
internal sealed record MatlabAssignment(Place At, IReadOnlyList<string> Words, IReadOnlyList<Node> Targets, Node Value)
    : MatlabStatement(At, Words);

/// <summary>An expression or a call. The command form <c>load a b</c> arrives as <c>load('a', 'b')</c>.</summary>
internal sealed record MatlabCall(Place At, IReadOnlyList<string> Words, Node Expression) : MatlabStatement(At, Words);

/// <summary>A keyword such as if, for or end, with its expression and, for a loop, its variable.</summary>
internal sealed record MatlabKeyword(Place At, string Keyword, Node? Value = null, string? Variable = null) : Statement(At)
{
    /// <summary>What follows the keyword function; null if that cannot be read.</summary>
    public FunctionHeader? Function { get; init; }
}

internal sealed record FunctionHeader(string Name, IReadOnlyList<string> Arguments, IReadOnlyList<string> Results);

/// <summary>
/// A structure from its opening keyword to its end. Each clause starts with a keyword: if, elseif, else, case and so on.
/// </summary>
internal sealed record MatlabBlock(Place At, List<(MatlabKeyword Head, List<Statement> Body)> Clauses) : Statement(At)
{
    /// <summary>Nests a flat run of statements. Dynare's own can lie inside MATLAB's ifs and loops.</summary>
    public static List<Statement> Nest(IReadOnlyList<Statement> statements)
    {
        // Either every function of a file has its end, or each runs up to the next.
        bool functionsEnd =
            statements.OfType<MatlabKeyword>().Sum(word => Opens(word) ? 1 : word.Keyword is "end" or "until" ? -1 : 0) <= 0;
        List<Statement> top = [];
        var open = new Stack<MatlabBlock>();
        foreach (var statement in statements)
        {
            if (!functionsEnd && statement is MatlabKeyword { Keyword: "function" }) open.Clear();
            var body = open.TryPeek(out var inner) ? inner.Clauses[^1].Body : top;
            switch (statement)
            {
                case MatlabKeyword head when Opens(head):
                    if (open.Count == Limits.Nesting)
                        throw Limits.Exceeded(head.At, "The nesting of MATLAB blocks", Limits.Nesting,
                            "Look for a missing 'end'.");
                    open.Push(new MatlabBlock(head.At, [(head, [])]));
                    body.Add(open.Peek());
                    break;
                case MatlabKeyword clause when inner is not null && Continues(inner.Clauses[0].Head.Keyword, clause.Keyword):
                    inner.Clauses.Add((clause, []));
                    break;
                case MatlabKeyword { Keyword: "end" } when inner is not null:
                    open.Pop();
                    break;
                case MatlabKeyword { Keyword: "until" } last when inner?.Clauses[0].Head.Keyword == "do":
                    open.Pop().Clauses.Add((last, []));
                    break;
                default:
                    body.Add(statement);
                    break;
            }
        }
        return top;
    }

    private static bool Opens(MatlabKeyword word) =>
        word.Keyword is "if" or "for" or "while" or "do" or "switch" or "try" or "function";

    private static bool Continues(string opening, string clause) =>
        (opening, clause) is ("if", "elseif" or "else") or ("switch", "case" or "otherwise") or ("try", "catch");
}
