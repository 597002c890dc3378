using DsgeGen.Kernels;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Filtering;

/// <summary>Finds out why the filter met a forecast without variance.</summary>
internal static class SingularForecast
{
    /// <summary>Beside a datum this many times the steady state, or one, any variance is lost in rounding.</summary>
    private const double Enormous = 1e9;

    public static string Describe(ModelLikelihood model)
    {
        (int period, int culprit) = model.Likelihood.Singularity;
        IReadOnlyList<string> names = model.Calibration.Definition.Observables;
        (string name, string date) = (names[culprit], DataCheck.When(model.Data, period));
        if (IsEnormous(model, period, culprit))
        {
            double value = DataCheck.AsGiven(model.Data.Row(period)[culprit], culprit, model.Data);
            return Invariant($"'{name}' is {value:g6} in {date}, which is too far from the model for a likelihood. ")
                + "Check the units of the series. If that number stands for a missing value, leave the cell empty.";
        }

        int[] others =
            [.. Enumerable.Range(0, names.Count).Where(i => i != culprit && IsRegularWithout(i, model, period, culprit))];
        bool isFirst = !model.Data.Series(culprit).Take(period).Any(double.IsFinite);
        string makes = $"the model makes '{name}'";
        string cause =
            others.Length > 0 ? $"{makes} an exact function of {Names.List(others.Select(i => names[i]))}, now or earlier"
            : isFirst ? $"{makes} a constant, which no shock moves to first order"
            : IsReached(model, culprit, model.Calibration.Shocks.Deviations) ? $"{makes} an exact function of its own past"
            : $"no shock moves '{name}' to first order";
        int sources = model.Space.NoiseSources;
        string count = sources >= names.Count ? "" : Invariant(
            $" There are {names.Count} observables, but the count of independent shocks and measurement errors is {sources}.");
        string remedy = IdleShocks(model, [culprit, .. others]) is [_, ..] idle
            ? $"The standard deviation of {Names.List(idle)} is zero: give it a value, observe fewer series, or add a "
                + "measurement error."
            : $"Observe fewer series, add a shock, or give {(others is [] ? "it" : "one of these")} a measurement error.";
        return $"The forecast covariance is singular in {date}: {cause}, so the data have no likelihood.{count} {remedy}";
    }

    private static bool IsEnormous(ModelLikelihood model, int period, int culprit) =>
        Math.Abs(model.Likelihood.Data[period, culprit]) > Enormous * Math.Max(1, Math.Abs(model.Deviations.Means[0, culprit]))
        && IsRegular(model, period, culprit, data => data[period, culprit] = 0);

    /// <summary>
    /// Up to the first singular forecast the data obey one exact relation. A series is in it if leaving it out breaks it.
    /// </summary>
    private static bool IsRegularWithout(int series, ModelLikelihood model, int period, int culprit) =>
        IsRegular(model, period, culprit, data =>
        {
            for (int t = 0; t <= period; t++) data[t, series] = double.NaN;
        });

    /// <summary>Whether the filter gets past the culprit's datum once the data are changed.</summary>
    private static bool IsRegular(ModelLikelihood model, int period, int culprit, Action<Matrix> change)
    {
        Matrix data = model.Likelihood.Data.RowRange(0, period + 1).Clone();
        data.Row(period)[(culprit + 1)..].Fill(double.NaN);
        change(data);
        return new Likelihood(model.Space, data, model.Start, presample: 0).EvaluatePlainly() == ModelFailure.None;
    }

    private static bool IsReached(ModelLikelihood model, int observable, ReadOnlySpan<double> deviations) =>
        model.Solver.System.IsReached(model.Space.Variables[model.Space.States + observable], model.Jacobian, deviations);

    /// <summary>The shocks of size zero that would move one of these observables.</summary>
    private static string[] IdleShocks(ModelLikelihood model, int[] observables)
    {
        IReadOnlyList<string> shocks = model.Calibration.Definition.Shocks;
        return [.. shocks.Where((_, j) => model.Calibration.Shocks.Deviations[j] == 0 && observables.Any(i => Moves(j, i)))];

        bool Moves(int shock, int observable)
        {
            double[] alone = new double[shocks.Count];
            alone[shock] = 1;
            return IsReached(model, observable, alone);
        }
    }
}
