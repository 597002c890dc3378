using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>Dynare's functions for paths, which work on the global structures or on those that are passed.</summary>
internal static class ForesightFunctions
{
    private static readonly string[] Passed = ["M_", "options_", "oo_"];

    public static void Register(Handlers handlers)
    {
        void Add(string name, Action<Session> run, bool computes = false) =>
            handlers.Function(name, (session, call) => OnStructures(session, call, run), changes: true, computes);

        Add("perfect_foresight_setup", PathSetup.Run);
        Add("make_ex_", PathSetup.MakeShocks);
        Add("make_y_", PathSetup.MakeVariables);
        Add("perfect_foresight_solver", Solve, computes: true);
        Add("simul", SetUpAndSolve, computes: true);
        handlers.Function("perfect_foresight_solver_core", SolveQuietly, computes: true);
        handlers.Function("dyn2vec", Dyn2Vec, changes: true);
        handlers.Function("varlist_indices", Indices);
        Add("send_endogenous_variables_to_workspace", session => AssignWhole(session, "M_.endo_names"));
        Add("send_exogenous_variables_to_workspace", session => AssignWhole(session, "M_.exo_names"));
    }

    /// <summary>Does something with other values in some of the global variables, and then puts the run's own back.</summary>
    public static T Within<T>(Session session, IEnumerable<(string Name, Value Value)> globals, Func<T> action)
    {
        var (all, replaced) = (session.Matlab.Globals, globals.ToList());
        var own = replaced.ConvertAll(one => (one.Name, Value: all[one.Name]));
        try
        {
            foreach (var (name, value) in replaced) all[name] = value;
            return action();
        }
        finally
        {
            foreach (var (name, value) in own) all[name] = value;
        }
    }

    /// <summary>Leaves each variable's path in a MATLAB variable of its name.</summary>
    public static void AssignColumns(Session session)
    {
        foreach (var (i, name) in session.Texts("M_.endo_names").Take(session.Array("oo_.endo_simul").Rows).Index())
            session.Matlab.Base.Set(name, new Outcome(Series(session, isShock: false, i, Chosen(session)), []));
    }

    /// <summary>The path of a variable or a shock as a column, over the periods that dsample has chosen.</summary>
    public static Numbers SeriesOf(Session session, string name)
    {
        var (isShock, index) = Find(session, name);
        return Series(session, isShock, index, Chosen(session));
    }

    private static void Solve(Session session)
    {
        session.Runner.Review("perfect_foresight_solver");
        PathSolution.Run(session);
    }

    private static void SetUpAndSolve(Session session)
    {
        PathSetup.Run(session);
        Solve(session);
    }

    private static Value[] SolveQuietly(Session session, Call call) => Within<Value[]>(session, Structures(call), () =>
    {
        session.Runner.Review("perfect_foresight_solver");
        if (PathSolution.Solve(session) is { } failure) session.Warn(failure);
        return [session.Find("oo_")!, session.Find("oo_.deterministic_simulation.error")!];
    });

    private static Value[] OnStructures(Session session, Call call, Action<Session> run)
    {
        if (call.Count == 0 && call.Results == 0)
        {
            run(session);
            return [];
        }
        return Within<Value[]>(session, Structures(call), () =>
        {
            run(session);
            return [session.Find("oo_")!, new Unknown(Cause.NotRun(call.At, $"The second result of '{call.Name}'"))];
        });
    }

    private static IEnumerable<(string, Value)> Structures(Call call) =>
        call.Arguments is [Struct, Struct, Struct] ? Passed.Zip(call.Arguments) : throw call.NotRun();

    private static Value[] Dyn2Vec(Session session, Call call)
    {
        if (call.Arguments is not [Struct model, Struct results, Struct options, ..] || call.Count > 5) throw call.NotRun();
        return Within<Value[]>(session, Passed.Zip<string, Value>([model, options, results]), () =>
        {
            if (call.Count == 3)
            {
                AssignColumns(session);
                return [];
            }
            var (isShock, index) = Find(session, call.Text(3));
            var series = Series(session, isShock, index, Chosen(session));
            string atRest = isShock ? "oo_.exo_steady_state" : "oo_.steady_state";
            if (call.Results > 0) return [series, Numbers.Of(session.Array(atRest)[index])];
            session.Matlab.Base.Set(call.Text(call.Count - 1), new Outcome(series, []));
            return [];
        });
    }

    /// <summary>The places of some names in a list, each once, and their number.</summary>
    private static Value[] Indices(Session session, Call call)
    {
        if (call.Count != 2 || call.Results > 2 || Session.TextsOf(call[0]) is not { } wanted
            || Session.TextsOf(call[1]) is not { } names)
            throw call.NotRun();
        double[] places = [.. wanted.Distinct().Select(name => Array.IndexOf(names, name) is >= 0 and var i ? i + 1.0
            : throw NoValue.Error(call.At, $"{Hints.Quote(name)} is not in this list.{Hints.Nearest(name, names)} Correct it."))];
        return [call[0].Rows == 1 ? Numbers.Row(places) : Numbers.Column(places), Numbers.Of(places.Length)];
    }

    /// <summary>Dynare leaves a variable as a row and a shock as a column, as they lie in their arrays.</summary>
    private static void AssignWhole(Session session, string names)
    {
        bool isShock = names == "M_.exo_names";
        foreach (var (i, name) in session.Texts(names).Index())
        {
            var series = Series(session, isShock, i, null);
            if (!isShock) series = new Numbers([1, series.Count], series.Raw) { Origins = series.Origins };
            session.Matlab.Base.Set(name, new Outcome(series, []));
        }
    }

    private static (bool IsShock, int Index) Find(Session session, string name) =>
        Array.IndexOf(session.Texts("M_.endo_names"), name) is >= 0 and var variable ? (false, variable)
        : Array.IndexOf(session.Texts("M_.exo_names"), name) is >= 0 and var shock ? (true, shock)
        : throw session.Failure($"{Hints.Quote(name)} is no variable and no shock, and so has no path. Correct the name.");

    private static (double First, double Last)? Chosen(Session session) =>
        session.Array("options_.smpl").Data is [var first, var last]
            ? (first + PathShape.LagOf(session) - 1, last + PathShape.LagOf(session) - 1)
            : null;

    private static Numbers Series(Session session, bool isShock, int index, (double First, double Last)? chosen)
    {
        string path = isShock ? "oo_.exo_simul" : "oo_.endo_simul";
        var array = session.Array(path);
        var (count, length) = isShock ? (array.Columns, array.Rows) : (array.Rows, array.Columns);
        var (first, last) = chosen ?? (0, length - 1);
        if (index >= count) throw session.Failure($"{path} holds no path. Put perfect_foresight_solver before this line.");
        if (!(first >= 0 && first <= last + 1 && last < length))
            throw session.Failure($"The periods of dsample lie outside {path}. Choose fewer, or ask for a longer path.");
        int[] places = [.. Enumerable.Range((int)first, (int)(last - first) + 1)
            .Select(t => isShock ? t + index * length : index + t * count)];
        return new([places.Length, 1], Array.ConvertAll(places, place => array.Raw[place]))
        {
            Origins = array.Cause is null ? null : Array.ConvertAll(places, place => array.Origins![place]),
        };
    }
}
