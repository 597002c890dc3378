using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>In a table without dates, a column that is not understood may hold dates, or the countries of a panel.</summary>
internal static partial class UnreadLabels
{
    private const string Confirm = "give DataFileOptions.DateColumn = none";

    /// <summary>Fewer rows may fall evenly by chance.</summary>
    private const int FewestRows = 6;

    /// <summary>Quarters that are counted in days or seconds differ in length by less than this share.</summary>
    private const double Uneven = 0.12;

    /// <summary>Null if no column, other than those that are used, puts the order of the rows in doubt.</summary>
    public static string? Note(Layout layout, Row[] rows, IReadOnlyList<(string Name, int Column)> used)
    {
        int first = Layout.IsRowIndex(rows, 0) ? 1 : 0;
        for (int column = 0; column < layout.Header.Cells.Length; column++)
        {
            string name = layout.Header[column].Text;
            bool isLabels = column == first && ((name.Length == 0 && column == 0)
                || 2 * rows.Count(row => row[column].Kind is CellKind.Text or CellKind.Date) >= rows.Length);
            bool mayTell = !isLabels && name.Length > 0 && rows.Length >= FewestRows && used.Count > 0
                && used.All(one => one.Column != column);
            bool turnsBack = mayTell && TurnsBack(rows, column);
            if (!isLabels && !turnsBack && !(mayTell && UnitName().IsMatch(name))) continue;

            var labels = rows.Select(row => row[column]).Where(cell => !cell.IsBlank).DistinctBy(cell => cell.Text).ToList();
            bool areGroups = !turnsBack && name.Length > 0 && 2 * labels.Count <= rows.Length;
            if (labels.Count < 2 || !(isLabels || turnsBack || areGroups)) continue;
            string remedy = areGroups
                ? $"If that is right, {Confirm}. If they name different series, keep one, as with "
                    + SeriesNames.Option("Where", [(name, labels[0].Text)])
                : $"If they are dates, write them as 1965Q1, 1965M01, 1965-01-31 or 1965. If the order is right, {Confirm}.";
            return $"{layout.Sheet.Source}, {layout.Sheet.Place(column)}: the labels {labels[0].Quoted} to {labels[^1].Quoted} "
                + $"are not read as dates, so the rows are taken as they come, the first as the oldest. {remedy}";
        }
        return null;
    }

    /// <summary>Whether the column falls by even steps, or holds years that run backwards or start again.</summary>
    private static bool TurnsBack(Row[] rows, int column)
    {
        double Number(int t) => NumberText.Parse(rows[t][column].Text.Replace(',', '.'), DecimalMark.Point) ?? double.NaN;
        double step = Number(1) - Number(0);
        if (step < 0 && Enumerable.Range(1, rows.Length - 1).All(t => Math.Abs((Number(t) - Number(t - 1)) / step - 1) < Uneven))
            return true;

        List<int> years = [];
        foreach (var row in rows)
        {
            if (row[column] is { Kind: CellKind.Number, Text.Length: not 4 } || Year().Match(row[column].Text) is not
                { Success: true } year) return false;
            years.Add(int.Parse(year.Value, CultureInfo.InvariantCulture));
        }
        var steps = years.Zip(years.Skip(1), (year, next) => next - year).ToList();
        return steps.Exists(one => one < 0) && 4 * steps.Count(one => Math.Abs(one) > 1) < steps.Count;
    }

    [GeneratedRegex("(?<![0-9])(1[89]|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex(
        "^(id|(country|iso[23]?|geo|region|state)[_ ]?(id|code|name)?|location|ref_area|land|pays|pa[ií]s)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitName();
}
