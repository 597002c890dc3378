using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// The pruned law of motion of Andreasen, Fernández-Villaverde and Rubio-Ramírez. A path is the sum of parts of order 1, 2 and 3;
/// with x1, x2, x3 their lagged states and z = (x1, e),
/// <code>
/// y1 = g_z z,    y2 = g_x x2 + g_zz (z, z) / 2 + g_σσ / 2,    y3 = g_x x3 + g_zz (z, x2) + g_zzz (z, z, z) / 6 + g_zσσ z / 2.
/// </code>
/// No part feeds on a power of itself, so a path is stable whenever the first-order solution is.
/// </summary>
internal sealed class PrunedSystem
{
    private readonly PolynomialRule rule;
    private readonly double[] z, x2, x3, y1, y2, y3, quadratic, cubic;

    // Var z and Cov(x2, x1) under random shocks. With them the same law gives the expected path, exactly.
    private Matrix? spread;
    private Matrix comovement;

    /// <summary>Starts at the deterministic steady state, or with this second-order part of the states.</summary>
    public PrunedSystem(PolynomialRule rule, double[]? start = null)
    {
        this.rule = rule;
        (z, x2, x3) = (new double[rule.Width], new double[rule.Width], new double[States]);
        (y1, y2, y3) = (new double[rule.Gz.Rows], new double[rule.Gz.Rows], new double[rule.Gz.Rows]);
        (quadratic, cubic) = (new double[rule.Gzz.Columns], new double[rule.Cubic?.Gzzz.Columns ?? 0]);
        start?.CopyTo(x2, 0);
    }

    private int States => rule.States.Length;

    /// <summary>Each declared variable's deviations from the steady state, under the shocks of each period.</summary>
    public double[][] Propagate(int periods, Action<int, Span<double>> writeShocks)
    {
        double[][] paths = [.. rule.Linear.DeclaredVariables.Select(_ => new double[periods])];
        for (int t = 0; t < periods; t++)
        {
            writeShocks(t, z.AsSpan(States));
            Step();
            for (int i = 0; i < paths.Length; i++) paths[i][t] = y1[i] + y2[i] + y3[i];
        }
        return paths;
    }

    /// <summary>The mean of the paths on which random shocks come on top of the given ones.</summary>
    public double[][] Expect(int periods, Action<int, Span<double>> writeShocks)
    {
        (spread, comovement) = (rule.Covariance(new Matrix(States, States)), new Matrix(rule.Width, rule.Width));
        return Propagate(periods, writeShocks);
    }

    private void Step()
    {
        Dense.Multiply(rule.Gz, z, y1);

        Dense.Multiply(rule.Linear.Transition, x2.AsSpan(0, States), y2);
        FillPairs(z, spread, 0.5);
        Dense.MultiplyAdd(rule.Gzz, quadratic, y2);
        for (int i = 0; i < y2.Length; i++) y2[i] += rule.Gss[i, 0] / 2;

        if (rule.Cubic is var (gzzz, gzss))
        {
            Dense.Multiply(rule.Linear.Transition, x3, y3);
            FillPairs(x2, spread is null ? null : comovement, 1);
            Dense.MultiplyAdd(rule.Gzz, quadratic, y3);
            FillTriples();
            Dense.MultiplyAdd(gzzz, cubic, y3);
            Dense.MultiplyAdd(gzss, z, y3, 0.5);
        }

        if (spread is { } variance) AdvanceMoments(variance);
        for (int i = 0; i < States; i++) (z[i], x2[i], x3[i]) = (y1[rule.States[i]], y2[rule.States[i]], y3[rule.States[i]]);
    }

    /// <summary>What a packed second derivative is multiplied by to give scale E g_zz (z, w).</summary>
    private void FillPairs(double[] w, Matrix? covariance, double scale)
    {
        for (int a = 0, place = 0; a < z.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double both = z[a] * w[b] + z[b] * w[a] + (covariance is { } c ? c[a, b] + c[b, a] : 0);
                quadratic[place++] = both * (a == b ? scale / 2 : scale);
            }
        }
    }

    /// <summary>What a packed third derivative is multiplied by to give E g_zzz (z, z, z) / 6.</summary>
    private void FillTriples()
    {
        for (int a = 0, place = 0; a < z.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                Span<double> run = cubic.AsSpan(place, b + 1);
                double share = a == b ? 0.5 : 1;
                run.Clear();
                Dense.Axpy(share * (z[a] * z[b] + (spread?[a, b] ?? 0)), z.AsSpan(0, b + 1), run);
                if (spread is { } v)
                {
                    Dense.Axpy(share * z[a], v.Row(b)[..(b + 1)], run);
                    Dense.Axpy(share * z[b], v.Row(a)[..(b + 1)], run);
                }
                run[b] /= a == b ? 3 : 2;
                place += b + 1;
            }
        }
    }

    /// <summary>The random part of x2 that moves with that of x1 is h_x x2 + h_zz (E z, z - E z).</summary>
    private void AdvanceMoments(Matrix variance)
    {
        Matrix hz = rule.Gz.RowsAt(rule.States), hx = hz.ColumnRange(0, States), lagged = comovement.Block(0, 0, States, States);
        Matrix loading = Matrices.Build(States, z.Length, (state, b) =>
        {
            double sum = 0;
            for (int a = 0; a < z.Length; a++) sum += rule.Gzz[rule.States[state], Packed.Pair(a, b)] * z[a];
            return sum;
        });
        Matrix withNext = variance * hz.Transpose();
        (hx * lagged * hx.Transpose() + loading * withNext).CopyTo(lagged);
        Dense.Multiply(hz, withNext, variance.Block(0, 0, States, States));
    }
}
