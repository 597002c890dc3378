using DsgeGen.Reports.Pages;
using static System.FormattableString;

namespace DsgeGen.Reports.Sections;

/// <summary>The results of a whole program: one section for each, headed by its command and line.</summary>
internal static class ProgramSections
{
    /// <summary>The passes of a loop that a page shows.</summary>
    private const int MostPasses = 5;

    private const int MostDecompositions = 12;

    public static void Write(Contents page, ResultDescription description, Action<Contents, ResultDescription> write)
    {
        // One estimation gives a mode and a posterior, under the same title.
        string title = description.Source is Posterior ? $"Posterior ({description.Origin})" : description.Title;
        int pass = page.Passes[title] = page.Passes.GetValueOrDefault(title) + 1;
        if (pass == MostPasses + 1)
            page.Omissions.Add(Invariant($"The report has only the first {MostPasses} passes through {description.Origin}."));
        if (pass > MostPasses) return;

        page.Subject.Learn(description.Meanings);
        List<Section> sections = page.Sections;
        int first = sections.Count;
        write(page, description);
        Section whole = new(
            pass == 1 ? title : Invariant($"{title}, pass {pass}"), [.. sections[first..].SelectMany(part => part.Blocks)]);
        sections.RemoveRange(first, sections.Count - first);
        sections.Add(whole);
    }

    /// <summary>A command's series, each in the figure and the units that suit its kind.</summary>
    public static void WriteSeries(Contents page, ResultDescription description)
    {
        page.Begin(description);
        ResultTable[] series = [.. description.Tables.Where(table => table is { Lines: not [], Rows: > 0, IsAdded: false })];
        foreach (string kind in series.Select(table => table.Kind).Distinct())
        {
            ResultTable[] tables = page.Take(description, kind);
            if (kind == "decomposition") WriteDecompositions(page, tables, description.InLogs);
            else if (kind == "responses")
            {
                // A note says so where the responses are not from the steady state.
                ResponseFigures figures = description.Notes is []
                    ? new(tables, description.InLogs)
                    : new(tables, description.InLogs) { Baseline = "" };
                figures.Write(page);
            }
            else Array.ForEach(tables, table => Draw(page, table));
        }
    }

    private static void WriteDecompositions(Contents page, ResultTable[] tables, IEnumerable<string> inLogs)
    {
        (string[] shown, string? note) = page.Subject.Choose([.. tables.Select(table => table.Topic!)], most: MostDecompositions);
        ResultTable[] drawn = [.. shown.Select(name => tables.First(table => table.Topic == name))];
        HistorySections.WriteDecompositions(page, drawn, inLogs);
        foreach (ResultTable table in tables.Except(drawn)) page.Data(table);
        page.Add(note);
    }

    private static void Draw(Contents page, ResultTable table)
    {
        (Unit unit, double? reference) =
            table.Kind.StartsWith("responses", StringComparison.Ordinal) ? (Unit.Deviation(inLogs: false), 0)
            : table.Kind.EndsWith("shocks", StringComparison.Ordinal) ? (Unit.Shock, 0)
            : (new Unit("value"), (double?)null);
        if (table.Coverage is null) PathSections.Draw(page, table, unit, _ => reference);
        else BandSections.Write(page, table, unit, reference);
    }
}
