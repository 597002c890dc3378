using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;

namespace DsgeGen.Reports.Sections;

/// <summary>The title of an axis, and what a number is multiplied by to be read off it.</summary>
internal sealed record Unit(string Title, double Factor = 1)
{
    public static Unit Level { get; } = new("level");

    /// <summary>In its own units, not in standard deviations.</summary>
    public static Unit Shock { get; } = new("shock");

    /// <summary>From the steady state. A log deviation of 0.01 is one percent.</summary>
    public static Unit Deviation(bool inLogs) => inLogs ? new("% deviation", 100) : new("deviation");

    /// <summary>With the unit that the model gives this name, where the axis is in the name's own units.</summary>
    public string TitleFor(Subject subject, string name) => (Title, subject.UnitOf(name)) switch
    {
        // An axis has room for about twenty letters, and the caption says that these are deviations.
        ("deviation", { Length: <= 9 } unit) => $"deviation, {unit}",
        ("level" or "shock" or "deviation", { } unit) => unit,
        _ => Title,
    };
}

/// <summary>Sets of series that share panels, a panel for each name and a line for each set.</summary>
internal sealed class Curves(IReadOnlyList<(string Label, NamedSeries Series)> cases)
{
    public string[] Names { get; } = [.. cases.SelectMany(one => one.Series.Names).Distinct()];

    public Key[] Legend => cases is [{ Label: "" }] ? [] : [.. cases.Select((one, i) => new Key(one.Label, PenOf(i)))];

    /// <summary>The series of that name, in the sets that have one.</summary>
    public IEnumerable<(int Case, double[] Values)> Of(string name) => cases.Index()
        .Where(one => one.Item.Series.Names.Contains(name))
        .Select(one => (one.Index, one.Item.Series[name]));

    public Panel Draw(
        Subject subject, string name, Unit unit, double? reference = null, IReadOnlyList<string>? dates = null,
        string xTitle = "period")
    {
        var panel = new Panel(name, dates is null ? xTitle : "", unit.TitleFor(subject, name))
        {
            Description = subject.Describe(name),
            Reference = reference,
            Dates = dates,
            Counts = true,
        };
        foreach ((int i, double[] values) in Of(name)) panel.Line(values, unit.Factor, PenOf(i));
        return panel;
    }

    private Pen PenOf(int i) => cases[i].Series.Periods > 100 ? Pen.Line(i) with { Thickness = Pen.Thin.Thickness } : Pen.Line(i);
}
