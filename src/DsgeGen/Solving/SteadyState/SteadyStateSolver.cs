using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// The checked steady state of a calibration, which it reads afresh on each call. A search starts from the solution for the
/// values at construction, never from the last call's, so a result depends on the calibration alone. Allocates nothing once warm.
/// </summary>
internal sealed class SteadyStateSolver
{
    /// <summary>A few seconds for the first search; a tenth for its retry, a thousandth for a draw that fails.</summary>
    private const double FullSearchWork = 3e10, RetryWork = 3e9, QuickSearchWork = 3e7;

    private readonly Calibration calibration;
    private readonly SteadyEquations equations;
    private readonly int[] allRows;
    private readonly Anchor? anchor;
    private readonly FailedSearch? firstFailure;
    private readonly ISteadyProgram? program;
    private readonly bool searches;
    private string? programFailure;
    private SteadyStateSearch? search;
    private Block? failedBlock;
    private Tape? guardedJacobian;
    private ModelFailure failure;

    public SteadyStateSolver(Calibration calibration) : this(calibration, null)
    {
        if (!searches) return;
        Anchor? first = Solve() == ModelFailure.None ? Here(Retry.None) : null;
        FailedSearch? failed = first is null && !IsSettled
            ? new([.. calibration.Parameters], [.. calibration.ShockMeans], Unknowns(), failedBlock)
            : null;
        if (IsSettled || Search.IsLinear || (first is not null && !IsDegenerate()))
        {
            (anchor, firstFailure) = (first, failed);
            return;
        }

        // An economy of size zero satisfies many models, and has no derivatives. It stays only if no other is found.
        if (first is not null && Search.ForgetZeroGuesses() && Solve() == ModelFailure.None && !IsDegenerate())
        {
            anchor = Here(Retry.WithoutZeroGuesses);
            return;
        }

        Search.AvoidZero();
        bool found = Solve() == ModelFailure.None && !IsDegenerate();
        anchor = found ? Here(Retry.AvoidingZero) : first;
        if (!found) (search, firstFailure) = (null, failed);
    }

    private SteadyStateSolver(Calibration calibration, Anchor? anchor)
    {
        (this.calibration, this.anchor) = (calibration, anchor);
        equations = new SteadyEquations(calibration);
        program = Definition.Declared.SteadyProgram;
        searches = equations.UnknownCount > 0 && program is null && calibration.Start is not { IsUnchecked: true };
        if (anchor is { Retry: Retry.WithoutZeroGuesses }) Search.ForgetZeroGuesses();
        if (anchor is { Retry: Retry.AvoidingZero }) Search.AvoidZero();
        allRows = [.. Enumerable.Range(0, equations.Residuals.Length)];
        Values = new double[Definition.Size];
        Parameters = new double[Definition.Parameters.Count];
    }

    /// <summary>What the search had to change to get past a failure or a degenerate root.</summary>
    private enum Retry { None, WithoutZeroGuesses, AvoidingZero }

    /// <summary>The steady state of every variable, hidden ones too.</summary>
    public double[] Values { get; }

    /// <summary>The parameters after the assignments and targets. These are the ones that the equations use.</summary>
    public double[] Parameters { get; }

    /// <summary>What a user should know about the last steady state found.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. calibration.Start is { IsUnchecked: true } ? [] : Report().Warnings(anchor?.LeftGuesses ?? false)];

    /// <summary>The system at the unknowns last found.</summary>
    public SteadyEquations Equations => equations;

    /// <summary>Whether the unknowns solve the equations, and so move with the parameters as these imply.</summary>
    public bool Searches => searches;

    /// <summary>Whether the first search had to choose among steps, because the equations left a direction free.</summary>
    public bool ChoseAmongMany => anchor is { IsSingular: true };

    /// <summary>Whether other steady states lie next to the one that the search last found.</summary>
    public bool IsOneOfMany => ChoseAmongMany || search?.IsSingularHere() == true;

    private ModelDefinition Definition => calibration.Definition;

    private SteadyStateSearch Search => search ??= new SteadyStateSearch(equations);

    private bool IsSettled => calibration.Start?.IsSettledFor(calibration) == true;

    /// <summary>A solver for another thread's calibration, with the same starting point.</summary>
    public SteadyStateSolver CopyFor(Calibration calibration) => new(calibration, anchor);

    public ModelFailure Solve()
    {
        equations.ReadCalibration();
        bool found = FindUnknowns();
        equations.Complete(Values, Parameters);
        found = found && EquationsHold() && AllFinite(Values);
        return failure = found ? ModelFailure.None : ModelFailure.NoSteadyState;
    }

    /// <summary>Solves, and checks that every variable in logs has a logarithm.</summary>
    /// <exception cref="ModelException">There is no steady state, or a variable in logs is not positive in it.</exception>
    public void SolveOrThrow()
    {
        if (Solve() != ModelFailure.None) throw Explain();
        ThrowIfLogOfNonPositive();
    }

    /// <summary>Evaluates the model's Jacobian at the steady state last found.</summary>
    public ModelFailure Linearize(Span<double> jacobian)
    {
        Definition.Jacobian(Values, Values, Values, calibration.ShockMeans, Values, Parameters, jacobian);
        jacobian = jacobian[..Definition.JacobianRows.Length];
        if (AllFinite(jacobian)) return failure = ModelFailure.None;

        // With p = 0, x^p is 1 and has slope 0, but p x^(p-1) is NaN at x = 0. Too rare to guard against in the compiled
        // Jacobian.
        guardedJacobian ??= new Tape(Definition.Lowered.Dynamic.Pattern.Differentiate(guardPowers: true));
        guardedJacobian.Run(Values, Values, Values, calibration.ShockMeans, Values, Parameters, jacobian);
        return failure = AllFinite(jacobian) ? ModelFailure.None : ModelFailure.NotFinite;
    }

    /// <summary>Why the last <see cref="Solve"/> or <see cref="Linearize"/> failed.</summary>
    public ModelException Explain() => SteadyDiagnosis.Of(calibration, failure, failure == ModelFailure.NotFinite
        ? Report().WhyNoDerivative()
        : programFailure is null ? Report().WhyNoSteadyState(failedBlock) : new Symptom(programFailure, "", []));

    public void ThrowIfLogOfNonPositive()
    {
        int[] bad = [.. Enumerable.Range(0, Definition.Variables.Count).Where(i => calibration.InLogs[i] && !(Values[i] > 0))];
        if (bad.Length == 0) return;
        throw new ModelException(
            ModelFailure.InvalidModel,
            $"{Names.List(bad.Select(i => Definition.Variables[i]))} cannot be approximated in logs, "
            + "because the steady state is not positive: "
            + string.Join(", ", bad.Take(12).Select(i => $"{Definition.Variables[i]} = {PlainTable.Number(Values[i])}"))
            + ". Leave such a variable in levels: write Log = false, or take it out of WithLogs().");
    }

    private static bool AllFinite(ReadOnlySpan<double> values)
    {
        double poison = 0;
        foreach (double value in values) poison += 0 * value;
        return poison == 0;
    }

    private bool EquationsHold() => calibration.Start is { IsUnchecked: true }
        || equations.AllHold(allRows, SteadyEquations.LooseTolerance, calibration.Start?.Tolerance ?? SteadyEquations.Noise);

    private bool FindUnknowns()
    {
        failedBlock = null;
        if (!searches || IsSettled)
        {
            equations.MoveToGuesses();
            if (program is not null) RunProgram();
            equations.EvaluateResiduals();
            return programFailure is null;
        }

        if (firstFailure is { } known && calibration.Parameters.SequenceEqual(known.Parameters)
            && calibration.ShockMeans.AsSpan().SequenceEqual(known.ShockMeans))
        {
            equations.RestoreUnknowns(known.Unknowns);
            equations.EvaluateResiduals();
            failedBlock = known.Block;
            return false;
        }

        // Where the solution is not unique, a start other than the guesses would give another one than a fresh solver finds.
        if (anchor is { IsSingular: false } && Search.Refine(anchor.Unknowns)) return true;
        double work = anchor is { IsSingular: false } ? QuickSearchWork : Search.AvoidsZero ? RetryWork : FullSearchWork;
        bool found = Search.Search(work);
        failedBlock = Search.FailedBlock;
        return found;
    }

    private bool IsDegenerate()
    {
        bool anyZero = false;
        for (int j = 0; j < equations.UnknownCount; j++) anyZero |= Math.Abs(equations[j]) < ZeroRoots.Vanished;
        return anyZero && (Search.HasCollapsed || Linearize(new double[Definition.JacobianRows.Length]) != ModelFailure.None);
    }

    private void RunProgram()
    {
        programFailure = null;
        if (IsSettled && calibration.Start!.Assigned is { } assigned) assigned.CopyTo(equations.Parameters, 0);
        else programFailure = program!.Run(calibration.ShockMeans, equations.Steady, equations.Parameters);
    }

    private Anchor Here(Retry retry) => new(Unknowns(), search is { WasSingular: true }, search is { LeftGuesses: true }, retry);

    private double[] Unknowns()
    {
        var unknowns = new double[equations.UnknownCount];
        equations.SaveUnknowns(unknowns);
        return unknowns;
    }

    private SteadyStateReport Report() => new(calibration, equations, Values, Parameters);

    private sealed record Anchor(double[] Unknowns, bool IsSingular, bool LeftGuesses, Retry Retry);

    /// <summary>Where the search stopped for the values at construction, so that it need not fail for them again.</summary>
    private sealed record FailedSearch(double[] Parameters, double[] ShockMeans, double[] Unknowns, Block? Block);
}
