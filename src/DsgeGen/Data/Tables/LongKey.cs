using System.Text.RegularExpressions;
using DsgeGen.Data.Dates;
using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>Finds the columns of a long table or a panel that say to which series a row belongs.</summary>
internal static partial class LongKey
{
    /// <summary>Fewer repeated dates than this in a table of some length are slips, not a second series.</summary>
    private const int FewestRepeats = 3;

    /// <summary>The number of each row's group, and the columns that define it. Null if the rows are one series.</summary>
    public static (int[] Groups, List<int> Columns)? Find(Layout layout, DateColumn dates, List<Row> rows, Period[] periods)
    {
        int[] times = Codes(periods), groups = new int[rows.Count];
        int repeats = Repeats(times, groups);
        bool isRepeated = repeats >= FewestRepeats || (repeats > 0 && 4 * repeats >= rows.Count);
        bool hasValue = layout.Header.Cells.Any(cell => LongTable.IsValueName(cell.Text));
        if (!isRepeated && !hasValue) return null;

        var candidates = Enumerable.Range(0, layout.Header.Cells.Length)
            .Where(column => !dates.Covers(column) && MayBeKey(layout.Header[column].Text, rows, column))
            .ToDictionary(column => column, column => Codes(rows.Select(row => row[column].Text)));
        List<int> key = [];
        if (isRepeated) Refine(times, column => rows[0][column].Kind != CellKind.Number);
        if (isRepeated) Refine(times, _ => true);

        // The odd repeated row is a fault of its own series. More mean that the labels do not explain the repeats.
        if (!hasValue && Repeats(times, groups) > Math.Max(repeats / 10, FewestRepeats - 1)) return null;

        // A quarterly and a monthly series share no date as written, but they run side by side.
        if (periods[0].Frequency > 0 && Array.TrueForAll(periods, period => period.Frequency > 0))
        {
            Refine(
                Codes(periods.Select(period => period.FirstDay)),
                column => rows[0][column].Kind == CellKind.Text && !FrequencyName().IsMatch(layout.Header[column].Text));
        }
        return key.Count > 0 ? (groups, key) : null;

        // Adds the column that removes most repeats, for as long as one removes any.
        void Refine(int[] time, Func<int, bool> isAllowed)
        {
            for (int left = Repeats(time, groups); left > 0;)
            {
                var (column, finer, count) = candidates.Keys.Except(key).Where(isAllowed)
                    .Select(column => (column, Finer: Codes(groups.Zip(candidates[column]))))
                    .Select(trial => (trial.column, trial.Finer, Count: Repeats(time, trial.Finer)))
                    .Where(trial => 2 * trial.Finer.Max() < rows.Count).DefaultIfEmpty((0, groups, left)).MinBy(one => one.Item3);
                if (count == left) return;
                key.Add(column);
                (groups, left) = (finer, count);
            }
        }
    }

    /// <summary>A key holds words, dates or whole numbers that recur, and is neither a flag nor the value.</summary>
    private static bool MayBeKey(string name, List<Row> rows, int column)
    {
        if (FlagText.IsName(name) || LongTable.IsValueName(name)) return false;
        bool isNumeric = rows[0][column].Kind is CellKind.Number or CellKind.Missing;
        if (isNumeric && !rows.TrueForAll(row => row[column].Text is [_, ..] text && text.All(char.IsLetterOrDigit)))
            return false;
        if (rows[0][column].IsBlank && rows.Exists(row => row[column].Kind == CellKind.Number)) return false;
        int count = rows.Select(row => row[column].Text).Distinct().Count();
        return count > 1 && (isNumeric ? 4 : 2) * count <= rows.Count;
    }

    /// <summary>A number from 0 for each distinct item.</summary>
    private static int[] Codes<T>(IEnumerable<T> items) where T : notnull
    {
        Dictionary<T, int> codes = [];
        return [.. items.Select(item => codes.TryAdd(item, codes.Count) ? codes.Count - 1 : codes[item])];
    }

    private static int Repeats(int[] times, int[] groups)
    {
        var pairs = new long[times.Length];
        for (int row = 0; row < pairs.Length; row++) pairs[row] = (long)groups[row] * times.Length + times[row];
        Array.Sort(pairs);
        int repeats = 0;
        for (int row = 1; row < pairs.Length; row++) repeats += pairs[row] == pairs[row - 1] ? 1 : 0;
        return repeats;
    }

    [GeneratedRegex("fr[eé]q|periodicit|time.?format", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FrequencyName();
}
