using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Says where estimation or calib_smoother asks for another number than a filter or an estimate gives.</summary>
/// <param name="run">Stopped at the command.</param>
/// <param name="messages">Takes the notes.</param>
internal sealed class EstimationNotes(Rehearsal run, Messages messages)
{
    private readonly Command command = run.Stop!;

    public void Review(SymbolicModel model)
    {
        if (command.Name == "estimation") ReviewPoint(model);
        else if (command["parameter_set"] is { Text: not "calibration" } set)
            messages.Note(set.At, $"parameter_set changes nothing here: the filter uses the calibration. {Purposes.Whole}",
                Tasks.Filter);
        Missing(Tasks.Filter, "filtered_vars", "filter_step_ahead", "filter_covariance", "filter_decomposition",
            "smoothed_state_uncertainty");
        Missing(Tasks.Estimate, "smoother", "bayesian_irf", "moments_varendo", "forecast");
        Note("mh_conf_sig", $"mh_conf_sig changes nothing here: the posterior's intervals keep their coverage. {Purposes.Whole}");
        Note("load_mh_file", "load_mh_file changes nothing here: sampling starts afresh, unless SamplingOptions.Resume "
            + "continues a stored run.");
        Note("qz_criterium", $"qz_criterium changes nothing here: the usual bound for stable roots holds. {Purposes.Whole}",
            Tasks.Likelihood);
    }

    /// <summary>The filter works at the calibration, and Dynare's at the starting values or the estimates.</summary>
    private void ReviewPoint(SymbolicModel model)
    {
        if (run.Asks("mode_file"))
        {
            Note("mode_file", "mode_file is not read: filter uses the calibration, and estimate searches afresh. "
                + Purposes.Whole, Tasks.Filter | Tasks.Estimate);
            return;
        }
        if (run.Number("mode_compute") != 0)
        {
            if (model.Estimated.Count == 0) return;
            messages.Note(command.At, "These results are at the calibration, and this command's are at the estimates. "
                + $"AtStartingValues() gives those at the start of its search. {Purposes.Whole}", Tasks.Filter, Ids.OtherPoint);
            return;
        }
        Note("mode_compute", "mode_compute=0 changes nothing here: estimate searches.");
        string[] moved =
        [
            .. model.Estimated.Where(one => one.Start is { } start && start != CalibratedValue(model, one.Quantity))
                .Select(one => model.NameOf(one.Quantity)),
        ];
        if (moved.Length == 0) return;
        messages.Warn(command.At, "These results are at the calibration, and this command's are at the starting values of "
            + $"estimated_params, which differ in {Names.List(moved)}. AtStartingValues() gives those.",
            Tasks.Filter, Ids.OtherPoint);
    }

    private static double CalibratedValue(SymbolicModel model, Quantity quantity) => quantity.Kind switch
    {
        QuantityKind.Parameter => model.Parameters[quantity.Index].Value,
        QuantityKind.ShockDeviation => model.Shocks[quantity.Index].StandardDeviation,
        QuantityKind.MeasurementDeviation => model.Observables[quantity.Index].MeasurementError,
        _ => (quantity.Kind == QuantityKind.ShockCorrelation ? model.ShockCorrelations : model.MeasurementCorrelations)
            .Where(one => (one.First, one.Second) == (quantity.Index, quantity.Second)
                || (one.Second, one.First) == (quantity.Index, quantity.Second))
            .Sum(one => one.Value),
    };

    /// <summary>One note for the options that ask for further results.</summary>
    private void Missing(Tasks tasks, params string[] options)
    {
        if (Array.FindAll(options, option => command.Has(option) && run.Asks(option)) is not [var first, ..] asked) return;
        messages.Note(run.PlaceOf(first), $"The results of {string.Join(", ", asked)} are not given here. {Purposes.Whole}",
            tasks);
    }

    private void Note(string field, string text, Tasks tasks = Tasks.Estimate)
    {
        if (run.Asks(field)) messages.Note(run.PlaceOf(field), text, tasks);
    }
}
