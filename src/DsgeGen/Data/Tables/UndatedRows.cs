using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Data.Files;
using MathNet.Numerics.Statistics;

namespace DsgeGen.Data.Tables;

/// <summary>Tells the periods of a table without dates from its notes and summaries, and says what is in doubt.</summary>
internal static partial class UndatedRows
{
    /// <summary>A block of summaries has at most this many rows, and summarises at least as many.</summary>
    private const int MostSummaries = 6;

    /// <summary>In a longer table one row more changes too little to be worth the search.</summary>
    private const int MostRows = 20_000;

    /// <summary>Without an empty line, a row is called a summary only if a period would look like one this seldom.</summary>
    private const double Chance = 2e-4;

    /// <summary>Below an empty line, this many digits that agree with a statistic rule out chance.</summary>
    private const int DigitsApart = 2;

    private static readonly (string Name, Func<List<double>, double> Of)[] Summaries =
    [
        ("mean", Statistics.Mean), ("sum", Enumerable.Sum), ("standard deviation", Statistics.StandardDeviation),
        ("standard deviation", Statistics.PopulationStandardDeviation), ("variance", Statistics.Variance),
        ("median", Statistics.Median), ("minimum", Enumerable.Min), ("maximum", Enumerable.Max), ("count", all => all.Count),
    ];

    /// <summary>Without dates a dropped row shifts all later ones, so all but plain notes count as periods.</summary>
    public static (Row[] Periods, Row[] Others) Split(Layout layout, List<string> notes)
    {
        var (body, sheet) = (layout.Body, layout.Sheet);
        int end = 1 + body.FindLastIndex(
            row => !Table.IsSummary(row) && row.Cells.Any(cell => cell.IsValue || cell.Kind == CellKind.Missing));
        while (end < body.Count && !IsNote(body[end], layout.Header)) end++;

        const string Remedy = "If it is a summary, delete it, or end the data before it with DataFileOptions.Cells.";
        int gap = body.FindIndex(0, end, row => IsSpacer(row, sheet));
        var apart = gap < MostSummaries ? [] : body[gap..end].FindAll(row => !IsSpacer(row, sheet));
        if (apart.Count is > 0 and <= MostSummaries)
        {
            bool IsSummary(Row row) =>
                Digits(row) >= DigitsApart && SummaryIn(row, body[..gap], Summaries.Length).Name is not null;
            if (apart.TrueForAll(IsSummary)) end = gap;
            else notes.Add($"{sheet.At(apart[0])} stands apart from the rows above, but is counted as a period. {Remedy}");
        }
        else if (end is > MostSummaries and <= MostRows)
        {
            // The mean may be followed by other statistics.
            for (int at = end - 1; at >= Math.Max(MostSummaries, end - MostSummaries); at--)
            {
                if (Unmistakable(body[at], body[..at]) is not { } name) continue;
                notes.Add($"{sheet.At(body[at])} holds the {name} of the rows above, but is counted as a period. {Remedy}");
                break;
            }
            if (Unmistakable(body[0], body[1..end]) is { } above)
                notes.Add($"{sheet.At(body[0])} holds the {above} of the rows below, but is counted as a period. "
                    + "If it is a summary, delete it.");
        }

        var isPeriod = body[..end].ToLookup(row => !IsSpacer(row, sheet));
        return ([.. isPeriod[true]], [.. isPeriod[false], .. body[end..]]);
    }

    /// <summary>The mean, sum or standard deviation that the row is of the others, if that can hardly be chance.</summary>
    private static string? Unmistakable(Row row, List<Row> others) =>
        SummaryIn(row, others, statistics: 3) is (string name, < Chance) ? name : null;

    /// <summary>
    /// The statistic, among the first few, that every number of the row is of its column, to the digits shown; and roughly how
    /// often a period would come as close.
    /// </summary>
    private static (string? Name, double Chance) SummaryIn(Row row, List<Row> others, int statistics)
    {
        var fitting = Summaries.Take(statistics).ToList();
        double chance = 1;
        for (int column = 0; column < row.Cells.Length && fitting.Count > 0; column++)
        {
            if (ValueOf(row[column]) is not double shown) continue;
            List<double> values = [];
            foreach (var other in others) if (ValueOf(other[column]) is double value) values.Add(value);
            if (!values.Distinct().Skip(2).Any()) return (null, 1);
            double rounding = Math.Max(0.51 * LastPlace(row[column].Bare), 1e-9 * Math.Abs(shown));
            fitting.RemoveAll(summary => !(Math.Abs(summary.Of(values) - shown) <= rounding));
            if (fitting.Count > 0) chance *= Math.Min(1, rounding / values.StandardDeviation());
        }
        return (row.HasNumber ? fitting.FirstOrDefault().Name : null, chance);
    }

    /// <summary>The worth of a number's last digit: 0.01 for 1.25, and 1e-9 for 1.25E-7.</summary>
    private static double LastPlace(string number)
    {
        string[] parts = number.Split('e', 'E', 'd', 'D');
        int decimals = parts[0].LastIndexOfAny(['.', ',']) is >= 0 and int mark ? parts[0].Length - mark - 1 : 0;
        int exponent = parts is [_, var power] && int.TryParse(power, CultureInfo.InvariantCulture, out int read) ? read : 0;
        return Math.Pow(10, exponent - decimals);
    }

    private static int Digits(Row row) => row.Cells.Where(cell => cell.Kind == CellKind.Number)
        .Sum(cell => cell.Bare.TrimStart('-', '0', '.', ',').Count(char.IsDigit));

    private static double? ValueOf(SheetCell cell) =>
        cell.Kind != CellKind.Number ? null
        : cell.IsStored ? cell.Stored
        : cell.Bare.LastIndexOf(',') > cell.Bare.LastIndexOf('.') ? NumberText.Parse(cell.Bare, DecimalMark.Comma)
        : NumberText.Parse(cell.Bare, DecimalMark.Point);

    /// <summary>A lone "" is how pandas writes a missing value in a single column.</summary>
    private static bool IsSpacer(Row row, Sheet sheet) => row.IsBlank && (row.Cells.Length != 1 || !sheet.CanBeRagged);

    private static bool IsNote(Row row, Row header) =>
        row.IsBlank || Table.IsSummary(row) || NoteStart().IsMatch(row.FirstFilled.Text)
        || (row.Cells.Count(cell => !cell.IsBlank) == 1 && header.Cells.Count(cell => !cell.IsBlank) > 1);

    [GeneratedRegex(@"^(sources?\b|notes?\b|```|\*|\S+ \S+ \S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoteStart();
}
