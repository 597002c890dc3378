using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// How the ends of a path came about, which M_ and oo_ do not say, so that they can be found again for other parameters. Each
/// record holds only while the arrays that it was made with are still in place, since MATLAB code may replace them.
/// </summary>
internal sealed class PathEnds(Session session)
{
    private static readonly string[] AtRest = ["oo_.steady_state", "oo_.exo_steady_state", "oo_.exo_det_steady_state"];
    private static readonly string[] AtStart = ["ys0_", "ex0_"];
    private static readonly string[] Past = ["M_.endo_histval", "M_.exo_histval"];

    private Record<Endpoint>? steady, initial;
    private Record<List<DatedValue>>? history;

    /// <summary>The heads of the blocks with the option surprise or learnt_in.</summary>
    public List<Command> Surprises { get; } = [];

    /// <summary>The path as the last perfect_foresight_setup of a rehearsal found it.</summary>
    public PlannedPath? Plan { get; set; }

    /// <summary>The last endval or histval block.</summary>
    public Place? LastBlock { get; private set; }

    /// <summary>The values that stood before the last endval, unless they have been changed since.</summary>
    public Endpoint? Initial => Current(initial, AtStart);

    /// <summary>The lines of the last histval, unless its arrays have been changed since.</summary>
    public List<DatedValue>? History => Current(history, Past);

    public static PathEnds Of(Session session) => session.Part(owner => new PathEnds(owner));

    /// <summary>The value at a path such as "oo_.steady_state" as it is held, which computes nothing that is put off.</summary>
    public static Value? Stored(Session session, string path) => path.Split('.') is [var whole, var name]
        ? (session.Peek(whole) as Struct)?.Stored(name)
        : session.Peek(path);

    /// <summary>The present values, with NaN for what is unknown.</summary>
    public static Endpoint Snapshot(Session session) => With(session,
        session.Elements("oo_.steady_state", session.Layout.VariableCount, 1).Raw[..session.Declared.Variables.Length]);

    /// <summary>The present values, as those of a steady command if nothing has been given another value since one.</summary>
    public Endpoint Here() => Current(steady, AtRest) ?? Snapshot(session);

    /// <summary>For a steady command that does not search: sets oo_.steady_state, and notes the search's start.</summary>
    /// <param name="result">The <see cref="Deferred"/> search, or a closed form's values, with M_.params already set.</param>
    /// <param name="isSteady">False for a closed form that is not to be checked.</param>
    public void MarkSteady(Value result, bool isSteady = true)
    {
        if (result is not Deferred) session.Set("oo_.steady_state", result);
        // A search that repeats the last one can start where that did, and so leaves it put off.
        var last = Current(steady, AtRest);
        bool repeats = result is Deferred && last is not null && last.Parameters.SequenceEqual(With(session, []).Parameters);
        var start = repeats ? last! : Snapshot(session);
        session.Set("oo_.steady_state", result);
        steady = Make(start with { IsSteady = isSteady }, AtRest);
    }

    /// <summary>Call this once ys0_ and ex0_ are set.</summary>
    public void SetInitial(Endpoint start, Place at) => (initial, LastBlock) = (Make(start, AtStart), at);

    /// <summary>Call this once M_.endo_histval and M_.exo_histval are set.</summary>
    public void SetHistory(List<DatedValue> given, Place at) => (history, LastBlock) = (Make(given, Past), at);

    private static Endpoint With(Session session, double[] variables)
    {
        var declared = session.Declared;
        double[] Raw(string path, int count) => session.Elements(path, count, 1).Raw;
        double[] shocks =
            [.. Raw(AtRest[1], declared.StochasticCount), .. Raw(AtRest[2], declared.Shocks.Length - declared.StochasticCount)];
        return new(variables, shocks, Raw("M_.params", declared.Parameters.Length), IsSteady: false);
    }

    private Record<T> Make<T>(T what, string[] paths) => new(what, Array.ConvertAll(paths, path => Stored(session, path)));

    private T? Current<T>(Record<T>? record, string[] paths) where T : class =>
        record is not null && paths.Zip(record.Arrays).All(pair => ReferenceEquals(Stored(session, pair.First), pair.Second))
            ? record.What
            : null;

    private sealed record Record<T>(T What, Value?[] Arrays);
}
