using System.Numerics;
using DsgeGen.LinearAlgebra;
using DsgeGen.Results;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Solving.RootCauses;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>A root of a linearised model.</summary>
/// <param name="Value">
/// The root. Its real part is infinite where an equation ties a forward-looking variable down at once.
/// </param>
/// <param name="IsStable">Its modulus is at most 1 + 1e-6.</param>
/// <param name="Variables">The variables that it belongs to, by its participation factors, the main one first.</param>
public sealed record ModelRoot(Complex Value, bool IsStable, IReadOnlyList<string> Variables)
{
    /// <summary>The absolute value.</summary>
    public double Modulus => Value.Magnitude;

    /// <summary>The value, whether it is stable, and its variables.</summary>
    public override string ToString()
    {
        char sign = Value.Imaginary < 0 ? '-' : '+';
        string imaginary = Value.Imaginary == 0 ? "" : Invariant($" {sign} {Math.Abs(Value.Imaginary):g7}i");
        return Invariant($"{Value.Real:g7}{imaginary}, {(IsStable ? "stable" : "unstable")}: {string.Join(", ", Variables)}");
    }
}

/// <summary>The roots of a linearised model, and whether they leave it one stable solution.</summary>
public sealed class Determinacy : IResult
{
    /// <summary>A root beyond this, or below its inverse, differs from infinity or from zero by rounding alone.</summary>
    private const double Extreme = 1e13;

    /// <summary>The variables that a table names for a root.</summary>
    private const int MostOwners = 4;

    private readonly string counts;
    private readonly ModelException? cause;

    internal Determinacy(LinearizedModel model)
    {
        FirstOrderSolver solver = model.Judge(FirstOrderMethod.Qz);
        var names = SystemNames.Of(model.Definition);
        if (solver.Failure is ModelFailure.SingularModel or ModelFailure.NoConvergence) throw RootCause.Explain(solver, model);

        (Failure, UnstableRoots, Warnings) = (solver.Failure, solver.Klein.UnstableRoots, model.Steady.Warnings);
        ForwardLookingVariables = [.. solver.Led.Select(i => names.Variables[i])];
        counts = SolutionFailures.Counts(solver, names);
        cause = IsDeterminate ? null : RootCause.Explain(solver, model, warns: false);
        var owners = new RootOwners(solver);
        Roots = [.. owners.Roots.Select((root, i) => new ModelRoot(
            root.Modulus > Extreme ? double.PositiveInfinity : root.Modulus < 1 / Extreme ? 0 : root.Value,
            IsStable: i < owners.Roots.Length - UnstableRoots,
            [.. owners.Of(i).Select(variable => names.Variables[variable])]))];
    }

    /// <summary>There is exactly one stable solution.</summary>
    public bool IsDeterminate => Failure == ModelFailure.None;

    /// <summary>The verdict: None, Indeterminate, NoStableSolution or RankFailure.</summary>
    public ModelFailure Failure { get; }

    /// <summary>The verdict in words, with the counts. The cause of a failure is computed when this is first read.</summary>
    public string Explanation => cause?.Message ?? $"The model is determinate: {counts}, and the rank condition holds.";

    /// <summary>By rising modulus: one for each variable with a lag, and one for each with a lead.</summary>
    public IReadOnlyList<ModelRoot> Roots { get; }

    /// <summary>How many roots are unstable, infinite ones included.</summary>
    public int UnstableRoots { get; }

    /// <summary>The variables with a lead. Hidden ones, which carry longer leads, are named in braces.</summary>
    public IReadOnlyList<string> ForwardLookingVariables { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The verdict, and the roots.</summary>
    public ResultDescription Describe()
    {
        var description = new ResultDescription(this, "Roots", Warnings).AddNote(Explanation);
        description.Member("determinate", IsDeterminate);
        description.Member("verdict", Verdict(Failure));
        description.Member("explanation", Explanation);
        description.Member("unstableRoots", UnstableRoots);
        description.Member("forwardLooking", ResultJson.Of(ForwardLookingVariables));
        string Kind(ModelRoot root) =>
            !root.IsStable ? "unstable" : root.Modulus >= UnitCircle.UnitRootRadius ? "unit" : "stable";
        string Owners(ModelRoot root) =>
            string.Join(", ", root.Variables.Take(MostOwners)) + (root.Variables.Count > MostOwners ? ", …" : "");
        description.List(
            ["roots"], "roots", "Roots, by modulus", "root", Roots.Count,
            new("modulus", "modulus", i => new Cell(Roots[i].Modulus, "g7")),
            new("real", "real", i => Roots[i].Value.Real),
            new("imaginary", "imaginary", i => Roots[i].Value.Imaginary),
            new("stable", "kind", i => Kind(Roots[i])) { Json = i => Roots[i].IsStable },
            new("variables", "belongs to", i => Owners(Roots[i])) { Json = i => ResultJson.Of(Roots[i].Variables) });
        return description;
    }

    /// <inheritdoc cref="Explanation"/>
    public override string ToString() => Explanation;

    /// <summary>The words for an outcome, in tables and in JSON.</summary>
    internal static string Verdict(ModelFailure failure) => failure switch
    {
        ModelFailure.None => "determinate",
        ModelFailure.Indeterminate => "indeterminate",
        ModelFailure.NoStableSolution => "no stable solution",
        ModelFailure.RankFailure => "rank failure",
        ModelFailure.NoSteadyState => "no steady state",
        ModelFailure.SingularModel => "singular",
        ModelFailure.NotFinite => "not finite",
        ModelFailure.NotStationary => "not stationary",
        ModelFailure.InvalidCovariance => "invalid covariance",
        ModelFailure.NoConvergence => "no convergence",
        _ => "invalid",
    };
}
