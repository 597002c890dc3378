using System.Runtime.InteropServices;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>Simulations under random shocks: the option periods.</summary>
internal static class RandomPaths
{
    /// <summary>The most numbers in the paths of one command: 800 MB of them.</summary>
    private const int MostNumbers = 100_000_000;

    /// <summary>Stores a simulation in oo_ and the workspace.</summary>
    /// <returns>The standard normal draws behind its shocks.</returns>
    public static Matrix Run(Session session, Policy policy, int periods)
    {
        var (path, draws) = Simulate(session, policy, Start(session, policy), periods);
        session.Set("oo_.endo_simul", path);
        if (!Array.TrueForAll(path.Data, double.IsFinite))
            session.Warn("The simulation explodes. Add the option pruning, or make the shocks smaller.");
        if (session.IsOn("options_.minimal_workspace")) return draws;
        for (int i = 0; i < path.Rows; i++)
            session.Matlab.Base.Set(policy.Linear.Variables[i], new Outcome(Numbers.Column(Series(path, i, 0)), []));
        return draws;
    }

    /// <summary>The first of simul_replic simulations, whose shocks go to oo_.exo_simul. A file gets them all.</summary>
    public static (Numbers Path, Matrix Draws) Simulate(Session session, Policy policy, double[] start, int periods)
    {
        int replications = session.Count("options_.simul_replic", 1);
        Reserve(session, "periods", periods);
        Reserve(session, "simul_replic", replications, rowsEach: periods, shockCopies: 0);
        bool pruned = session.IsOn("options_.pruning");
        Matrix draws = Draw(session, periods, policy.Linear.Shocks.Count), mix = policy.Linear.ShockFactor.Transpose();
        var path = policy.Simulate(start, draws * mix, pruned);
        session.Set("oo_.exo_simul", DynareArrays.NumbersOf(draws * mix));
        if (replications == 1) return (path, draws);

        int length = path.Count * sizeof(double);
        byte[] file = new byte[replications * length];
        for (int k = 0; k < replications; k++)
        {
            var next = k == 0 ? path : policy.Simulate(start, Draw(session, periods, mix.Rows) * mix, pruned);
            MemoryMarshal.AsBytes(next.Data.AsSpan()).CopyTo(file.AsSpan(k * length));
        }
        session.Output.WriteFile(FileName(session), file, session.At);
        return (path, draws);
    }

    public static string FileName(Session session) => $"{session.Text("M_.dname")}/Output/{session.Text("M_.fname")}_simul";

    /// <summary>The values of histval, or else the steady state.</summary>
    public static double[] Start(Session session, Policy policy)
    {
        if (session.Array("M_.endo_histval").Count == 0) return policy.SteadyState;
        double[] start = session.Array("M_.endo_histval", policy.SteadyState.Length).Data;
        return session.IsOn("options_.loglinear") ? LogLinear.Logs(session, start) : start;
    }

    /// <summary>Standard normal numbers, with a row for each period.</summary>
    public static Matrix Draw(Session session, int periods, int count)
    {
        session.Output.Cancellation.ThrowIfCancellationRequested();
        session.Output.NoteStandIn(session.At);
        var draws = new Matrix(periods, count);
        for (int t = 0; t < periods; t++) session.Output.Draws.FillNormal(draws.Row(t));
        return draws;
    }

    /// <summary>One variable of a path, from a period on.</summary>
    public static double[] Series(Numbers path, int variable, int first)
    {
        double[] data = path.Data, series = new double[path.Columns - first];
        int rows = path.Rows;
        for (int t = 0; t < series.Length; t++) series[t] = data[variable + (first + t) * rows];
        return series;
    }

    /// <summary>Refuses a value of an option at which paths of all variables and shocks would exhaust the memory.</summary>
    /// <param name="session">The run.</param>
    /// <param name="option">Its name.</param>
    /// <param name="count">Its value.</param>
    /// <param name="rowsEach">The periods of a path that each unit of it brings.</param>
    /// <param name="copies">How often the variables' paths are held at the peak.</param>
    /// <param name="shockCopies">The same for the shocks'.</param>
    public static void Reserve(
        Session session, string option, double count, double rowsEach = 1, double copies = 1, double shockCopies = 3)
    {
        int variables = session.Layout.Model.Variables.Count, shocks = Matrix.Padded(session.Declared.Shocks.Length);
        session.RequireRoom(
            option, count, rowsEach * Math.Max(variables, shocks), MostNumbers,
            heldEach: rowsEach * (copies * variables + shockCopies * shocks));
    }

    /// <summary>The same for a matrix of so many variables at each lag.</summary>
    public static void ReserveLags(Session session, int lags, int variables, int copies) => session.RequireRoom(
        "ar", lags, (double)variables * variables, MostNumbers, heldEach: copies * (variables * (variables + 4.0) + 16));
}
