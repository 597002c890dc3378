using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// Puts the structures that a function is given in the place of the global ones, until it is disposed. The commands' own code
/// then works on them, and the globals stay as they were.
/// </summary>
internal sealed class PassedStructs : IDisposable
{
    private readonly Session session;
    private readonly Value? model, options, results;

    /// <summary>Each number is the place of an argument, or null to keep the global.</summary>
    public PassedStructs(Session session, Call call, int? model = null, int? options = null, int? results = null, int? dr = null)
    {
        (this.session, this.model, this.options, this.results) =
            (session, session.Peek("M_"), session.Peek("options_"), session.Peek("oo_"));
        Struct? Argument(int? place) => place is not { } index ? null : call[index] as Struct ?? throw call.NotRun();
        foreach (var (path, given) in new[]
            { ("M_", Argument(model)), ("options_", Argument(options)), ("oo_", Argument(results)), ("oo_.dr", Argument(dr)) })
        {
            if (given is not null) session.Set(path, given);
        }
    }

    public Value this[string path] => session.Peek(path) ?? Numbers.Empty;

    public void Dispose()
    {
        session.Set("M_", model);
        session.Set("options_", options);
        session.Set("oo_", results);
    }
}
