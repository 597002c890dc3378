using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>conditional_forecast and its plot. Dynare keeps neither command's options in options_.</summary>
internal static class ConditionalForecast
{
    private const string Path = "oo_.conditional_forecast";
    private const int UsualPeriods = 40;
    private const double UsualCoverage = 0.8;

    public static void Run(Session session, Command command)
    {
        var conditions = ConditionalPaths.Of(session);
        int[] controlled = Controlled(session, command, conditions.Variables.Length);
        int periods = Periods(command) ?? UsualPeriods;
        if (conditions.Levels.Columns > periods)
            throw session.Failure("The conditions go on after the forecast's last period. Raise the option periods.");
        double coverage = command["conf_sig"] is { } given ? NormalBands.Coverage(Number(given), given.At) : UsualCoverage;
        session.RequireRoom("periods", periods, 8 * session.Layout.VariableCount);
        LogLinear.UndoLogs(session);
        var (rule, start, baseline) = Origin(session, command["parameter_set"]?.Text
            ?? throw session.Failure(
                "conditional_forecast needs the option parameter_set. Add parameter_set=calibration, for one."));
        if (session.IsOn("options_.loglinear")) LogLinear.TakeLogs(session);

        Matrix all = Forecasts.ShockCovariance(session);
        Matrix free =
            Matrices.Build(all.Rows, all.Rows, (i, j) => controlled.Contains(i) || controlled.Contains(j) ? 0 : all[i, j]);
        Matrix targets = Matrices.Build(conditions.Levels.Columns, controlled.Length,
            (t, k) => conditions.Levels[k, t] - baseline(conditions.Variables[k], t + 1));
        var held = new ControlledPath(rule, start, free, [.. conditions.Variables.Zip(controlled)], targets, periods);
        var unheld = new ControlledPath(rule, start, free, [], new Matrix(0, 0), periods);

        string[] names = [.. session.Layout.Model.Variables.Select(variable => variable.Name)];
        string[] instruments = [.. controlled.Select(j => session.Declared.Shocks[j].Name)];
        Struct Variables(ControlledPath path) =>
            Fields(NormalBands.Of(names, periods + 1, coverage, (i, t) =>
                (baseline(i, t) + path.Means[t, i], path.Variances[t, i])));
        var shocks =
            NormalBands.Of(instruments, targets.Rows, coverage, (k, t) => (held.ShockMeans[t, k], held.ShockVariances[t, k]));
        double[] rows = session.Array("oo_.dr.inv_order_var").Data;
        session.Set(Path, Struct.Of(
            ("controlled_variables", Numbers.Column([.. conditions.Variables.Select(i => rows[i])])),
            ("instruments", Cells.Column(instruments)), ("cond", Variables(held)), ("controlled_exo_variables", Fields(shocks)),
            ("uncond", Variables(unheld)), ("graph", Struct.Of(("fname", new Characters(session.File.Name))))));
        session.Part(_ => new LastRun()).Coverage = coverage;
        var shown = Stored(session, "cond", [.. session.Declared.Variables.Select(symbol => symbol.Name)], periods);
        session.Output.Show(command.Name, session.At, () => new ResultDescription("Conditional forecast")
            .With("conditional-forecast", "Forecast under the conditions", shown)
            .With("controlled-shocks", "Controlled shocks", shocks)
            .AddNote("The means and bands are exact, where Dynare takes them from draws."),
                quiet: session.IsOn("options_.noprint"));
    }

    public static void Plot(Session session, Command command)
    {
        if (session.Find(Path) is null)
            throw session.Failure("There is no conditional forecast yet. Put conditional_forecast first.");
        string[] names = [.. SmootherResults.Listed(session, command.Names).Select(i => session.Layout.Model.Variables[i].Name)];
        int periods = Math.Min(Periods(command) ?? int.MaxValue, session.Array($"{Path}.cond.Mean.{names[0]}").Count - 1);
        if (periods < 1) throw session.Failure($"{Path} holds no forecast of '{names[0]}'. Run conditional_forecast again.");
        var (held, unheld) = (Stored(session, "cond", names, periods), Stored(session, "uncond", names, periods));
        session.Output.Show(command.Name, session.At, () => new ResultDescription("Conditional forecast")
            .With("conditional-forecast", "Forecast under the conditions", held)
            .With("unconditional-forecast", "Forecast without the conditions and the controlled shocks", unheld), quiet: true);
    }

    /// <summary>The solution, period 0 as a deviation, and what each variable's deviation in a period is counted from.</summary>
    private static (LinearRule Rule, double[] Start, Func<int, int, double> Baseline) Origin(Session session, string set)
    {
        if (set == "calibration")
        {
            SmootherResults.Resolve(session);
            var rule = LinearRule.Stored(session);
            return (rule, Forecasts.Start(session, rule), (i, _) => rule.Steady[i]);
        }
        ParameterSets.Apply(session, set);
        var smoothed = SmootherResults.Smooth(session, Sample.Read(session));
        int last = smoothed.Periods - 1;
        return (smoothed.Rule, smoothed.Deviations.Row(last).ToArray(), (i, t) => smoothed.Baseline(i, last + t));
    }

    private static int[] Controlled(Session session, Command command, int count)
    {
        var option =
            command["controlled_varexo"] ?? throw session.Failure("No shock is controlled. Add the option controlled_varexo.");
        int[] shocks = [.. option.Tokens.Where(token => token.Kind == TokenKind.Name)
            .Select(token => new NameNode(token.At, token.Text))
            .Select(name => session.Symbols.Get(name, SymbolKind.Shock, "only a shock of varexo can be controlled").Index)];
        if (shocks.Length == count && shocks.Distinct().Count() == count) return shocks;
        throw new SourceError(option.At, Ids.Failed,
            FormattableString.Invariant($"The number of constrained variables is {count}. Control as many different shocks."));
    }

    private static double Number(Option option) => OptionValues.Of(option) is Numbers { Count: 1 } one ? one[0] : double.NaN;

    private static int? Periods(Command command) => command["periods"] is not { } option ? null
        : Number(option) is >= 1 and <= Limits.Periods and var count && double.IsInteger(count) ? (int)count
        : throw new SourceError(option.At, Ids.Invalid, FormattableString.Invariant($"Give periods from 1 to {Limits.Periods}."));

    private static Struct Fields(Bands<NamedSeries> bands) => Struct.Of(
        ("Mean", Struct.Of(bands.Mean.Select(one => (one.Key, (Value)Numbers.Column(one.Value))))),
        ("ci", Struct.Of(bands.Mean.Names.Select((name, i) =>
            (name, (Value)Edges(bands.Lower.Series[i], bands.Upper.Series[i]))))));

    private static Numbers Edges(double[] lower, double[] upper) =>
        Numbers.Of(2, lower.Length, (edge, t) => edge == 0 ? lower[t] : upper[t]);

    /// <summary>From period 1 on.</summary>
    private static Bands<NamedSeries> Stored(Session session, string part, string[] names, int periods)
    {
        NamedSeries Read(string field, int rows, int row) => new(names, names.Select(name =>
            session.Array($"{Path}.{part}.{field}.{name}").Data.Where((_, at) => at % rows == row).Skip(1).Take(periods)
                .ToArray()));
        var mean = Read("Mean", 1, 0);
        return new(session.Part(_ => new LastRun()).Coverage, mean, mean, Read("ci", 2, 0), Read("ci", 2, 1));
    }

    private sealed class LastRun
    {
        public double Coverage { get; set; } = UsualCoverage;
    }
}
