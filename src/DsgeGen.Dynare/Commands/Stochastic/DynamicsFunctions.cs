using System.Runtime.InteropServices;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>Dynare's functions that work on a decision rule that they are given, for MATLAB code that calls them.</summary>
internal static class DynamicsFunctions
{
    public static void Register(Handlers handlers)
    {
        handlers.Function("simult_", SimulateGivenShocks);
        handlers.Function("simult", SimulateRandomShocks, computes: true);
        handlers.Function("get_simul_replications", Replications);
        handlers.Function("irf", Respond, computes: true);
        handlers.Function("get_irf", StoredResponses);
        handlers.Function("th_autocovariances", Covariances);
        handlers.Function("disp_th_moments", ShowMoments);
        handlers.Function("disp_dr", ShowRule);
        handlers.Function("lyapunov_symm", SolveLyapunov);
    }

    /// <summary>An argument of indices from 1 to some count, as places from 0.</summary>
    public static int[] Places(Call call, int argument, int count) => Array.ConvertAll(call.Numeric(argument).Data, index =>
        double.IsInteger(index) && index >= 1 && index <= count ? (int)index - 1
            : throw NoValue.Error(call.At, Invariant($"'{call.Name}' is given the index {index}. Give one from 1 to {count}.")));

    /// <summary>simult_(M_, options_, y0, dr, shocks, order), and before Dynare 4.6 without the first two.</summary>
    private static Value[] SimulateGivenShocks(Session session, Call call)
    {
        int first = call.Count switch { 6 => 2, 4 => 0, _ => throw call.NotRun() };
        using var passed = first == 0 ? new PassedStructs(session, call, dr: 1) : new PassedStructs(session, call, 0, 1, dr: 3);
        var policy = RuleToSimulate(session, call, Whole(call, first + 3, 1));
        double[] start = Start(call, first, policy);
        var shocks = call.Numeric(first + 2);
        if (shocks.Size.Length > 2 || shocks.Columns != policy.Linear.Shocks.Count)
            throw NoValue.Error(call.At,
                Invariant($"'simult_' needs a column for each shock. Give {policy.Linear.Shocks.Count}."));
        RandomPaths.Reserve(session, "the number of rows of shocks", shocks.Rows, copies: 2, shockCopies: 1);
        var path = policy.Simulate(start, DynareArrays.MatrixOf(shocks), session.IsOn("options_.pruning"));
        bool hasStart = policy.Linear.States.Length > 0 || UsesCoefficients(session);
        return [hasStart ? new Numbers([path.Rows, path.Columns + 1], [.. start, .. path.Data]) : path];
    }

    /// <summary>simult(y0, dr, M_, options_, oo_). Dynare 6 takes no oo_, and gives back the shocks.</summary>
    private static Value[] SimulateRandomShocks(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, 2, 3, call.Count > 4 ? 4 : null);
        Policy policy;
        using (new PassedStructs(session, call, dr: 1))
            policy = RuleToSimulate(session, call, DecisionRules.OrderAskedFor(session));
        var (path, _) = RandomPaths.Simulate(session, policy, Start(call, 0, policy), session.Count("options_.periods"));
        return [path, passed[call.Count > 4 ? "oo_" : "oo_.exo_simul"]];
    }

    /// <summary>The simulations of simul_replic, by variable, period and replication.</summary>
    private static Value[] Replications(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, 0, 1);
        int[] size =
            [session.Layout.Model.Variables.Count, session.Count("options_.periods"), session.Count("options_.simul_replic")];
        return session.Output.WrittenFile(RandomPaths.FileName(session)) is { } file
            && file.Length == 8.0 * size[0] * size[1] * size[2]
            ? [new Numbers(size, MemoryMarshal.Cast<byte, double>(file).ToArray())]
            : throw NoValue.Error(call.At,
                "There are no simulations of this size. Run stoch_simul with periods and simul_replic first.");
    }

    /// <summary>
    /// irf(M_, options_, dr, impulse, periods, drop, replic, order), and before Dynare 4.6 without the first two.
    /// </summary>
    private static Value[] Respond(Session session, Call call)
    {
        int first = call.Count switch { 8 => 2, 6 => 0, _ => throw call.NotRun() };
        using var passed = first == 0 ? new PassedStructs(session, call, dr: 0) : new PassedStructs(session, call, 0, 1, dr: 2);
        int order = Whole(call, first + 5, 1), periods = Whole(call, first + 2, 1);
        var policy = RuleToSimulate(session, call, order > 1 && DecisionRules.IsLinear(session) ? 1 : order);
        double[] impulse = call.Numeric(first + 1).Data;
        if (impulse.Length != policy.Linear.Shocks.Count)
            throw NoValue.Error(call.At, Invariant($"'irf' needs an impulse for each shock. Give {policy.Linear.Shocks.Count}."));
        double[][] responses = ImpulseResponses.Of(session, policy, DynareArrays.MatrixOf(Numbers.Row(impulse)), periods,
            Whole(call, first + 3, 0), Whole(call, first + 4, policy.Order == 1 ? 0 : 1))[0];
        return [Numbers.Of(responses.Length, periods, (i, t) => responses[i][t])];
    }

    /// <summary>get_irf(shock, variable, ...): the levels of the variables, from the period before the shock.</summary>
    private static Value[] StoredResponses(Session session, Call call)
    {
        string[] names = [.. Enumerable.Range(1, Math.Max(1, call.Count - 1)).Select(call.Text)];
        var responses = Array.ConvertAll(names, name => session.Array($"oo_.irfs.{name}_{call.Text(0)}"));
        if (Array.Exists(responses, response => response.Count == 0 || response.Count != responses[0].Count))
            throw NoValue.Error(call.At, "oo_.irfs lacks one of these responses. Run stoch_simul for these variables first.");
        var steady = session.Array("oo_.steady_state", session.Layout.Model.Variables.Count);
        double[] levels = Array.ConvertAll(names, name => steady[StochSimul.PlacesOf(session, [name])[0]]);
        return [Numbers.Of(responses[0].Count + 1, names.Length, (t, j) => levels[j] + (t == 0 ? 0 : responses[j][t - 1]))];
    }

    /// <summary>th_autocovariances(dr, variables, M_, options_, nodecomposition).</summary>
    private static Value[] Covariances(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, 2, 3, dr: 0);
        var policy = RuleForMoments(session, call);
        int[] variables =
            Places(call, 1, policy.Linear.Size) is [_, ..] given ? given : [.. Enumerable.Range(0, policy.Linear.Size)];
        var moments = new Autocovariances(session, policy, variables);
        int[] stationary = [.. Enumerable.Range(0, variables.Length).Where(moments.HasMean)];
        return [moments.Gamma(decomposed: call.Count < 5 || call.Scalar(4) == 0),
            Numbers.Column(VariableOrder.FromOne(stationary))];
    }

    /// <summary>disp_th_moments(dr, var_list, M_, options_, oo_), which never prunes.</summary>
    private static Value[] ShowMoments(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, 2, 3, 4);
        Policy policy;
        using (new PassedStructs(session, call, dr: 0)) policy = RuleForMoments(session, call);
        int[] variables = StochSimul.PlacesOf(session, Session.TextsOf(call[1]) ?? throw call.NotRun());
        var tables = new StochasticTables(session, policy, variables);
        session.Set("options_.pruning", Numbers.Of(false));
        new TheoreticalMoments(session, policy, variables, tables).Store();
        tables.Show();
        return [passed["oo_"]];
    }

    /// <summary>disp_dr(dr, order, var_list).</summary>
    private static Value[] ShowRule(Session session, Call call)
    {
        using var passed = new PassedStructs(session, call, dr: 0);
        var policy = RuleReader.Read(session, Whole(call, 1, 1) == 1 || DecisionRules.IsLinear(session) ? 1 : 2);
        var tables =
            new StochasticTables(session, policy, StochSimul.PlacesOf(session, Session.TextsOf(call[2]) ?? throw call.NotRun()));
        tables.AddPolicy();
        tables.Show();
        return [];
    }

    /// <summary>
    /// lyapunov_symm(A, B, tolerance, qz_criterium, ...) solves X = A X A' + B without the unit roots, and gives their basis.
    /// </summary>
    private static Value[] SolveLyapunov(Session session, Call call)
    {
        Matrix a = DynareArrays.MatrixOf(call.Numeric(0)), b = DynareArrays.MatrixOf(call.Numeric(1));
        if (a.Rows != a.Columns || b.Rows != a.Rows || b.Columns != a.Rows)
            throw NoValue.Error(call.At, "'lyapunov_symm' needs two square matrices of one size. Correct its arguments.");
        if (a.Rows == 1) return [Numbers.Of(b[0, 0] / (1 - a[0, 0] * a[0, 0])), Numbers.Empty];
        call.Reserve(Math.Pow(a.Rows, 3) / 10);
        var split = UnitRootSplit.Of(a, call.Numeric(3).Count == 0 ? double.MaxValue : 2 - call.Scalar(3));
        Matrix basis = split.Stable, stable = basis.Transpose() * a * basis;
        Matrix x = Kronecker.Solve([stable], [stable], basis.Transpose() * b * basis) ?? throw call.NotRun();
        return [DynareArrays.NumbersOf(basis * x * basis.Transpose()), DynareArrays.NumbersOf(split.Drifting)];
    }

    /// <summary>Dynare then simulates g_0 to g_3, and not ghx and the like.</summary>
    private static bool UsesCoefficients(Session session) =>
        session.IsOn("options_.k_order_solver") && !session.IsOn("options_.pruning");

    private static Policy RuleToSimulate(Session session, Call call, int order) => order > 3 ? throw call.NotRun()
        : order > 1 && UsesCoefficients(session) ? RuleReader.ReadFolded(session, order) : RuleReader.Read(session, order);

    private static Policy RuleForMoments(Session session, Call call) => DecisionRules.OrderAskedFor(session) switch
    {
        var order when order == 1 || DecisionRules.IsLinear(session) => RuleReader.Read(session),
        2 => RuleReader.Read(session, 2),
        _ => throw NoValue.Error(call.At, $"'{call.Name}' has no moments above order 2. Use stoch_simul with pruning."),
    };

    private static double[] Start(Call call, int argument, Policy policy) => call.Numeric(argument).Count == policy.Linear.Size
        ? call.Numeric(argument).Data
        : throw NoValue.Error(call.At,
            Invariant($"'{call.Name}' starts from a value for each of M_.endo_names. Give {policy.Linear.Size}."));

    private static int Whole(Call call, int argument, int least) =>
        call.Scalar(argument) is var number && double.IsInteger(number) && number >= least && number <= Source.Limits.Periods
            ? (int)number
            : throw NoValue.Error(call.At,
                Invariant($"Argument {argument + 1} of '{call.Name}' is {number}. Give a count from {least}."));
}
