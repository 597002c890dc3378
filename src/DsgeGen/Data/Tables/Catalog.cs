using DsgeGen.Data.Files;
using DsgeGen.Text;

namespace DsgeGen.Data.Tables;

/// <summary>Finds a name among the series of a file.</summary>
/// <param name="Sheet">The sheet, for messages.</param>
/// <param name="All">The series.</param>
/// <param name="Options">The user's word on which series is which.</param>
internal sealed record Catalog(Sheet Sheet, List<Series> All, DataFileOptions Options)
{
    /// <summary>What the file calls a series, for messages.</summary>
    public string Noun { get; init; } = "column";

    /// <summary>The columns that <see cref="DataFileOptions.Where"/> has set aside.</summary>
    public HashSet<int> Excluded { get; private init; } = [];

    /// <summary>Only the series whose labels meet the condition.</summary>
    public Catalog Where(RowFilter.Condition condition)
    {
        string key = Header.Fold(condition.Header);
        var labels = All.SelectMany(series => series.Labels).Distinct().Where(label => label.Dimension.Length > 0).ToList();
        var named = labels.Where(label => Header.Fold(label.Dimension) == key).ToHashSet();
        if (named.Count == 0) throw condition.NoHeader(Sheet, [.. labels.Select(label => label.Dimension).Distinct()]);
        var present = All.Where(series => series.Content != Content.Words).SelectMany(series => series.Labels);
        condition.Check(Sheet, [.. present.Where(named.Contains).Select(label => label.Text).Distinct()]);
        var kept = All.ToLookup(series => series.Labels.Any(label => named.Contains(label) && condition.Allows(label.Text)));
        return this with { All = [.. kept[true]], Excluded = [.. Excluded, .. kept[false].Select(series => series.Column)] };
    }

    /// <summary>The one series of each name. The purpose, such as "the observable of that name", is for messages.</summary>
    public Series[] Locate(IReadOnlyList<string> names, string purpose)
    {
        var found = Candidates(names);
        if (Array.Exists(found, one => one.Count == 0)) throw MissingSeries.Error(this, names, found, purpose);
        if (Array.Exists(found, one => one.Count > 1)) throw AmbiguousSeries.Error(this, names, found);
        return Array.ConvertAll(found, one => one[0]);
    }

    /// <summary>For each name, the series that it may mean.</summary>
    public List<Series>[] Candidates(IReadOnlyList<string> names)
    {
        int level = LevelOf(names);
        return [.. names.Select(name => Find(name, Options.HeaderOf(name), level))];
    }

    /// <summary>The level that has most of the names. In a tie the main header wins.</summary>
    public int LevelOf(IReadOnlyList<string> names)
    {
        string[] keys = [.. names.Select(name => Header.Fold(Options.HeaderOf(name) ?? name))];
        Dictionary<int, HashSet<string>> found = [];
        foreach (var label in All.SelectMany(series => series.Labels).Where(label => keys.Contains(label.Folded)))
        {
            if (!found.TryGetValue(label.Level, out var folded)) found[label.Level] = folded = [];
            folded.Add(label.Folded);
        }
        int best = 0;
        foreach (int level in found.Keys)
        {
            int lead = found[level].Count - (found.GetValueOrDefault(best)?.Count ?? 0);
            if (lead > 0 || (lead == 0 && level < best)) best = level;
        }
        return best;
    }

    /// <summary>The row of the header in which the series was found. Rows below it are not taken for its header.</summary>
    public Row? RowOf(Series series, string name)
    {
        string key = Header.Fold(name);
        var labels = series.Labels.Where(label => label.Row is not null).ToList();
        var own = Options.HeaderOf(name) is null
            ? labels.FindAll(label => label.Folded == key || IsSpelling(label, name))
            : [];
        var words = labels.FindLast(label => !NumberText.IsNumber(label.Text));
        return (own.Find(label => label.Level == 0) ?? own.FirstOrDefault() ?? words)?.Row;
    }

    /// <summary>The series that a name means, or that the header does which the user gave for it.</summary>
    public List<Series> Find(string name, string? header, int level)
    {
        // A code such as Q for quarterly is not the observable q.
        bool MayDiffer(Label label) => header is not null || label.Row is not null || label.Text.Length > 1;
        var found = Labelled(All, header ?? name, label => label.Level == level, MayDiffer);
        if (found.Count == 0)
            found = Labelled(All, header ?? name, label => header is not null || label.Row is not null, MayDiffer);
        if (found.Count == 0 && header is null && ElementNames.IsElement(name))
        {
            found = All.FindAll(series => Array.Exists(series.Labels, label => label.Text == ElementNames.Identifier(name)));
            if (found.Count == 0) found = All.FindAll(series => Array.Exists(series.Labels, label => IsSpelling(label, name)));
        }
        if (header is not null)
        {
            if (found.Count == 0) found = All.FindAll(series => Header.Fold(series.Place) == Header.Fold(header));
            if (found.Count == 0) found = All.FindAll(series => IsJoined(series, header));
            if (found.Count > 1 && Labelled(found, name, _ => true, MayDiffer) is [_, ..] own) found = own;
        }
        if (found.Count < 2) return found;
        var best = found.Max(series => series.Content);
        return found.FindAll(series => series.Content == best);
    }

    /// <summary>Those with exactly this label, or else with one that differs only in case, underscores and spaces.</summary>
    private static List<Series> Labelled(List<Series> among, string text, Predicate<Label> counts, Predicate<Label> mayDiffer)
    {
        var exact = among.FindAll(series => Array.Exists(series.Labels, label => label.Text == text && counts(label)));
        string key = Header.Fold(text);
        return exact.Count > 0 ? exact : among.FindAll(
            series => Array.Exists(series.Labels, label => label.Folded == key && counts(label) && mayDiffer(label)));
    }

    /// <summary>Programs whose names cannot have brackets write P[0] as P_0, or as P.0. in R.</summary>
    private static bool IsSpelling(Label label, string element) => ElementNames.IsElement(element)
        && ElementNames.Identifier(label.Text).Equals(ElementNames.Identifier(element), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the text is several of the series' labels in any order, as in GDP/US, "US GDP" or GDP_US.</summary>
    private static bool IsJoined(Series series, string text)
    {
        static bool IsJoint(char c) => c is '/' or ' ' or '_' or '-' or ',' or '.' or ':' or '|' or ';';
        var starts = new bool[text.Length + 2];
        starts[0] = true;
        for (int at = 0; at < text.Length; at++)
        {
            if (!starts[at]) continue;
            if (at > 0 && IsJoint(text[at])) starts[at + 1] = true;
            foreach (var label in series.Labels)
            {
                if (!text.AsSpan(at).StartsWith(label.Text, StringComparison.OrdinalIgnoreCase)) continue;
                int end = at + label.Text.Length;
                if (end == text.Length) return true;
                if (IsJoint(text[end])) starts[end + 1] = true;
            }
        }
        return false;
    }
}
