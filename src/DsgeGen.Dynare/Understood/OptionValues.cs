using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Understood;

/// <summary>What Dynare's preprocessor makes of the text after an option's equals sign.</summary>
internal static class OptionValues
{
    /// <summary>
    /// True for a bare option, a number, a column for [1 2 4:6], a column of cells for (a, b), and otherwise the text.
    /// </summary>
    public static Value Of(Option option)
    {
        var cursor = new TokenCursor(option.Tokens);
        if (cursor.AtEnd) return Numbers.Of(true);
        if (option.Tokens is [var word, _] && (word.IsWord("true") || word.IsWord("false")))
            return Numbers.Of(word.IsWord("true"));
        bool isList = cursor.Accept("[");
        if (NumbersAt(cursor) is [_, ..] numbers && (!isList || cursor.Accept("]")) && cursor.AtEnd)
            return Numbers.Column([.. numbers]);
        if (option.Tokens is [{ Text: "(" }, .. var inner, { Text: ")" }, _]
            && inner.TrueForAll(token => token.Kind == TokenKind.Name || token.Is(",")))
            return Cells.Column(inner.Where(token => !token.Is(",")).Select(token => token.Text));
        return new Characters(option.Text);
    }

    /// <summary>Whether two settings mean the same. A false is a 0, and all that is empty is alike.</summary>
    public static bool AreSame(Value? a, Value? b) => ReferenceEquals(a, b) || (a, b) switch
    {
        (Unknown or Numbers { Cause: not null }, _) or (_, Unknown or Numbers { Cause: not null }) => false,
        (null or { Count: 0 }, null or { Count: 0 }) => true,
        (Numbers x, Numbers y) => x.Real.SequenceEqual(y.Real),
        (Numbers { Count: 1 } x, null) => x.Real[0] == 0,
        (Characters x, Characters y) => x.Text == y.Text,
        (Cells x, Cells y) => x.Count == y.Count && x.Items.Zip(y.Items).All(pair => AreSame(pair.First, pair.Second)),
        _ => false,
    };

    private static List<double> NumbersAt(TokenCursor cursor)
    {
        List<double> numbers = [];
        while (NumberAt(cursor) is { } first)
        {
            numbers.Add(first);
            if (cursor.Accept(":") && NumberAt(cursor) is { } last)
            {
                if (!(numbers.Count + last - first < Limits.Periods))
                    throw Limits.Exceeded(cursor.Previous.At, "The length of this list", Limits.Periods, "Shorten it.");
                for (int step = 1; step <= last - first; step++) numbers.Add(first + step);
            }
            cursor.Accept(",");
        }
        return numbers;
    }

    private static double? NumberAt(TokenCursor cursor)
    {
        int signs = cursor.Current.Is("-") || cursor.Current.Is("+") ? 1 : 0;
        var token = cursor.Ahead(signs);
        if (token.Kind != TokenKind.Number && !token.IsWord("inf")) return null;
        double sign = cursor.Current.Is("-") ? -1 : 1;
        cursor.Index += signs + 1;
        return sign * (token.Kind == TokenKind.Number ? token.Number : double.PositiveInfinity);
    }
}
