using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// Each observation's one-step forecast error and its variance. The likelihood is a function of these alone, so a change of the
/// calibration that moves none of them cannot be seen in the data.
/// </summary>
internal sealed class ForecastErrors
{
    private readonly ModelLikelihood model;
    private readonly KalmanFilter filter;

    public ForecastErrors(ModelLikelihood model) =>
        (this.model, filter) =
            (model, new(model.Space, model.Likelihood.Initial, new FilterState(model.Space, model.Options.Presample)));

    /// <summary>
    /// Two numbers for each observation that counts, whose changes are free of units: the standardised error, tamed by asinh,
    /// and the log of its standard deviation. Null where there is no likelihood.
    /// </summary>
    /// <param name="most">It stops after the period that brings this many observations.</param>
    public double[]? Of(int most)
    {
        LaneSet lanes = LaneSet.All;
        if (model.Prepare() != ModelFailure.None || model.Likelihood.Initial.Update(ref lanes) != ModelFailure.None) return null;
        filter.Restart(lanes);
        (List<double> numbers, List<Update> updates) = ([], []);
        for (int period = 0; period < model.Data.Periods && numbers.Count / 2 < most; period++)
        {
            updates.Clear();
            if (!filter.Step(model.Deviations.Values.Row(period), updates)) return null;
            if (period < model.Options.Presample) continue;
            foreach (Update update in updates)
            {
                if (update.SecondGain is not null) continue;  // a diffuse update has no forecast
                (double error, double size) = (update.Weight / Math.Sqrt(update.Precision), -Math.Log(update.Precision) / 2);
                if (!double.IsFinite(error + size)) return null;
                numbers.Add(Math.Asinh(error));
                numbers.Add(size);
            }
        }

        return [.. numbers];
    }
}
