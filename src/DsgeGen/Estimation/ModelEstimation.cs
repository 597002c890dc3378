using DsgeGen.Data;
using DsgeGen.Filtering;
using DsgeGen.Models;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using DsgeGen.Runs;
using DsgeGen.Symbolics;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>A model and its data, checked and made into the problem that searches and samplers take.</summary>
internal sealed class ModelEstimation
{
    private readonly CalibratedModel model;
    private readonly EstimationProblem problem;
    private readonly RunSubject subject;
    private readonly ModelLikelihood workspace;

    public ModelEstimation(
        IModel model, DataSet data, FilterOptions? filter, bool usePriors, CancellationToken cancellation = default)
    {
        this.model = new CalibratedModel(Calibration.Of(model));  // a copy, since a class may be changed before the run
        var quantities = EstimatedSet.Of(model);
        VariantChanges.ThrowIfAllFixed(model);
        if (quantities.Count == 0)
        {
            throw new ModelException(
                ModelFailure.InvalidModel,
                "The model marks nothing to estimate. Give parameters or shocks a prior or [Bounds], "
                + "or list them under estimated_params in a .mod file.");
        }

        foreach (var item in Variant.Of(model).Estimated) RequireFree(item.Quantity);
        if (usePriors) quantities.RequirePriors();
        else quantities = quantities.WithoutPriors();

        // The starts decide how the filter begins. A root that is 1 only on a bound must not make that diffuse for every point.
        var inside = quantities.With((item, _) => item with { Start = item.InnerStart(Coordinate.StepInside) });
        var observed = ObservedData.Bind(data, model);
        var likelihood = GaussianLikelihood.AtStart(model, observed, filter ?? new(), inside);
        workspace = likelihood.Model;
        var (prepared, options) = (likelihood.Model.Data, likelihood.Model.Options);
        problem = new(likelihood, quantities)
        {
            Cancellation = cancellation,
            Glossary = model.Definition.Glossary,
            Warnings =
            [
                .. observed.Warnings,
                .. EstimationCheck.Warnings(likelihood.Model, inside, inside.PointIn(this.model.Calibration)),
                .. likelihood.Model.KinkWarnings(),
                .. IAsksForFilter.Remarks(ModelUse.Estimate, this.model.Calibration, options),
                .. VariantWords.ChangesThatDoNotFix(model),
            ],
        };
        subject = new(
            model.Definition.Name, ModelFingerprint.Of(model), DataFingerprint(prepared), prepared.Dates[0], prepared.Dates[^1],
            options.Presample, options.Start!.Value.ToString().ToLowerInvariant())
        {
            Variant = StoredVariant.Of(this.model.Calibration),
        };
    }

    public PreparedRun<ModeEstimate> Search(SearchOptions options) => new(
        RunStorage.For(options.Directory, options.Resume), problem.Warnings,
        (storage, progress) => new SearchRun(problem, subject, Fitted(options), storage, progress) { Model = model });

    public PreparedRun<Posterior> Sample(SamplingOptions options) => new(
        RunStorage.For(options.Directory, options.Resume), problem.Warnings,
        (storage, progress) => new SamplingRun(problem, subject, Fitted(options), storage, progress));

    private SearchOptions Fitted(SearchOptions options) =>
        options with { Threads = EstimationSize.Threads(workspace, options.Threads, method: null) };

    private SamplingOptions Fitted(SamplingOptions options)
    {
        if (options is { Method: SamplingMethod.Smc, Draws: int particles })
            EstimationSize.RequirePopulation(particles, problem.Quantities.Count, isStored: options.Directory is not null);
        return options with { Threads = EstimationSize.Threads(workspace, options.Threads, options.Method) };
    }

    // Under a trend, the same values in later rows are other data.
    private string DataFingerprint(ObservedData data) =>
        model.Definition.Declared.HasTrends && data.FirstTrendPeriod > 1
            ? Invariant($"{data.Fingerprint}@{data.FirstTrendPeriod}")
            : data.Fingerprint;

    private void RequireFree(Quantity quantity)
    {
        try
        {
            Quantities.ThrowIfOverwritten(model.Definition, quantity);
        }
        catch (InputException overwritten)
        {
            string name = model.Definition.Declared.NameOf(quantity);
            throw new ModelException(ModelFailure.InvalidModel, $"'{name}' cannot be estimated. {overwritten.Message}");
        }
    }
}
