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

    /// <summary>Enough for stable and unstable roots 1e-8 apart. Short of that the step is only partial.</summary>
    private const int MaxDoublings = 32;

    /// <summary>The terms left out of the step are this share of it.</summary>
    private const double NegligibleTerms = 1e-18;

    private readonly int[] lagged = system.Lagged, led = system.Led;
    private readonly Lu lu = new(system.Size);
    private readonly Matrix w = new(system.Size, system.Size), dual = new(system.Size, system.Led.Length);
    private readonly Matrix step = new(system.Size, system.Lagged.Length), impactStep = new(system.Size, system.Shock.Columns);
    private readonly Matrix ledRows = new(system.Led.Length, system.Lagged.Length), product = new(system.Led.Length, system.Lagged.Length);
    private readonly Matrix states = new(system.Lagged.Length, system.Lagged.Length), dualLed = new(system.Led.Length, system.Led.Length);
    private readonly Matrix statePowers = new(2 * system.Lagged.Length, system.Lagged.Length);
    private readonly Matrix dualPower = new(system.Led.Length, system.Led.Length);

    /// <summary>False if the equations do not bear H out.</summary>
    public bool TryComplete(in Matrix forwardTransposed, in Matrix transition, in Matrix impact)
    {
        Dense.Transpose(forwardTransposed, ledRows);
        if (!TryFactor()) return false;
        Dense.Scale(system.Lag, -1, transition);
        lu.Solve(transition);

        FindStep(transition);
        if (!(Dense.MaxAbs(step) <= LargestStep * Math.Max(1, Dense.MaxAbs(transition)))) return false;
        Dense.AddTo(step, transition);

        Gather(transition, led, ledRows);
        if (!TryFactor()) return false;
        Dense.Scale(system.Shock, -1, impact);
        lu.Solve(impact);
        Dense.Scale(system.Shock, -1, impactStep);
        Dense.MultiplyAdd(w, impact, impactStep, -1);                // -Shock - W Y
        lu.Solve(impactStep);
        Dense.AddTo(impactStep, impact);
        return true;
    }

    private static void Gather(in Matrix source, int[] rows, in Matrix target)
    {
        for (int i = 0; i < rows.Length; i++) source.Row(rows[i]).CopyTo(target.Row(i));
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

    private void FindStep(in Matrix transition)
    {
        Gather(transition, led, ledRows);
        Gather(transition, lagged, states);
        Dense.Multiply(ledRows, states, product);
        Dense.Scale(system.Lag, -1, step);
        Dense.MultiplyAdd(system.Current, transition, step, -1);
        Dense.MultiplyAdd(system.Lead, product, step, -1);
        lu.Solve(step);                                              // G = -inv(W) R
        Dense.Scale(system.Lead, -1, dual);
        lu.Solve(dual);                                              // S = -inv(W) Lead

        Gather(step, led, ledRows);
        Gather(dual, led, dualLed);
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
        Dense.Scale(states, 1 / KleinSolver.StableRadius, power);
        Dense.Scale(left, KleinSolver.StableRadius);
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
