using System.Numerics;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;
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
public sealed class Determinacy
{
    /// <summary>A root beyond this, or below its inverse, differs from infinity or from zero by rounding alone.</summary>
    private const double Extreme = 1e13;

    internal Determinacy(LinearizedModel model)
    {
        FirstOrderSolver solver = model.Judge(FirstOrderMethod.Qz);
        var names = SystemNames.Of(model.Definition);
        if (solver.Failure is ModelFailure.SingularModel or ModelFailure.NoConvergence) throw solver.Explain(names);

        (Failure, UnstableRoots, Warnings) = (solver.Failure, solver.Klein.UnstableRoots, model.Steady.Warnings);
        ForwardLookingVariables = [.. solver.Led.Select(i => names.Variables[i])];
        Explanation = IsDeterminate
            ? $"The model is determinate: {SolutionFailures.Counts(solver, names)}, and the rank condition holds."
            : solver.Explain(names).Message;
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

    /// <summary>The verdict in words, with the counts.</summary>
    public string Explanation { get; }

    /// <summary>By rising modulus: one for each variable with a lag, and one for each with a lead.</summary>
    public IReadOnlyList<ModelRoot> Roots { get; }

    /// <summary>How many roots are unstable, infinite ones included.</summary>
    public int UnstableRoots { get; }

    /// <summary>The variables with a lead. Hidden ones, which carry longer leads, are named in braces.</summary>
    public IReadOnlyList<string> ForwardLookingVariables { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc cref="Explanation"/>
    public override string ToString() => Explanation;
}
