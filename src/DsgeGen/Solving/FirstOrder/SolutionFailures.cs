using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>Says in an economist's words why a linear model has no unique stable solution.</summary>
internal static class SolutionFailures
{
    public const string IllConditioned =
        "The model is too ill-conditioned for its stable and unstable roots to be separated in double precision. "
        + "Check for nearly redundant equations, repeated unit roots and extreme parameter values.";

    private const int MostNamed = 40;

    /// <summary>Finding a root's variables reorders the Schur form, so only those nearest to the circle are looked at.</summary>
    private const int MostExamined = 30;

    /// <summary>What the solver itself knows. It is cheap enough for each point of a sweep.</summary>
    public static string Describe(FirstOrderSolver solver, SystemNames names) => solver.Failure switch
    {
        ModelFailure.Indeterminate or ModelFailure.NoStableSolution or ModelFailure.RankFailure =>
            $"{Verdict(solver, names)} {DoubtfulRoot(solver, names)}",
        ModelFailure.SingularModel => Dependence.In(solver, names)!.Text,
        ModelFailure.NotFinite => NotFinite(solver.System.FirstNotFinite, names),
        ModelFailure.NoConvergence => IllConditioned,
        _ => throw new InvalidOperationException("The model was solved."),
    };

    /// <summary>Which of the conditions of Blanchard and Kahn fails.</summary>
    public static string Verdict(FirstOrderSolver solver, SystemNames names) => solver.Failure switch
    {
        ModelFailure.Indeterminate => $"The model is indeterminate: {Counts(solver, names)}, so many stable paths solve it.",
        ModelFailure.NoStableSolution => $"The model has no stable solution: {Counts(solver, names)}, so its paths explode.",
        _ => $"The Blanchard-Kahn rank condition fails: {Counts(solver, names)}, which is the right count, but one part of the "
            + "model explodes while another is left undetermined.",
    };

    /// <summary>"2 unstable roots for 3 forward-looking variables ('a', 'b' and 'c')".</summary>
    public static string Counts(FirstOrderSolver solver, SystemNames names) =>
        $"{Wording.Count(solver.Klein.UnstableRoots, "unstable root")} for "
        + Wording.Count(solver.Led.Length, "forward-looking variable")
        + (solver.Led.Length == 0 ? "" : $" ({List(solver.Led, names.Variables)})");

    /// <summary>
    /// Under indeterminacy, the largest stable root of a variable that truly looks forward, which should be unstable. Otherwise
    /// the smallest unstable root of variables that only look back, which should be stable.
    /// </summary>
    public static int Suspect(FirstOrderSolver solver, RootOwners owners)
    {
        int[] forward = TrulyForward(solver.System);
        int stable = owners.Roots.Length - solver.Klein.UnstableRoots;
        if (solver.Failure == ModelFailure.Indeterminate)
            return Enumerable.Range(0, stable).Reverse().Take(MostExamined)
                .FirstOrDefault(i => owners.Of(i).Intersect(forward).Any(), stable - 1);
        return Enumerable.Range(stable, solver.Klein.UnstableRoots).Take(MostExamined).FirstOrDefault(
            i => owners.Roots[i].Beta > 0 && owners.Of(i) is [_, ..] variables && !variables.Intersect(forward).Any(), stable);
    }

    private static string DoubtfulRoot(FirstOrderSolver solver, SystemNames names)
    {
        var owners = new RootOwners(solver);
        string side = solver.Failure == ModelFailure.Indeterminate ? "stable" : "unstable";
        return $"The {side} root most in doubt {Root(owners, Suspect(solver, owners), names)}.";
    }

    /// <summary>
    /// The variables with a lead, less those that equations without a lead determine one by one, as they do a shock process.
    /// </summary>
    private static int[] TrulyForward(ScaledSystem system)
    {
        int[][] backwardEquations =
        [
            .. from row in Enumerable.Range(0, system.Size)
               where Dense.MaxAbs(system.Lead.RowRange(row, 1)) == 0
               let lagged = system.Lag.RowRange(row, 1).NonzeroColumns().Select(column => system.Lagged[column])
               select system.Current.RowRange(row, 1).NonzeroColumns().Union(lagged).ToArray(),
        ];
        HashSet<int> determined = [];
        while (Array.Find(backwardEquations, variables => variables.Count(i => !determined.Contains(i)) == 1) is { } next)
            determined.UnionWith(next);
        return [.. system.Led.Except(determined)];
    }

    private static string Root(RootOwners owners, int root, SystemNames names) =>
        Invariant($"has modulus {owners.Roots[root].Modulus:g7}")
        + (owners.Of(root) is [_, ..] variables ? $" and belongs to {List(variables, names.Variables)}" : "");

    private static string NotFinite((int Row, int Column) entry, SystemNames names) =>
        $"The derivative of the equation '{names.Equations[entry.Row]}' in '{names.Column(entry.Column)}' is not finite at the "
        + "steady state. Look there for a root, a power, a logarithm or a quotient of something that is zero, "
        + "or for a parameter without a value.";

    private static string List(IEnumerable<int> places, IReadOnlyList<string> names) =>
        Names.List(places.Select(i => names[i]), most: MostNamed);
}
