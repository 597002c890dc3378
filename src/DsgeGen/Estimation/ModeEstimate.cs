using DsgeGen.Estimation;
using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Runs;

namespace DsgeGen;

/// <summary>The highest point of a likelihood or a posterior, and how sharply the data locate it.</summary>
public class ModeEstimate : IResult
{
    private readonly IModel? model;

    internal ModeEstimate(ModeReport report, IModel? model)
    {
        Report = report;
        report.Glossary = model?.Definition.Glossary;
        Mode = new(report.Names, report.Point);
        StandardErrors = new(report.Names, report.Shape.StandardErrors);
        if (model is not null) this.model = new CalibratedModel(EstimatedSet.Of(model).Apply(model, report.Point));
    }

    /// <summary>The estimates. A shock's name stands for its standard deviation, an observable's for its error's.</summary>
    public NamedValues Mode { get; }

    /// <summary>
    /// From the Hessian. NaN for an estimate on a bound or that only bounds limit, and if the search has not converged.
    /// </summary>
    public NamedValues StandardErrors { get; }

    /// <summary>The quantities that were fixed for this estimation, with their values.</summary>
    public NamedValues Fixed => Report.Fixed;

    /// <summary>The log likelihood at the estimates.</summary>
    public double LogLikelihood => Report.Density.LogLikelihood;

    /// <summary>The log prior at the estimates; null for maximum likelihood.</summary>
    public double? LogPrior => Report.HasPriors ? Report.Density.LogPrior : null;

    /// <summary>Laplace's approximation. Null for maximum likelihood, and where it means nothing: a warning says why.</summary>
    public double? LogMarginalLikelihood => Report.Shape.Laplace;

    /// <summary>
    /// Whether the gradient and the Hessian confirm a peak. If not, the estimates are only the best point found.
    /// </summary>
    public bool Converged => Report.Converged;

    /// <summary>What a reader of the estimates should know.</summary>
    public IReadOnlyList<string> Warnings => Report.Warnings;

    /// <summary>The model calibrated at the estimates, to solve, filter or forecast.</summary>
    /// <exception cref="InputException">The estimate comes from <see cref="Load"/>, which has no model.</exception>
    public IModel Model => model ?? throw new InputException(
        "A stored search holds no model. To have it at the estimates, resume the search with options.Resume.");

    internal ModeReport Report { get; }

    /// <summary>The best maximum of a stored search, finished or not. It needs neither the model nor the data.</summary>
    /// <exception cref="InputException">The folder holds no search, a damaged one, or one with no result yet.</exception>
    public static ModeEstimate Load(string directory) => new(SearchRun.Load(new RunFolder(directory)), model: null);

    /// <summary>The estimates beside their priors, and the fit.</summary>
    public ResultDescription Describe() => Report.Describe();

    /// <summary>A table of the estimates, the fit, and the warnings.</summary>
    public override string ToString() => Describe().Summary("estimates", "fixed");
}

/// <summary>A <see cref="ModeEstimate"/> whose model keeps the enums of its class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TShock">The generated enum of shocks.</typeparam>
/// <typeparam name="TParameter">The generated enum of parameters.</typeparam>
/// <typeparam name="TObservable">The generated enum of observables.</typeparam>
public sealed class ModeEstimate<TVariable, TShock, TParameter, TObservable> : ModeEstimate
    where TVariable : struct, Enum
    where TShock : struct, Enum
    where TParameter : struct, Enum
    where TObservable : struct, Enum
{
    internal ModeEstimate(ModeEstimate untyped) : base(untyped.Report, untyped.Model) =>
        Model = new CalibratedModel<TVariable, TShock, TParameter, TObservable>(Calibration.Of(untyped.Model));

    /// <inheritdoc cref="ModeEstimate.Model"/>
    public new IModel<TVariable, TShock, TParameter, TObservable> Model { get; }
}
