using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Writes the part of docs/dynare-options.md that comes from the table.</summary>
internal static class VocabularyPage
{
    private const string Marker = "<!-- All below is written by VocabularyTests, from src/DsgeGen.Dynare/Understood. -->\n";

    public static string Complete(string page)
    {
        List<string> text = [page[..(page.IndexOf(Marker, StringComparison.Ordinal) + Marker.Length)]];
        var entries = Vocabulary.Entries.Values.OrderBy(entry => entry.Name.ToLowerInvariant(), StringComparer.Ordinal).ToList();
        bool HasRows(Entry entry) => entry.Support != Support.Refused && entry.AllOptions.Any(option => option.Name != "*");
        text.Add("\n## Commands and blocks\n\n");
        Rows(text, entries.Where(entry => Syntax.Keywords.Contains(entry.Name) || !HasRows(entry))
            .Select(entry => (entry.Support, $"`{entry.Name}`", entry.Remark)));
        foreach (var entry in entries.Where(HasRows))
        {
            text.Add($"\n## {(entry.Name is "options_" or "M_" ? "Fields" : "Options")} of {entry.Name}\n\n");
            if (!Syntax.Keywords.Contains(entry.Name) && entry.Remark != "") text.Add($"{entry.Remark}\n\n");
            if (entry.Includes is [_, ..])
            {
                var links = entry.Includes.Select(other => $"[{other.Name}](#options-of-{other.Name.ToLowerInvariant()})");
                text.Add($"It has the options of {string.Join(" and ", links)}");
                text.Add(entry.Options is [] ? ".\n" : ", and these.\n\n");
            }
            if (entry.Options is [_, ..])
                Rows(text, entry.Options.Select(option => (option.Support, NameOf(entry, option), option.Remark)));
        }
        return string.Concat(text);
    }

    private static string NameOf(Entry entry, OptionEntry option) => option.Name switch
    {
        null => entry.Name == "M_" ? $"`M_.{option.Field}`" : $"`options_.{option.Field}`",
        "*" => "any other",
        "" => "a value without a name",
        _ => $"`{option.Name}`",
    };

    /// <summary>Names that share their support and their remark share a row.</summary>
    private static void Rows(List<string> text, IEnumerable<(Support Support, string Name, string Remark)> rows)
    {
        text.Add("| | Names | Remark |\n|---|---|---|\n");
        var groups = rows.GroupBy(row => (row.Support, row.Remark));
        foreach (var group in groups.OrderBy(group => (group.Key.Support, group.Key.Remark != "")))
        {
            string support = group.Key.Support switch
            {
                Support.CarriedOut => "Carried out",
                Support.ChangesNoNumber => "Changes no number",
                _ => "Refused",
            };
            text.Add($"| {support} | {string.Join(", ", group.Select(row => row.Name))} | {group.Key.Remark} |\n");
        }
    }
}
