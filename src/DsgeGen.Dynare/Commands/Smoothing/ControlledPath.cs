using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The exact distribution of a forecast in which some shocks, as surprises, keep as many variables on their paths. With x* what
/// the other shocks alone would give and R the controlled shocks' impact, e = inv(R[c]) (target - x*[c]) and x = x* + R e.
/// All is in deviations, a row a period; the variables start with period 0.
/// </summary>
internal sealed class ControlledPath
{
    /// <summary>An impact this small beside the shock's largest is rounding error.</summary>
    private const double Negligible = 1e-12;

    /// <param name="rule">The solution.</param>
    /// <param name="start">Period 0.</param>
    /// <param name="free">The shocks' covariance, with zeros for the controlled ones.</param>
    /// <param name="pairs">Each constrained variable with the shock that serves it.</param>
    /// <param name="targets">A column for each pair. NaN leaves the variable free and its shock zero.</param>
    /// <param name="periods">The length of the forecast.</param>
    /// <exception cref="ModelException">The shocks cannot move the variables.</exception>
    public ControlledPath(LinearRule rule, double[] start, Matrix free, (int Variable, int Shock)[] pairs, Matrix targets,
        int periods)
    {
        (Means, Variances) = (new(periods + 1, rule.Size), new(periods + 1, rule.Size));
        (ShockMeans, ShockVariances) = (new(targets.Rows, pairs.Length), new(targets.Rows, pairs.Length));
        Matrix mean = Matrices.Build(rule.Size, 1, (i, _) => start[i]), covariance = new(rule.Size, rule.Size);
        start.CopyTo(Means.Row(0));
        for (int t = 0; t < periods; t++)
        {
            (mean, covariance) = (rule.Step(mean), rule.Step(covariance, free));
            int[] binding =
                t < targets.Rows ? [.. Enumerable.Range(0, pairs.Length).Where(k => double.IsFinite(targets[t, k]))] : [];
            int[] held = [.. binding.Select(k => pairs[k].Variable)];
            if (binding is not [])
            {
                Matrix impact = rule.Impact.ColumnsAt([.. binding.Select(k => pairs[k].Shock)]);
                Matrix inverse = Inverse(impact, held, t);
                Matrix shocks = inverse * (targets.RowRange(t, 1).ColumnsAt(binding).Transpose() - mean.RowsAt(held));
                Matrix spread = inverse * covariance.RowsAt(held).ColumnsAt(held) * inverse.Transpose(), gain = impact * inverse;
                foreach (var (i, k) in binding.Index()) (ShockMeans[t, k], ShockVariances[t, k]) = (shocks[i, 0], spread[i, i]);
                mean += impact * shocks;
                covariance -= gain * covariance.RowsAt(held);
                covariance -= covariance.ColumnsAt(held) * gain.Transpose();
            }
            for (int i = 0; i < rule.Size; i++)
                (Means[t + 1, i], Variances[t + 1, i]) = (mean[i, 0], held.Contains(i) ? 0 : covariance[i, i]);
        }
    }

    public Matrix Means { get; }

    public Matrix Variances { get; }

    public Matrix ShockMeans { get; }

    public Matrix ShockVariances { get; }

    private static Matrix Inverse(Matrix impact, int[] held, int period)
    {
        double[] floors = [.. Enumerable.Range(0, held.Length).Select(j => Negligible * Dense.MaxAbs(impact.ColumnRange(j, 1)))];
        Matrix square =
            Matrices.Build(held.Length, held.Length, (i, j) => Math.Abs(impact[held[i], j]) > floors[j] ? impact[held[i], j] : 0);
        var (lu, inverse) = (new Lu(held.Length), Matrix.Identity(held.Length));
        if (!lu.Factor(square))
        {
            throw new ModelException(ModelFailure.InvalidModel, FormattableString.Invariant(
                $"In period {period + 1} the controlled shocks cannot move each constrained variable on its own. ")
                + "Control other shocks. The n-th of controlled_varexo serves the n-th constrained variable "
                + "in the order of declaration.");
        }
        lu.Solve(inverse);
        return inverse;
    }
}
