using DsgeGen.Identification;
using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Posteriors;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>Asks whether data could determine a model's parameters at all.</summary>
public static class IdentificationExtensions
{
    private const int MostLags = 1000;

    /// <summary>
    /// Tests local identification at the calibration, after Iskrev (2010): the Jacobian of the observables' means and
    /// autocovariances in the parameters must have full column rank. It needs no data.
    /// </summary>
    /// <exception cref="ModelException">The model has no unique solution at or around its calibration.</exception>
    /// <exception cref="InputException">A name is unknown, or the number of lags impossible.</exception>
    public static IdentificationResult Identify(
        this IModel model, IdentificationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        Quantity[] tested = TestedQuantities.Choose(model, options?.Parameters);
        ThrowIfTooLarge(model.Definition, tested.Length, options?.Lags);
        string[] names = [.. tested.Select(model.Definition.Declared.NameOf)];
        Calibration point = TestedQuantities.Point(model);

        var moments = new MomentFunction(new CalibratedModel(point), options?.Lags);
        Dependencies found = Examine(moments, point, tested, cancellationToken);
        List<string> warnings = [.. moments.Warnings, .. Notes(model.Definition, moments)];
        if (found.Doubtful.Count > 0)
        {
            warnings.Add($"What sets {Names.List(found.Doubtful.Select(i => names[i]))} apart is barely above the error of the "
                + "derivatives. No sample will determine that much.");
        }
        if (found.Deficiency > 0 && DeficiencyNearby(point, tested, moments.Lags, cancellationToken) < found.Deficiency)
        {
            warnings.Add("The rank is higher at a point nearby, so this calibration is a special one, as with a zero or two "
                + "equal roots. Test another before you calibrate anything.");
        }
        return new IdentificationResult(
            new NamedValues(names, [.. tested.Select(quantity => point[quantity])]),
            new NamedValues(names, found.Independence),
            [.. found.Groups.Select(group => new UnidentifiedGroup([.. group.Columns.Select(i => names[i])], group.Deficiency))],
            moments.Lags,
            warnings)
        {
            Glossary = model.Definition.Glossary,
        };
    }

    private static Dependencies Examine(
        MomentFunction moments, Calibration point, Quantity[] tested, CancellationToken cancellationToken)
    {
        var columns = new List<Sensitivity>();
        foreach (Quantity quantity in tested)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var column = Sensitivity.Of(value => moments.At(point.SlotOf(quantity), value), point[quantity]);
            columns.Add(column ?? throw new ModelException(
                ModelFailure.NotFinite,
                Invariant($"'{point.Definition.Declared.NameOf(quantity)}' = {point[quantity]} lies on the edge of the values ")
                + "for which the model has a solution and moments, so they have no derivative in it. "
                + "Move it inside with With(), or leave it out with IdentificationOptions.Parameters."));
        }
        return new Dependencies(columns);
    }

    /// <summary>A rank that falls short proves a lack of identification only where it stays so around the point.</summary>
    private static int? DeficiencyNearby(Calibration point, Quantity[] tested, int lags, CancellationToken cancellationToken)
    {
        Calibration nearby = point.Copy();
        var random = new RandomStream(seed: 1);
        foreach (Quantity quantity in tested)
        {
            // Toward zero, so that a persistence stays below one.
            double share = 0.01 * (1 + random.NextUniform());
            nearby[quantity] = point[quantity] == 0 ? share : point[quantity] * (1 - share);
        }
        try
        {
            return Examine(new MomentFunction(new CalibratedModel(nearby), lags), nearby, tested, cancellationToken).Deficiency;
        }
        catch (ModelException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Notes(ModelDefinition model, MomentFunction moments)
    {
        if (model.Observables.Count == 0) yield return "The model has no observables, so every variable is taken as observed.";
        string[] differenced =
            [.. SeriesOf(model).Zip(moments.AreDifferenced).Where(pair => pair.Second).Select(pair => pair.First)];
        if (differenced.Length > 0)
            yield return $"Because of a unit root, the moments of {Names.List(differenced)} are of differences.";
    }

    private static IReadOnlyList<string> SeriesOf(ModelDefinition model) =>
        model.Observables.Count > 0 ? model.Observables : model.Variables;

    private static void ThrowIfTooLarge(ModelDefinition model, int tested, int? lags)
    {
        int series = SeriesOf(model).Count;
        int taken = lags ?? MomentFunction.UsualLags(model.Timing.Count(timing => timing.Past));

        // The Jacobian is held as columns, as a matrix and as two factors, beside the differences that give one column.
        const int Differences = 24;
        double entries = (double)series * series;
        double perLag = sizeof(double) * entries * (2 * (tested + Matrix.Padded(tested)) + Differences);
        double most = Math.Min(MostLags, Math.Floor(Matrix.MostRows(tested) / entries) - 2);
        MemoryLimit.Require(
            $"Testing {tested} parameters on {series} series at {taken} lags", (taken + 1.0) * perLag,
            new("IdentificationOptions.Lags", taken, perLag, Least: 0, most),
            new("the number of IdentificationOptions.Parameters", tested, 4 * sizeof(double) * entries * (taken + 1.0)),
            new("the number of observed series", series, (taken + 1.0) * perLag / series) { Power = 2 });
        if (taken >= 0 && taken <= most) return;
        throw new InputException(
            Invariant($"With {series} observed series and {tested} parameters, the lags must be from 0 to {Math.Max(0, most)}. ")
            + "Give IdentificationOptions.Lags, or observe or test fewer.");
    }
}
