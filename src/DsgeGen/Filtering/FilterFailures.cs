using DsgeGen.Data;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Filtering;

/// <summary>Puts into words why there is no likelihood.</summary>
internal static class FilterFailures
{
    /// <summary>A variable is named for a unit root if it makes up this much of one of its directions.</summary>
    private const double NotableShare = 1e-6;

    /// <exception cref="InputException">The start is unknown, or the presample leaves nothing to count.</exception>
    public static void ThrowIfUnfit(FilterOptions options, ObservedData data)
    {
        if (options.Start is { } start && !Enum.IsDefined(start))
            throw new InputException(Invariant($"{(int)start} is no start of the filter. Choose Stationary, Wide or Diffuse."));
        if (options.Presample < 0)
            throw new InputException(Invariant($"The presample is a number of periods, so it cannot be {options.Presample}."));
        if (!LeavesObservations(options.Presample, data))
        {
            throw new InputException(
                Invariant($"A presample of {options.Presample} periods leaves no observations for the likelihood: the data have ")
                + Invariant($"{data.Periods} periods, {data.Dates[0]} to {data.Dates[^1]}. ")
                + "Shorten the presample or widen the window.");
        }
    }

    public static bool LeavesObservations(int presample, ObservedData data) =>
        presample >= 0 && presample < data.Periods && !data.Values.Skip(presample * data.Count).All(double.IsNaN);

    public static string Describe(ModelFailure failure, ModelLikelihood model) => failure switch
    {
        ModelFailure.SingularForecast => SingularForecast.Describe(model),
        ModelFailure.NotStationary => NotStationary(model),
        ModelFailure.InvalidCovariance => InvalidCovariance(model),
        ModelFailure.NoConvergence =>
            "The diffuse filter cannot tell the unit roots of the solution from stable roots beside them. "
            + "Move the roots apart, or use the wide start (FilterOptions.Start = Wide).",
        _ => NotFinite(model),
    };

    /// <summary>The variables that these directions in s move, compared in natural units.</summary>
    public static string MovedBy(in Matrix directions, ModelLikelihood model)
    {
        Matrix states = directions.ColumnRange(0, model.Space.States), moves = states * model.Solver.Transition.Transpose();
        double[] units = model.Solver.NaturalUnits(model.Jacobian, model.Calibration.Shocks.Deviations);
        double[] sizes = [.. units.Select((unit, i) => Dense.MaxAbs(moves.ColumnRange(i, 1)) / unit)];
        var roots = new UnitRoots(model.Space);
        double inexact = roots.Find() ? DiffuseUpdate.LeftBy(roots.DistanceFromCircle(), periods: 0) : 0;
        double least = Math.Max(NotableShare, inexact) * sizes.Max();
        int[] moved = [.. Enumerable.Range(0, sizes.Length).Where(i => sizes[i] > least)];

        // A hidden lag moves with its variable, and adds nothing to the list.
        ModelDefinition definition = model.Calibration.Definition;
        int[] declared = Array.FindAll(moved, i => i < definition.Variables.Count);
        return Names.List((declared is [] ? moved : declared).Select(definition.Expanded.VariableName));
    }

    private static string NotStationary(ModelLikelihood model)
    {
        var roots = new UnitRoots(model.Space);
        return roots.Find() && roots.Count > 0 && model.Start == FilterStart.Stationary
            ? $"The solution has a unit root, in {MovedBy(roots.Before, model)}, so there is no unconditional distribution to "
                + "start the filter from. Use the diffuse start (FilterOptions.Start = Diffuse), "
                + "or keep the root below 0.999999."
            : "The variance of the lagged variables is too large to compute. Check the shocks and the units of the model.";
    }

    private static string InvalidCovariance(ModelLikelihood model)
    {
        ModelDefinition definition = model.Calibration.Definition;
        (string kind, string[] names) = Offenders(model.Space.ShockCovariance, definition.Shocks) is [_, ..] shocks
            ? ("shocks", shocks)
            : ("measurement errors of", Offenders(model.Space.MeasurementCovariance, definition.Observables));
        return $"The standard deviations and correlations of the {kind} {Names.List(names)} form no covariance matrix. "
            + "Each must be a finite number, and the correlations must be possible together: lower the largest.";
    }

    /// <summary>Drops every name that the rest fail without, which leaves a smallest set that is at fault.</summary>
    private static string[] Offenders(Matrix covariance, IReadOnlyList<string> names)
    {
        int[] kept = [.. Enumerable.Range(0, names.Count)];
        if (IsValid(kept)) return [];
        for (int i = 0; i < names.Count; i++)
        {
            int[] rest = [.. kept.Except([i])];
            if (!IsValid(rest)) kept = rest;
        }
        return [.. kept.Select(i => names[i])];

        bool IsValid(int[] chosen)
        {
            var part = new Matrix(chosen.Length, chosen.Length);
            for (int i = 0; i < chosen.Length; i++)
            {
                for (int j = 0; j <= i; j++) part[i, j] = covariance[chosen[i], chosen[j]];
            }
            return Cholesky.FactorSemidefinite(part, part);
        }
    }

    private static string NotFinite(ModelLikelihood model)
    {
        string[] trends = [.. model.Calibration.Definition.Observables.Where((_, i) => !double.IsFinite(model.Trend(i, 0)))];
        return trends.Length > 0
            ? $"The trend of {Names.List(trends)} is not a finite number. Give every parameter in it a value."
            : "The likelihood overflows. Check that the data and the shocks are in the model's units.";
    }
}
