using DsgeGen.Data;
using DsgeGen.Estimation;
using DsgeGen.Filtering;
using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Results;

namespace DsgeGen;

/// <summary>How a model's calibration stands with its priors and with some data.</summary>
public sealed class CalibrationCheck : IResult
{
    private readonly NamedValues held;

    internal CalibrationCheck(IModel model, DataSet data, FilterOptions options)
    {
        held = model.FixedQuantities();
        var estimated = EstimatedSet.Of(model);
        double[] point = estimated.PointIn(Calibration.Of(model));
        LogPrior = estimated.HasPriors ? estimated.LogPrior(point) : null;
        var observed = ObservedData.Bind(data, model);

        // A presample that does not fit the data is for the filter to refuse.
        if (!FilterFailures.LeavesObservations(options.Presample, observed)) options = options with { Presample = 0 };
        var workspace = new ModelLikelihood(Calibration.Of(model), observed, options);
        Warnings = workspace.Prepare() == ModelFailure.None ? DataCheck.Warnings(workspace) : [];
        if (!double.IsFinite(LogPrior ?? 0))
            Warnings = [.. Warnings, $"There is no log prior. {estimated.ExplainPrior(point)?.Message}"];
    }

    /// <summary>The log prior at the calibration; null if there are no priors. A warning explains an infinite one.</summary>
    public double? LogPrior { get; }

    /// <summary>Series with other units, trends or means than the model's, and values that the priors rule out.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The log prior, and the warnings.</summary>
    public ResultDescription Describe() => new ResultDescription(this, "Calibration", Warnings).WithFixed(held)
        .Fact(["logPrior"], "Log prior", Cell.LogDensity(double.IsFinite(LogPrior ?? 0) ? LogPrior : null));

    /// <inheritdoc cref="Describe"/>
    public override string ToString() => Describe().Summary();
}
