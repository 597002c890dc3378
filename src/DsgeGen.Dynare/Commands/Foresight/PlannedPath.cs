using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>What perfect_foresight_setup finds in a rehearsal, where its arrays are made only if they are read.</summary>
internal sealed class PlannedPath
{
    private static readonly string[] Inputs = ["M_", "oo_", "options_", "ys0_", "ex0_"];

    private readonly Session session;
    private readonly (string, Value)[] globals;
    private readonly Place at;
    private Value? results;

    public PlannedPath(Session session)
    {
        (this.session, at) = (session, session.At);
        globals = Array.ConvertAll(Inputs, name => (name, session.Matlab.Globals[name]));
        var ends = PathEnds.Of(session);
        (Terminal, Initial, History) = (ends.Here(), ends.Initial, ends.History);
    }

    public Endpoint Terminal { get; }

    /// <inheritdoc cref="PathEnds.Initial"/>
    public Endpoint? Initial { get; }

    /// <inheritdoc cref="PathEnds.History"/>
    public List<DatedValue>? History { get; }

    /// <summary>What it left at each path.</summary>
    public Dictionary<string, Deferred> Left { get; } = [];

    public static void Rehearse(Session session)
    {
        var plan = PathEnds.Of(session).Plan = new PlannedPath(session);
        List<string> fields = ["endo_simul", "exo_simul", "exo_det_simul"];
        if (SteadyStates.IsGiven(session)) fields.Add("steady_state");
        if (session.Matlab.Doubt is { } doubt) plan.results = new Unknown(doubt);
        foreach (string field in fields)
        {
            session.Set($"oo_.{field}", plan.Left[$"oo_.{field}"] =
                new Deferred(() => (plan.results ??= plan.Build()) is Struct made ? made[field] ?? Numbers.Empty : plan.results));
        }
    }

    /// <summary>Reads the session as it stood at the command.</summary>
    public T Then<T>(Func<T> read) => ForesightFunctions.Within(session, globals, read);

    private Value Build() => Then(() =>
    {
        try
        {
            PathSetup.MakeShocks(session);
            PathSetup.MakeVariables(session);
            return session.Find("oo_")!;
        }
        catch (Exception error) when (error is NoValue or SourceError or DsgeException)
        {
            return new Unknown((error as NoValue)?.Cause.Placed(at) ?? new Cause(at, Ids.Invalid, error.Message));
        }
    });
}
