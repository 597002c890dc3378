using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// Completes a decision rule from the rows H of its forward-looking variables, and polishes it. An orthogonal method leaves the
/// same absolute error in every coefficient; one step of Newton's method on R = Lag + Current X + Lead X[led] X[lagged] gives the
/// small ones their digits too. With W = Current + Lead H, the step solves W Δ + Lead Δ[led] X[lagged] = -R.
/// </summary>
internal sealed class RuleRefinement(ScaledSystem system)
{
    /// <summary>A step this large, beside the rule, shows that the subspace's answer was too far off to be trusted.</summary>
    private const double LargestStep = 1e-6;

    /// <summary>
    /// Between these sizes a step may be the residual's own rounding, magnified, as in Kiyotaki and Moore's model. Further steps
    /// then take the residual in twice the precision.
    /// </summary>
    private const double SmallStep = 1e-11, LargestFirstStep = 1e-2;

    private const int MaxPreciseSteps = 4;

    /// <summary>Enough for stable and unstable roots 1e-8 apart. Short of that the step is only partial.</summary>
    private const int MaxDoublings = 32;

    /// <summary>The terms left out of the step are this share of it.</summary>
    private const double NegligibleTerms = 1e-18;

    private readonly int[] lagged = system.Lagged, led = system.Led;
    private readonly CompensatedSum[] futureColumn = new CompensatedSum[system.Led.Length];
    private readonly Lu lu = new(system.Size);
    private readonly Matrix w = new(system.Size, system.Size);                                  // W
    private readonly Matrix dual = new(system.Size, system.Led.Length);                         // S = -inv(W) Lead
    private readonly Matrix step = new(system.Size, system.Lagged.Length);                      // -R, and then Δ
    private readonly Matrix impactStep = new(system.Size, system.Shock.Columns);                // the same for the impact Y
    private readonly Matrix ledRows = new(system.Led.Length, system.Lagged.Length);             // H = X[led], or Δ[led]
    private readonly Matrix product = new(system.Led.Length, system.Lagged.Length);
    private readonly Matrix states = new(system.Lagged.Length, system.Lagged.Length);           // X[lagged]
    private readonly Matrix statePowers = new(2 * system.Lagged.Length, system.Lagged.Length);  // a power of it, and its square
    private readonly Matrix dualLed = new(system.Led.Length, system.Led.Length);                // S[led]
    private readonly Matrix dualPower = new(system.Led.Length, system.Led.Length);              // a power of it
    private double radius;

    /// <summary>False if the equations do not bear H out.</summary>
    public bool TryComplete(in Matrix forwardTransposed, in Matrix transition, in Matrix impact, double stableRadius)
    {
        radius = stableRadius;
        Dense.Transpose(forwardTransposed, ledRows);
        if (!TryFactor()) return false;
        Dense.Scale(system.Lag, -1, transition);
        lu.Solve(transition);

        double size = TakeStep(transition, precise: false);
        for (int round = 0; round < MaxPreciseSteps && size is > SmallStep and <= LargestFirstStep; round++)
            size = TakeStep(transition, precise: true);
        if (!(size <= LargestStep)) return false;

        Dense.Scale(system.Shock, -1, impact);
        lu.Solve(impact);
        Dense.Scale(system.Shock, -1, impactStep);
        Dense.MultiplyAdd(w, impact, impactStep, -1);                // -Shock - W Y
        lu.Solve(impactStep);
        Dense.AddTo(impactStep, impact);
        return true;
    }

    private bool TryFactor()
    {
        Dense.Multiply(system.Lead, ledRows, step);
        system.Current.CopyTo(w);
        for (int i = 0; i < system.Size; i++)
        {
            for (int j = 0; j < lagged.Length; j++) w[i, lagged[j]] += step[i, j];
        }
        return lu.Factor(w);
    }

    /// <summary>Moves the rule and factors W there. Gives the step's size beside the rule's, or NaN if W is singular.</summary>
    private double TakeStep(in Matrix transition, bool precise)
    {
        Dense.GatherRows(transition, led, ledRows);
        Dense.GatherRows(transition, lagged, states);
        if (precise) FindResidualPrecisely(transition);
        else FindResidual(transition);
        FindStep();
        double size = Dense.MaxAbs(step) / Math.Max(1, Dense.MaxAbs(transition));
        Dense.AddTo(step, transition);
        Dense.GatherRows(transition, led, ledRows);
        return TryFactor() ? size : double.NaN;
    }

    /// <summary>Leaves -R in the step.</summary>
    private void FindResidual(in Matrix transition)
    {
        Dense.Multiply(ledRows, states, product);
        Dense.Scale(system.Lag, -1, step);
        Dense.MultiplyAdd(system.Current, transition, step, -1);
        Dense.MultiplyAdd(system.Lead, product, step, -1);
    }

    private void FindResidualPrecisely(in Matrix transition)
    {
        for (int j = 0; j < lagged.Length; j++)
        {
            Array.Clear(futureColumn);
            for (int l = 0; l < led.Length; l++)
            {
                for (int k = 0; k < lagged.Length; k++) futureColumn[l].Add(ledRows[l, k], states[k, j]);
            }
            for (int i = 0; i < system.Size; i++)
            {
                var sum = default(CompensatedSum);
                sum.Add(system.Lag[i, j], 1);
                ReadOnlySpan<double> current = system.Current.Row(i), lead = system.Lead.Row(i);
                for (int k = 0; k < current.Length; k++)
                {
                    if (current[k] != 0) sum.Add(current[k], transition[k, j]);
                }
                for (int l = 0; l < lead.Length; l++)
                {
                    sum.Add(lead[l], futureColumn[l].High);
                    sum.Add(lead[l], futureColumn[l].Low);
                }
                step[i, j] = -sum.Value;
            }
        }
    }

    private void FindStep()
    {
        lu.Solve(step);                                              // G = -inv(W) R
        Dense.Scale(system.Lead, -1, dual);
        lu.Solve(dual);                                              // S = -inv(W) Lead

        Dense.GatherRows(step, led, ledRows);
        Dense.GatherRows(dual, led, dualLed);
        SumSeries();
        Dense.Multiply(ledRows, states, product);
        Dense.MultiplyAdd(dual, product, step);                      // Δ = G + S Δ[led] X[lagged]
    }

    /// <summary>Δ[led] is the sum of S[led]^j G[led] X[lagged]^j, whose terms each round doubles.</summary>
    private void SumSeries()
    {
        Matrix power = statePowers.RowRange(0, lagged.Length), squared = statePowers.RowRange(lagged.Length, lagged.Length);
        Matrix left = dualLed, leftSquared = dualPower;

        // Dividing by the radius that parts the roots makes both powers shrink, so that neither can overflow.
        Dense.Scale(states, 1 / radius, power);
        Dense.Scale(left, radius);
        for (int round = 0; round < MaxDoublings && Dense.MaxAbs(left) * Dense.MaxAbs(power) > NegligibleTerms; round++)
        {
            Dense.Multiply(left, ledRows, product);
            Dense.MultiplyAdd(product, power, ledRows);
            Dense.Multiply(left, left, leftSquared);
            Dense.Multiply(power, power, squared);
            (left, leftSquared, power, squared) = (leftSquared, left, squared, power);
        }
    }
}
