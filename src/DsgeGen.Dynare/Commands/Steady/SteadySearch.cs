using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>Leads the runtime's search to the steady state at which Dynare ends.</summary>
internal static class SteadySearch
{
    /// <summary>Guesses with residuals below this need no polish.</summary>
    private const double Exact = 1e-11;

    /// <summary>A variable below this is rounding error, and so is a singular value below this share of the largest.</summary>
    private const double Negligible = 1e-13;

    /// <summary>Each step takes an SVD, so they are limited to this work over the size cubed.</summary>
    private const double Work = 1e9, MostSteps = 30;

    /// <summary>Guesses that solve the equations are kept. Rounded ones are polished, unless no search gets further.</summary>
    public static SteadyStateSolver For(Session session, Calibration calibration, bool isGiven)
    {
        var start = calibration.Start!;
        double[] residuals = StaticModel.Residuals(calibration, start.Guesses);
        bool polishes = !isGiven && start.Tolerance == SteadyInputs.DefaultTolerance;
        if (Within(residuals, polishes ? Exact : start.Tolerance)) return SettledAt(start.Guesses);
        var search = new SteadyStateSolver(calibration);
        if (search.Solve() != ModelFailure.None) return Within(residuals, start.Tolerance) ? SettledAt(start.Guesses) : search;
        if (isGiven) return search;
        if (!session.File.Syntax.Linear && !session.Runner.Rehearses)
            FreeVariables.ThrowUnlessGuessed(session, calibration, search, residuals);
        if (!search.IsOneOfMany) return search;
        if (!session.File.Syntax.Linear)
        {
            session.Warn("The equations have many steady states, and the guesses are none of them. This one is near the guesses, "
                + "and Dynare may end at another. Give the one that you mean in initval, or pin it with a [static] equation.");
        }
        return search.ChoseAmongMany && ByShortestSteps(calibration) is { } nearest ? SettledAt(nearest) : search;

        SteadyStateSolver SettledAt(double[] values)
        {
            calibration.Start = start.SettledAt(calibration, values);
            return new SteadyStateSolver(calibration);
        }
    }

    private static bool Within(double[] residuals, double tolerance) => residuals.All(residual => Math.Abs(residual) < tolerance);

    /// <summary>Newton's steps of least length, x -= J⁺ f, with no variable rescaled. Null if they do not converge.</summary>
    private static double[]? ByShortestSteps(Calibration calibration)
    {
        double[] x = [.. calibration.Start!.Guesses], residuals = StaticModel.Residuals(calibration, x);
        for (int step = 0; step < Math.Min(MostSteps, Work / Math.Pow(x.Length, 3)); step++)
        {
            var jacobian = StaticModel.Jacobian(calibration, x);
            if (!jacobian.Data.Concat(residuals).All(double.IsFinite)) return null;
            var svd = Matrix<double>.Build.DenseOfColumnMajor(jacobian.Rows, jacobian.Columns, jacobian.Data).Svd();
            var weights = svd.U.TransposeThisAndMultiply(Vector<double>.Build.Dense(residuals))
                .MapIndexed((k, weight) => svd.S[k] > Negligible * svd.S[0] ? weight / svd.S[k] : 0);
            x = (Vector<double>.Build.Dense(x) - svd.VT.TransposeThisAndMultiply(weights)).ToArray();
            residuals = StaticModel.Residuals(calibration, x);
            if (!Within(residuals, Exact)) continue;
            double[] rounded = [.. x.Select(value => Math.Abs(value) < Negligible ? 0 : value)];
            return Within(StaticModel.Residuals(calibration, rounded), Exact) ? rounded : x;
        }
        return null;
    }
}
