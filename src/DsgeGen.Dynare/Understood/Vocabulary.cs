using System.Globalization;
using DsgeGen.Dynare.Matlab;

namespace DsgeGen.Dynare.Understood;

/// <summary>
/// The table of all that a file can say. What is not in it is refused. Its parts are the text files in this folder:
/// <code>
/// # COMMAND | SUPPORT | remark
/// + COMMAND_WHOSE_OPTIONS_IT_HAS_TOO
/// OPTION | SUPPORT | FIELD = DEFAULT := WHAT_THE_BARE_OPTION_SETS | remark
/// </code>
/// SUPPORT is done, idle (it changes no number) or refused. OPTION is - for a field without an option, and * for any option.
/// A value is a number, true, false, 'text', {} or a column [1 2]. All after the support may be left out.
/// </summary>
internal static class Vocabulary
{
    /// <summary>By keyword.</summary>
    public static OrderedDictionary<string, Entry> Entries { get; } = Read();

    /// <summary>options_ before any statement has changed it.</summary>
    public static Struct Defaults { get; } = ReadDefaults();

    /// <summary>The path of every field of options_ that the table has.</summary>
    public static HashSet<string> Fields => field ??= [.. AllOptions().Select(option => option.Field).OfType<string>()];

    /// <summary>Null for a keyword that is refused, or is not in the table.</summary>
    public static Entry? Accepted(string keyword) =>
        Entries.GetValueOrDefault(keyword) is { Support: not Support.Refused } entry ? entry : null;

    public static IEnumerable<OptionEntry> AllOptions() =>
        Entries.Values.Where(entry => entry.Name != "M_").SelectMany(entry => entry.Options);

    /// <summary>The first default of each field. Most lie at the top, and go in at once.</summary>
    private static Struct ReadDefaults()
    {
        OrderedDictionary<string, Value> top = [];
        foreach (var option in AllOptions())
        {
            if (option is not { Field: { } path, Default: { } value }) continue;
            if (path.Split('.', 2) is not [var name, var rest]) top.TryAdd(path, value);
            else if ((top.GetValueOrDefault(name) as Struct ?? Struct.Empty) is var inner && inner.Find(rest) is null)
                top[name] = inner.WithPath(rest, value);
        }
        return Struct.Of(top.Select(field => (field.Key, field.Value)));
    }

    private static OrderedDictionary<string, Entry> Read()
    {
        OrderedDictionary<string, Entry> entries = [];
        List<(Entry, string)> included = [];
        foreach (string line in Lines())
        {
            string[] cells = [.. line.Split('|', StringSplitOptions.TrimEntries), "", ""];
            if (line[0] == '#') entries.Add(cells[0][2..], new Entry(cells[0][2..], SupportOf(cells[1]), cells[2]));
            else if (line[0] == '+') included.Add((entries.GetAt(entries.Count - 1).Value, cells[0][2..]));
            else entries.GetAt(entries.Count - 1).Value.Options.Add(OptionOf(cells));
        }
        foreach (var (entry, other) in included) entry.Includes.Add(entries[other]);
        return entries;
    }

    private static IEnumerable<string> Lines()
    {
        var assembly = typeof(Vocabulary).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (!name.StartsWith("Understood.", StringComparison.Ordinal)) continue;
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            while (reader.ReadLine() is { } line)
            {
                if (line.Length > 0 && !line.StartsWith("//", StringComparison.Ordinal)) yield return line;
            }
        }
    }

    private static OptionEntry OptionOf(string[] cells)
    {
        string[] setting = cells[2].Split(":=", StringSplitOptions.TrimEntries);
        string[] stored = setting[0].Split('=', 2, StringSplitOptions.TrimEntries);
        return new OptionEntry(
            cells[0] == "-" ? null : cells[0].ToLowerInvariant(), SupportOf(cells[1]), stored[0] == "" ? null : stored[0],
            stored is [_, var first] ? ValueOf(first) : null, setting is [_, var bare] ? ValueOf(bare) : null, cells[3]);
    }

    private static Support SupportOf(string word) => word switch
    {
        "done" => Support.CarriedOut,
        "idle" => Support.ChangesNoNumber,
        "refused" => Support.Refused,
        _ => throw new FormatException($"'{word}' is no kind of support."),
    };

    private static Value ValueOf(string text) => text switch
    {
        "true" or "false" => Numbers.Of(text == "true"),
        "{}" => Cells.Empty,
        "[]" => Numbers.Empty,
        ['\'', .. var inner, '\''] => new Characters(inner),
        ['[', .. var inner, ']'] => Numbers.Column(Array.ConvertAll(inner.Split(' '), NumberOf)),
        _ => Numbers.Of(NumberOf(text)),
    };

    private static double NumberOf(string text) => double.Parse(text.Replace("Inf", "Infinity"), CultureInfo.InvariantCulture);
}
