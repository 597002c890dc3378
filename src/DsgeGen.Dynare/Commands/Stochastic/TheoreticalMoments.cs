using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// Stores the theoretical moments of stoch_simul. Without pruning, order 2 changes only the means, and order 3 has no moments.
/// What a command does not compute stays in oo_ from the last one.
/// </summary>
internal sealed class TheoreticalMoments(Session session, Policy policy, int[] variables, StochasticTables tables)
{
    public void Store()
    {
        bool pruned = policy.Order > 1 && session.IsOn("options_.pruning");
        if (policy.Order == 3 && !pruned)
        {
            tables.AddNote("At order 3 theoretical moments need the option pruning. The option periods gives simulated ones.");
            return;
        }

        var moments = new Autocovariances(session, policy, variables, pruned);
        if (pruned && moments.IsFiltered)
            throw session.Failure("Pruned theoretical moments cannot be filtered. Simulate them with the option periods.");
        bool decomposed = !pruned && !session.IsOn("options_.nodecomposition") && moments.HasAnyMean();
        if (pruned) DynareArrays.SetFirstCells(session, "oo_.gamma_y", [.. moments.Matrices()]);
        else session.Set("oo_.gamma_y", moments.Gamma(decomposed));
        Value[] gamma = ((Cells)session.Find("oo_.gamma_y")!).Items;

        int lags = session.Count("options_.ar");
        double[] means = policy.Order == 1 ? new double[variables.Length]
            : pruned ? moments.MeanShifts() : [.. ((Numbers)gamma[lags + 2]).Data];
        for (int i = 0; i < means.Length; i++) means[i] += moments.HasMean(i) ? policy.SteadyState[variables[i]] : double.NaN;
        if (policy.Order == 2 && moments.HasUnitRoot && Array.Exists(means, double.IsFinite))
        {
            session.Messages.Note(session.At, "The model has a unit root, so these means of second order come from its stable "
                + "part. Dynare solves a singular system for them, and may give others.");
        }
        var covariance = (Numbers)gamma[0];
        session.Merge("oo_", ("mean", Numbers.Column(means)), ("var", covariance));

        string kind = policy.Order == 1 ? "Theoretical moments"
            : pruned ? "Theoretical moments of the pruned solution" : "Theoretical moments, with means of second order";
        tables.AddMoments(kind, means, covariance);
        foreach (string absence in moments.Absences()) tables.AddNote(absence);
        if (decomposed) StoreShares((Numbers)gamma[lags + 1], covariance);
        if (!pruned && moments.HasAnyMean()) ShockShares.StoreConditional(session, policy, variables, tables);
        else if (pruned && session.Array("options_.conditional_variance_decomposition").Count > 0)
            session.Warn("As in Dynare, a pruned solution has no conditional variance decomposition. Give order=1.");
        StoreCorrelations(covariance, gamma[1..(lags + 1)]);
    }

    private void StoreShares(Numbers shares, Numbers covariance)
    {
        var percent = Numbers.Of(shares.Rows, shares.Columns, (i, j) => 100 * shares[i, j]);
        session.Set("oo_.variance_decomposition", percent);
        tables.AddShares(percent, variables, withErrors: false);

        var (listed, observed) = DynareArrays.Measured(session, variables);
        if (listed.Length == 0) return;
        var errors = session.Array("M_.H");
        var measured = Numbers.Of(listed.Length, shares.Columns + 1, (i, j) =>
        {
            double own = covariance[listed[i], listed[i]], error = errors[observed[i], observed[i]];
            return (j < shares.Columns ? percent[listed[i], j] * own : 100 * error) / (own + error);
        });
        session.Set("oo_.variance_decomposition_ME", measured);
        tables.AddShares(measured, Array.ConvertAll(listed, i => variables[i]), withErrors: true);
    }

    private void StoreCorrelations(Numbers covariance, Value[] autocorrelations)
    {
        double[] deviations = new double[variables.Length];
        for (int i = 0; i < deviations.Length; i++)
            deviations[i] = covariance[i, i] > Autocovariances.Negligible ? Math.Sqrt(covariance[i, i]) : double.NaN;
        if (Array.TrueForAll(deviations, double.IsNaN))
        {
            tables.AddNote("No variable has a positive variance in this table, so there are no correlations.");
            return;
        }

        if (!session.IsOn("options_.nocorr"))
        {
            var correlations = DynareArrays.Correlations(DynareArrays.MatrixOf(covariance), deviations);
            if (session.IsOn("options_.contemporaneous_correlation"))
                session.Set("oo_.contemporaneous_correlation", correlations);
            tables.AddCorrelations(correlations);
        }
        DynareArrays.SetFirstCells(session, "oo_.autocorr", autocorrelations);
        tables.AddAutocorrelations(autocorrelations);
    }
}
