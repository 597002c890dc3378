using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;

namespace DsgeGen.Reports.Sections;

/// <summary>Paths over time: simulations, perfect foresight, and any other series.</summary>
internal static class PathSections
{
    public static void Write(Contents page, string title, (string Label, NamedSeries Series)[] cases, string unit)
    {
        page.Begin(title);
        Draw(page, title, title, new Curves(cases), new Unit(unit));
    }

    public static void Write(Contents page, (string Label, ForesightResult Result)[] cases)
    {
        page.Warn(cases.SelectMany(one => one.Result.Warnings));
        page.Begin("Perfect foresight");
        var curves = new Curves([.. cases.Select(one => (one.Label, one.Result.Paths))]);
        NamedValues? terminal = cases is [var only] ? only.Result.Terminal : null;
        Draw(page, "paths", "Paths under perfect foresight", curves, Unit.Level, name => terminal?[name]);
        if (terminal is not null) page.Add("The thin line is the terminal value.");
        page.Values(
            "terminal-values", "Terminal values", "variable", curves.Names,
            cases.Select(one => (one.Label.Length > 0 ? one.Label : "level", one.Result.Terminal)));
    }

    /// <summary>A panel for each of the chosen series, and all of them for export.</summary>
    public static void Draw(
        Contents page, string name, string title, Curves curves, Unit unit, Func<string, double?>? reference = null,
        IReadOnlyList<string>? dates = null, string counter = "period")
    {
        (string[] shown, string? note) = page.Subject.Choose(curves.Names, "series");
        Panel[] panels =
            [.. shown.Select(series => curves.Draw(page.Subject, series, unit, reference?.Invoke(series), dates, counter))];
        if (dates is null) page.Figure(name, title, Panel.WithoutNoise(panels), curves.Legend);
        else page.Figure(name, title, Panel.WithoutNoise(panels), curves.Legend, columns: panels.Length <= 8 ? 2 : 3, most: 12);
        page.Data(name, title, dates, curves.Columns, counter);
        page.Add(note);
    }
}
