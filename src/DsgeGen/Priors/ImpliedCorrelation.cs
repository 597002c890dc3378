using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Priors;

/// <summary>ρ = c / (σ₁ σ₂), for a covariance c that is held. The three places are in the calibration's flat vector.</summary>
internal readonly record struct ImpliedCorrelation(int Slot, int First, int Second, double Covariance)
{
    public static ImpliedCorrelation Of(HeldCovariance held, Calibration calibration)
    {
        Quantity pair = held.Correlation;
        var kind = pair.Kind == QuantityKind.ShockCorrelation ? QuantityKind.ShockDeviation : QuantityKind.MeasurementDeviation;
        return new(
            calibration.SlotOf(pair), calibration.SlotOf(new(kind, pair.Index)), calibration.SlotOf(new(kind, pair.Second)),
            held.Value);
    }

    public void Update(double[] values) => values[Slot] = Covariance / (values[First] * values[Second]);

    /// <summary>σ̄ -= ρ̄ ρ / σ.</summary>
    public void Reverse(double[] values, double[] gradient)
    {
        gradient[First] -= gradient[Slot] * values[Slot] / values[First];
        gradient[Second] -= gradient[Slot] * values[Slot] / values[Second];
    }
}
