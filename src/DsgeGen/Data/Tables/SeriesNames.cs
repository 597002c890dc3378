using DsgeGen.Data.Files;

namespace DsgeGen.Data.Tables;

/// <summary>Short names for series that have several labels.</summary>
internal static class SeriesNames
{
    /// <summary>Few levels that together tell the series apart as well as all do. The preferred level wins a tie.</summary>
    public static List<int> Levels(List<Series> series, int preferred)
    {
        var labels = series.SelectMany(one => one.Labels).Distinct().GroupBy(label => label.Level).ToList();

        // Words say more than line numbers, and a code is easier to type than a description.
        int[] levels =
        [
            .. labels.OrderBy(level => level.All(label => NumberText.IsNumber(label.Text)))
                .ThenBy(level => level.Key != preferred).ThenBy(level => level.Average(label => label.Text.Length))
                .Select(level => level.Key),
        ];
        List<int> chosen = [];
        for (int told = 0; told < series.Count && levels.Length > 0;)
        {
            var (level, count) = levels.Select(level => (level, Count: Told([.. chosen, level]))).MaxBy(trial => trial.Count);
            if (count <= told) break;
            chosen.Add(level);
            told = count;
        }
        return chosen;

        int Told(List<int> trial) => series.Select(one => Of(one, trial)).Where(name => name.Length > 0).Distinct().Count();
    }

    public static string Of(Series series, List<int> levels) =>
        string.Join('/', series.Labels.Where(label => levels.Contains(label.Level)).Select(label => label.Text));

    /// <summary>An option with its pairs, as a program would write it.</summary>
    public static string Option(string name, IEnumerable<(string Key, string Value)> pairs) =>
        $"DataFileOptions.{name} = [{string.Join(", ", pairs.Select(pair => $"({Quote(pair.Key)}, {Quote(pair.Value)})"))}]";

    private static string Quote(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}
