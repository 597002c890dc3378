using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Data;

namespace DsgeGen.Tests.Data;

/// <summary>Writes two known series, dy and pi, in the shape of a download.</summary>
internal static partial class Download
{
    public static readonly double[] Growth = [1.62, 2.5, 1.24, -0.65, 0.32, 0.54, -0.38, 1.34];
    public static readonly double[] Inflation = [0.27, 0.46, 0.41, 0.69, 0.98, 0.99, 0.59, 1.24];

    /// <summary>
    /// Repeats each part in angle brackets for the eight periods, forwards or, after a '-', backwards. In it {y}, {q} and {m} are
    /// the year, quarter and first month from 1965Q1 on, {m2} and {m3} the other months, {Y} the year from 1965 on, {t} a count,
    /// {a} and {b} the two series, {x} another number, and {p} a flag in the last period. {Q1:text} is there in first quarters.
    /// </summary>
    public static string Write(string pattern) => Repeated().Replace(pattern, part =>
    {
        var periods = part.Groups[1].Length > 0 ? Enumerable.Range(0, 8).Reverse() : Enumerable.Range(0, 8);
        return string.Concat(periods.Select(t => Fill(part.Groups[2].Value, t)));
    });

    public static ObservedData Bind(string pattern, DataFileOptions options = null) =>
        ObservedData.Bind(DataText.Read(Write(pattern), options), ["dy", "pi"]);

    public static void AssertClean(ObservedData data, string first)
    {
        Assert.Equal(Growth, data.Series(0));
        Assert.Equal(Inflation, data.Series(1));
        Assert.Equal(first, data.Dates[0]);
    }

    /// <summary>The options with those added that a message ends in.</summary>
    public static DataFileOptions Following(string message, DataFileOptions options)
    {
        (string, string)[] pairs = [.. Pair().Matches(message).Select(pair => (pair.Groups[1].Value, pair.Groups[2].Value))];
        Assert.NotEmpty(pairs);
        return message.Contains("DataFileOptions.Where = [", StringComparison.Ordinal)
            ? options with { Where = [.. options.Where, .. pairs] }
            : options with { Columns = [.. options.Columns, .. pairs] };
    }

    private static string Fill(string text, int t) => Field()
        .Replace(FirstQuarter().Replace(text, t % 4 == 0 ? "$1" : ""), field =>
        Convert.ToString(
            field.Groups[1].Value switch
            {
                "y" => 1965 + t / 4,
                "Y" => 1965 + t,
                "q" => t % 4 + 1,
                "t" => t + 1,
                "a" => Growth[t],
                "b" => Inflation[t],
                "x" => 70.25 + 3 * t * t,
                "p" => t == 7 ? "p" : "",
                ['m', .. var later] => (object)$"{3 * (t % 4) + (later is [var digit] ? digit - '0' : 1):00}",
                var other => throw new ArgumentException(other, nameof(text)),
            },
            CultureInfo.InvariantCulture));

    [GeneratedRegex("<(-?)([^>]*)>")]
    private static partial Regex Repeated();

    [GeneratedRegex(@"\{Q1:((?:[^{}]|\{\w+\})*)\}")]
    private static partial Regex FirstQuarter();

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Field();

    [GeneratedRegex("""\("([^"]*)", "([^"]*)"\)""")]
    private static partial Regex Pair();
}
