using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Commands;

/// <summary>The decompositions of variances by shock, at first order.</summary>
internal static class ShockShares
{
    /// <summary>A variance this small beside the largest at impact is the square of rounding error.</summary>
    private const double Noise = 1e-28;

    /// <summary>The variance of each output that each shock causes.</summary>
    public static Matrix ByShock(StateSystem system)
    {
        int states = system.Order;
        Matrix parts = new(system.C.Rows, system.B.Columns), covariance = new(states, states), product = new(parts.Rows, states);
        Matrix impulses = system.B.Transpose();
        var lyapunov = new Lyapunov(states);
        for (int j = 0; j < parts.Columns; j++)
        {
            Dense.MultiplyAtB(impulses.RowRange(j, 1), impulses.RowRange(j, 1), covariance);
            if (!lyapunov.Solve(system.A, covariance, covariance)) throw StateSystem.Unbounded();
            Dense.Multiply(system.C, covariance, product);
            for (int i = 0; i < parts.Rows; i++)
                parts[i, j] = Math.Max(0, Dense.Dot(product.Row(i), system.C.Row(i))) + system.D[i, j] * system.D[i, j];
        }
        return parts;
    }

    /// <summary>The sum of each row. NaN for a variable that does not move, and so has no shares.</summary>
    public static double[] Totals(Matrix parts, Matrix impulses)
    {
        double[] totals = new double[parts.Rows];
        double floor = Noise * Math.Pow(Dense.MaxAbs(impulses), 2);
        for (int i = 0; i < totals.Length; i++)
        {
            foreach (double part in parts.Row(i)) totals[i] += part;
            if (totals[i] <= floor) totals[i] = double.NaN;
        }
        return totals;
    }

    /// <summary>Stores the shares in the variance of the forecast errors, at each horizon of the option.</summary>
    public static void StoreConditional(Session session, Policy policy, int[] variables, StochasticTables tables)
    {
        const string Option = "options_.conditional_variance_decomposition";
        double[] horizons = session.Array(Option).Data;
        if (horizons.Length == 0) return;
        if (!Array.TrueForAll(horizons, horizon => double.IsInteger(horizon) && horizon is >= 1 and <= Limits.Periods))
            throw new SourceError(session.PlaceOf(Option), Ids.Invalid,
                "The horizons of conditional_variance_decomposition have to be whole numbers from 1 to a million. Correct them.");

        int shocks = policy.Linear.Shocks.Count;
        session.RequireRoom(
            "the number of horizons", horizons.Length, (shocks + 1.0) * variables.Length, Limits.LiveElements,
            heldEach: (Matrix.Padded(shocks) + shocks + 1.0) * variables.Length);
        Matrix[] parts = ForecastErrors(policy.Observing(variables, ConditionalFactor(session, policy)), horizons);
        double[][] totals = Array.ConvertAll(parts, part => Totals(part, policy.Linear.Impulses));
        var shares = Cube(variables.Length, horizons.Length, shocks, (i, h, j) => parts[h][i, j] / totals[h][i]);
        session.Set("oo_.conditional_variance_decomposition", shares);
        tables.AddConditionalShares(horizons, shares, variables, withErrors: false);

        var (listed, observed) = DynareArrays.Measured(session, variables);
        var errors = session.Array("M_.H");
        double Error(int i) => errors[observed[i], observed[i]];
        var measured = Cube(listed.Length, horizons.Length, shocks + 1, (i, h, j) =>
            (j < shocks ? parts[h][listed[i], j] : Error(i)) / (parts[h].Row(listed[i]).ToArray().Sum() + Error(i)));
        session.Set("oo_.conditional_variance_decomposition_ME", listed.Length == 0 ? Numbers.Empty : measured);
        if (listed.Length > 0)
            tables.AddConditionalShares(horizons, measured, Array.ConvertAll(listed, i => variables[i]), withErrors: true);
    }

    /// <summary>Here alone Dynare goes by a flag that only a shocks block keeps up to date.</summary>
    private static Matrix ConditionalFactor(Session session, Policy policy)
    {
        var (factor, covariance) = (policy.Linear.ShockFactor, session.Array("M_.Sigma_e"));
        bool areCorrelated = covariance.Data.Where((_, i) => i % (covariance.Rows + 1) != 0).Any(entry => entry != 0);
        if (!areCorrelated || !session.IsOn("M_.sigma_e_is_diagonal")) return factor;
        session.Warn("As in Dynare, the conditional variance decomposition leaves out the covariances that MATLAB code has put "
            + "into M_.Sigma_e. To count them, set M_.sigma_e_is_diagonal = 0.");
        return Matrices.Build(factor.Rows, factor.Columns, (i, j) => i == j ? Math.Sqrt(covariance[i, i]) : 0);
    }

    private static Matrix[] ForecastErrors(StateSystem system, double[] horizons)
    {
        var sums = new Matrix(system.C.Rows, system.B.Columns);
        var wanted = horizons.Distinct().ToDictionary(horizon => (int)horizon, _ => sums);
        foreach (var (period, response) in system.Responses().Take((int)horizons.Max()).Index())
        {
            for (int i = 0; i < sums.Rows; i++)
            {
                for (int j = 0; j < sums.Columns; j++) sums[i, j] += response[i, j] * response[i, j];
            }
            if (wanted.ContainsKey(period + 1)) wanted[period + 1] = sums.Clone();
        }
        return Array.ConvertAll(horizons, horizon => wanted[(int)horizon]);
    }

    private static Numbers Cube(int rows, int columns, int pages, Func<int, int, int, double> element) =>
        new([rows, columns, pages], Numbers.Of(rows, columns * pages, (i, j) => element(i, j % columns, j / columns)).Data);
}
