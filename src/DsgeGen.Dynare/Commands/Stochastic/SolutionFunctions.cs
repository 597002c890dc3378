using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>Dynare's functions that solve the model, for MATLAB code that calls them.</summary>
internal static class SolutionFunctions
{
    public static void Register(Handlers handlers)
    {
        handlers.Function("stoch_simul", Simulate, changes: true, computes: true);
        handlers.Function("check", Check, computes: true);
        handlers.Function("resol", Resolve, computes: true);
        handlers.Function("compute_decision_rules", (session, call) => Resolve(session, call, first: 0), computes: true);
        handlers.Function("dynare_resolve", ResolveToStateSpace, computes: true);
        handlers.Function("set_state_space", SetStateSpace);
        handlers.Function("kalman_transition_matrix", TransitionMatrices);
        handlers.Function("print_info", PrintInfo);
        handlers.Function("get_error_message", (_, call) => [new Characters(Explanation(call))]);
    }

    /// <summary>Before Dynare 4.6 it took only the list, and changed the globals.</summary>
    private static Value[] Simulate(Session session, Call call)
    {
        string[] listed = Session.TextsOf(call.Count == 0 ? null : call[call.Count == 1 ? 0 : 3]) ?? throw call.NotRun();
        if (call.Count <= 1)
        {
            if (session.Matlab.Doubt is { } doubt) throw new NoValue(doubt);
            session.Runner.Review("stoch_simul");
            return [StochSimul.Run(session, listed)];
        }
        using var passed = new PassedStructs(session, call, model: 0, options: 1, results: 2);
        session.Runner.Review("stoch_simul");
        return [StochSimul.Run(session, listed), passed["oo_"], passed["options_"], passed["M_"]];
    }

    private static Value[] Check(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, model: 0, options: 1, results: 2);
        session.Runner.Review("check");
        var check = RootCheck.Run(session);
        return [check.Eigenvalues, Numbers.Of(check.IsDeterminate ? 1 : 0), check.Info];
    }

    private static Value[] Resolve(Session session, Call call) => Resolve(session, call, first: 1);

    /// <summary>
    /// Dynare 5 takes M_, options_ and oo_. Dynare 6 takes dr and the three steady states in place of oo_, and gives back the
    /// parameters.
    /// </summary>
    private static Value[] Resolve(Session session, Call call, int first)
    {
        bool takesParts = call.Count == first + 6;
        if (!takesParts && call.Count != first + 3) throw call.NotRun();
        using var passed = new PassedStructs(session, call, first, first + 1, takesParts ? null : first + 2);
        if (takesParts)
        {
            session.Merge("oo_", ("dr", call[first + 2]), ("steady_state", call[first + 3]),
                ("exo_steady_state", call[first + 4]), ("exo_det_steady_state", call[first + 5]));
        }
        var info = Solve(session);
        if (first == 1 && call.Scalar(0) == 1 && info[0] is 0 or 3 or 4 or 5)
        {
            // Asked only to check, Dynare reports a rank failure in a field and not in info.
            session.Set("oo_.dr.full_rank", Numbers.Of(info[0] == 0 ? 1 : 0));
            if (info[0] == 5) info = Numbers.Of(0);
        }
        return takesParts ? [passed["oo_.dr"], info, passed["M_.params"]] : [passed["oo_.dr"], info, passed["M_"], passed["oo_"]];
    }

    private static Numbers Solve(Session session)
    {
        session.Runner.Review("stoch_simul");
        LogLinear.UndoLogs(session);
        return DecisionRules.TrySolve(session, DecisionRules.OrderAskedFor(session)).Info;
    }

    /// <summary>
    /// y = A y[-1] + B e in the order of the decision rule; with a fourth argument, for estimation's variables only.
    /// </summary>
    private static Value[] ResolveToStateSpace(Session session, Call call)
    {
        if (call.Count is not (3 or 4)) throw call.NotRun();
        using var passed = new PassedStructs(session, call, model: 0, options: 1, results: 2);
        var info = Solve(session);
        if (info[0] != 0) return [Numbers.Empty, Numbers.Empty, Numbers.Empty, info, passed["M_"], passed["oo_"]];

        var order = VariableOrder.Of(session);
        if (call.Count == 4 && session.Find("oo_.dr.restrict_var_list") is null) throw call.NotRun();
        var (rows, columns) = call.Count == 4
            ? (session.Array("oo_.dr.restrict_var_list"), session.Array("oo_.dr.restrict_columns"))
            : (Numbers.Of(order.Variables.Length, 1, (i, _) => i + 1),
                Numbers.Of(order.States.Length, 1, (i, _) => order.StaticCount + i + 1));
        return [.. TransitionMatrices(session, call with { Arguments = [passed["oo_.dr"], rows, columns] }),
            passed["oo_.dr.ys"], info, passed["M_"], passed["oo_"]];
    }

    private static Value[] SetStateSpace(Session session, Call call)
    {
        var (dr, order) = (call[0] as Struct ?? Struct.Empty, VariableOrder.Of(session).Fields);
        return [dr.With(order.Fields.Select(name => (name, order[name]!)))];
    }

    /// <summary>Some rows of ghx, spread over some columns of a square matrix, and the same rows of ghu.</summary>
    private static Value[] TransitionMatrices(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, dr: 0);
        var (ghx, ghu) = (session.Array("oo_.dr.ghx"), session.Array("oo_.dr.ghu"));
        int[] rows = DynamicsFunctions.Places(call, 1, Math.Min(ghx.Rows, ghu.Rows));
        int[] columns = DynamicsFunctions.Places(call, 2, rows.Length);
        if (columns.Length != ghx.Columns)
            throw NoValue.Error(call.At, $"'{call.Name}' needs one column for each state. Give as many as ghx has.");
        call.Reserve((double)rows.Length * rows.Length);
        return
        [
            Numbers.Of(rows.Length, rows.Length,
                (i, j) => Array.LastIndexOf(columns, j) is >= 0 and var state ? ghx[rows[i], state] : 0),
            Numbers.Of(rows.Length, ghu.Columns, (i, j) => ghu[rows[i], j]),
        ];
    }

    private static Value[] PrintInfo(Session session, Call call) =>
        call.Scalar(1) != 0 || Explanation(call) is not { Length: > 0 } text ? [] : throw session.Failure(text);

    private static string Explanation(Call call) => (call.Numeric(0).Data is [var code, ..] ? code : throw call.NotRun()) switch
    {
        0 => "",
        3 => "The model has no stable solution. The command check shows its roots.",
        4 => "The model is indeterminate. The command check shows its roots.",
        5 => "The Blanchard-Kahn rank condition fails. The command check shows the roots.",
        >= 19 and <= 25 => "No steady state was found. The command steady says why.",
        26 => "loglinear needs a positive steady state. The command steady shows it.",
        var other => Invariant($"The model has no solution: Dynare's code is {other}. stoch_simul without noprint says why."),
    };
}
