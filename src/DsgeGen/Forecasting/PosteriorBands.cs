using DsgeGen.Models;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// The posterior distribution of responses and variance decompositions, in the units of a <see cref="Solution"/>.
/// </summary>
public class PosteriorBands
{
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
        Responses[EnumIndex.Of(shock)].Select(series => new NamedSeries<TVariable>(series));
}
