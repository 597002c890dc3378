using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>Shows a decomposition that oo_ holds: its last period on the screen, and all of it in the report.</summary>
internal sealed class DecompositionTables
{
    /// <summary>Those of the data last decomposed.</summary>
    public IReadOnlyList<string> Dates { get; set; } = [];

    public static DecompositionTables Of(Session session) => session.Part(_ => new DecompositionTables());

    /// <summary>plot_shock_decomposition.</summary>
    public static void Plot(Session session, Command command)
    {
        string? vintage = command["vintage"] is { Text: not "0" } option ? $"time_{option.Text}" : null;
        Show(session, command, "oo_." + command["realtime"]?.Text switch
        {
            null or "0" => "shock_decomposition",
            "1" => $"realtime_shock_decomposition.{vintage ?? "pool"}",
            "2" =>
                vintage is null ? "conditional_shock_decomposition.pool" : $"realtime_conditional_shock_decomposition.{vintage}",
            "3" => $"realtime_forecast_shock_decomposition.{vintage ?? "pool"}",
            _ => throw new SourceError(command["realtime"]!.At, Ids.Invalid,
                "realtime chooses among four decompositions. Give 0, 1, 2 or 3."),
        });
    }

    public static void Show(Session session, Command command, string path) =>
        Show(session, command, path, session.Declared.StochasticCount, ShockGroups.For(session, command),
            FilterResult.InitialState);

    /// <summary>Only states have an effect after the first period. The auxiliary ones are shown together.</summary>
    public static void ShowInitialConditions(Session session, Command command, string path)
    {
        int declared = session.Declared.Variables.Length, count = session.Layout.VariableCount;
        List<(string, int[])> sources = [.. session.Declared.Variables.Select(symbol => (symbol.Name, new[] { symbol.Index }))];
        if (count > declared) sources.Add(("longer lags", [.. Enumerable.Range(declared, count - declared)]));
        Show(session, command, path, count, [.. sources], "later shocks");
    }

    private static void Show(
        Session session, Command command, string path, int sources, (string Label, int[] Columns)[] groups, string rest)
    {
        var stored = session.Array(path);
        int count = session.Layout.VariableCount, periods = stored.Size.ElementAtOrDefault(2) is > 0 and var pages ? pages : 1;
        if (stored.Count == 0 || stored.Count != count * (sources + 2) * periods)
            throw session.Failure($"{path} holds no decomposition of this model. Compute it before this command.");
        if (command["type"] is { Text: not "qoq" } type)
            session.Messages.Note(type.At,
                "The decomposition is shown period by period, not by year. oo_ is the same for every type.");
        if (command["write_xls"] is { } export)
            session.Messages.Note(export.At, "write_xls writes no workbook. The report and the results hold the decomposition.");

        var listed = command.Names is [] ? session.Declared.Variables
            : [.. SmootherResults.Listed(session, command.Names).Select(i => session.Declared.Variables[i])];
        (string Label, int[] Columns)[] parts = [.. groups, (rest, [sources])];
        var (data, dates, sign, differenced) =
            (stored.Data, Of(session).Dates, command.Has("flip") ? -1 : 1, command.Has("diff"));
        string[] inLogs = session.IsOn("options_.loglinear") ? [.. listed.Select(symbol => symbol.Name)] : [];
        double Level(int i, int part, int t) => sign * parts[part].Columns.Sum(j => data[i + count * (j + (sources + 2) * t)]);
        double Part(int i, int part, int t) =>
            !differenced ? Level(i, part, t) : t == 0 ? 0 : Level(i, part, t) - Level(i, part, t - 1);
        session.Output.Show(command.Name, session.At, () =>
        {
            string[] labels = [.. parts.Select(part => part.Label)];
            var description = new ResultDescription("Historical decomposition") { InLogs = inLogs };
            string when = dates.Count == periods ? $"period {dates[^1]}" : "the last period";
            string title = $"Contributions to the deviations from the steady state in {when}";
            description.Put(ResultTable.Of("last-contributions", title, "", [.. listed.Select(symbol => symbol.Name)], labels,
                (row, part) => new(Part(listed[row].Index, part, periods - 1), "g4")));
            foreach (var symbol in listed)
            {
                var series = new NamedSeries(labels, periods, (part, t) => Part(symbol.Index, part, t));
                string caption = $"Contributions to {symbol.Name}, less its steady state";
                description.Series(["decomposition", symbol.Name], "decomposition", caption,
                    dates.Count == periods ? series.WithDates(dates) : series, topic: symbol.Name).IsDetail = true;
            }
            return description;
        }, quiet: session.IsOn("options_.noprint") || command.Name == "plot_shock_decomposition");
    }
}
