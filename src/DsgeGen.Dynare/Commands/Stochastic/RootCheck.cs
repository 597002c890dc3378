using System.Numerics;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.LinearAlgebra;
using DsgeGen.Results;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Solving.RootCauses;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>The roots of the linearised model and the conditions of Blanchard and Kahn: the command check.</summary>
/// <param name="Eigenvalues">A column, by modulus.</param>
/// <param name="Unstable">How many of them are unstable.</param>
/// <param name="Info">Dynare's code, and for a wrong count its measure of how far the roots are out.</param>
/// <param name="Solver">It has given the verdict.</param>
internal sealed record RootCheck(Numbers Eigenvalues, int Unstable, Numbers Info, FirstOrderSolver Solver)
{
    public bool IsDeterminate => Solver.Failure == ModelFailure.None;

    /// <summary>It changes nothing in M_ and oo_, and a model that fails the conditions is no error.</summary>
    public static RootCheck Run(Session session)
    {
        var (model, results, options) = (session.Peek("M_"), session.Peek("oo_"), session.Peek("options_"));
        FoundSteadyState steady;
        try
        {
            LogLinear.UndoLogs(session);
            steady = SteadyStates.Find(session);
        }
        finally
        {
            session.Set("M_", model);
            session.Set("oo_", results);
            session.Set("options_", options);
        }

        steady.Calibration.StableRadius = DecisionRules.StableRadius(session);
        var linearized = new LinearizedModel(steady.Calibration, new SteadyStateSolver(steady.Calibration));
        linearized.UpdateOrThrow();
        var check = Judge(linearized, VariableOrder.Of(session));
        if (check.Solver.Failure is ModelFailure.NotFinite or ModelFailure.NoConvergence)
            throw check.Solver.Explain(linearized.Definition);
        if (check.Solver.Failure == ModelFailure.SingularModel)
        {
            // Dynare misses many a singular model here, and a path away from the steady state may well be determined.
            session.Warn($"check finds no eigenvalues. {check.Solver.Explain(linearized.Definition).Message}");
            return check with { Eigenvalues = Numbers.Filled(check.Eigenvalues.Count, 1, double.NaN), Info = Numbers.Of(7) };
        }
        session.Output.Show("check", session.At, () => check.Describe(session, linearized), session.IsOn("options_.noprint"));
        return check;
    }

    /// <summary>
    /// The runtime may have more lags and leads than Dynare, for copies of shocks, or fewer, where a coefficient is always zero.
    /// Each such lag is a root of zero, and each lead an infinite one.
    /// </summary>
    public static RootCheck Judge(LinearizedModel model, VariableOrder order)
    {
        var solver = model.Judge(FirstOrderMethod.Qz);
        int zeros = order.States.Length - solver.Lagged.Length, infinite = order.Jumpers.Length - solver.Led.Length;
        var own = solver.Klein.Schur.Roots;
        var all = new Complex[Math.Max(0, zeros) + own.Length + Math.Max(0, infinite)];
        for (int i = 0; i < own.Length; i++) all[i] = own[i].Value;
        for (int i = 0; i < infinite; i++) all[own.Length + i] = double.PositiveInfinity;
        Array.Sort(all, (a, b) => a.Magnitude.CompareTo(b.Magnitude));
        Complex[] roots = all[Math.Max(0, -zeros)..^Math.Max(0, -infinite)];
        double[] real = new double[roots.Length], imaginary = new double[roots.Length];
        for (int i = 0; i < roots.Length; i++) (real[i], imaginary[i]) = (roots[i].Real, roots[i].Imaginary);
        var eigenvalues =
            new Numbers([roots.Length, 1], real) { Imaginary = Array.Exists(imaginary, part => part != 0) ? imaginary : null };

        int unstable = solver.Klein.UnstableRoots + infinite, jumpers = order.Jumpers.Length;
        double offset = 1 + (solver.StableRadius ?? UnitCircle.StableRadius), distance = 0;
        for (int i = Math.Min(unstable, jumpers); i < Math.Max(unstable, jumpers); i++)
            distance += Math.Pow(roots[^(i + 1)].Magnitude - offset, 2);
        var info = unstable == jumpers ? Numbers.Of(0) : Numbers.Row(unstable > jumpers ? 3 : 4, distance);
        return new RootCheck(eigenvalues, unstable, info, solver);
    }

    private ResultDescription Describe(Session session, LinearizedModel model)
    {
        var description = new ResultDescription("Eigenvalues");
        double Real(int i) => Eigenvalues.Real[i];
        double Imaginary(int i) => Eigenvalues.Imaginary?[i] ?? 0;
        description.List(["eigenvalues"], "eigenvalues", "Eigenvalues", "root", Eigenvalues.Count,
            new Column("modulus", "modulus", i => double.Hypot(Real(i), Imaginary(i))),
            new Column("real", "real", i => Real(i)), new Column("imaginary", "imaginary", i => Imaginary(i)));
        return description.AddNote(IsDeterminate
            ? $"The model has one stable solution: {Wording.Count(Unstable, "unstable root")} for "
                + $"{Wording.Count(Unstable, "forward-looking variable")}, and the rank condition holds."
            : Explanations.Of(session, RootCause.Explain(Solver, model, warns: false)));
    }
}
