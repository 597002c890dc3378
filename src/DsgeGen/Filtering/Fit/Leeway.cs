using DsgeGen.Optimization;
using DsgeGen.Text;

namespace DsgeGen.Filtering;

/// <summary>An estimated parameter, and the values that its prior and bounds leave plausible. An end may be infinite.</summary>
internal sealed record FreeParameter(string Name, int Slot, Interval Range, bool HasPrior, double Calibrated);

/// <summary>Whether the estimated parameters can close a gap; if they can only narrow it, words that name them.</summary>
internal sealed record Reach(bool Suffices, string? Limit);

/// <summary>How far an estimation can move a figure of the steady state or of the trends.</summary>
/// <param name="point">Where the model stands meanwhile, in a message's words.</param>
/// <param name="parameters">Found only when a gap asks for them.</param>
internal sealed class Leeway(string point, Func<FreeParameter[]> parameters)
{
    /// <summary>For a missing bound, in sizes of the starting value.</summary>
    private const double Unbounded = 1e6;

    /// <summary>A step is halved until there is a steady state: enough times to come back from <see cref="Unbounded"/>.</summary>
    private const int MostHalvings = 30;

    /// <summary>One parameter may act only once another has moved, as rho does in c / (1 - rho).</summary>
    private const int Rounds = 2;

    /// <summary>A smaller share of the gap is rounding error.</summary>
    private const double Negligible = 1e-6;

    public string Point => point;

    private FreeParameter[] Parameters => field ??= parameters();

    /// <summary>The same comparison with the parameters as they were calibrated; null if there is no solution there.</summary>
    public SeriesComparison? AtCalibration(ModelLikelihood start, SeriesComparison series)
    {
        ModelLikelihood model = start.Copy();
        foreach (FreeParameter parameter in Parameters)
        {
            if (double.IsFinite(parameter.Calibrated)) model.Calibration.Values[parameter.Slot] = parameter.Calibrated;
        }
        if (model.Prepare() != ModelFailure.None || SeriesComparison.StartOf(model) is not { } initial) return null;
        var found = new SeriesComparison(model, initial, series.Observable, series.Data);
        return found.ModelChangeSpread > 0 ? found : null;
    }

    /// <summary>Moves one parameter after another to the end of its range that helps most.</summary>
    /// <param name="start">The workspace, which stays as it is.</param>
    /// <param name="figure">Reads the figure from a workspace's means.</param>
    /// <param name="change">What the figure would have to change by.</param>
    public Reach Toward(ModelLikelihood start, Func<ModelLikelihood, double> figure, double change)
    {
        ModelLikelihood model = start.Copy();
        double origin = figure(start), closed = 0;
        double[] values = model.Calibration.Values;
        List<FreeParameter> movers = [];
        for (int round = 0; round < Rounds && (round == 0 || movers.Count > 0); round++)
        {
            foreach (FreeParameter parameter in Parameters)
            {
                double from = start.Calibration.Values[parameter.Slot], best = values[parameter.Slot];
                foreach (double end in (double[])[parameter.Range.Lower, parameter.Range.Upper])
                {
                    double step = double.IsFinite(end) ? end - from : Math.CopySign(Unbounded * Math.Max(1, Math.Abs(from)), end);
                    double share = Closed(parameter.Slot, from, step);
                    if (!(share > closed + Negligible)) continue;
                    (closed, best) = (share, values[parameter.Slot]);
                    if (!movers.Contains(parameter)) movers.Add(parameter);
                }
                if (closed >= 1) return new(Suffices: true, null);
                values[parameter.Slot] = best;
            }
        }
        return new(Suffices: false, movers is [] ? null : Describe(movers, origin + closed * change));

        // The share of the change that the step brings, or the longest part of it that has a steady state.
        double Closed(int slot, double from, double step)
        {
            for (int halvings = 0; halvings < MostHalvings; halvings++, step /= 2)
            {
                values[slot] = from + step;
                ModelFailure failure = model.Calibration.Method.IsFirstOrder ? model.Steady.Solve() : model.Prepare();
                if (failure == ModelFailure.None && model.TryReadMeans()) return (figure(model) - origin) / change;
            }
            return double.NaN;
        }
    }

    private static string Describe(List<FreeParameter> movers, double reached)
    {
        string limits = movers.Exists(mover => mover.HasPrior) ? movers.Count == 1 ? "prior" : "priors" : "bounds";
        return $"Within the {limits} of {Names.List(movers.Select(mover => mover.Name))}, the model gets no further than "
            + $"{DataCheck.Figure(reached)}. Widen the {limits}, or check how the series is defined.";
    }
}
