using System.Text.RegularExpressions;
using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>The column that dates a table's rows.</summary>
/// <param name="Column">Its position.</param>
/// <param name="Series">A period for each row of the layout's body.</param>
/// <param name="PartColumn">The column of quarters or months, if <paramref name="Column"/> holds only the year.</param>
internal sealed partial record DateColumn(int Column, DateSeries Series, int? PartColumn = null)
{
    private const string Remedy = "Name the column of dates with DataFileOptions.DateColumn, or give 'none'.";

    /// <summary>Beside a mere count of the rows, a column of dates that repeat, as those of a panel do.</summary>
    public DateColumn? Repeating { get; private init; }

    public bool Covers(int column) => column == Column || column == PartColumn;

    public static bool IsDateName(string name) => DateName().IsMatch(name);

    /// <summary>Null if the table has no dates.</summary>
    public static DateColumn? Find(Layout layout, DataFileOptions options)
    {
        if (string.Equals(options.DateColumn, "none", StringComparison.OrdinalIgnoreCase)) return null;
        CheckFormulas(layout);
        var found = options.DateColumn is { } name ? Named(layout, name, options.DateOrder)
            : layout.DatesAt is int column ? FromYearAndPart(layout, column) ?? Read(layout, column, options.DateOrder)
            : Search(layout, options.DateOrder);
        if (found?.Series.AmbiguousAt is not int at) return found;

        var row = layout.Body[at];
        throw new InputException(
            $"{layout.Sheet.At(row)}: in the date {row[found.Column].Quoted} either the day or the month "
            + "may come first, and the other dates fit both. Give DataFileOptions.DateOrder = DayFirst or MonthFirst.");
    }

    private static void CheckFormulas(Layout layout)
    {
        if (layout.Sheet.Name is null) return;
        for (int column = 0; column < layout.Header.Cells.Length; column++)
        {
            if (layout.Body.Find(row => row[column].IsUnsaved) is { } row && (IsDateName(layout.Title(column, IsDateName))
                || (column == 0 && layout.Body.Exists(other => other[0].Kind == CellKind.Date))))
                throw new InputException(
                    $"{layout.Sheet.At(row, column)}: the date is a formula saved without a value. {UnsavedFormulas.Remedy}");
        }
    }

    private static DateColumn Named(Layout layout, string name, DateOrder? order)
    {
        var headers = layout.Top.Prepend(layout.Header).Select(row => new Header(layout.Sheet, row)).ToList();
        int column = (headers.Find(header => header.Matches(name).Count > 0) ?? headers[0]).Locate(name, "the dates");
        var found = FromYearAndPart(layout, column) ?? Read(layout, column, order);
        return found.Series.Dated > 0 ? found : throw Unreadable(layout, found);
    }

    private static DateColumn? Search(Layout layout, DateOrder? order)
    {
        int rows = layout.Body.Count(row => row.HasNumber);
        var tried = Enumerable.Range(0, layout.Sheet.Width).Where(column => MayHoldDates(layout, column))
            .Select(column => FromYearAndPart(layout, column) ?? Read(layout, column, order)).ToList();
        var usable = tried.FindAll(trial => IsConvincing(layout, trial, rows));
        if (usable.Count == 0)
        {
            var named = tried.Find(trial => IsNamed(layout, trial) && layout.Body.Any(row => !row[trial.Column].IsBlank));
            return named is null ? null : throw Unreadable(layout, named);
        }

        var repeating = usable.Find(trial => trial.Series.Regular > 2 && 4 * trial.Series.Breaks >= trial.Series.Dated
            && trial.Series.Periods.Any(period => period?.Frequency is Frequency.Quarter or Frequency.Month));

        // A column of vintages or of years beside the quarters repeats itself, and a mere count says less than dates.
        usable = Prefer(usable, trial => 4 * trial.Series.Breaks < trial.Series.Dated);
        usable = Prefer(usable, trial => trial.Series.Regular > 1);
        usable = Prefer(usable, trial => !trial.Series.IsCount);
        usable = Prefer(usable, trial => IsNamed(layout, trial));
        foreach (var other in usable.Skip(1))
        {
            if (usable[0].Series.FirstDifference(other.Series) is not int at) continue;
            var (sheet, first) = (layout.Sheet, usable[0]);
            throw new InputException(
                $"{sheet.At(layout.Body[at])}: {sheet.Place(first.Column)} dates it {first.Series.Periods[at]} "
                + $"and {sheet.Place(other.Column)} dates it {other.Series.Periods[at]}. "
                + $"If each series has its own dates, line them up first. {Remedy}");
        }
        bool countsRows = repeating is not null && Layout.IsRowIndex(layout.Body.Where(row => row.HasNumber), usable[0].Column);
        return countsRows ? usable[0] with { Repeating = repeating } : usable[0];
    }

    private static List<DateColumn> Prefer(List<DateColumn> trials, Predicate<DateColumn> test) =>
        trials.Exists(test) ? trials.FindAll(test) : trials;

    private static bool IsNamed(Layout layout, DateColumn trial) => IsDateName(layout.Title(trial.Column, IsDateName));

    private static bool MayHoldDates(Layout layout, int column) =>
        column == 0 || layout.Header[column].Text is "t" or "T" || IsDateName(layout.Title(column, IsDateName))
        || layout.Body.Any(row => row[column].Kind == CellKind.Date);

    /// <summary>Plain numbers under an unknown name are dates only if they run like a clock.</summary>
    private static bool IsConvincing(Layout layout, DateColumn trial, int rows)
    {
        var series = trial.Series;
        if (series.Dated == 0 || 2 * series.Dated < rows) return false;
        if (IsNamed(layout, trial) || 2 * layout.Body.Count(row => row[trial.Column].Kind == CellKind.Date) >= rows) return true;
        if (DateLabels.CountFromYearOne(layout.Body.ConvertAll(row => row[trial.Column].Text))) return true;

        // Quarters under their year, or years among their quarters.
        if (series.IsMixed && series.Breaks == 0 && series.Dated > 2) return true;
        return series.Dated > 2 && series.Breaks <= series.Dated / 10
            && (!series.IsCount || layout.Header[trial.Column].Text is "t" or "T");
    }

    private static DateColumn Read(Layout layout, int column, DateOrder? order) =>
        new(column, DateSeries.Read(layout.Body.ConvertAll(row => row[column].Bare), order));

    /// <summary>Years with quarters or months in another column. A year may be written only where it starts.</summary>
    private static DateColumn? FromYearAndPart(Layout layout, int column)
    {
        if (!layout.Body.Exists(row => row[column].Kind == CellKind.Number)) return null;
        var named = Enumerable.Range(0, layout.Header.Cells.Length)
            .Where(other => Math.Abs(other - column) > 1 && layout.Header[other].Text.Length > 1)
            .Where(other => PartName().IsMatch(layout.Header[other].Text));
        foreach (int part in new[] { column + 1, column - 1 }.Where(part => part >= 0).Concat(named))
        {
            string name = layout.Title(part, PartName().IsMatch), year = "";
            string unit = PartName().IsMatch(name) ? (char.ToUpperInvariant(name[0]) == 'M' ? "M" : "Q") : "";
            var texts = layout.Body.ConvertAll(row =>
            {
                if (!row[column].IsBlank) year = row[column].Bare;
                bool numbered = row[part].Kind == CellKind.Number;
                return row[part].IsBlank || (numbered && unit == "") ? "" : $"{year} {(numbered ? unit : "")}{row[part].Bare}";
            });

            // In a panel each date recurs, and then the parts must divide the years.
            var series = DateSeries.Read(texts, DateOrder.DayFirst);
            int rows = layout.Body.Count(row => row.HasNumber);
            if (2 * series.Regular <= rows && (2 * series.Dated <= rows || series.Regular < 4
                || 2 * series.Regular <= series.Periods.Distinct().Count())) continue;

            year = "";
            foreach (var (at, row) in layout.Body.Index())
            {
                if (!row[column].IsBlank) year = row[column].Bare;
                if (row[part].IsBlank ? !row[column].IsBlank : DateLabels.IsWholeYear(row[part].Bare)) texts[at] = year;
            }
            return new DateColumn(column, DateSeries.Read(texts, DateOrder.DayFirst), part);
        }
        return null;
    }

    private static InputException Unreadable(Layout layout, DateColumn trial)
    {
        var row = layout.Body.Where((row, i) => trial.Series.Periods[i] is null && !row.IsBlank).FirstOrDefault(layout.Body[0]);
        string fault = DateText.MayBeNextMonth(row[trial.Column].Text)
            ? "may end its month, or be the start of the next in another time zone. Write the dates without their times."
            : "is not a date. Write dates as 1965Q1, 1965M01, 1965-01-31 or 1965.";
        string remedy = layout.DatesAt is null && DatesAcross.Seem(layout.Sheet) ? DatesAcross.Remedy : Remedy;
        return new InputException($"{layout.Sheet.At(row, trial.Column)}: {row[trial.Column].Quoted} {fault} {remedy}");
    }

    [GeneratedRegex(
        "^[#% ]*((observation|obs|time|ref|reference)[_ ]?)?(dates?|time|periods?|obs|years?|quarters?|qtr|months?|datum|jahr"
        + "|quartal|fecha|trimestre|p[eé]riod[eo]|ann[eé]e|a[nñ]o|sasdate|datetime|timestamp|yq|yearqtr|qdate)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateName();

    [GeneratedRegex(
        "^(q|qtr|quarter|quartal|trimestre|per|period|m|month|monat|mois|mes)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PartName();
}
