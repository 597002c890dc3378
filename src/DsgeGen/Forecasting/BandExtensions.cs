using DsgeGen.Analysis;
using DsgeGen.Estimation;
using DsgeGen.Forecasting;
using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen;

/// <summary>Carries the uncertainty of the parameters over to what the model implies.</summary>
public static class BandExtensions
{
    private const int MostWarnings = 5;

    /// <summary>Solves the model at draws of its posterior, and summarises the responses and variance decompositions.</summary>
    /// <exception cref="ModelException">The model has no unique solution at a draw.</exception>
    /// <exception cref="InputException">The posterior is of another model, or an option is out of range.</exception>
    public static PosteriorBands PosteriorBands(
        this IModel model, Posterior posterior, BandOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(posterior);
        model = SampledVariant.Of(model, posterior.Manifest);
        options ??= new BandOptions();
        Band.ThrowIfNoProbability(options.Coverage);
        Require.InRange(options.Periods, 1, ForecastRequest.MostPeriods, "The number of periods");
        IReadOnlyList<string> variables = model.Definition.Variables, shocks = model.Definition.Shocks;
        double pairs = variables.Count * shocks.Count;

        // The array of a response has a header as long as four numbers.
        var models = PosteriorDraws.Models(
            posterior, model, options.Draws, options.Periods, pairs, pairs * (options.Horizons.Count + 1 + 4));
        var solver = new ModelSolver(Calibration.Of(models[0]));
        Draw[] draws = PosteriorDraws.Map(
            models, values => Draw.Of(new Solution(solver.SolveOrThrow(values)), options), cancellationToken);

        Band Across(Func<Draw, double> value) => Band.OfDraws([.. draws.Select(value)], options.Coverage);
        Bands<NamedSeries> Responses(int shock) => Band.Arrange(
            variables.Count, options.Periods, options.Coverage,
            (i, t) => Across(draw => draw.Responses[shock].Series[i][t]),
            value => new NamedSeries(variables, options.Periods, value));
        Bands<NamedMatrix> Shares(Func<Draw, NamedMatrix> shares) => Band.Arrange(
            variables.Count, shocks.Count, options.Coverage,
            (i, j) => Across(draw => shares(draw)[i, j]),
            value => new NamedMatrix(variables, shocks, value));

        var byHorizon =
            draws[0].ByHorizon.Keys.ToDictionary(horizon => horizon, horizon => Shares(draw => draw.ByHorizon[horizon]));
        var warnings = draws.SelectMany(draw => draw.Warnings).DistinctBy(Kinks.WithoutDistance);
        return new PosteriorBands(
            Calibration.Of(model),
            [.. Enumerable.Range(0, shocks.Count).Select(Responses)],
            Shares(draw => draw.Shares),
            new SortedDictionary<int, Bands<NamedMatrix>>(byHorizon),
            [.. PosteriorDraws.Warnings(posterior, model), .. warnings.Take(MostWarnings)]);
    }

    /// <inheritdoc cref="PosteriorBands(IModel, Posterior, BandOptions?, CancellationToken)"/>
    public static PosteriorBands<TVariable, TShock> PosteriorBands<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, Posterior posterior, BandOptions? options = null,
        CancellationToken cancellationToken = default)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new(PosteriorBands((IModel)model, posterior, options, cancellationToken));

    private sealed record Draw(
        NamedSeries[] Responses, NamedMatrix Shares, IReadOnlyDictionary<int, NamedMatrix> ByHorizon,
        IReadOnlyList<string> Warnings)
    {
        public static Draw Of(Solution solution, BandOptions options)
        {
            SolutionMoments moments = solution.Moments(new MomentOptions { Lags = 0, Horizons = options.Horizons });
            return new Draw(
                [.. solution.Shocks.Select((_, shock) => solution.ImpulseResponse(shock, options.Periods))],
                moments.VarianceDecomposition,
                moments.VarianceDecompositionByHorizon,
                moments.Warnings);
        }
    }
}
