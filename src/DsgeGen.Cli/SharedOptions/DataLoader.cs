using DsgeGen.Dynare;

namespace DsgeGen.Cli.SharedOptions;

/// <summary>The DATA options. What they leave out comes from the estimation command of a .mod file.</summary>
internal sealed class DataLoader
{
    private readonly Option<string?> file =
        Flags.Text("--data", "FILE", "A CSV file or Excel workbook with a column for each observable.");
    private readonly Option<string?> from = Flags.Text("--from", "1965Q1", "The first period to use.");
    private readonly Option<string?> to = Flags.Text("--to", "2004Q4", "The last period to use.");
    private readonly Option<string?> firstDate = Flags.Text("--first-date", "1965Q1", "Dates a file that has no dates.");
    private readonly Option<int?> presample =
        Flags.Count("--presample", "The first periods, which are filtered but left out of the likelihood.", least: 0);
    private readonly Option<FilterStart?> start = Flags.Choice(
        "--init", "How the filter starts: stationary unless given, or diffuse where there is a unit root.",
        ("stationary", FilterStart.Stationary), ("wide", FilterStart.Wide), ("diffuse", FilterStart.Diffuse));

    public TableOptions Table { get; } = new("observable");

    public Option[] All => [file, from, to, presample, start, firstDate, .. Table.All];

    public (DataSet Data, FilterOptions Filter) Load(Invocation call, LoadedModel source)
    {
        var options = new ModelDataOptions
        {
            Data = call.Get(file),
            Format = Table.Read(call),
            FirstDate = call.Get(firstDate),
            From = call.Get(from),
            To = call.Get(to),
            Presample = call.Get(presample),
            Start = call.Get(start),
        };
        var read = call.Reports.Data = ModelData.Read(source.Model, options);
        foreach (string note in read.Notes) call.Note($"note: {note}");
        call.Warn(read.Warnings);
        return (read.Data, read.Filter);
    }
}
