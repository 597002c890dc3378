using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>oo_.forecast: the path without surprises, and bands for the shocks to come.</summary>
internal static class Forecasts
{
    private const int UsualPeriods = 5;

    /// <summary>The paths and variances, and the four series of a band for oo_, for the tables and in the making.</summary>
    private const int HeldCopies = 17;

    /// <summary>The forecast command, which starts from histval or else from the steady state of oo_.dr.</summary>
    public static void Run(Session session, Command command)
    {
        int periods = session.Count("options_.periods") is > 0 and var given ? given : UsualPeriods;
        var rule = LinearRule.Stored(session);
        session.RequireRoom("periods", periods, 4 * rule.Size, heldEach: HeldCopies * rule.Size);
        double[] start = Start(session, rule);
        Matrix known = KnownPaths.Deviations(session);
        if (session.IsOn("options_.bytecode") && Dense.MaxAbs(known) != 0)
            session.Warn("Under bytecode, Dynare 5.3 leaves varexo_det out of its forecast. Without it the two agree.");
        Matrix path = known.Columns > 0 && session.Number("options_.order") > 1 && !DecisionRules.IsLinear(session)
            ? AnnouncedAtSecondOrder.Path(session, rule, start, known, periods)
            : rule.Path(start, Announced(session, rule, known, periods));
        Matrix mean = Matrices.Build(periods, rule.Size, (t, i) => rule.Steady[i] + path[t, i]);
        int[] listed = command.Names is []
            ? [.. Enumerable.Range(0, session.Declared.Variables.Length)]
            : SmootherResults.Listed(session, command.Names);
        Store(session, command.Name, mean, rule.Variances(ShockCovariance(session), periods), known, listed);
    }

    /// <summary>The forecast of estimation(forecast=N) at one point, from the last smoothed state.</summary>
    public static void AfterSample(Session session, SmoothedSample smoothed, int[] listed)
    {
        int periods = session.Count("options_.forecast", least: 1);
        session.RequireRoom("forecast", periods, 4 * smoothed.Rule.Size, heldEach: HeldCopies * smoothed.Rule.Size);
        Matrix known = KnownPaths.Deviations(session);
        Matrix mean = smoothed.Forecast(new Matrix(periods, session.Declared.StochasticCount), known);
        Store(session, "estimation", mean, smoothed.Rule.Variances(smoothed.ShockCovariance, periods), known, listed);
    }

    /// <summary>Period 0 as a deviation from the steady state.</summary>
    public static double[] Start(Session session, LinearRule rule)
    {
        var start = new double[rule.Size];
        if (session.Array("M_.endo_histval").Count == 0) return start;
        bool[] inLogs = LinearRule.InLogs(session);
        foreach (var (i, level) in session.Array("M_.endo_histval", inLogs.Length).Data.Index())
        {
            if (inLogs[i] && !(level > 0) && rule.States.Contains(i))
                throw session.Failure($"loglinear takes the logarithm of '{session.Layout.Model.Variables[i].Name}' in period 0, "
                    + "but that is not positive. Give its level in histval.");
            start[i] = (!inLogs[i] ? level : level > 0 ? Math.Log(level) : 0) - rule.Steady[i];
        }
        return start;
    }

    public static Matrix ShockCovariance(Session session)
    {
        int count = session.Declared.StochasticCount;
        double[] covariance = session.Array("M_.Sigma_e", count * count).Data;
        return Matrices.Build(count, count, (i, j) => covariance[i + j * count]);
    }

    /// <summary>oo_.dr.ghud{k+1} is the effect on levels of a shock that is k periods away.</summary>
    private static Matrix Announced(Session session, LinearRule rule, Matrix known, int periods)
    {
        var effects = new Matrix(periods, rule.Size);
        if (Dense.MaxAbs(known) == 0) return effects;
        int[] rows = VariableOrder.Of(session).Variables;
        double[] units = [.. LinearRule.InLogs(session).Select((inLogs, i) => inLogs ? Math.Exp(rule.Steady[i]) : 1)];
        Value[] stored = (session.Find("oo_.dr.ghud") as Cells)?.Items ?? [];
        for (int k = 0; k < known.Rows; k++)
        {
            if (stored.ElementAtOrDefault(k) is not Numbers response
                || (response.Rows, response.Columns) != (rule.Size, known.Columns))
                throw session.Failure("The paths of varexo_det go further than they did when the model was solved. "
                    + "Put their shocks block before stoch_simul.");
            Matrix effect = Matrices.Build(rule.Size, known.Columns, (i, j) => response[Array.IndexOf(rows, i), j] / units[i]);
            int reached = Math.Min(periods, known.Rows - k);
            Dense.MultiplyAddABt(known.RowRange(k, reached), effect, effects.RowRange(0, reached));
        }
        return effects;
    }

    private static void Store(Session session, string command, Matrix mean, Matrix variances, Matrix known, int[] listed)
    {
        const string path = "options_.forecasts.conf_sig";
        var variables = session.Layout.Model.Variables;
        List<int> observed = [.. session.Layout.Observed.Select(symbol => symbol.Index)];
        double coverage = NormalBands.Coverage(session.Number(path), session.PlaceOf(path));
        Bands<NamedSeries> Of(int[] indices, Func<int, double> noise) => NormalBands.Of(
            [.. indices.Select(i => variables[i].Name)], mean.Rows, coverage,
            (i, t) => (mean[t, indices[i]], variances[t, indices[i]] + noise(indices[i])));
        static Struct Fields(NamedSeries all) => Struct.Of(all.Select(one => (one.Key, (Value)Numbers.Column(one.Value))));

        var bands = Of(listed, _ => 0);
        session.Set("oo_.forecast",
            Struct.Of(("Mean", Fields(bands.Mean)), ("HPDinf", Fields(bands.Lower)), ("HPDsup", Fields(bands.Upper))));
        var errors = ObservedModel.MeasurementCovariance(session);
        if (errors.Data.Any(entry => entry != 0) && listed.Any(observed.Contains))
        {
            var measured = Of([.. listed.Where(observed.Contains)], i => errors[observed.IndexOf(i), observed.IndexOf(i)]);
            session.Merge("oo_.forecast", ("HPDinf_ME", Fields(measured.Lower)), ("HPDsup_ME", Fields(measured.Upper)));
        }
        foreach (var (j, shock) in session.Declared.Shocks[session.Declared.StochasticCount..].Index())
        {
            double steady = session.Array("oo_.exo_det_steady_state")[j];
            session.Set($"oo_.forecast.Exogenous.{shock.Name}",
                Numbers.Of(mean.Rows, 1, (t, _) => steady + (t < known.Rows ? known[t, j] : 0)));
        }
        var shown = Of([.. listed.Where(i => i < session.Declared.Variables.Length)], _ => 0);
        session.Output.Show(command, session.At, () => new ResultDescription("Forecast").With("forecast", "Forecast", shown)
            .AddNote("The bands cover the shocks to come. They take the present state and the parameters as known."),
            quiet: session.IsOn("options_.noprint"));
    }
}
