using System.Numerics;
using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>The option loglinear, under which all variables are in logs but the auxiliary copies of shocks.</summary>
internal static class LogLinear
{
    /// <summary>Dynare's smallest steady state that has a logarithm.</summary>
    private const double Smallest = 1e-16;

    /// <summary>Why the model cannot be put into logs; null if it can.</summary>
    public static string? Objection(Session session, double[] levels)
    {
        bool[] logged = Logged(session);
        string[] names = [.. session.Texts("M_.endo_names").Where((_, i) => logged[i] && !(levels[i] >= Smallest))];
        return names.Length == 0 ? null
            : $"loglinear needs a positive steady state, and {Names.List(names, most: 40)} has none. "
                + "Remove the option, and define the logarithms that you want as variables.";
    }

    public static Policy Of(Session session, DecisionRule rule, double[] levels)
    {
        bool[] logged = Logged(session);
        double Unit(int variable) => logged[variable] ? levels[variable] : 1;
        var inLogs = rule with
        {
            Transition =
                Matrices.Build(rule.Size, rule.States.Length, (i, j) => rule.Transition[i, j] * Unit(rule.States[j]) / Unit(i)),
            Impact = Matrices.Build(rule.Size, rule.Shocks.Count, (i, j) => rule.Impact[i, j] / Unit(i)),
            NaturalUnits = [.. rule.NaturalUnits.Select((unit, i) => unit / Unit(i))],
        };
        return new Policy(inLogs, Logs(session, levels));
    }

    public static double[] Logs(Session session, double[] levels)
    {
        bool[] logged = Logged(session);
        return [.. levels.Select((level, i) => logged[i] ? Math.Log(level) : level)];
    }

    /// <summary>Puts oo_.dr.ys and oo_.steady_state into logs, as stoch_simul leaves them.</summary>
    public static void TakeLogs(Session session) => Transform(session, toLogs: true);

    /// <summary>Takes them back to levels if they are in logs.</summary>
    public static void UndoLogs(Session session)
    {
        if (session.IsOn("options_.logged_steady_state")) Transform(session, toLogs: false);
    }

    /// <summary>A guess in oo_.steady_state may be negative. Its logarithm is then complex, and gives it back.</summary>
    private static void Transform(Session session, bool toLogs)
    {
        bool[] logged = Logged(session);
        foreach (string path in (string[])["oo_.dr.ys", "oo_.steady_state"])
        {
            if (session.Peek(path) is not Numbers old || old.Count != logged.Length) continue;
            double[] real = [.. old.Real], imaginary = new double[real.Length];
            for (int i = 0; i < real.Length; i++)
            {
                if (!logged[i]) continue;
                if (toLogs) (real[i], imaginary[i]) = (Math.Log(Math.Abs(real[i])), real[i] < 0 ? Math.PI : 0);
                else real[i] = Complex.Exp(new Complex(real[i], old.Imaginary?[i] ?? 0)).Real;
            }
            session.Set(path, new Numbers(old.Size, real) { Imaginary = imaginary.Contains(Math.PI) ? imaginary : null });
        }
        session.Set("options_.logged_steady_state", Numbers.Of(toLogs ? 1 : 0));
    }

    public static bool[] Logged(Session session)
    {
        bool[] logged = new bool[session.Layout.VariableCount];
        Array.Fill(logged, true);
        foreach (var auxiliary in session.Layout.Auxiliaries)
            logged[auxiliary.Index] = auxiliary.Kind is not (AuxiliaryKind.ShockLead or AuxiliaryKind.ShockLag);
        return logged;
    }
}
