using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>The tokens of one statement. The last is of kind End and stands for whatever ended the statement.</summary>
internal sealed class TokenCursor(List<Token> tokens)
{
    public int Index { get; set; }

    public IReadOnlyList<Token> Tokens => tokens;

    public Token Current => Ahead(0);

    public Token Previous => tokens[Math.Max(0, Index - 1)];

    public bool AtEnd => Current.Kind == TokenKind.End;

    public Token Ahead(int distance) => tokens[Math.Min(Index + distance, tokens.Count - 1)];

    public Token Take()
    {
        var token = Current;
        if (!AtEnd) Index++;
        return token;
    }

    public bool Accept(string symbol) => Advance(Current.Is(symbol));

    public bool AcceptWord(string word) => Advance(Current.IsWord(word));

    public Token Expect(string symbol) => Current.Is(symbol) ? Take() : throw Unexpected($"'{symbol}'");

    public Token Expect(TokenKind kind, string what) => Current.Kind == kind ? Take() : throw Unexpected(what);

    public void ExpectClosing(Token opening, string closing)
    {
        if (Accept(closing)) return;
        if (!AtEnd) throw Unexpected($"an operator or '{closing}'");
        throw new SourceError(opening.At, Ids.Syntax, $"This '{opening.Text}' is never closed. Add the missing '{closing}'.");
    }

    public SourceError Unexpected(string expected) => new(Current.At, Ids.Syntax, Current switch
    {
        { Kind: TokenKind.Invalid, Text: "'" or "\"" or "$" } =>
            $"This {Current.Text} is never closed. Add the closing {Current.Text}.",
        { Kind: TokenKind.Invalid, Text: "\u2212" or "\u2013" or "\u2014" } =>
            $"'{Current.Text}' is a typographic dash, as copied from a paper. Type a plain minus sign.",
        { Kind: TokenKind.Invalid } =>
            $"The character {Printable(Current.Text)} is allowed only in comments and strings. "
            + "Remove it, or spell the name in ASCII.",
        _ => $"Expected {expected}, but found {Current.Description}. {Remedy}",
    });

    /// <summary>Knows the habits that people bring from MATLAB, Python and their own language.</summary>
    private string Remedy => (Previous, Current, Ahead(1)) switch
    {
        ({ Kind: TokenKind.Number }, { Text: ",", Gap: Gap.None }, { Kind: TokenKind.Number, Gap: Gap.None }) =>
            "Write a decimal point, not a comma.",
        ({ Kind: TokenKind.Name }, { Text: "[" or "{", Gap: Gap.None }, _) => "A lead or lag takes round brackets, as in k(-1).",
        ({ Text: "*" }, { Text: "*", Gap: Gap.None }, _) => "Write a power with ^.",
        (_, { Text: "." }, { Text: "*" or "/" or "^" }) => "Dynare's expressions are scalar: leave out the point.",
        ({ Kind: TokenKind.Number } or { Text: ")" }, { Kind: TokenKind.Name or TokenKind.Number } or { Text: "(" }, _) =>
            "If this is a product, put '*' before it.",
        _ => "Correct or complete the statement.",
    };

    private static string Printable(string character) =>
        char.IsControl(character[0]) ? FormattableString.Invariant($"U+{(int)character[0]:X4}") : $"'{character}'";

    private bool Advance(bool matches)
    {
        if (matches) Index++;
        return matches;
    }
}
