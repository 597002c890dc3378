using DsgeGen.Dynare.Running;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>What Dynare's auxiliary variables are at each date, given the declared variables and the shocks.</summary>
internal sealed class AuxiliarySeries(Session session)
{
    private readonly Dictionary<int, Expr> definitions = session.Layout.Model.Equations
        .TakeLast(session.Layout.Auxiliaries.Count).ToDictionary(equation => equation.Left.Index, equation => equation.Right);

    /// <summary>How far the equations look back as they were written.</summary>
    public static int LongestLag(Session session) => session.Count("M_.orig_maximum_lag_with_diffs_expanded");

    /// <summary>A series for each of M_.endo_names. Where one would need a date that is not given, it is NaN.</summary>
    public double[][] Complete(double[][] variables, double[][] shocks)
    {
        int periods = variables[0].Length;
        double[] parameters = session.Elements("M_.params", session.Declared.Parameters.Length, 1).Raw;
        double[]?[] all = [.. variables, .. new double[]?[definitions.Count]];
        foreach (var (level, logarithm) in session.File.Structure.Logarithms)
            all[logarithm.Index] = Array.ConvertAll(variables[level.Index], x => x > 0 ? Math.Log(x) : double.NaN);
        return [.. Enumerable.Range(0, all.Length).Select(Series)];

        double[] Series(int variable)
        {
            if (all[variable] is { } known) return known;
            double[] series = all[variable] = [.. Enumerable.Repeat(double.NaN, periods)];
            for (int t = 0; t < periods; t++) series[t] = new Evaluation(symbol => At(symbol, t))[definitions[variable]];
            return series;
        }

        double At(Expr symbol, int t) => symbol.Op switch
        {
            Op.Parameter => parameters[symbol.Index],
            Op.Steady => session.Elements("oo_.steady_state", all.Length, 1).Raw[symbol.Index],
            _ when t + symbol.Lag < 0 || t + symbol.Lag >= periods => double.NaN,
            _ => (symbol.Op == Op.Shock ? shocks[symbol.Index] : Series(symbol.Index))[t + symbol.Lag],
        };
    }

    /// <summary>The dated variable or shock that a variable is a copy of. Null if it stands for more.</summary>
    public Expr? Original(int variable)
    {
        Expr copy = session.Layout.Model.Graph.Variable(variable);
        while (copy.Op == Op.Variable && definitions.TryGetValue(copy.Index, out var source)) copy = source.Shift(copy.Lag);
        return copy.Op is Op.Variable or Op.Shock ? copy : null;
    }
}
