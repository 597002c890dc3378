using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Solving.HigherOrder;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>The theoretical moments of some variables as Dynare defines them: the contents of oo_.gamma_y.</summary>
internal sealed class Autocovariances
{
    /// <summary>Dynare takes a smaller covariance for zero.</summary>
    public const double Negligible = 1e-12;

    /// <summary>A loading on a unit root this small beside the rest of its row is rounding error, whatever the units.</summary>
    private const double RoundingShare = 1e-13;

    private readonly Session session;
    private readonly Policy policy;
    private readonly int[] variables;
    private readonly Func<double, double>? gain;
    private readonly UnitRootSplit split;
    private readonly bool[] drifts, isInfinite;
    private readonly bool pruned;

    /// <param name="session">The run.</param>
    /// <param name="policy">The decision rule.</param>
    /// <param name="variables">Places in M_.endo_names.</param>
    /// <param name="pruned">Whether the second moments are those of the pruned rule, and not of its linear part.</param>
    public Autocovariances(Session session, Policy policy, int[] variables, bool pruned = false)
    {
        this.pruned = pruned;
        (this.session, this.policy, this.variables, gain) = (session, policy, variables, Spectra.Gain(session));
        double radius = 2 - (DecisionRules.StableRadius(session) ?? UnitCircle.StableRadius);
        split = UnitRootSplit.Of(policy.Linear.Transition.RowsAt(policy.Linear.States), radius);
        (drifts, isInfinite) = (new bool[variables.Length], new bool[variables.Length]);
        if (split.Drifting.Columns == 0) return;
        Matrix rows = policy.Linear.Transition.RowsAt(variables), loadings = rows * split.Drifting;
        double tolerance = session.Number("options_.schur_vec_tol");
        for (int i = 0; i < drifts.Length; i++)
            drifts[i] = Dense.MaxAbs(loadings.RowRange(i, 1)) >= Math.Max(tolerance, RoundingShare * rows.RowLength(i));
        if (!HasOneState || IsFiltered) return;
        drifts.CopyTo(isInfinite, 0);
        if (!drifts.Contains(false)) return;
        Array.Fill(drifts, true);
        session.Messages.Note(session.At, "The model's only state has a unit root. Dynare then gives no variance for any "
            + "variable, and nor does DsgeGen. To get those that exist, add a second state, such as junk = 0.5*junk(-1).");
    }

    public bool IsFiltered => gain is not null;

    public bool HasUnitRoot => split.Drifting.Columns > 0;

    /// <summary>
    /// Whether Dynare gives a mean for this one of the variables. It looks for no unit root under a filter, which removes it,
    /// or in a model with one state.
    /// </summary>
    public bool HasMean(int i) => !drifts[i] || KeepsAllMeans;

    /// <summary>What the second-order terms add to the means.</summary>
    public double[] MeanShifts() => [.. Pruned().Means.Select((shift, i) => drifts[i] ? double.NaN : shift)];

    /// <summary>The covariance matrix, and then the correlations of y with y[-k] up to options_.ar.</summary>
    public Numbers[] Matrices()
    {
        int lags = session.Count("options_.ar"), count = variables.Length;
        RandomPaths.ReserveLags(session, lags, count, copies: 2);
        if (pruned) ThrowIfTooLarge();
        Matrix[] raw =
            gain is not null ? Spectra.Grid(session, policy, variables, policy.Linear.ShockFactor, gain).Autocovariances(lags)
            : pruned ? Pruned().Autocovariances(lags)
            : Linear(lags);

        var result = new Numbers[lags + 1];
        Dense.Symmetrize(raw[0]);
        result[0] = Numbers.Of(count, count, (i, j) => IsFiltered ? raw[0][i, j]
            : i == j && isInfinite[i] ? double.PositiveInfinity
            : drifts[i] || drifts[j] ? double.NaN
            : Math.Abs(raw[0][i, j]) < Negligible ? 0 : raw[0][i, j]);
        double[] deviations = new double[count];
        for (int i = 0; i < count; i++)
            deviations[i] = result[0][i, i] > 0 && !isInfinite[i] ? Math.Sqrt(result[0][i, i]) : double.NaN;

        // Under a filter Dynare has the later variable in the column, and otherwise in the row.
        for (int lag = 1; lag <= lags; lag++)
            result[lag] = DynareArrays.Correlations(IsFiltered ? raw[lag].Transpose() : raw[lag], deviations);
        return result;
    }

    /// <summary>Each orthogonalised shock's share in each variance, at first order.</summary>
    public Numbers Shares()
    {
        int shocks = policy.Linear.Shocks.Count;
        if (shocks == 1) return Numbers.Filled(variables.Length, 1, 1);
        Matrix factor = DynareArrays.ShockFactor(session, DynareArrays.AddedVariance);
        Matrix parts = gain is null
            ? ShockShares.ByShock(Stable(factor))
            : Spectra.Grid(session, policy, variables, factor, gain).VariancesByShock();
        double[] totals = ShockShares.Totals(parts, policy.Linear.Impact * factor);
        return Numbers.Of(parts.Rows, shocks, (i, j) => drifts[i] && !IsFiltered ? double.NaN : parts[i, j] / totals[i]);
    }

    /// <summary>oo_.gamma_y: the matrices, the shares, and at order 2 the shifts of the means.</summary>
    public Cells Gamma(bool decomposed)
    {
        List<Value> items = [.. Matrices(), decomposed && HasAnyMean() ? Shares() : Numbers.Empty];
        if (policy.Order == 2) items.Add(Numbers.Column(MeanShifts()));
        return new Cells([items.Count, 1], [.. items]);
    }

    /// <summary>Why moments are missing. Dynare withholds some that exist, and those of first order are given here.</summary>
    public IEnumerable<string> Absences()
    {
        if (IsFiltered || !drifts.Contains(true)) yield break;
        DecisionRule rule = policy.Linear;
        var system = StateSystem.InNaturalUnits(rule, rule.Impulses).Observing(variables);
        var (stable, wanders, _) = StationaryPart.Of(system);
        string[] all = session.Texts("M_.endo_names"), names = Array.ConvertAll(variables, variable => all[variable]);
        bool[] absent = [.. drifts.Zip(wanders, (withheld, truly) => withheld && truly)];
        if (absent.Contains(true)) yield return $"{StationaryPart.Blame(system, names, absent)}, so there are no moments there.";

        int[] kept = [.. Enumerable.Range(0, names.Length).Where(i => drifts[i] && !wanders[i])];
        if (kept.Length == 0) yield break;
        double[] variances = stable.Variances();
        string Variance(int i) => $"'{names[i]}' {Wording.Number(variances[i] * Math.Pow(rule.NaturalUnits[variables[i]], 2))}";
        yield return "As in Dynare, the table leaves out some variables that are stationary to first order. From the steady "
            + $"state, their variances are: {Wording.Join(kept.Select(Variance), most: 40)}.";
    }

    public bool HasAnyMean() => KeepsAllMeans || Array.IndexOf(drifts, false) >= 0;

    private bool KeepsAllMeans => IsFiltered || HasOneState;

    private bool HasOneState => !pruned && session.Layout.Ordering.States.Length == 1;

    private StateSystem Stable(Matrix factor) => policy.Observing(variables, factor).ProjectedOn(split.Stable);

    private PrunedSystem Pruned() => new(policy.Higher!, split.Stable, variables);

    private Matrix[] Linear(int lags)
    {
        var system = Stable(policy.Linear.ShockFactor);
        var (covariance, lagged) = system.Covariances();
        var result = new Matrix[lags + 1];
        result[0] = covariance;
        using var next = lagged.GetEnumerator();
        for (int lag = 1; lag <= lags && next.MoveNext(); lag++) result[lag] = system.C * next.Current;
        return result;
    }

    private void ThrowIfTooLarge()
    {
        const int MostNumbers = 40_000_000;
        if (Math.Pow(policy.Higher!.Width, policy.Order) * (policy.Linear.States.Length + variables.Length) > MostNumbers)
            throw Limits.Exceeded(session.At, "The count of coefficients behind the pruned moments", MostNumbers,
                "List fewer variables, simulate the moments with the option periods, or give nomoments.");
    }
}
