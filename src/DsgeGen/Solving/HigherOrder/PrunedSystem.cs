using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>
/// The means and all autocovariances of the <see cref="PrunedLaw"/> at order 2 or 3, in closed form. A path is a polynomial in
/// Gaussian shocks, so it splits into Hermite parts of degree 1, 2 and 3, which are uncorrelated at all lags. With :·: for the
/// part of highest degree of a product, b for x2 less its mean m, and L for the part of degree 1 of z ⊗ b, they are
/// <code>
/// degree 1:  y = g_x c + g_e e + (g_zz (·, m) + g_zzz (·, Var z) / 2 + g_zσσ / 2) z + g_zx L
/// degree 2:  y = g_x c + g_zz :z ⊗ z: / 2
/// degree 3:  y = g_x c + g_zzz :z ⊗ z ⊗ z: / 6 + g_zx :z ⊗ b:
/// </code>
/// where c is that part of the lagged states. No matrix has more than four indices of the length of z.
/// </summary>
internal sealed class PrunedSystem
{
    private readonly PolynomialRule rule;
    private readonly Matrix stable, arguments;
    private readonly int[] outputs;
    private readonly int states, width;

    // The derivatives have a row for each tuple of arguments, and a column for each state and then each output.
    private readonly Matrix gz, gzz;
    private readonly Matrix gx;     // g_x, the other way round
    private readonly Matrix a;      // its rows for the states
    private readonly Matrix f;      // E z[+1] = F z
    private readonly Matrix v;      // Var z
    private readonly Matrix means;  // of the states and the outputs

    /// <param name="rule">The rule.</param>
    /// <param name="stable">The states' coordinates that have no unit root: see <see cref="UnitRootSplit"/>.</param>
    /// <param name="outputs">The variables wanted. The moments of one that depends on another coordinate mean nothing.</param>
    /// <exception cref="ModelException">The moments overflow.</exception>
    public PrunedSystem(PolynomialRule rule, Matrix stable, int[] outputs)
    {
        (this.rule, this.stable, this.outputs) = (rule, stable, outputs);
        arguments = Matrices.BlockDiagonal(stable, rule.Linear.ShockFactor);
        (states, width) = (stable.Columns, arguments.Columns);
        (gz, gzz) = (Unpacked(rule.Gz, 1), Unpacked(rule.Gzz, 2));
        gx = gz.RowRange(0, states).Transpose();
        a = gx.RowRange(0, states);
        f = Matrices.Build(width, width, (i, j) => i < states ? gz[j, i] : 0);
        v = Solve([f], [f], Matrices.Build(width, width, (i, j) => i == j && i >= states ? 1 : 0));

        Matrix constant = Half(Flat(v) * gzz + Selected(rule.Gss)).Transpose(), resting = constant.RowRange(0, states).Clone();
        var lu = new Lu(states);
        if (!lu.Factor(Matrix.Identity(states) - a)) throw Unbounded();
        lu.Solve(resting);
        means = gx * resting + constant;
    }

    /// <summary>Of the outputs' deviations. Order 3 adds nothing to them.</summary>
    public double[] Means => [.. outputs.Select((_, i) => means[states + i, 0])];

    /// <summary>Cov(y, y[-k]) of the outputs, for k from 0 on.</summary>
    public Matrix[] Autocovariances(int lags)
    {
        Matrix[] sums = [.. Enumerable.Range(0, lags + 1).Select(_ => new Matrix(outputs.Length, outputs.Length))];
        Matrix impact = Matrices.Build(width, gz.Columns, (i, j) => i < states ? 0 : gz[i, j]);
        var (squaresWithB, varianceOfB) = Add(sums, new Driver([f, f], Half(gzz), Kronecker.Times([v, v], gzz)));
        if (rule.Cubic is null) Add(sums, new Driver([f], impact, v * impact));
        else AddOddDegrees(sums, impact, squaresWithB, varianceOfB);
        return sums;
    }

    private void AddOddDegrees(Matrix[] sums, Matrix impact, Matrix squaresWithB, Matrix varianceOfB)
    {
        Matrix gzzz = Unpacked(rule.Cubic!.Value.Gzzz, 3), identity = Matrix.Identity(width);
        Matrix gzx = Kronecker.Times([identity, identity.RowRange(0, states)], gzz), hzz = gzz.ColumnRange(0, states).Transpose();
        Matrix slopes = impact + Kronecker.Times([identity, means.RowRange(0, states).Transpose()], gzx)
            + Half(Kronecker.Times([identity, Flat(v)], gzzz) + Unpacked(rule.Cubic.Value.Gzss, 1));

        // L[+1] = (F ⊗ A) L + M z, where M z = h_zz (Cov(z, z[+1]), z).
        Matrix contracted = Kronecker.Times([f * v, identity], hzz.Transpose());
        Matrix m = Matrices.Build(width * states, width, (row, q) => contracted[row / states * width + q, row % states]);
        Matrix withZ = Solve([f, a], [f], m * v * f.Transpose());
        Matrix cross = Kronecker.Times([f, a], withZ) * m.Transpose();
        Matrix withL = Solve([f, a], [f, a], cross + cross.Transpose() + m * v * m.Transpose());
        Add(sums,
            new Driver([f], slopes, v * slopes + withZ.Transpose() * gzx),
            new Driver([f, a], gzx, withZ * slopes + withL * gzx) { Feed = z => m * z });

        // By Wick's theorem, Cov(:z_p b_i:, :z_q b_j:) = Cov(z_p, z_q) Cov(b_i, b_j) + Cov(L_qi, L_pj).
        Matrix swapped = Matrices.Build(withL.Rows, withL.Rows,
            (pi, qj) => withL[qj - qj % states + pi % states, pi - pi % states + qj % states]);
        Matrix cubes = Kronecker.Times([v, v, v], gzzz) + OverRotations(Kronecker.Times([v, squaresWithB], gzx));
        Matrix products = Half(Kronecker.Times([v, squaresWithB.Transpose()], gzzz))
            + Kronecker.Times([v, varianceOfB], gzx) + swapped * gzx;
        Dense.Scale(gzzz, 1.0 / 6);
        Add(sums,
            new Driver([f, f, f], gzzz, cubes),
            new Driver([f, a], gzx, products) { Feed = zzz => Half(Kronecker.Times([f, hzz], zzz)) });
    }

    /// <summary>Adds the autocovariances of one part y = g_x c + u, whose states are the next c.</summary>
    /// <returns>The covariance of the last driver with c, and Var c.</returns>
    private (Matrix WithStates, Matrix OfStates) Add(Matrix[] sums, params Driver[] drivers)
    {
        var withY = new Matrix[drivers.Length];
        Matrix withC = default, uWithC = new(gx.Rows, states), uWithU = new(states, states);
        foreach (var (k, driver) in drivers.Index())
        {
            Matrix withU = driver.Covariance.ColumnRange(0, states);
            withC = Solve(driver.Transition, [a], driver.Advance(withU, k == 0 ? null : withY[k - 1].ColumnRange(0, states)));
            withY[k] = withC * gx.Transpose() + driver.Covariance;
            Dense.MultiplyAddAtB(driver.Loadings, withC, uWithC);
            Dense.MultiplyAddAtB(driver.Loadings.ColumnRange(0, states), withU, uWithU);
        }

        Matrix cross = uWithC.RowRange(0, states) * a.Transpose();
        Matrix variance = Solve([a], [a], uWithU + cross + cross.Transpose());
        Matrix cWithY = variance * gx.Transpose() + uWithC.Transpose();
        foreach (Matrix sum in sums)
        {
            Matrix covariance = gx * cWithY;
            for (int k = drivers.Length - 1; k >= 0; k--)
            {
                Dense.MultiplyAddAtB(drivers[k].Loadings, withY[k], covariance);
                withY[k] = drivers[k].Advance(withY[k], k == 0 ? null : withY[k - 1]);
            }
            Dense.AddTo(covariance.Block(states, states, outputs.Length, outputs.Length), sum);
            cWithY = covariance.RowRange(0, states);
        }
        return (withC, variance);
    }

    /// <summary>The rows of the stable coordinates and of the outputs, as columns.</summary>
    private Matrix Selected(Matrix rows) =>
        (rows.RowsAt(rule.States).Transpose() * stable).Beside(rows.RowsAt(outputs).Transpose());

    /// <summary>A packed derivative, in the stable coordinates and shocks of variance 1.</summary>
    private Matrix Unpacked(Matrix derivative, int order)
    {
        Matrix packed = TensorProduct.Of(order, Selected(derivative), arguments);
        return order switch
        {
            1 => packed,
            2 => Matrices.Build(width * width, packed.Columns, (i, j) => packed[Packed.Pair(i / width, i % width), j]),
            _ => Matrices.Build(width * width * width, packed.Columns,
                (i, j) => packed[Packed.Triple(i / width / width, i / width % width, i % width), j]),
        };
    }

    /// <summary>T[p, q, r] + T[q, r, p] + T[r, p, q].</summary>
    private Matrix OverRotations(Matrix t)
    {
        int Rotated(int row) => row % (width * width) * width + row / (width * width);
        return Matrices.Build(t.Rows, t.Columns, (i, j) => t[i, j] + t[Rotated(i), j] + t[Rotated(Rotated(i)), j]);
    }

    private static Matrix Flat(Matrix x) => Matrices.Build(1, x.Rows * x.Columns, (_, j) => x[j / x.Columns, j % x.Columns]);

    private static Matrix Half(Matrix x) => Matrices.Build(x.Rows, x.Columns, (i, j) => x[i, j] / 2);

    private static Matrix Solve(Matrix[] left, Matrix[] right, Matrix q) => Kronecker.Solve(left, right, q) ?? throw Unbounded();

    private static ModelException Unbounded() => new(
        ModelFailure.NotStationary,
        "The higher-order moments cannot be computed: they overflow, or a root lies too near the unit circle. "
        + "Check the sizes and the persistence of the shocks.");

    /// <summary>One of the vectors d whose terms add up to u.</summary>
    /// <param name="Transition">The factors of the Kronecker product T in E d[+1] = T d + Feed(the driver before it).</param>
    /// <param name="Loadings">Its coefficients in u, transposed.</param>
    /// <param name="Covariance">Cov(d, u).</param>
    private sealed record Driver(Matrix[] Transition, Matrix Loadings, Matrix Covariance)
    {
        public Func<Matrix, Matrix>? Feed { get; init; }

        /// <summary>Its covariance with something, one period later.</summary>
        public Matrix Advance(Matrix own, Matrix? before) =>
            before is { } fed ? Kronecker.Times(Transition, own) + Feed!(fed) : Kronecker.Times(Transition, own);
    }
}
