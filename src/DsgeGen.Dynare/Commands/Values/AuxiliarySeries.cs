using DsgeGen.Dynare.Running;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>What Dynare's auxiliary variables are at each date, given the declared variables and the shocks at all dates.</summary>
internal sealed class AuxiliarySeries
{
    private readonly Session session;
    private readonly int declared;
    private readonly Expr[] definitions;

    private AuxiliarySeries(Session session)
    {
        (this.session, declared) = (session, session.Declared.Variables.Length);
        var model = session.Layout.Model;
        // The equation of an auxiliary variable a is a - g = 0, and has a's own place.
        definitions =
        [
            .. Enumerable.Range(declared, model.Variables.Count - declared).Select(i => -model.Equations[i].Residual.Substitute(
                SymbolKinds.Variable, symbol => symbol.Index == i && symbol.Lag == 0 ? model.Graph.Zero : null)),
        ];
    }

    public static AuxiliarySeries Of(Session session) => session.Part(owner => new AuxiliarySeries(owner));

    /// <summary>How far the equations look back as they were written.</summary>
    public static int LongestLag(Session session) =>
        session.Array("M_.orig_maximum_lag_with_diffs_expanded") is { Count: 1 } lag ? (int)lag[0] : 1;

    /// <summary>A series for each of M_.endo_names. Where one would need a date that is not given, it is NaN.</summary>
    public double[][] Complete(double[][] variables, double[][] shocks)
    {
        if (definitions.Length == 0) return variables;
        int periods = variables[0].Length;
        double[] parameters = session.Elements("M_.params", session.Declared.Parameters.Length, 1).Raw;
        double[][] all = [.. variables, .. definitions.Select(_ => Enumerable.Repeat(double.NaN, periods).ToArray())];
        foreach (var (i, definition) in definitions.Index())
        {
            for (int t = 0; t < periods; t++) all[declared + i][t] = new Evaluation(symbol => At(symbol, t))[definition];
        }
        return all;

        double At(Expr symbol, int t) => symbol.Op switch
        {
            Op.Parameter => parameters[symbol.Index],
            Op.Steady => session.Elements("oo_.steady_state", all.Length, 1).Raw[symbol.Index],
            _ when t + symbol.Lag < 0 || t + symbol.Lag >= periods => double.NaN,
            _ => (symbol.Op == Op.Shock ? shocks : all)[symbol.Index][t + symbol.Lag],
        };
    }
}
