using System.CommandLine;

namespace DsgeGen.Cli.Loading;

/// <summary>The options that settle what a file of data or shocks leaves open.</summary>
internal sealed class TableLoader
{
    private readonly Option<string?> sheet = Text("--sheet", "NAME", "The workbook's sheet, by name or by number from 1.");
    private readonly Option<string?> cells = Text("--cells", "B3:H200", "The cells that hold the table, with its header.");
    private readonly Option<string?> dateColumn =
        Text("--date-column", "NAME", "The column of dates, or 'none' to take the rows as they come.");

    private readonly Option<DateOrder?> dateOrder = Choice(
        "--date-order", "Whether day or month comes first in 1/4/1965.", ("dmy", DateOrder.DayFirst),
        ("mdy", DateOrder.MonthFirst));

    private readonly Option<DecimalMark?> decimalMark = Choice(
        "--decimal", "The decimal mark, where 1,234 is ambiguous.", ("point", DecimalMark.Point), ("comma", DecimalMark.Comma));

    public static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    /// <summary>An option that takes one of a few words, in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Select(choice => choice.Word)),
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                foreach (var (word, value) in choices)
                    if (word.Equals(text, StringComparison.OrdinalIgnoreCase)) return value;
                result.AddError($"{name} takes {DsgeGen.Text.Names.List(choices.Select(c => c.Word), "or")}, not '{text}'.");
                return null;
            },
        };

    public void AddTo(Command command)
    {
        foreach (Option option in new Option[] { sheet, cells, dateColumn, dateOrder, decimalMark }) command.Add(option);
    }

    public DataFileOptions Options(Invocation call) => new()
    {
        Sheet = call.Get(sheet),
        Cells = call.Get(cells),
        DateColumn = call.Get(dateColumn),
        DateOrder = call.Get(dateOrder),
        DecimalMark = call.Get(decimalMark),
    };
}
