using DsgeGen.Dynare;
using DsgeGen.Text;

namespace DsgeGen.Cli.Commands;

internal sealed class SimulateCommand : ModelCommand
{
    private readonly TableOptions table = new();
    private readonly Option<string?> shocks = Flags.Text(
        "--shocks", "FILE",
        "A file with a column a shock and a row a period, in the shocks' own units. A missing column is zero.");
    private readonly Option<int?> periods = Flags.Count("--periods", "The number of periods of random shocks.");
    private readonly Option<long?> seed = Flags.Seed("Fixes the random shocks: 0 unless given.");
    private readonly Option<int?> order = Flags.Count("--order", "The order of the approximation, pruned above 1.", most: 3);
    private readonly Option<string[]> variables = Flags.Variables();

    public SimulateCommand() : base(
        "simulate", "Paths from the steady state under given or random shocks.", ModPurpose.Simulate,
        Abilities.Compare | Abilities.RiskAdjustment) => Add([shocks, .. table.All, periods, seed, order, variables]);

    protected override void Run(Invocation call, LoadedModel source)
    {
        if (call.Has(shocks) && (call.Has(periods) || call.Has(seed)))
            throw new InputException(
                "--periods and --seed are for random shocks, and --shocks gives them all. Leave out one or the other.");
        table.RefuseUnless(call, call.Has(shocks));
        var given = table.ReadShocks(call, shocks, source.Model);
        int length = given?[0].Path.Length ?? call.Get(periods) ?? source.Defaults.SimulationPeriods
            ?? throw new InputException("Give --shocks FILE, or --periods N with --seed S for random shocks.");
        long start = call.Get(seed) ?? source.Defaults.Seed ?? 0;
        int chosen = Order(call, source);
        (NamedSeries Paths, IReadOnlyList<string> Warnings) Simulate(IModel model)
        {
            if (chosen > 1 && model.Solve(chosen) is var pruned)
                return (given is null ? pruned.Simulate(length, start) : pruned.Simulate(given), pruned.Warnings);
            Solution linear = model.Solve();
            return (given is null ? linear.Simulate(length, start) : linear.Simulate(given), linear.Warnings);
        }

        (NamedSeries paths, IReadOnlyList<string> warnings) = Simulate(source.Model);
        int[] places = [.. Names.FindAll(paths.Names, Values.List(call.Get(variables)), "variable").Distinct()];
        NamedSeries shown = places is [] ? paths
            : NamedSeries.From(places.Select(i => (paths.Names[i], (IReadOnlyList<double>)paths[paths.Names[i]])));
        string title = FormattableString.Invariant($"Simulated levels, at order {chosen}");
        call.Print(
            new ResultDescription("Simulation").Add("paths", title, shown).AddWarnings(warnings),
            page => page.Report.Add("Simulation", page.Cases(paths, model => Simulate(model).Paths)));
    }

    private int Order(Invocation call, LoadedModel source)
    {
        if (call.Get(order) is { } given) return given;
        if (source.Defaults.Order is not (> 1 and int own) || IsRiskAdjusted(call)) return 1;
        call.Note(FormattableString.Invariant($"note: The order is {own}, as in the file's stoch_simul. --order gives another."));
        return own;
    }
}
