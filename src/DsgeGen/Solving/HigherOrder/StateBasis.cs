using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using static System.FormattableString;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// States that move almost in proportion, as debt and its collateral do, give a transition A whose large entries cancel. Each
/// index of a tensor then loses digits to A. In Schur coordinates, x = V w, the powers of A lose none.
/// </summary>
internal sealed record StateBasis(Matrix V, Matrix Inverse)
{
    /// <summary>Up to this cancellation the model's own states serve as well, and cost less.</summary>
    private const double Harmless = 10;

    /// <summary>The bound on the relative error from which the user is told.</summary>
    private const double Doubtful = 1e-2;

    private const int PowerSteps = 16;

    /// <summary>Null where the model's own states will do.</summary>
    public static StateBasis? For(DecisionRule rule)
    {
        if (Cancellation(rule) <= Harmless) return null;
        double[] units = [.. rule.States.Select(state => rule.NaturalUnits[state])];
        Matrix z = Matrices.Build(units.Length, units.Length, StateSystem.SchurOf(Natural(rule)).Z);
        return new(z.ScaleRows(units), z.Transpose().ScaleColumns([.. units.Select(unit => 1 / unit)]));
    }

    /// <summary>Each index loses the cancellation once in finding the terms, and once more in using them.</summary>
    public static IEnumerable<string> Warnings(DecisionRule rule, int order)
    {
        double cancellation = Cancellation(rule);
        if (1e-16 * Math.Pow(cancellation, 2 * order) <= Doubtful) yield break;
        yield return Invariant($"Rounding may have spoilt the terms of order {order}: the states' coefficients reach about ")
            + Invariant(
                $"{cancellation:g2} times the sum that they cancel to. If two states move almost in proportion, make their ")
            + "difference or ratio a state instead. A perfect-foresight path is not affected.";
    }

    /// <summary>The spectral radius of |A|, roughly. It depends on no units, and that of A itself is at most 1.</summary>
    private static double Cancellation(DecisionRule rule)
    {
        Matrix a = Natural(rule);
        double[] x = [.. rule.States.Select(_ => 1.0)], next = new double[x.Length];
        double logGrowth = 0;
        for (int step = 0; step < 2 * PowerSteps; step++)
        {
            Array.Clear(next);
            for (int i = 0; i < x.Length; i++)
            {
                for (int j = 0; j < x.Length; j++) next[i] += Math.Abs(a[i, j]) * x[j];
            }

            double size = next.DefaultIfEmpty().Max();
            if (size == 0) return 0;
            for (int i = 0; i < x.Length; i++) x[i] = next[i] / size;
            if (step >= PowerSteps) logGrowth += Math.Log(size);
        }
        return Math.Exp(logGrowth / PowerSteps);
    }

    private static Matrix Natural(DecisionRule rule) => StateSystem.InNaturalUnits(rule, rule.Impact).A;
}
