namespace DsgeGen.Cli.SharedOptions;

/// <summary>The options that settle what a file of data or shocks leaves open.</summary>
internal sealed class TableOptions
{
    private readonly Option<string?> sheet = Flags.Text("--sheet", "NAME", "The workbook's sheet, by name or by number from 1.");
    private readonly Option<string?> cells = Flags.Text("--cells", "B3:H200", "The cells that hold the table, with its header.");
    private readonly Option<string?> dateColumn =
        Flags.Text("--date-column", "NAME", "The column of dates, or 'none' to take the rows as they come.");
    private readonly Option<DateOrder?> dateOrder = Flags.Choice(
        "--date-order", "Whether day or month comes first in 1/4/1965.", ("dmy", DateOrder.DayFirst),
        ("mdy", DateOrder.MonthFirst));
    private readonly Option<DecimalMark?> decimalMark = Flags.Choice(
        "--decimal", "The decimal mark, where 1,234 is ambiguous.", ("point", DecimalMark.Point), ("comma", DecimalMark.Comma));
    private readonly Option<string[]> columns;
    private readonly Option<string[]> where = Flags.List(
        "--where", "HEADER=VALUE", "Keep only these rows of a panel or a long table, such as country=US. Repeatable.");
    private readonly Option<DataFrequency?> frequency = Flags.Choice(
        "--frequency", "The model's period, where the file has several frequencies.", ("annual", DataFrequency.Annual),
        ("quarterly", DataFrequency.Quarterly), ("monthly", DataFrequency.Monthly));

    /// <param name="kind">What the file's series are: "observable" or "shock".</param>
    public TableOptions(string kind = "shock") => columns = Flags.List(
        "--column", $"{kind.ToUpperInvariant()}=HEADER", $"Read this {kind} from a series of another name. Repeatable.");

    public Option[] All => [columns, where, frequency, sheet, cells, dateColumn, dateOrder, decimalMark];

    public DataFileOptions Read(Invocation call) => new()
    {
        Sheet = call.Get(sheet),
        Cells = call.Get(cells),
        DateColumn = call.Get(dateColumn),
        DateOrder = call.Get(dateOrder),
        DecimalMark = call.Get(decimalMark),
        Columns = Pairs(call, columns),
        Where = Pairs(call, where),
        Frequency = call.Get(frequency),
    };

    /// <summary>Refuses the choice of series where no file is given to choose them from.</summary>
    public void RefuseUnless(Invocation call, bool hasFile) => call.RefuseUnless(hasFile, "--shocks", columns, where, frequency);

    /// <summary>The shocks in the file that an option names; null if it is not given.</summary>
    public IReadOnlyList<(string Shock, double[] Path)>? ReadShocks(Invocation call, Option<string?> file, IModel model)
    {
        if (call.Get(file) is not { } path) return null;
        var shocks = ShockPaths.Read(model, path, Read(call));
        call.Warn(shocks.Warnings);
        return shocks.Paths;
    }

    private static (string, string)[] Pairs(Invocation call, Option<string[]> option) =>
        Array.ConvertAll(call.Get(option) ?? [], given => Values.Assignment(given, $"{option.Name} takes {option.HelpName}"));
}
