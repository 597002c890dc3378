using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.HigherOrder;

internal sealed partial class Perturbation
{
    /// <summary>
    /// R[a, b, c] = S[a, bc] + S[b, ac] + S[c, ab], where
    /// S[a, bc] = f_vvv (v_a, v_b, v_c) / 3 + f_vv (v_a, v_bc) + F₊ g_xx (h_a, h_bc). Each equation's S is a matrix product.
    /// </summary>
    private Matrix ThirdDerivatives(Matrix gzz)
    {
        int pairs = gzz.Columns;
        Matrix hzz = gzz.RowsAt(linear.States), gxx = gzz.ColumnRange(0, Packed.Count(states, 2));
        Matrix futureZz = TensorProduct.Of(2, gxx.Transpose(), unknowns.Hz).Transpose() + linear.Transition * hzz;
        Matrix r = new(n, Packed.Count(width, 3)), s = new(width, pairs), inner = new(arguments.Rows, pairs);
        foreach (CurvedEquation equation in equations)
        {
            Matrix w = Slopes(equation), q = inner.RowRange(0, w.Rows);
            q.Clear();
            for (int i = 0; i < w.Rows; i++) AddQuadraticForm(equation.Third[i], w, 1.0 / 3, q.Row(i));
            foreach ((int i, int j, int slot) in equation.Hessian)
            {
                (int date, int variable) = Math.DivRem(equation.Columns[j], n);
                if (date is 1 or 2) Dense.Axpy(f[slot], (date == 1 ? gzz : futureZz).Row(variable), q.Row(i));
            }
            Dense.MultiplyAtB(w, q, s);
            AddSymmetrized(s, r.Row(equation.Row));
        }

        Matrix leadCurvature = unknowns.Lead * gxx.RowsAt(unknowns.Led);
        Matrix square = new(states, states), slopes = new(states, width);
        for (int row = 0; row < n; row++)
        {
            if (!leadCurvature.Row(row).ContainsAnyExcept(0)) continue;
            for (int i = 0; i < states; i++)
            {
                for (int j = 0; j < states; j++) square[i, j] = leadCurvature[row, Packed.Pair(i, j)];
            }
            Dense.Multiply(square, unknowns.Hz, slopes);
            Dense.MultiplyAtB(slopes, hzz, s);
            AddSymmetrized(s, r.Row(row));
        }

        unknowns.Solve(3, r);
        return r;
    }

    /// <summary>
    /// R = f_vv (v_z, E v_σσ) + E f_vvv (v_z, v_σ, v_σ) + 2 E f_vv (v_zσ, v_σ) + F₊ (E g_xee (h_z, e', e') + g_xx (h_z, h_σσ)).
    /// The last two terms reach z only through tomorrow's states, so they are collected for the states and then multiplied by
    /// h_z.
    /// </summary>
    private Matrix RiskSlopes(Matrix gzz, Matrix gss, Matrix gzzz)
    {
        Matrix hss = gss.RowsAt(linear.States), vss = new(vz.Rows, 1);
        gss.CopyTo(vss.RowRange(n, n));
        (gss + linear.Transition * hss + ExpectedCurvature(gzz)).CopyTo(vss.RowRange(2 * n, n));

        Matrix r = new(n, width), byStates = unknowns.Lead * FutureRiskSlopes(gzz, hss, gzzz);
        Matrix covariances = vs * linear.ShockFactor.Transpose();
        foreach ((int row, int[] columns, SparseEntry[] hessian, SparseEntry[][] third) in equations)
        {
            for (int i = 0; i < columns.Length; i++) Dense.Axpy(ExpectedForm(third[i], columns), vz.Row(columns[i]), r.Row(row));
            foreach ((int i, int j, int slot) in hessian)
            {
                Dense.Axpy(f[slot] * vss[columns[j], 0], vz.Row(columns[i]), r.Row(row));
                if (columns[i] / n != 2 || columns[j] / n != 2) continue;
                for (int shock = 0; shock < shocks; shock++)
                {
                    ReadOnlySpan<double> gxe = gzz.Row(columns[i] - 2 * n).Slice(Packed.Pair(states + shock, 0), states);
                    Dense.Axpy(2 * f[slot] * covariances[columns[j], shock], gxe, byStates.Row(row));
                }
            }
        }

        Dense.MultiplyAdd(byStates, unknowns.Hz, r);
        unknowns.Solve(1, r);
        return r;
    }

    /// <summary>E g_xee (e', e') + g_xx h_σσ, a row for each led variable and a column for each state.</summary>
    private Matrix FutureRiskSlopes(Matrix gzz, Matrix hss, Matrix gzzz)
    {
        (int A, int B, double Covariance)[] covariances = [.. ShockCovariances()];
        return Matrices.Build(unknowns.Led.Length, states, (led, state) =>
        {
            int variable = unknowns.Led[led];
            double sum = 0;
            foreach ((int a, int b, double covariance) in covariances)
                sum += covariance * gzzz[variable, Packed.Triple(a, b, state)];
            for (int other = 0; other < states; other++) sum += gzz[variable, Packed.Pair(state, other)] * hss[other, 0];
            return sum;
        });
    }

    private static void AddSymmetrized(in Matrix s, Span<double> target)
    {
        for (int a = 0, place = 0; a < s.Rows; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                ReadOnlySpan<double> first = s.Row(a)[Packed.Pair(b, 0)..], second = s.Row(b)[Packed.Pair(a, 0)..];
                int ab = Packed.Pair(a, b);
                for (int c = 0; c <= b; c++) target[place++] += first[c] + second[c] + s[c, ab];
            }
        }
    }
}
