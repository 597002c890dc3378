using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The dates of oo_.endo_simul's columns and oo_.exo_simul's rows: period 0 if the model has a lag, the periods of the path, and
/// one more if it has a lead.
/// </summary>
internal readonly record struct PathShape(int Lag, int Periods, int Lead)
{
    /// <summary>An array of this many numbers takes 400 MB.</summary>
    private const int MostNumbers = 50_000_000;

    public int Length => Lag + Periods + Lead;

    public static int LagOf(Session session) => session.Count("M_.maximum_lag");

    public static PathShape Of(Session session)
    {
        int periods = session.Count("options_.periods");
        if (periods == 0)
            throw session.Failure("The path has no length. Give it one, as in perfect_foresight_setup(periods=200).");

        // The setup and the solver hold the whole work against the memory.
        int width = session.Layout.VariableCount + session.Declared.Shocks.Length;
        session.RequireRoom("periods", periods, width, MostNumbers, heldEach: 0);
        return new(LagOf(session), periods, session.Count("M_.maximum_lead"));
    }

    public int IndexOf(int period) => period + Lag - 1;

    public Numbers Variables(Session session) => Sized(session, "oo_.endo_simul", session.Layout.VariableCount, Length);

    /// <summary>oo_.exo_simul, and oo_.exo_det_simul.</summary>
    public Numbers[] Shocks(Session session) =>
    [
        Sized(session, "oo_.exo_simul", Length, session.Declared.StochasticCount),
        Sized(session, "oo_.exo_det_simul", Length, session.Declared.Shocks.Length - session.Declared.StochasticCount),
    ];

    private static Numbers Sized(Session session, string path, int rows, int columns)
    {
        if (columns == 0) return Numbers.Empty;
        var array = session.Array(path);
        return array.Size.SequenceEqual([rows, columns]) ? array : throw session.Failure(
            Invariant($"{path} is {string.Join(" by ", array.Size)}, and has to be {rows} by {columns} ")
            + "for this number of periods. Put perfect_foresight_setup before this command, and keep the array's size.");
    }
}
