using DsgeGen.Dynare.Matlab;

namespace DsgeGen.Dynare.Running;

/// <summary>A loop over parameters may fail at every point, so a run computes the cause of its first few failures only.</summary>
internal sealed class Explanations
{
    private const int MostComputed = 3;

    private int computed;

    public static string Of(Session session, ModelException failure) =>
        session.Part(static _ => new Explanations()).computed++ < MostComputed ? failure.Message : failure.Brief;

    /// <summary>For an error of a command. One that no try block catches ends the run, and always gets its cause.</summary>
    public static string OfError(Session session, DsgeException failure) =>
        session.Matlab.IsTrying && failure is ModelException caught ? Of(session, caught) : failure.Message;

    /// <summary>The parameters that each was computed from, as M_.params now stands.</summary>
    public static Func<int, IEnumerable<int>> Sources(Session session)
    {
        var origins = (session.Peek("M_.params") as Numbers)?.Origins;
        return i => origins?.ElementAtOrDefault(i) is { } origin
            ? origin.Sources.Select(one => one.Index).Where(other => other != i).Order()
            : [];
    }
}
