using DsgeGen.Kernels;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Models;

/// <summary>
/// Every number of a model in one vector: parameters, the shocks' standard deviations and correlations, and those of the
/// measurement errors. Estimation writes into its slots in place, so each thread has its own copy.
/// </summary>
internal sealed class Calibration
{
    private readonly int shockStart, measurementStart;

    private Calibration(ModelDefinition definition)
    {
        Definition = definition;
        SymbolicModel model = definition.Declared;
        shockStart = model.Parameters.Count;
        measurementStart = shockStart + Triangle(model.Shocks.Count);
        Values = new double[measurementStart + Triangle(model.Observables.Count)];
        Variant = Variant.Of(model);
        ShockMeans = [.. model.Shocks.Select(shock => shock.Mean)];
        InLogs = [.. model.Variables.Select(variable => variable.Log), .. new bool[definition.Expanded.Auxiliaries.Count]];
    }

    public ModelDefinition Definition { get; }

    /// <summary>All the numbers, at the places that <see cref="SlotOf"/> gives.</summary>
    public double[] Values { get; }

    /// <summary>The shocks' values in the steady state.</summary>
    public double[] ShockMeans { get; }

    /// <summary>For each variable, hidden ones too, whether results give it in logs.</summary>
    public bool[] InLogs { get; }

    /// <summary>How the model is to be solved: to first order unless chosen otherwise.</summary>
    public MethodChoice Method { get; set; }

    /// <summary>What is estimated, and what is fixed.</summary>
    public Variant Variant { get; set; }

    /// <summary>Where the steady state is looked for. Null for the definition's own guesses.</summary>
    public SteadyStart? Start { get; set; }

    /// <summary>The modulus up to which a root is stable, if not the usual one. Dynare calls it qz_criterium.</summary>
    public double? StableRadius { get; set; }

    /// <summary>For a parameter, those that a .mod file computed it from once. It does not follow their changes.</summary>
    public Func<int, IEnumerable<int>>? SourcesOf { get; set; }

    /// <summary>The parameters before the steady state's assignments and targets have changed any.</summary>
    public Span<double> Parameters => Values.AsSpan(0, shockStart);

    public Disturbances Shocks => new(Values.AsSpan(shockStart..measurementStart), Definition.Shocks.Count);

    public Disturbances MeasurementErrors => new(Values.AsSpan(measurementStart), Definition.Observables.Count);

    public ref double this[Quantity quantity] => ref Values[SlotOf(quantity)];

    /// <summary>A copy of the model's numbers, free to change.</summary>
    public static Calibration Of(IModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model is ICalibratedModel calibrated) return calibrated.Calibration.Copy();
        Calibration calibration = AsDeclared(model.Definition);
        model.CopyParametersTo(calibration.Parameters);
        return calibration;
    }

    public static Calibration AsDeclared(ModelDefinition definition)
    {
        var result = new Calibration(definition);
        SymbolicModel model = definition.Declared;
        for (int i = 0; i < model.Parameters.Count; i++) result.Values[i] = model.Parameters[i].Value;
        for (int i = 0; i < model.Shocks.Count; i++)
            result[new(QuantityKind.ShockDeviation, i)] = model.Shocks[i].StandardDeviation;
        for (int i = 0; i < model.Observables.Count; i++)
            result[new(QuantityKind.MeasurementDeviation, i)] = model.Observables[i].MeasurementError;
        foreach (Correlation c in model.ShockCorrelations)
            result[new(QuantityKind.ShockCorrelation, c.First, c.Second)] = c.Value;
        foreach (Correlation c in model.MeasurementCorrelations)
            result[new(QuantityKind.MeasurementCorrelation, c.First, c.Second)] = c.Value;
        return result;
    }

    /// <summary>Writes a number that the user has chosen. Estimation warns if it will not keep it.</summary>
    public void Change(Quantity quantity, double value)
    {
        this[quantity] = value;
        if (!Variant.IsChanged(quantity)) Variant = Variant with { Changed = [.. Variant.Changed, quantity] };
    }

    public string[] NamesInLogs() => [.. Definition.Variables.Where((_, i) => InLogs[i])];

    public Calibration Copy()
    {
        var copy = new Calibration(Definition) { Method = Method, StableRadius = StableRadius, Start = Start };
        (copy.SourcesOf, copy.Variant) = (SourcesOf, Variant);
        Values.CopyTo(copy.Values, 0);
        ShockMeans.CopyTo(copy.ShockMeans, 0);
        InLogs.CopyTo(copy.InLogs, 0);
        return copy;
    }

    public int SlotOf(Quantity quantity) => quantity.Kind switch
    {
        QuantityKind.Parameter => quantity.Index,
        QuantityKind.ShockDeviation => shockStart + quantity.Index,
        QuantityKind.ShockCorrelation => shockStart + Shocks.PlaceOfCorrelation(quantity.Index, quantity.Second),
        QuantityKind.MeasurementDeviation => measurementStart + quantity.Index,
        _ => measurementStart + MeasurementErrors.PlaceOfCorrelation(quantity.Index, quantity.Second),
    };

    /// <summary>The model's name, its parameters and its shocks' standard deviations.</summary>
    public override string ToString() => PlainTable.Lines(
        Definition.Name,
        PlainTable.Of([.. Definition.Parameters, .. Definition.Shocks], ("", [.. Parameters, .. Shocks.Deviations])));

    private static int Triangle(int count) => count * (count + 1) / 2;
}

/// <summary>A view of some standard deviations, followed by the correlations of each pair.</summary>
internal readonly ref struct Disturbances(ReadOnlySpan<double> values, int count)
{
    private readonly ReadOnlySpan<double> values = values;

    public int Count => count;

    public ReadOnlySpan<double> Deviations => values[..count];

    public double Correlation(int i, int j) => i == j ? 1 : values[PlaceOfCorrelation(i, j)];

    public double Covariance(int i, int j) => values[i] * values[j] * Correlation(i, j);

    public void WriteCovariance(in Matrix covariance)
    {
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++) covariance[i, j] = covariance[j, i] = Covariance(i, j);
        }
    }

    public int PlaceOfCorrelation(int i, int j) => i < j ? PlaceOfCorrelation(j, i) : count + i * (i - 1) / 2 + j;
}
