using DsgeGen.Models;
using DsgeGen.Optimization;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Priors;

/// <summary>The estimated quantities in the order of a point's coordinates. Immutable, so threads share it.</summary>
internal sealed class EstimatedSet(IEnumerable<Estimated> quantities)
{
    private readonly Estimated[] items = [.. quantities];

    public int Count => items.Length;

    public IReadOnlyList<Estimated> Items => items;

    public string[] Names => field ??= [.. items.Select(item => item.Name)];

    /// <summary>The place of each in the calibration's flat vector.</summary>
    public int[] Slots => field ??= [.. items.Select(item => item.Slot)];

    public Transform[] Transforms => field ??= [.. items.Select(item => item.Transform)];

    /// <summary>Whether any has a prior.</summary>
    public bool HasPriors => items.Any(item => item.Prior is not null);

    /// <summary>The correlations that move with the estimated standard deviations.</summary>
    public ImpliedCorrelation[] Implied { get; private init; } = [];

    public Estimated this[int index] => items[index];

    /// <summary>What the model declares as estimated, which may be nothing.</summary>
    /// <exception cref="ModelException">A prior or a pair of bounds is impossible.</exception>
    public static EstimatedSet Of(IModel model)
    {
        var calibration = Calibration.Of(model);
        var declared = calibration.Variant.WrittenOut(model.Definition.Declared);
        var set = new EstimatedSet(declared.Estimated.Select(item =>
            Resolve(item, declared.NameOf(item.Quantity), calibration.SlotOf(item.Quantity), calibration[item.Quantity])))
        {
            Implied = [.. declared.HeldCovariances.Select(held => ImpliedCorrelation.Of(held, calibration))],
        };
        if (set.items.GroupBy(item => item.Slot).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new ModelException(
                ModelFailure.InvalidModel, $"'{twice.First().Name}' is estimated twice. Keep one declaration.");
        return set;
    }

    /// <summary>The values that a quantity of this kind can take.</summary>
    public static Interval RangeOf(QuantityKind kind) => kind switch
    {
        QuantityKind.Parameter => Interval.All,
        QuantityKind.ShockDeviation or QuantityKind.MeasurementDeviation => Interval.From(0),
        _ => new Interval(-1, 1),
    };

    /// <summary>For maximum likelihood: the priors' supports stay as bounds.</summary>
    public EstimatedSet WithoutPriors() => With((item, _) => item with { Prior = null });

    /// <summary>The same quantities, with other starts, bounds or priors.</summary>
    public EstimatedSet With(Func<Estimated, int, Estimated> change) => new(items.Select(change)) { Implied = Implied };

    /// <summary>A copy of the model's calibration with the point's values in it.</summary>
    public Calibration Apply(IModel model, ReadOnlySpan<double> point)
    {
        var calibration = Calibration.Of(model);
        for (int i = 0; i < items.Length; i++) calibration.Values[items[i].Slot] = point[i];
        Quantity[] kept = [.. calibration.Variant.Changed.Where(one => !Slots.Contains(calibration.SlotOf(one)))];
        calibration.Variant = calibration.Variant with { Changed = kept };
        foreach (var correlation in Implied) correlation.Update(calibration.Values);
        return calibration;
    }

    /// <summary>A copy of the model's calibration with the starting values in it.</summary>
    public Calibration AtStart(IModel model)
    {
        var calibration = Calibration.Of(model);
        foreach (Estimated item in items.Where(item => double.IsFinite(item.Start))) calibration.Values[item.Slot] = item.Start;
        foreach (var correlation in Implied) correlation.Update(calibration.Values);
        return calibration;
    }

    public bool Contains(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < items.Length; i++)
            if (!items[i].Bounds.Contains(point[i])) return false;
        return true;
    }

    /// <summary>The quantities' values in a calibration.</summary>
    public double[] PointIn(Calibration calibration) => [.. Slots.Select(slot => calibration.Values[slot])];

    /// <summary>Minus infinity outside the bounds, which cut a prior off without renormalising it.</summary>
    public double LogPrior(ReadOnlySpan<double> point)
    {
        if (!Contains(point)) return double.NegativeInfinity;
        double sum = 0;
        for (int i = 0; i < items.Length; i++) sum += items[i].Prior?.LogDensity(point[i]) ?? 0;
        return sum;
    }

    public void AddLogPriorGradient(ReadOnlySpan<double> point, Span<double> gradient)
    {
        for (int i = 0; i < items.Length; i++) gradient[i] += items[i].Prior?.Derivative(point[i]) ?? 0;
    }

    /// <summary>Why the log prior is not finite at this point; null if it is.</summary>
    public ModelException? ExplainPrior(ReadOnlySpan<double> point)
    {
        foreach (var (i, item) in items.Index())
        {
            if (item.Bounds.Contains(point[i]) && double.IsFinite(item.Prior?.LogDensity(point[i]) ?? 0)) continue;
            return new ModelException(
                ModelFailure.OutOfBounds,
                $"'{item.Name}' is {PlainTable.Number(point[i])}, where its prior and bounds give it no finite density. "
                + Remedy(item, point[i]));
        }

        return null;
    }

    /// <summary>Refuses a set that suits no Bayesian method.</summary>
    public void RequirePriors()
    {
        string[] without = [.. items.Where(item => item.Prior is null).Select(item => item.Name)];
        if (without.Length == 0) return;
        throw new ModelException(
            ModelFailure.InvalidModel,
            $"A posterior needs a prior for every estimated quantity, and there is none for {Text.Names.List(without)}. "
            + "Add priors (a uniform one says no more than bounds do), or use maximum likelihood, with MaximizeLikelihood().");
    }

    // A standard deviation of zero was most likely never given.
    private static string Remedy(Estimated item, double value) => (item.Kind, value) switch
    {
        (QuantityKind.MeasurementDeviation, 0) =>
            "A prior on an observable is for the standard deviation of its measurement error. Set MeasurementError in its "
            + "[Observable], or its stderr in the shocks block of a .mod file, or remove the prior.",
        (QuantityKind.ShockDeviation, 0) =>
            "Give the shock a standard deviation, in its [Shock] or the shocks block of a .mod file, or remove the prior.",
        _ => $"Move it inside {item.Bounds}, or change the prior or the bounds.",
    };

    private static Estimated Resolve(EstimatedDeclaration declared, string name, int slot, double calibrated)
    {
        var prior = declared.Prior is null ? null : PriorFactory.Create(declared.Prior, name);
        var given = new Interval(declared.LowerBound, declared.UpperBound);
        var possible = RangeOf(declared.Quantity.Kind);
        if (prior is not null) possible = possible.Intersect(prior.Support).Intersect(PriorFactory.Limits(declared.Prior!));
        var bounds = given.Intersect(possible);
        if (!(bounds.Width > 0))
        {
            throw new ModelException(
                ModelFailure.InvalidModel,
                $"'{name}' has no room to be estimated in: its bounds are {given}, and its kind and prior allow {possible}. "
                + "Widen the bounds, lower one first, or calibrate it instead.");
        }

        double start = declared.Start ?? calibrated;
        if (double.IsNaN(start) && prior is not null) start = bounds.Clamp(prior.Mean);
        var binding = new Interval(
            given.Lower > possible.Lower ? given.Lower : double.NegativeInfinity,
            given.Upper < possible.Upper ? given.Upper : double.PositiveInfinity);
        return new(name, slot, prior, bounds, start) { Kind = declared.Quantity.Kind, Declared = binding };
    }
}
