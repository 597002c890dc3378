using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Text;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The variables that the static equations leave free, such as a price level. If the guesses solve the equations in which they
/// stand, every search leaves them there. Otherwise each ends at another point, and Dynare's often where they are nearly zero.
/// </summary>
internal static class FreeVariables
{
    /// <summary>The share of the largest below which a singular value, or an entry of its vector, is rounding error.</summary>
    private const double Singular = 1e-13, Loaded = 1e-6;

    /// <summary>An SVD of more variables takes too long.</summary>
    private const int MostVariables = 1_000;

    /// <param name="session">The run.</param>
    /// <param name="calibration">With the guesses.</param>
    /// <param name="search">It has found a steady state.</param>
    /// <param name="residuals">At the guesses.</param>
    public static void ThrowUnlessGuessed(Session session, Calibration calibration, SteadyStateSolver search, double[] residuals)
    {
        var start = calibration.Start!;
        int count = start.Guesses.Length;
        if (count > MostVariables) return;
        var jacobian = StaticModel.Jacobian(calibration, search.Values[..count]);
        if (!Array.TrueForAll(jacobian.Data, double.IsFinite)) return;
        bool DropsOut(int j) => Enumerable.Range(0, jacobian.Rows)
            .All(i => Math.Abs(jacobian[i, j]) * Math.Max(1, Math.Abs(search.Values[j])) < Singular);
        int[] free = search.IsOneOfMany ? InNullSpace(jacobian) : [.. Enumerable.Range(0, count).Where(DropsOut)];
        if (free.Length == 0) return;

        var atGuesses = StaticModel.Jacobian(calibration, start.Guesses);
        int[] loose = Array.FindAll(free, j => Enumerable.Range(0, atGuesses.Rows)
            .Any(i => atGuesses[i, j] != 0 && !(Math.Abs(residuals[i]) < start.Tolerance)));
        if (loose.Length == 0) return;
        string[] names = session.Texts("M_.endo_names");
        string listed = Names.List([.. loose.Where(j => j < names.Length).Select(j => names[j])]);
        throw Session.Refusal(session.At, $"The equations have many steady states, and the guesses for {listed} pick none of "
            + "them, so the result would depend on the method of search. Give the steady state that you mean in initval or "
            + "steady_state_model, or pin it with a [static] equation.");
    }

    private static int[] InNullSpace(Numbers jacobian)
    {
        var svd = Matrix<double>.Build.DenseOfColumnMajor(jacobian.Rows, jacobian.Columns, jacobian.Data).Svd();
        int rank = svd.S.Count(size => size > Singular * svd.S[0]), count = jacobian.Columns;
        return [.. Enumerable.Range(0, count)
            .Where(j => Enumerable.Range(rank, count - rank).Any(k => Math.Abs(svd.VT[k, j]) > Loaded))];
    }
}
