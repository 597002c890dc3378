using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>
/// What all the experiments of one diagnosis may cost. It counts work, so a message never depends on the clock.
/// </summary>
internal sealed class TrialBudget
{
    /// <summary>In the search's floating-point operations: a second or two.</summary>
    private double left = 1.5e10;

    public bool IsSpent => left <= 0;

    public void Spend(double work) => left -= work;
}

/// <summary>An experiment: whether a changed model has a steady state at which it can be linearised.</summary>
internal sealed class SteadyTrial
{
    /// <summary>A search gets the work of so many of Newton's steps on each block: enough for a few starts.</summary>
    private const double Steps = 60;

    /// <summary>What a trial costs at least, and what a run of MATLAB code does.</summary>
    private const double LeastWork = 5e6, WorkOfProgram = 2e7;

    /// <summary>
    /// Work beyond this is in factorising a large block, whose operations are many times quicker than the rest.
    /// </summary>
    private const double MostCharged = 1e9;

    /// <summary>What compiling a variant costs for each of its variables.</summary>
    private const double WorkOfVariable = 1e6;

    /// <summary>Solving more unknowns at once, where their blocks have failed, would take most of the budget.</summary>
    private const int MostAtOnce = 100;

    private readonly TrialBudget budget;
    private readonly SteadyStateSearch? search;
    private readonly double work;
    private readonly int[] allRows;

    /// <param name="start">It is copied.</param>
    /// <param name="budget">Once that is spent, every trial fails.</param>
    public SteadyTrial(Calibration start, TrialBudget budget)
    {
        this.budget = budget;
        Calibration = start.Copy();
        Equations = new SteadyEquations(Calibration);
        allRows = [.. Enumerable.Range(0, Equations.Residuals.Length)];
        Values = new double[Definition.Size];
        Parameters = new double[Definition.Parameters.Count];
        Unknowns = new double[Equations.UnknownCount];
        if (Unknowns.Length == 0 || Declared.SteadyProgram is not null) return;
        work = Math.Max(LeastWork, Steps * new SteadyStateSearch(Equations).Blocks
            .Sum(block => BlockSolver.WorkOfStep(Equations, block) / (block.Columns.Length > 1 ? 1 : 10)));
        search = new SteadyStateSearch(Equations, mostWorkPerStart: work / 2) { TriesWhole = Unknowns.Length <= MostAtOnce };
        search.AvoidZero();
    }

    /// <summary>The numbers to try, which the caller changes.</summary>
    public Calibration Calibration { get; }

    public SteadyEquations Equations { get; }

    public ModelDefinition Definition => Calibration.Definition;

    public SymbolicModel Declared => Definition.Declared;

    public TrialBudget Budget => budget;

    /// <summary>The variables where the last trial ended, after the assignments.</summary>
    public double[] Values { get; }

    /// <summary>The parameters there, after the assignments.</summary>
    public double[] Parameters { get; }

    public IEnumerable<Block> Blocks => search?.Blocks ?? [];

    /// <summary>Whether the equations leave a direction free where the last trial ended.</summary>
    public bool IsOneOfMany => search is not null && (search.WasSingular || search.IsSingularHere());

    /// <summary>Whether the last success is a root proper, and no limit at infinity.</summary>
    public bool IsFirm => search?.IsSensitiveHere() ?? false;

    private double[] Unknowns { get; }

    /// <summary>
    /// A trial of other equations, with these numbers. Further parameters follow the model's own, and are zero.
    /// </summary>
    public SteadyTrial Of(SymbolicModel variant, int furtherParameters = 0)
    {
        budget.Spend(WorkOfVariable * Values.Length);
        var calibration = Calibration.AsDeclared(new InterpretedDefinition(variant with
        {
            Parameters = [.. variant.Parameters, .. Enumerable.Repeat(new ParameterDeclaration("", 0), furtherParameters)],
        }));
        Calibration.Parameters.CopyTo(calibration.Parameters);
        Calibration.ShockMeans.CopyTo(calibration.ShockMeans, 0);
        calibration.SourcesOf = Calibration.SourcesOf;
        calibration.Start = new([.. variant.Variables.Select((_, i) => Equations.Guess(i))], SteadyEquations.Noise);
        return new(calibration, budget);
    }

    /// <summary>The same trial from other guesses.</summary>
    public SteadyTrial From(double[] guesses)
    {
        Calibration moved = Calibration.Copy();
        moved.Start = new(guesses, SteadyEquations.Noise);
        return new(moved, budget);
    }

    /// <summary>Searches from the guesses.</summary>
    public bool Solve() => Try(() => search!.Search(work));

    /// <summary>Searches from the last success.</summary>
    public bool Follow() => Try(() => search!.Refine(Unknowns));

    /// <summary>Evaluates what the model gives, with the rest at its guesses. False if its code fails.</summary>
    public bool Evaluate()
    {
        Equations.ReadCalibration();
        Equations.MoveToGuesses();
        bool ran = Declared.SteadyProgram is not { } program || Run(program);
        Equations.EvaluateResiduals();
        Equations.Complete(Values, Parameters);
        return ran;
    }

    private bool Try(Func<bool> find)
    {
        if (budget.IsSpent) return false;
        Equations.ReadCalibration();
        double before = search?.Work ?? 0;
        bool found = search is null ? Evaluate() : find();
        budget.Spend(Math.Min(LeastWork + (search?.Work ?? 0) - before, MostCharged));
        Equations.EvaluateResiduals();
        Equations.Complete(Values, Parameters);
        if (!found || !Equations.AllHold(allRows, SteadyEquations.LooseTolerance) || search is { HasCollapsed: true })
            return false;
        var jacobian = new double[Definition.JacobianRows.Length];
        Definition.Jacobian(Values, Values, Values, Calibration.ShockMeans, Values, Parameters, jacobian);
        if (!Array.TrueForAll(Values, double.IsFinite) || !Array.TrueForAll(jacobian, double.IsFinite)) return false;
        Equations.SaveUnknowns(Unknowns);
        return true;
    }

    private bool Run(ISteadyProgram program)
    {
        budget.Spend(WorkOfProgram);
        try
        {
            return program.Run(Calibration.ShockMeans, Equations.Steady, Equations.Parameters) is null;
        }
        catch (ModelException)
        {
            // At these numbers the code takes a branch that cannot be run.
            return false;
        }
    }
}
