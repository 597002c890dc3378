using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Commands;

/// <summary>The command stoch_simul: the decision rule, a simulation, moments and responses.</summary>
internal static class StochSimul
{
    /// <param name="session">The run.</param>
    /// <param name="listed">The variables to report, or none for all that are declared.</param>
    /// <returns>Dynare's info.</returns>
    public static Numbers Run(Session session, string[] listed)
    {
        int order = DecisionRules.OrderAskedFor(session), periods = session.Count("options_.periods", 0, int.MaxValue);
        int[] variables = PlacesOf(session, listed);
        string[] names = session.Texts("M_.endo_names");
        session.Set("oo_.var_list", Cells.Column(Array.ConvertAll(variables, variable => names[variable])));

        // The paths are in oo_ and the workspace. Moments hold the listed ones twice more, and simulate all again by shock.
        double listedShare = (double)variables.Length / names.Length;
        double copies = session.IsOn("options_.nomoments") ? 2 : 4 + 2 * listedShare;
        RandomPaths.Reserve(session, "periods", periods, copies: copies, shockCopies: 4);
        SetRestingShocks(session, periods);

        LogLinear.UndoLogs(session);
        var attempt = DecisionRules.TrySolve(session, order);
        if (session.IsOn("options_.loglinear")) LogLinear.TakeLogs(session);
        if (attempt.Policy is not { } policy)
            return session.IsOn("options_.noprint") ? attempt.Info : throw session.Failure(attempt.Explain(session));

        var tables = new StochasticTables(session, policy, variables);
        tables.AddRule();
        if (periods > 0 && periods <= session.Count("options_.drop"))
        {
            tables.Show();
            session.Warn("stoch_simul would drop all the periods that it simulates, so like Dynare it gives only the decision "
                + "rule. Raise periods or lower drop.");
            return attempt.Info;
        }

        Matrix? draws = periods > 0 ? RandomPaths.Run(session, policy, periods) : null;
        if (!session.IsOn("options_.nomoments"))
        {
            if (draws is { } drawn) new SimulatedMoments(session, policy, variables, tables).Store(drawn);
            else new TheoreticalMoments(session, policy, variables, tables).Store();
        }
        tables.Show();
        ImpulseResponses.Store(session, policy, variables);
        if (session.IsOn("options_.SpectralDensity.trigger")) Spectra.StoreDensity(session, policy, variables);
        session.Set("oo_.gui.ran_stoch_simul", Numbers.Of(true));
        return attempt.Info;
    }

    /// <summary>
    /// The places in M_.endo_names of a list of variables, each once. An empty list stands for all declared ones.
    /// </summary>
    public static int[] PlacesOf(Session session, string[] listed)
    {
        if (listed.Length == 0) return [.. Enumerable.Range(0, session.Count("M_.orig_endo_nbr"))];
        string[] names = session.Texts("M_.endo_names");
        List<int> places = [];
        foreach (string name in listed)
        {
            int place = Array.IndexOf(names, name);
            if (place < 0)
                throw session.Failure(
                    $"{Hints.Quote(name)} is no endogenous variable.{Hints.Nearest(name, names)} Correct the list.");
            if (!places.Contains(place)) places.Add(place);
        }
        return [.. places];
    }

    private static void SetRestingShocks(Session session, int periods)
    {
        var order = VariableOrder.Of(session);
        int rows = Math.Max(periods, 1) + Math.Sign(order.States.Length) + Math.Sign(order.Jumpers.Length);
        double[] resting = session.Array("oo_.exo_steady_state").Data;
        session.Set("oo_.exo_simul", Numbers.Of(rows, resting.Length, (_, j) => resting[j]));
    }
}
