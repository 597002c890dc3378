using DsgeGen.Dynare.Binding;
using System.Globalization;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>Takes our defaults from the first command of each kind, wherever in the file it stands.</summary>
internal sealed class DefaultsReader(List<Statement> statements, string? folder, Messages messages)
{
    private static readonly string[] DataExtensions = [".csv", ".xlsx", ".xls", ".m", ".mat"];

    public Command? StochasticSimulation => First("stoch_simul");

    public Command? Estimation => First("estimation") ?? First("calib_smoother");

    public Command? Foresight => First("perfect_foresight_setup") ?? First("simul");

    public IEnumerable<Option> ForesightOptions =>
        [.. Foresight?.Options ?? [], .. First("perfect_foresight_solver")?.Options ?? []];

    public ModFileDefaults Read()
    {
        var (stochastic, estimation) = (StochasticSimulation, Estimation);
        int? draws = Count(estimation, "mh_replic", Tasks.Estimate) is > 0 and var replications ? replications : null;
        double dropped = Number(estimation?["mh_drop"]) is >= 0 and < 1 and var share ? share : 0.5;
        return new ModFileDefaults
        {
            ResponsePeriods = Positive(Count(stochastic, "irf", Tasks.Solve)),
            Order = Positive(Count(stochastic, "order", Tasks.Simulate)),
            SimulationPeriods = Positive(Count(stochastic, "periods", Tasks.Simulate)),
            HpFilter = Number(stochastic?["hp_filter"]) is > 0 and var smoothing ? smoothing : null,
            AutocorrelationLags = Count(stochastic, "ar", Tasks.Solve),
            Seed = statements.OfType<MatlabCall>().Select(SeedOf).FirstOrDefault(seed => seed is not null),
            ForesightPeriods =
                Positive(Count(Foresight, "periods", Tasks.Foresight) ?? Count(First("periods"), "periods", Tasks.Foresight)),
            DataFile = DataFile(estimation?["datafile"] ?? First("data")?["file"]),
            DataSheet = estimation?["xls_sheet"]?.Text,
            DataCells = estimation?["xls_range"]?.Text,
            FirstObservation = Positive(Count(estimation, "first_obs", Tasks.Likelihood)),
            ObservationCount = Positive(Count(estimation, "nobs", Tasks.Likelihood)),
            Presample = Count(estimation, "presample", Tasks.Likelihood),
            Demean = estimation?["prefilter"] is { Text: not "0" },
            FilterStart = Start(estimation),
            Draws = draws - (int?)(draws * dropped),
            Warmup = (int?)(draws * dropped),
            Chains = Positive(Count(estimation, "mh_nblocks", Tasks.Estimate)),
            ForecastPeriods =
                Positive(Count(estimation, "forecast", Tasks.Filter) ?? Count(First("forecast"), "periods", Tasks.Filter)),
        };
    }

    public Command? First(string name) => statements.OfType<Command>().FirstOrDefault(command => command.Name == name);

    private static int? Positive(int? count) => count > 0 ? count : null;

    private static double? Number(Option? option) =>
        double.TryParse(option?.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static int? SeedOf(MatlabCall call) =>
        call.Expression is CallNode
        {
            Target: NameNode { Name: "set_dynare_seed" },
            Arguments: [.., NumberNode { Value: <= int.MaxValue } seed]
        }
            ? (int)seed.Value
            : null;

    private int? Count(Command? command, string name, Tasks tasks)
    {
        if (command?[name] is not { } option) return null;
        if (Number(option) is >= 0 and <= int.MaxValue and var value && double.IsInteger(value)) return (int)value;
        messages.Warn(option.At,
            $"The option {name} is not one whole number, so it is ignored. Give the setting on the command line.", tasks);
        return null;
    }

    private FilterStart? Start(Command? estimation)
    {
        if (estimation is not null && estimation.Has("diffuse_filter")) return FilterStart.Diffuse;
        int? choice = Count(estimation, "lik_init", Tasks.Likelihood);
        if (choice is not (null or 1 or 2 or 3))
            messages.Obstruct(estimation!["lik_init"]!.At, Tasks.Likelihood, "This lik_init is not supported. Use 1, 2 or 3.");
        return choice switch { 1 => FilterStart.Stationary, 2 => FilterStart.Wide, 3 => FilterStart.Diffuse, _ => null };
    }

    private string? DataFile(Option? option)
    {
        if (option is null) return null;
        string path = Path.Combine(folder ?? "", option.Text.Replace('\\', '/'));
        return Path.HasExtension(path)
            ? path
            : DataExtensions.Select(extension => path + extension).FirstOrDefault(File.Exists) ?? path;
    }
}
