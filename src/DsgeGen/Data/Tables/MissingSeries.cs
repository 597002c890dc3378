using DsgeGen.Data.Dates;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Data.Tables;

/// <summary>The message for a name that the file lacks: what it has instead, and how to say which series is meant.</summary>
internal static class MissingSeries
{
    public static InputException Error(Catalog catalog, IReadOnlyList<string> names, List<Series>[] found, string purpose)
    {
        string[] absent = [.. names.Where((_, at) => found[at].Count == 0).Distinct()];
        string? header = catalog.Options.HeaderOf(absent[0]);
        string fault = $"{catalog.Sheet.Source} has no {catalog.Noun} '{header ?? absent[0]}' for "
            + (header is null ? purpose : $"'{absent[0]}'");

        var offered = Offered(catalog);
        if (offered.Count == 0) return new InputException($"{fault}, nor any other with a name and numbers.");
        var levels = SeriesNames.Levels(offered, catalog.LevelOf(names));
        string[] titles = [.. offered.Select(series => SeriesNames.Of(series, levels))];
        if (titles.Count(DateLabels.IsPart) is 4 or 12)
            return new InputException($"{fault}. It has a row for each year and a column for each part of the year. "
                + "Put the values below one another, in one column beside their dates.");

        string[] free = [.. titles.Where((title, at) => title.Length > 0 && !found.Any(one => one.Contains(offered[at])))];
        string[] labels = [.. offered.SelectMany(series => series.Labels).Select(label => label.Text).Distinct()];
        labels = [.. labels.Except(found.SelectMany(one => one).SelectMany(series => series.Labels).Select(label => label.Text))];
        // Another element is no misspelling: to read it would shift the array by a place, or mix up its series.
        string[] siblings = [.. labels.Where(label => absent.Any(name => ElementNames.AreSiblings(label, name)))];
        labels = [.. labels.Except(siblings)];
        if (siblings is [_, ..])
        {
            string[] array = [.. names.Where(name => ElementNames.AreSiblings(siblings[0], name))];
            fault += $". The model has {ElementNames.Range(array)}, and no '{siblings[0]}'";
        }
        string?[] guesses = [.. absent.Select(name => Nearest(labels, catalog.Options.HeaderOf(name) ?? name))];
        bool inOrder = siblings is [] && free.Length == absent.Length && guesses.All(guess => guess is null);
        string option = SeriesNames.Option(
            "Columns", absent.Select((name, at) => (name, inOrder ? free[at] : guesses[at] ?? "HEADER")));
        return new InputException($"{fault}. {(guesses[0] is { } near ? $"Did you mean '{near}'? " : "")}"
            + $"{Listing(offered, levels, titles)} Say which to read. "
            + $"{(inOrder && free.Length > 1 ? "If they stand in the order of the model" : "For example")}, give {option}");
    }

    private static List<Series> Offered(Catalog catalog)
    {
        var least = catalog.All.Exists(series => series.Content == Content.Value) ? Content.Value : Content.Numbers;
        return catalog.All.FindAll(series => series.Content >= least && !DateColumn.IsDateName(series.At(0)));
    }

    /// <summary>A misspelling, or the name with something added, as in "dy (%)".</summary>
    private static string? Nearest(string[] labels, string name) =>
        Array.Find(labels, label => label.Length > name.Length && label.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            && !char.IsLetterOrDigit(label[name.Length]))
        ?? Names.Nearest(labels, name).FirstOrDefault();

    /// <summary>A panel has too many series to list, so its countries and its variables are listed apart.</summary>
    private static string Listing(List<Series> offered, List<int> levels, string[] titles)
    {
        if (levels.Count == 1 || titles.Length <= Wording.MostListed)
            return $"It has {Names.List(titles.Where(title => title.Length > 0).Distinct())}.";
        var parts = levels.Select(level =>
        {
            var labels = offered.SelectMany(series => series.Labels).Where(label => label.Level == level).ToList();
            string under = labels[0].Dimension.Length > 0 ? $" under '{labels[0].Dimension}'" : "";
            return Names.List(labels.Select(label => label.Text).Distinct()) + under;
        });
        return $"It has {string.Join("; and ", parts)}.";
    }
}
