using DsgeGen.Reports.Pages;
using DsgeGen.Text;

namespace DsgeGen.Reports.Sections;

/// <summary>Responses and steady states, of one calibration or several, and of any order.</summary>
internal static class SolutionSections
{
    public static void Write(Contents page, Case[] cases)
    {
        HashSet<string> inLogs = CommonLogs(cases);
        ResultTable[] responses = page.Take(cases, "responses");
        page.Begin("Impulse responses");
        foreach (string note in cases.SelectMany(one => one.Description.Notes).Distinct()) page.Add(note);
        if (responses is []) page.Add("The model has no shocks.");
        else new ResponseFigures(responses, inLogs).Write(page);

        page.Begin("Steady state");
        ResultTable[] tables = [.. cases.Select(one => page.Take(one.Description, "steady-state")[0])];
        if (tables is [ResultTable only]) page.Table(only);
        else foreach (string heading in tables.SelectMany(table => table.Headings.Skip(1)).Except([ResultTable.UnitHeading]))
            page.Table(Case.Column(heading, char.ToUpperInvariant(heading[0]) + heading[1..], heading, cases, tables));
    }

    private static HashSet<string> CommonLogs(Case[] cases)
    {
        HashSet<string> all = [.. cases.SelectMany(one => one.Description.InLogs)];
        string[] mixed = [.. cases.SelectMany(one =>
            one.Description.All("steady-state")[0].Labels.Intersect(all).Except(one.Description.InLogs)).Distinct()];
        return mixed.Length == 0 ? all : throw new InputException(
            $"Some of the solutions have {Names.List(mixed)} in logs and others in levels, which cannot share an axis. "
            + "Approximate the same variables in logs in all.");
    }
}
