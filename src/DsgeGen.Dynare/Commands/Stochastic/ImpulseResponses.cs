using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The responses of stoch_simul. Correlated shocks are orthogonalised by Cholesky's method in their declared order.
/// </summary>
internal static class ImpulseResponses
{
    /// <summary>A shock with no larger a variance has no responses in Dynare.</summary>
    private const double NoVariance = 1e-13 - DynareArrays.AddedVariance;

    /// <summary>Adds to oo_.irfs, and assigns each response to a variable such as y_e.</summary>
    public static void Store(Session session, Policy policy, int[] variables)
    {
        int periods = session.Count("options_.irf");
        int[] shocks = periods == 0 ? [] : ShocksWanted(session, policy);
        if (shocks.Length == 0) return;

        // relative_irf scales a shock to 100 at first order, and to 0.01 at a higher one.
        bool relative = session.IsOn("options_.relative_irf");
        Matrix factor = DynareArrays.ShockFactor(session, DynareArrays.AddedVariance);
        double size = policy.Order == 1 ? 100 : 0.01;
        Matrix impulses = Matrices.Build(shocks.Length, factor.Rows,
            (k, j) => factor[j, shocks[k]] * (relative ? size / factor[shocks[k], shocks[k]] : 1));
        double[][][] responses = Of(session, policy, impulses, periods,
            policy.Order == 1 ? 0 : session.Count("options_.drop"), policy.Order == 1 ? 1 : session.Count("options_.replic", 1));

        List<(string Name, Value Value)> fields = [];
        for (int k = 0; k < shocks.Length; k++)
        {
            foreach (int variable in variables)
            {
                string name = $"{policy.Linear.Variables[variable]}_{policy.Linear.Shocks[shocks[k]]}";
                fields.Add((name, Numbers.Row(responses[k][variable])));
                session.Matlab.Base.Set(name, new Outcome(Numbers.Column(responses[k][variable]), []));
            }
            if (policy.Order > 1 && !Array.TrueForAll(responses[k], response => double.IsFinite(response[^1])))
                session.Warn($"The simulations behind the responses to '{policy.Linear.Shocks[shocks[k]]}' explode. "
                    + "Add the option pruning, or make the shocks smaller.");
        }
        session.Merge("oo_.irfs", fields);
        if (session.IsOn("options_.nograph")) return;
        double threshold = session.Number("options_.impulse_responses.plot_threshold");
        string impulse = !relative ? "one standard deviation" : policy.Order == 1 ? "100 units" : "0.01 units";
        bool inLogs = session.IsOn("options_.loglinear");
        session.Output.Show("stoch_simul", session.At, quiet: true,
            describe: () => Describe(policy, variables, shocks, responses, threshold, impulse, inLogs));
    }

    /// <summary>
    /// For each row of impulses, each variable's path with the impulse less its path without. Above first order that is averaged
    /// over random shocks, which start some periods before the impulse.
    /// </summary>
    public static double[][][] Of(Session session, Policy policy, Matrix impulses, int periods, int drop, int replications)
    {
        // Beside a response to each impulse there are two paths and their shocks.
        double share = 1.0 / Math.Max(1, impulses.Rows);
        RandomPaths.Reserve(session, "irf", periods, impulses.Rows, copies: 1 + 2 * share, shockCopies: 2 * share);
        RandomPaths.Reserve(session, "drop", drop);
        var law = policy.NewLaw(session.IsOn("options_.pruning"));
        int count = policy.Linear.Size;
        double[][][] responses = new double[impulses.Rows][][];
        for (int k = 0; k < responses.Length; k++)
        {
            responses[k] = new double[count][];
            for (int i = 0; i < count; i++) responses[k][i] = new double[periods];
        }

        Matrix baseline = new(periods, count), path = new(Math.Max(periods, drop), count);
        Matrix shocks = new(periods, impulses.Columns), hit = new(periods, impulses.Columns);
        if (policy.Order == 1) (drop, replications) = (0, 1);
        for (int replication = 0; replication < replications; replication++)
        {
            double[] start = new double[law.StateSize];
            if (policy.Order > 1)
            {
                Matrix mix = policy.Linear.ShockFactor.Transpose();
                start = Walk(law, start, RandomPaths.Draw(session, drop, mix.Rows) * mix, path);
                shocks = RandomPaths.Draw(session, periods, mix.Rows) * mix;
                Walk(law, start, shocks, baseline);
            }
            for (int k = 0; k < responses.Length; k++)
            {
                shocks.CopyTo(hit);
                Dense.Axpy(1, impulses.Row(k), hit.Row(0));
                Walk(law, start, hit, path);
                Dense.AddTo(baseline, path.RowRange(0, periods), -1);
                var (sums, weight) = (responses[k], 1.0 / replications);
                for (int t = 0; t < periods; t++)
                {
                    Span<double> row = path.Row(t);
                    for (int i = 0; i < row.Length; i++) sums[i][t] += weight * row[i];
                }
            }
        }
        return responses;
    }

    /// <summary>Writes a row of the path for each row of shocks, and gives the last state.</summary>
    private static double[] Walk(ILawOfMotion law, double[] start, Matrix shocks, Matrix path)
    {
        double[] state = [.. start];
        for (int t = 0; t < shocks.Rows; t++) law.Step(state, shocks.Row(t), state, path.Row(t));
        return state;
    }

    private static int[] ShocksWanted(Session session, Policy policy)
    {
        var all = policy.Linear.Shocks;
        string[] named = session.Texts("options_.irf_shocks");
        if (Array.Find(named, name => !all.Contains(name)) is { } unknown)
            throw new SourceError(session.PlaceOf("options_.irf_shocks"), Ids.Invalid,
                $"irf_shocks names {Hints.Quote(unknown)}, which is no shock of varexo."
                + $"{Hints.Nearest(unknown, all)} Correct it.");
        var covariance = session.Array("M_.Sigma_e", all.Count * all.Count);
        List<int> shocks = [];
        for (int j = 0; j < all.Count; j++)
        {
            if (covariance[j * (all.Count + 1)] > NoVariance && (named.Length == 0 || named.Contains(all[j]))) shocks.Add(j);
        }
        return [.. shocks];
    }

    private static ResultDescription Describe(
        Policy policy, int[] variables, int[] shocks, double[][][] responses, double threshold, string impulse, bool inLogs)
    {
        var description = new ResultDescription("Impulse responses") { InLogs = inLogs ? policy.NamesOf(variables) : [] };
        if (policy.Order > 1) description.AddNote("Each is the mean gap between simulations with and without the impulse.");
        foreach (var (k, shock) in shocks.Select(shock => policy.Linear.Shocks[shock]).Index())
        {
            int[] moved =
                Array.FindAll(variables, i => responses[k][i].All(double.IsFinite) && responses[k][i].Max(Math.Abs) >= threshold);
            if (moved.Length == 0) continue;
            var series = new NamedSeries(policy.NamesOf(moved), moved.Select(i => responses[k][i]));
            description.Series(["irf", shock], "responses", $"Responses to {impulse} of {shock}", series, topic: shock);
        }
        return description;
    }
}
