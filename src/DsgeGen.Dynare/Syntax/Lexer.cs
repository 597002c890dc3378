using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>Cuts text into tokens on demand, since only the parser knows which dialect comes next.</summary>
internal sealed class Lexer(MappedText source)
{
    private const string Punctuation = "+-*/^=<>()[]{},;:.#|&!~@\\";
    private static readonly string[] Pairs = ["<=", ">=", "==", "!=", "&&", "||"];
    private static readonly string[] MatlabPairs = [.. Pairs, "~=", ".*", "./", ".^", ".'", "+=", "-=", "*=", "/=", "^=", ".\\"];

    private readonly string text = source.Text;

    public int Position { get; set; }

    /// <summary>The start of a <c>/*</c> comment that runs to the end of the text, which Dynare allows.</summary>
    public Place? UnclosedComment { get; private set; }

    /// <summary>
    /// MATLAB's <c>%{ ... %}</c> counts only in a script or a verbatim block; elsewhere Dynare strips each line alone.
    /// </summary>
    public bool BlockComments { get; set; }

    /// <summary>The text is MATLAB's or Octave's alone: # starts a comment, and Dynare's // and /* do not.</summary>
    public bool IsScript { get; init; }

    /// <summary>Each <c>%{</c> that was read as a comment of one line.</summary>
    public HashSet<int> IgnoredBlockComments { get; } = [];

    public MappedText Source => source;

    public Token Peek(Dialect dialect)
    {
        int saved = Position;
        var token = Next(dialect);
        Position = saved;
        return token;
    }

    public Token Next(Dialect dialect)
    {
        var gap = SkipTrivia(dialect);
        int start = Position;
        var (kind, value) = Scan(dialect, gap);
        return new Token(kind, value ?? text[start..Position], start, Position, gap, source.PlaceOf(start, Position));
    }

    public void SkipLine() => Position = Find("\n", Position);

    private char At(int offset) => offset >= 0 && offset < text.Length ? text[offset] : '\0';

    private bool Sees(string characters) => text.AsSpan(Position).StartsWith(characters);

    private int Find(string characters, int from) =>
        text.IndexOf(characters, from, StringComparison.Ordinal) is var found and >= 0 ? found : text.Length;

    private Gap SkipTrivia(Dialect dialect)
    {
        int start = Position;
        while (Position < text.Length && SkipOne(dialect)) { }
        if (Position == start) return Gap.None;
        return text.AsSpan(start..Position).Contains('\n') ? Gap.Line : Gap.Space;
    }

    private bool SkipOne(Dialect dialect)
    {
        char c = text[Position];
        if (c == '\n' && dialect != Dialect.Dynare) return false;
        if (char.IsWhiteSpace(c) || c == '\u200B') Position++;
        else if ((c == '%' && dialect != Dialect.Macro) || (c == '#' && IsScript)) SkipPercentComment();
        else if (Sees("//") && !IsScript) Position = Find("\n", Position);
        else if (Sees("/*") && dialect != Dialect.Macro && !IsScript) SkipStarComment();
        else if (Sees(dialect == Dialect.Macro ? @"\\" : "...")) Position = Math.Min(text.Length, Find("\n", Position) + 1);
        else return false;
        return true;
    }

    private void SkipPercentComment()
    {
        int end = Find("\n", Position);
        bool opensBlock = text.AsSpan(Position..end).TrimEnd() is "%{" or "#{";
        if (opensBlock && !BlockComments) IgnoredBlockComments.Add(Position);
        Position = opensBlock && BlockComments && StartsLine(Position) ? EndOfBlockComment(end) : end;
    }

    private bool StartsLine(int offset) => text.AsSpan(0, offset).TrimEnd(" \t") is [] or [.., '\n'];

    /// <summary>Block comments nest, and their marks count only on lines of their own.</summary>
    private int EndOfBlockComment(int end)
    {
        for (int depth = 1; depth > 0 && end < text.Length;)
        {
            int start = end + 1;
            end = Find("\n", start);
            depth += text.AsSpan(start..end).Trim() switch { "%{" or "#{" => 1, "%}" or "#}" => -1, _ => 0 };
        }
        return end;
    }

    private void SkipStarComment()
    {
        int end = Find("*/", Position + 2);
        if (end == text.Length) UnclosedComment = source.PlaceOf(Position, Position + 2);
        Position = Math.Min(text.Length, end + 2);
    }

    private (TokenKind, string?) Scan(Dialect dialect, Gap gap)
    {
        if (Position >= text.Length) return (TokenKind.End, "");
        char c = text[Position];
        if (char.IsAsciiLetter(c) || c == '_')
        {
            while (char.IsAsciiLetterOrDigit(At(Position)) || At(Position) == '_') Position++;
            return (TokenKind.Name, null);
        }
        if (char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(At(Position + 1)))) return ScanNumber(dialect);
        if (c == '\'' && dialect == Dialect.Matlab && gap == Gap.None && EndsOperand(At(Position - 1)))
            return Take(1, TokenKind.Symbol);
        if (c == '"' || (c == '\'' && dialect != Dialect.Macro)) return ScanQuoted(c, TokenKind.String, dialect);
        if (c == '$' && dialect == Dialect.Dynare) return ScanQuoted(c, TokenKind.Tex, dialect);
        if (c == '\n') return Take(1, TokenKind.NewLine);
        foreach (string pair in dialect == Dialect.Matlab ? MatlabPairs : Pairs)
            if (Sees(pair)) return Take(2, TokenKind.Symbol);
        if (Punctuation.Contains(c)) return Take(1, TokenKind.Symbol);
        return Take(char.IsSurrogatePair(c, At(Position + 1)) ? 2 : 1, TokenKind.Invalid);
    }

    private static bool EndsOperand(char c) =>
        char.IsAsciiLetterOrDigit(c) || c is '_' or ')' or ']' or '}' or '\'' or '"' or '.';

    private (TokenKind, string?) Take(int length, TokenKind kind)
    {
        Position += length;
        return (kind, null);
    }

    private (TokenKind, string?) ScanNumber(Dialect dialect)
    {
        SkipDigits();
        // In MATLAB the point of 1./x belongs to the operator.
        bool startsOperator = dialect == Dialect.Matlab && At(Position + 1) is '*' or '/' or '^' or '\\';
        if (At(Position) == '.' && !startsOperator && !Sees("..."))
        {
            Position++;
            SkipDigits();
        }
        int firstDigit = Position + (At(Position + 1) is '+' or '-' ? 2 : 1);
        if (At(Position) is 'e' or 'E' or 'd' or 'D' && char.IsAsciiDigit(At(firstDigit)))
        {
            Position = firstDigit;
            SkipDigits();
        }
        return (TokenKind.Number, null);
    }

    private void SkipDigits()
    {
        while (char.IsAsciiDigit(At(Position))) Position++;
    }

    private (TokenKind, string?) ScanQuoted(char quote, TokenKind kind, Dialect dialect)
    {
        int start = Position + 1, end = start;
        for (; end < text.Length; end++)
        {
            if (text[end] == '\n' && !(dialect == Dialect.Dynare && ClosesSoon(quote, end))) break;
            if (text[end] != quote) continue;
            if (dialect == Dialect.Matlab && At(end + 1) == quote) end++;
            else break;
        }
        if (At(end) != quote) return Take(1, TokenKind.Invalid);
        Position = end + 1;
        string value = text[start..end];
        return (kind, dialect == Dialect.Matlab ? value.Replace($"{quote}{quote}", $"{quote}", StringComparison.Ordinal) : value);
    }

    /// <summary>A long name may run over a line end. A quote that was merely left open must not swallow what follows.</summary>
    private bool ClosesSoon(char quote, int from)
    {
        var ahead = text.AsSpan(from, Math.Min(300, text.Length - from));
        int close = ahead.IndexOf(quote);
        return close >= 0 && ahead[(close + 1)..].TrimStart() is [')' or ']' or ',' or '(', ..];
    }
}
