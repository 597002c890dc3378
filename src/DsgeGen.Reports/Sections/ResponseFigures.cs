using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;
using DsgeGen.Text;

namespace DsgeGen.Reports.Sections;

/// <summary>
/// A grid of responses for each shock. Variables that the shock does not move get no panel unless they are asked for.
/// </summary>
/// <param name="tables">The responses to each shock, which is the table's topic.</param>
/// <param name="inLogs">The variables whose responses are log deviations.</param>
internal sealed class ResponseFigures(ResultTable[] tables, IEnumerable<string> inLogs)
{
    /// <summary>The panels of all shocks together, which bounds the size of a page.</summary>
    private const int MostPanels = 400, MostShocks = 32;

    /// <summary>
    /// A response is rounding error at these shares of the variable's largest, and of the largest of any variable.
    /// </summary>
    private const double OwnNoise = 1e-9, CommonNoise = 1e-14;

    public string Baseline { get; init; } = "Deviations are from the steady state.";

    public static void Write(Contents page, ResultDescription description)
    {
        page.Begin(description);
        new ResponseFigures(page.Take(description, "responses"), description.InLogs).Write(page);
    }

    /// <param name="page">Gets the figures.</param>
    /// <param name="draw">The panel of a shock and a variable that moves, if it is not just the lines.</param>
    /// <param name="legend">The legend of such panels.</param>
    public void Write(Contents page, Func<int, string, Unit, Panel>? draw = null, Key[]? legend = null)
    {
        string[] shocks = [.. tables.Select(table => table.Topic!)];
        Curves[] responses = [.. tables.Select(table => new Curves(table.Lines))];
        Unit UnitOf(string variable) => Unit.Deviation(inLogs.Contains(variable));
        var sizes = responses.Select(curves => curves.Names.ToDictionary(name => name, name => Size(curves, name))).ToArray();
        var largest = sizes.SelectMany(size => size).GroupBy(size => size.Key)
            .ToDictionary(same => same.Key, same => same.Max(s => s.Value));
        double floor = CommonNoise * largest.Values.DefaultIfEmpty().Max();
        bool Moves(int shock, string name) => sizes[shock][name] > Math.Max(OwnNoise * largest[name], floor);

        string[] idle = [.. shocks.Where((_, shock) => !responses[shock].Names.Any(name => Moves(shock, name)))];
        (string[] drawn, string? note) = page.Subject.Choose([.. shocks.Except(idle)], "shocks", MostShocks);
        int most = Math.Clamp(MostPanels / Math.Max(1, drawn.Length) / 4 * 4, 12, Subject.MostPanels);
        HashSet<string?> notes = [note, idle.Length > 0 ? $"No variable responds to {Names.List(idle, "or")}." : null];
        foreach (int shock in drawn.Concat(shocks.Except(drawn)).Select(name => Array.IndexOf(shocks, name)))
        {
            (Curves curves, ResultTable table) = (responses[shock], tables[shock]);
            page.Data(table);
            if (!drawn.Contains(shocks[shock])) continue;

            string[] asked = page.Subject.Asked(curves.Names);
            string[] moved = [.. curves.Names.Where(variable => Moves(shock, variable))];
            string[] shown = asked.Length > 0 ? asked : page.Subject.Choose(moved, most: most).Names;
            Panel Draw(string variable) => Moves(shock, variable)
                ? draw?.Invoke(shock, variable, UnitOf(variable))
                    ?? curves.Draw(page.Subject, variable, UnitOf(variable), reference: 0)
                : curves.Draw(page.Subject, variable, UnitOf(variable) with { Factor = 0 }, reference: 0);
            bool isModels = page.Subject.Model?.Definition.Shocks.Contains(shocks[shock]) != false;
            string meaning = isModels && page.Subject.Describe(shocks[shock]) is { } words ? $": {words}" : "";
            page.Figure(table.FullName, table.Title + meaning, shown.Select(Draw), legend ?? curves.Legend);
            if (asked.Length > 0) continue;
            if (moved.Length < curves.Names.Length) notes.Add("A variable that a shock does not move has no panel.");
            if (shown.Length < moved.Length) notes.Add(Subject.LeftOut(shown.Length, curves.Names.Length, "variables"));
        }

        page.Add(string.Join(' ', [ResultDescription.Impact, Baseline, .. notes.OfType<string>()]).TrimEnd());
    }

    private static double Size(Curves curves, string name) =>
        curves.Of(name).SelectMany(line => line.Values).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
}
