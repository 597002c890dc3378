using DsgeGen.Results;

namespace DsgeGen.Reports.Pages;

/// <summary>One of several results that share figures and tables. A result that stands alone has an empty label.</summary>
internal sealed record Case(string Label, ResultDescription Description)
{
    public IEnumerable<string> Warnings => Description.Warnings.Select(text => Label.Length > 0 ? $"{Label}: {text}" : text);

    /// <summary>One column of each case's table, side by side, with a dash in the rows that a case lacks.</summary>
    public static ResultTable Column(string kind, string title, string heading, Case[] cases, ResultTable[] tables)
    {
        string[] rows = [.. tables.SelectMany(table => table.Labels).Distinct()];
        Column Of(string label, ResultTable table)
        {
            int column = table.Headings.ToList().IndexOf(heading, 1);
            var places = table.Labels.Index().ToDictionary(row => row.Item, row => row.Index);
            Cell At(int i) => places.TryGetValue(rows[i], out int row) ? table.At(row, column) : double.NaN;
            return new(null, column < 0 ? null : label, At);
        }

        var shared = ResultTable.Of(
            kind, title, tables[0].Headings[0], rows, [.. cases.Zip(tables, (one, table) => Of(one.Label, table))]);
        // Different models may have different units.
        return tables.All(table => table.Glossary == tables[0].Glossary) ? shared.Label(tables[0].Glossary).ShowUnits() : shared;
    }
}
