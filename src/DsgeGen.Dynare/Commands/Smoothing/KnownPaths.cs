using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>The paths of varexo_det, which everybody knows from the first period of a forecast.</summary>
internal static class KnownPaths
{
    /// <summary>
    /// From oo_.exo_det_steady_state: a row for each period up to M_.exo_det_length, and a column for each shock.
    /// </summary>
    public static Matrix Deviations(Session session)
    {
        int first = session.Declared.StochasticCount, count = session.Declared.Shocks.Length - first;
        if (count == 0) return new Matrix(0, 0);
        double[] steady = session.Array("oo_.exo_det_steady_state", count).Data;
        var paths = new Matrix(session.Count("M_.exo_det_length"), count);
        foreach (var (shock, period, value, basis) in ShockPaths.Known(session))
        {
            if (shock < first || period == 0) continue;
            int j = shock - first;
            if (period > paths.Rows)
            {
                session.Warn($"As in Dynare, the path of '{session.Declared.Shocks[shock].Name}' counts only as far as the last "
                    + "shocks block goes. Put all paths of varexo_det into that block.");
                continue;
            }
            double unit =
                basis switch { ShockBasis.None => 1, ShockBasis.Initial => steady[j], _ => steady[j] + paths[period - 1, j] };
            paths[period - 1, j] = unit * value - steady[j];
        }
        return paths;
    }

    /// <summary>The same for <see cref="ForecastOptions.Announced"/>. Null if no path leaves the steady state.</summary>
    public static Matrix? Announced(Session session) => Deviations(session) is var known && Dense.MaxAbs(known) != 0
        ? new Matrix(known.Rows, session.Declared.StochasticCount).Beside(known)
        : null;
}
