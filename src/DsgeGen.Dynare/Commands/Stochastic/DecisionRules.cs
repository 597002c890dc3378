using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.HigherOrder;

namespace DsgeGen.Dynare.Commands;

/// <summary>Solves the model as it stands, and stores oo_.dr: what Dynare's resol does.</summary>
internal static class DecisionRules
{
    /// <summary>What estimation has put into oo_.dr, which a new solution keeps.</summary>
    private static readonly string[] KeptFields = ["restrict_var_list", "restrict_columns", "obs_var"];

    /// <summary>
    /// Solves at this order, or at the first if the model is linear. Under loglinear the rule is for logs, while oo_.dr.ys keeps
    /// the levels.
    /// </summary>
    /// <exception cref="SourceError">There is no steady state or no unique stable solution.</exception>
    public static Policy Solve(Session session, int order = 1)
    {
        var attempt = TrySolve(session, order);
        return attempt.Policy ?? throw session.Failure(attempt.Explain(session));
    }

    /// <summary>As <see cref="Solve"/>, but a model without a solution gives Dynare's code for the cause.</summary>
    public static Attempt TrySolve(Session session, int order)
    {
        var dr = VariableOrder.Of(session).Fields;
        foreach (string name in KeptFields)
        {
            if (session.Peek("oo_.dr") is Struct old && old.Stored(name) is { } kept) dr = dr.With(name, kept);
        }
        session.Set("oo_.dr", dr);

        var (steady, _, code, failure) = SteadyStates.TryFind(session);
        session.Set("oo_.dr.ys", Numbers.Column(steady.Values));
        if (failure is not null) return Attempt.Failed(failure, code);
        if (session.IsOn("options_.loglinear") && LogLinear.Objection(session, steady.Values) is { } objection)
            return Attempt.Failed(new(ModelFailure.InvalidModel, objection), 26);
        return SolveAround(session, steady, order);
    }

    /// <summary>options_.order, which has to be one that DsgeGen solves at.</summary>
    public static int OrderAskedFor(Session session)
    {
        int order = session.Count("options_.order", 1, 1000);
        return order <= 3 || session.IsOn("options_.linear") ? order : throw Session.Refusal(session.PlaceOf("options_.order"),
            FormattableString.Invariant($"order={order} is not supported. Give order=1, 2 or 3."));
    }

    /// <summary>Whether the model is declared linear or has no second derivatives, so that every order is the first.</summary>
    public static bool IsLinear(Session session, Calibration? calibration = null) => session.IsOn("options_.linear")
        || HigherDerivatives.Of(calibration ?? SteadyStates.Calibrate(session), 2).Equations.Length == 0;

    /// <summary>options_.qz_criterium, for <see cref="Calibration.StableRadius"/>.</summary>
    public static double? StableRadius(Session session)
    {
        if (session.Array("options_.qz_criterium").Count == 0) return null;
        double radius = session.Number("options_.qz_criterium");
        if (radius is > 0 and < double.PositiveInfinity)
            return Math.Abs(radius - UnitCircle.StableRadius) < 1e-15 ? null : radius;
        throw new SourceError(session.PlaceOf("options_.qz_criterium"), Ids.Invalid,
            "qz_criterium has to be a positive number. Give one near 1, such as 1.000001.");
    }

    private static Attempt SolveAround(Session session, FoundSteadyState steady, int order)
    {
        var calibration = steady.Calibration;
        if (calibration.Definition.Size > steady.Values.Length)
            throw Session.Refusal(session.At, "The model has leads or lags for which Dynare adds variables only in a file with a "
                + "stochastic command, and oo_.dr cannot hold them. Put stoch_simul into the file as a command.");
        if (order > 1 && IsLinear(session, calibration)) order = 1;
        bool inLogs = session.IsOn("options_.loglinear");
        if (inLogs && order > 1) throw session.Failure("loglinear works only at first order. Give order=1.");

        calibration.StableRadius = StableRadius(session);
        var last = session.Part(static _ => new LastSolver());
        var solver = last.Solver = last.Solver?.Succeed(calibration, order) ?? new ModelSolver(calibration, order);
        SolvedModel solved;
        try
        {
            solved = solver.SolveOrThrow();
        }
        catch (ModelException failure) when (failure.Failure is not (ModelFailure.InvalidCovariance or ModelFailure.InvalidModel))
        {
            return Unsolved(session, solver, failure);
        }
        session.Warn(solved.Warnings);

        var rule = WithShocks(solved.Rule, session.Declared.StochasticCount);
        var policy = inLogs ? LogLinear.Of(session, rule.Linear, steady.Values) : new Policy(rule, steady.Values);
        var (ordering, model) = (VariableOrder.Of(session), solver.Model);
        var fields = new RuleFields(policy, ordering).All(folded: session.IsOn("options_.k_order_solver"));
        fields.Add(("eigval", new Deferred(() => RootCheck.Judge(model, ordering).Eigenvalues)));
        if (session.Declared.Shocks.Length > session.Declared.StochasticCount)
            fields.AddRange(AnnouncedShocks.Fields(session, model, solved.Rule));
        session.Merge("oo_.dr", fields);
        return new Attempt(policy, Numbers.Of(0), null);
    }

    private static Attempt Unsolved(Session session, ModelSolver solver, ModelException failure)
    {
        if (session.IsOn("options_.k_order_solver")) return Attempt.Failed(failure, 9);
        if (failure.Failure is not (ModelFailure.NoStableSolution or ModelFailure.Indeterminate or ModelFailure.RankFailure))
            return Attempt.Failed(failure, CodeOf(failure.Failure, solver.Model));

        var roots = RootCheck.Judge(solver.Model, VariableOrder.Of(session));
        session.Merge("oo_.dr",
            ("ghx", Numbers.Empty), ("ghu", Numbers.Empty), ("eigval", roots.Eigenvalues),
            ("state_var", Numbers.Row(VariableOrder.FromOne(VariableOrder.Of(session).States))),
            ("sdim", Numbers.Of(roots.Eigenvalues.Count - roots.Unstable)), ("edim", Numbers.Of(roots.Unstable)));
        return failure.Failure == ModelFailure.RankFailure
            ? Attempt.Failed(failure, 5)
            : new Attempt(null, roots.Info, failure);
    }

    private static int CodeOf(ModelFailure failure, LinearizedModel model) => failure switch
    {
        ModelFailure.NoSteadyState => 20,
        ModelFailure.SingularModel => 7,
        ModelFailure.NotFinite when model.Failure == ModelFailure.None => 11,
        ModelFailure.NotFinite => Array.Exists(model.Jacobian, double.IsInfinity) ? 10 : 8,
        _ => 2,
    };

    /// <summary>The rule without the shocks of varexo_det. They come last, and so do their entries in a packed tensor.</summary>
    private static IDecisionRule WithShocks(IDecisionRule rule, int count)
    {
        var linear = rule.Linear;
        if (linear.Shocks.Count == count) return rule;
        linear = linear with
        {
            Shocks = [.. linear.Shocks.Take(count)],
            Impact = linear.Impact.ColumnRange(0, count),
            ShockFactor = linear.ShockFactor.Block(0, 0, count, count),
        };
        if (rule is not PolynomialRule higher) return linear;
        Matrix First(Matrix tensor, int order) =>
            tensor.ColumnRange(0, Packed.Count(linear.States.Length + count, order)).Clone();
        return new PolynomialRule(linear, First(higher.Gz, 1), First(higher.Gzz, 2), higher.Gss)
        {
            Cubic = higher.Cubic is var (gzzz, gzss) ? (First(gzzz, 3), First(gzss, 1)) : null,
        };
    }

    /// <summary>A loop over parameters would otherwise spend much of its time on making workspaces.</summary>
    private sealed class LastSolver
    {
        public ModelSolver? Solver { get; set; }
    }
}

/// <summary>The outcome of solving.</summary>
/// <param name="Policy">Null if there is no solution.</param>
/// <param name="Info">Dynare's info: zero, or its code for the cause of the failure.</param>
/// <param name="Failure">Null if there is a solution.</param>
internal sealed record Attempt(Policy? Policy, Numbers Info, ModelException? Failure)
{
    public static Attempt Failed(ModelException failure, int code) => new(null, Numbers.Of(code), failure);

    public string Explain(Session session) => Explanations.OfError(session, Failure!);
}
