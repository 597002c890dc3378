using System.Text.Json.Nodes;
using DsgeGen.Estimation;
using DsgeGen.Forecasting;
using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// The posterior distribution of responses and variance decompositions, in the units of a <see cref="Solution"/>.
/// </summary>
public class PosteriorBands : IResult
{
    /// <summary>The periods of a response that a screen shows, with the last.</summary>
    private static readonly int[] ShownPeriods = [1, 4, 12];

    internal PosteriorBands(
        Calibration calibration, IReadOnlyList<Bands<NamedSeries>> responses, Bands<NamedMatrix> shares,
        IReadOnlyDictionary<int, Bands<NamedMatrix>> byHorizon, IReadOnlyList<string> warnings)
    {
        Calibration = calibration;
        (Responses, VarianceDecomposition, VarianceDecompositionByHorizon, Warnings) = (responses, shares, byHorizon, warnings);
    }

    /// <summary>
    /// Each orthogonalised shock's share in each variable's variance. The means sum to 1; the quantiles need not.
    /// </summary>
    public Bands<NamedMatrix> VarianceDecomposition { get; }

    /// <summary>For each horizon, the shares in the variance of the forecast error.</summary>
    public IReadOnlyDictionary<int, Bands<NamedMatrix>> VarianceDecompositionByHorizon { get; }

    /// <summary>What a reader of the bands should know, the posterior's own warnings included.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The model, which says which variables are in logs.</summary>
    internal Calibration Calibration { get; }

    internal IReadOnlyList<Bands<NamedSeries>> Responses { get; }

    /// <summary>The responses to one standard deviation of a shock, as each draw has it, from impact on.</summary>
    /// <exception cref="InputException">The shock is unknown.</exception>
    public Bands<NamedSeries> ImpulseResponse(string shock) =>
        Responses[Names.Find(VarianceDecomposition.Mean.Columns, shock, "shock")];

    /// <summary>The responses to each shock and the variance decompositions, with their bands.</summary>
    /// <param name="showHorizons">Puts the decomposition at each horizon in the text. JSON and the tables always have it.</param>
    public ResultDescription Describe(bool showHorizons = false)
    {
        var (variables, shocks) = (VarianceDecomposition.Mean.Rows, VarianceDecomposition.Mean.Columns);
        var description = new ResultDescription(this, "Impulse responses", Warnings) { InLogs = Calibration.NamesInLogs() };
        description.WithFixed(VariantChanges.FixedIn(Calibration));
        description.Glossary = Calibration.Definition.Glossary;
        description.Member("coverage", VarianceDecomposition.Coverage);
        description.Member("irf", new JsonObject());
        foreach ((string shock, Bands<NamedSeries> bands) in shocks.Zip(Responses))
        {
            ResultTable table =
                description.Series(["irf", shock], "responses", ResultDescription.ResponsesTo(shock), bands, shock);
            if (shock == shocks[^1]) table.Note = ResultDescription.Impact;
            int[] shown = ResultDescription.RowsUpTo(table.Rows, ShownPeriods);
            table.Excerpt = BandTables.Excerpt(
                bands, $"{table.Title}, by period", "variable", variables, [.. shown.Select(t => Invariant($"{t + 1}"))],
                (part, i, column) => part.Series[i][shown[column]]);
        }

        void Shares(Bands<NamedMatrix> bands, string? horizon)
        {
            ResultTable table = SolutionMoments.DescribeShares(description, bands.Mean, horizon, () => BandTables.Json(bands));
            string what = horizon is null ? "the variance" : $"the forecast error's variance at horizon {horizon}";
            table.IsDetail = horizon is not null && !showHorizons;
            table.Excerpt = BandTables.Excerpt(
                bands, $"Shares in {what}, in percent", "variable", variables, shocks,
                (part, i, j) => Math.Round(100 * part[i, j], 1));
        }

        Shares(VarianceDecomposition, null);
        description.Member("varianceDecompositionByHorizon", new JsonObject());
        foreach ((int horizon, Bands<NamedMatrix> bands) in VarianceDecompositionByHorizon)
            Shares(bands, Invariant($"{horizon}"));
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>The shocks' shares in each variable's variance, with their bands, and the warnings.</summary>
    public override string ToString() => PlainTable.Lines(["Shares in the variance", $"{VarianceDecomposition}", .. Warnings]);
}

/// <summary>Posterior bands whose responses are indexed by the enums of their model's class.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TShock">The generated enum of shocks.</typeparam>
public sealed class PosteriorBands<TVariable, TShock> : PosteriorBands where TVariable : struct, Enum where TShock : struct, Enum
{
    internal PosteriorBands(PosteriorBands untyped)
        : base(
            untyped.Calibration, untyped.Responses, untyped.VarianceDecomposition, untyped.VarianceDecompositionByHorizon,
            untyped.Warnings)
    { }

    /// <inheritdoc cref="PosteriorBands.ImpulseResponse(string)"/>
    public Bands<NamedSeries<TVariable>> ImpulseResponse(TShock shock) =>
        Responses[EnumIndex.In(VarianceDecomposition.Mean.Columns, shock)].Select(series => new NamedSeries<TVariable>(series));
}
