using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.RootCauses;

/// <summary>A parameter that moves the linearised model, and how far a change of it is, whatever its units.</summary>
/// <param name="Parameter">Its place.</param>
/// <param name="Value">Its value where the model fails.</param>
/// <param name="Slopes">The derivative of each offending root's modulus in it, through the steady state too.</param>
internal sealed record Lever(int Parameter, double Value, Dictionary<OffendingRoot, double> Slopes)
{
    /// <summary>Far above the steady state's error, and small enough for a slope that only ranks and aims.</summary>
    private const double Step = 1e-5;

    /// <summary>A modulus that moves by less than this share of the step has moved by rounding alone.</summary>
    private const double Negligible = 1e-6;

    /// <summary>From here up to 1 a parameter is a discount factor or a persistence, whose size is its distance from 1.</summary>
    private const double NearOne = 0.95;

    /// <summary>What its prior's support and its bounds allow.</summary>
    public (double Lower, double Upper) Range { get; private init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Whether 1 is out of its reach. It is not for a response that may be too weak, as under indeterminacy.</summary>
    private bool IsBelowOne { get; init; }

    /// <summary>The declared value if this one replaces it, or else the mean of a prior that is far away.</summary>
    private double? Usual { get; init; }

    private double Size => Value is >= NearOne and < 1 ? 1 - Value : Math.Abs(Value);

    /// <summary>Those that were changed come first, so that a budget that ends early has seen them.</summary>
    public static List<Lever> All(Trials trials, IReadOnlyList<OffendingRoot> roots)
    {
        SymbolicModel model = trials.Calibration.Definition.Declared;
        IEnumerable<int> free = Enumerable.Range(0, model.Parameters.Count).Except(model.Targets.Select(one => one.Parameter));
        List<Lever> levers = [];
        foreach (Lever lever in free.Select(i => Declared(trials.Calibration, i)).OrderBy(lever => lever.Usual is null))
        {
            double step = lever.Value == 0 ? Step : -Step * lever.Value;
            if (trials.IsSpent || !double.IsFinite(step)) continue;
            if (trials.Linearize(lever.Parameter, lever.Value + step) is not var (moved, _)) continue;
            if (moved.Terms.SequenceEqual(trials.System.Terms)) continue;
            foreach (OffendingRoot root in roots)
            {
                double change = root.ChangeBetween(trials.System, moved);
                lever.Slopes[root] = Math.Abs(change) > Negligible * Step ? change / step : 0;
            }
            levers.Add(lever with { IsBelowOne = roots.All(root => root.Block.Excess > 0) });
        }
        return levers;
    }

    /// <summary>The change of a root's modulus for a change of the parameter by its own size.</summary>
    public double Pull(OffendingRoot root) => Math.Abs(Slopes[root]) * Size;

    /// <summary>The value at which a root would reach the unit circle if it moved in a line. Null if it stays.</summary>
    public double? Aim(OffendingRoot root) =>
        Slopes[root] == 0 ? null : Value + (UnitCircle.StableRadius - root.Modulus) / Slopes[root];

    /// <summary>Whether the change leads back to where the model declares the parameter, or its prior puts it.</summary>
    public bool Restores(double to) =>
        Usual is { } usual && (to - Value) * (usual - Value) > 0 && Math.Abs(to - Value) <= 1.01 * Math.Abs(usual - Value);

    /// <summary>
    /// The log of the factor by which the parameter, or its distance from 1, changes. A change of sign or from zero has no
    /// factor, and counts as a large one, less so towards positive values. One that restores the parameter comes first.
    /// </summary>
    public double Distance(double to)
    {
        double distance = Value == 0 ? (to > 0 ? 2.5 : 4.5)
            : to * Value <= 0 ? (Value < 0 ? 2 : 4.5)
            : Math.Abs(Math.Log(to / Value));
        if (Value is >= NearOne and < 1 && (to < Value || (IsBelowOne && to < 1)))
            distance = Math.Max(distance, Math.Abs(Math.Log((1 - to) / (1 - Value))));

        // A share or a discount factor does not go past 1, and a weak response seldom has to go far past it.
        if (Value is > 0 and < 1 && to > (Value < NearOne ? 1.15 : 1.001)) distance++;
        return Restores(to) ? distance / 100 : distance;
    }

    private static Lever Declared(Calibration calibration, int parameter)
    {
        SymbolicModel model = calibration.Definition.Declared;
        double value = calibration.Parameters[parameter], declared = model.Parameters[parameter].Value;
        var lever = new Lever(parameter, value, new(ReferenceEqualityComparer.Instance))
        {
            Usual = double.IsNaN(declared) || declared == value ? null : declared,
        };
        if (calibration.Variant.Find(new(QuantityKind.Parameter, parameter)) is not { } own) return lever;
        if (own.Prior is not { } prior) return lever with { Range = (own.LowerBound, own.UpperBound) };

        (double lower, double upper) = DistributionChecks.SupportOf(prior);
        return lever with
        {
            Range = (Math.Max(own.LowerBound, lower), Math.Min(own.UpperBound, upper)),
            Usual = lever.Usual ?? (Math.Abs(value - prior.Mean) > 2 * prior.StandardDeviation ? prior.Mean : null),
        };
    }
}
