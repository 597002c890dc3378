using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;

namespace DsgeGen.Reports.Sections;

/// <summary>Paths over time: simulations, perfect foresight, and any other series.</summary>
internal static class PathSections
{
    public static void WriteForesight(Contents page, Case[] cases)
    {
        page.Begin(cases[0].Description);
        NamedValues? terminal = cases is [{ Description.Source: ForesightResult only }] ? only.Terminal : null;
        Draw(page, page.Take(cases, "paths")[0], Unit.Level, name => terminal?[name]);
        if (terminal is not null) page.Add("The thin line is the terminal value.");
        ResultTable[] ends = [.. cases.Select(one => page.Take(one.Description, "terminal-values")[0])];
        page.Table(cases is [{ Label: "" }] ? ends[0] : Case.Column(ends[0].Kind, ends[0].Title, "level", cases, ends));
    }

    /// <summary>What no section has taken of a description: series as figures, and all else as tables.</summary>
    public static void WriteRest(Contents page, ResultDescription description)
    {
        foreach (ResultTable table in page.TakeRest(description).Where(table => table.Rows > 0))
        {
            // Each result that follows from an estimation repeats what that fixed.
            if (table.Kind == "fixed" && page.Tables.Exists(one => one.Content.Kind == "fixed" && one.ToCsv() == table.ToCsv()))
                continue;
            if (table.IsDetail) page.Data(table);
            else if (table.Lines is []) page.Table(table);
            else Draw(page, table, new Unit("value"));
        }
    }

    /// <summary>A panel for each of the chosen series, and all of them for export.</summary>
    public static void Draw(Contents page, ResultTable table, Unit unit, Func<string, double?>? reference = null)
    {
        var curves = new Curves(table.Lines);
        IReadOnlyList<string>? dates = NamedSeries.CommonDates(table.Lines);
        (string[] shown, string? note) = page.Subject.Choose(curves.Names, "series");
        Panel[] panels = [.. Panel.WithoutNoise(
            [.. shown.Select(name => curves.Draw(page.Subject, name, unit, reference?.Invoke(name), dates, table.Headings[0]))])];
        if (dates is null) page.Figure(table.FullName, table.Title, panels, curves.Legend);
        else page.Figure(table.FullName, table.Title, panels, curves.Legend, columns: panels.Length <= 8 ? 2 : 3, most: 12);
        page.Data(table);
        page.Add(note);
    }
}
