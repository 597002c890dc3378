using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// Says where stoch_simul asks for another number than a solution or a simulation gives, and what gives that one.
/// </summary>
/// <param name="run">Stopped at the command.</param>
/// <param name="messages">Takes the notes.</param>
internal sealed class StochasticNotes(Rehearsal run, Messages messages)
{
    private readonly Command command = run.Stop!;

    public void Review()
    {
        ReviewOrder();
        Note("loglinear", "loglinear changes nothing here: results are for the variables as declared. "
            + "To approximate some in logs, name them in WithLogs().", Purposes.Linear);
        if (command.Names is [var first, ..])
        {
            messages.Note(first.At, "This list of variables changes nothing here: results are given for every variable.",
                Tasks.Solve);
        }
        Note("hp_filter", "hp_filter is the default of moments alone: solve's variances are unfiltered.");
        Plain("one_sided_hp_filter", "one_sided_hp_filter");
        Plain("bandpass_filter", "bandpass.indicator");
        Plain("relative_irf", "relative_irf");
        Note("conditional_variance_decomposition", "conditional_variance_decomposition changes nothing here: the horizons of "
            + "the decomposition are those of MomentOptions.Horizons.");
        Note("SpectralDensity.trigger", $"spectral_density changes nothing here: no spectrum is given. {Purposes.Whole}");
        Note("periods", "periods is the default of simulate alone: moments are theoretical here, unless "
            + "MomentOptions.SimulatedPeriods asks for a sample.");
        if (run.Asks("periods"))
        {
            Note("drop", "drop changes nothing here: a sample's moments leave out the periods of MomentOptions.BurnIn.");
            Note("simul_replic", $"simul_replic changes nothing here: there is one simulation. {Purposes.Whole}", Tasks.Simulate);
        }
        if (run.Fault("stoch_simul", () => run.Session.Runner.Review("stoch_simul")) is not { } error) return;
        if (run.Asks("partial_information")) messages.Obstruct(error.At, Purposes.Linear, error.Message);
        else messages.Warn(error.At, error.Message, Purposes.Linear, Ids.Unsupported);
    }

    private void ReviewOrder()
    {
        if (command["order"] is { Text: not "1" } order)
        {
            messages.Note(order.At, $"order={order.Text} changes nothing here: it is the default of simulate alone. "
                + "solve is of first order unless Solve(order) says otherwise.", Tasks.Solve);
            if (run.Number("pruning") != 0) return;
            messages.Note(order.At, $"The simulation is pruned, though the file does not ask for pruning. {Purposes.Whole}",
                Tasks.Simulate);
        }
        else if (!command.Has("order") && !IsLinear())
        {
            messages.Note(command.At, "Without an order, Dynare's stoch_simul is of order 2, which moves the means and the "
                + "responses. These results are of first order unless Solve(order) says otherwise, which solve and "
                + "simulate take.", Purposes.Linear);
        }
    }

    private bool IsLinear() =>
        run.Session.File.Syntax.Linear || run.Session.Peek("M_.hessian_eq_zero") is Numbers { Raw: [not 0] };

    private void Plain(string option, string field) => Note(field,
        $"{option} changes nothing here: variances are unfiltered, and responses are to one standard deviation. "
        + Purposes.Whole);

    private void Note(string field, string text, Tasks tasks = Tasks.Solve)
    {
        if (run.Asks(field)) messages.Note(run.PlaceOf(field), text, tasks);
    }
}
