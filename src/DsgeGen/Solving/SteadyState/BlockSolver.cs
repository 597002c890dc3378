using DsgeGen.Kernels;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>
/// Solves one block from one start: Newton's method with a line search, and Levenberg's (1944) damped steps where that stalls
/// or the block is singular or not square. Positive unknowns can move in logs, where products of powers are linear and zero is
/// out of reach.
/// </summary>
internal sealed class BlockSolver(SteadyEquations equations, Block block, Domain[] domains)
{
    private const int MaxIterations = 150;

    /// <summary>Steps taken once the residuals are close, to reach the last digits.</summary>
    private const int PolishingSteps = 2;

    /// <summary>After so many steps in a row that each leave this share of the merit, another start is the better bet.</summary>
    private const int MaxSlowIterations = 8;
    private const double SlowProgress = 0.98;

    /// <summary>Below this share of Newton's step a damped one does better. The second is for Armijo's condition.</summary>
    private const double ShortestStep = 0.01, SufficientDecrease = 1e-4;

    /// <summary>A longer step in a log leaves the region that the slopes describe, and may overflow.</summary>
    private const double LongestLogStep = 2;

    /// <summary>
    /// Beside a scaled Jacobian with entries up to 1. The least only steadies a singular one, so a failure jumps to the second;
    /// at the most, the step is a tiny one down the gradient.
    /// </summary>
    private const double LeastDamping = 1e-7, SecondDamping = 1e-4, MostDamping = 1e3;

    /// <summary>Close is well inside the tolerance, so that the rest of the search has room.</summary>
    private const double CloseTolerance = 0.01 * SteadyEquations.Tolerance;

    /// <summary>A change of an unknown by this share of its scale is rounding error.</summary>
    private const double Noise = 1e-14;

    /// <summary>Residuals up to this share of their terms are as good as those before noise was rounded to zero.</summary>
    private const double RoundedTolerance = 1e-13;

    /// <summary>A positive unknown that has shrunk to this share of its start is on its way to zero.</summary>
    private const double Vanished = 1e-10;

    /// <summary>
    /// How far the unknowns move an equation, as a share of its terms. One that falls from above the first to below the second,
    /// or gets there while its terms grow by the third, holds only because the unknowns have ceased to matter.
    /// </summary>
    private const double Sensitive = 1e-7, Insensitive = 1e-9, RunawayGrowth = 1e3;

    /// <summary>Rough operations for an entry of the Jacobian, and for a damped step as a multiple of n³.</summary>
    private const double WorkPerEntry = 50, WorkOfDampedStep = 30;

    private readonly NewtonSteps steps = new(equations, block);
    private readonly bool[] inLogs = new bool[block.Columns.Length];
    private readonly double[] typical = new double[block.Columns.Length];       // each unknown's size at the start
    private readonly double[] scales = new double[block.Columns.Length];        // the units of a step
    private readonly double[] from = new double[block.Columns.Length];          // the unknowns before a step
    private readonly double[] step = new double[block.Columns.Length];
    private readonly double[] nextStep = new double[block.Columns.Length];
    private readonly double[] startMagnitudes = new double[block.Rows.Length];  // the size of each equation's terms at the start
    private readonly bool[] startedSensitive = new bool[block.Rows.Length];
    private double damping;

    public Block Block => block;

    /// <summary>Whether the last solution was reached where the equations left a direction free.</summary>
    public bool WasSingular { get; private set; }

    /// <summary>Roughly the floating-point operations spent so far.</summary>
    public double Work { get; private set; }

    /// <summary>It gives up on a start after this much <see cref="Work"/>.</summary>
    public double MostWork { get; init; } = double.PositiveInfinity;

    /// <summary>Roughly the floating-point operations of one of Newton's steps.</summary>
    public static double WorkOfStep(SteadyEquations equations, Block block) =>
        WorkPerEntry * equations.Jacobian.Length + Math.Pow(block.Columns.Length, 3);

    /// <summary>Iterates from the current values of the unknowns, whose residuals have been evaluated.</summary>
    /// <param name="logsFrom">Positive unknowns of at least this domain move in logs; null for none.</param>
    public bool Solve(Domain? logsFrom)
    {
        WasSingular = false;
        Work = 0;
        if (equations.AllHold(block.Rows, SteadyEquations.Rounding, floor: 0)) return true;
        Begin(logsFrom);
        int polished = 0, slow = 0;
        for (int iteration = 0; iteration < MaxIterations && slow < MaxSlowIterations && Work < MostWork; iteration++)
        {
            if (!Linearize()) return false;
            if (iteration == 0) RememberStart();
            bool close = IsClose();
            double before = steps.Merit();
            if (close) polished++;
            if (polished > PolishingSteps || !double.IsFinite(before) || !Step(before, close)) break;
            if (equations.AllHold(block.Rows, SteadyEquations.Rounding, floor: 0)) break;
            slow = steps.Merit() > SlowProgress * before ? slow + 1 : 0;
        }

        // With more equations than unknowns, given values that were rounded leave a residual.
        bool solved = (IsClose() && equations.AllHold(block.Rows, SteadyEquations.Tolerance))
            || (block.Rows.Length > block.Columns.Length
            && equations.AllHold(block.Rows, SteadyEquations.LooseTolerance, floor: 0));
        if (!solved || IsDegenerate()) return false;
        RoundNoiseToZero();
        return true;
    }

    /// <summary>Whether the equations leave a direction free at the current point.</summary>
    public bool IsSingularHere()
    {
        Begin(null);
        return Linearize() && !steps.TryNewton(step) && !steps.Damped(LeastDamping, step);
    }

    public bool HasDerivativesHere()
    {
        Begin(null);
        return Linearize();
    }

    /// <summary>Whether the equations have derivatives at the current point, and each still depends on the unknowns.</summary>
    public bool IsSensitiveHere()
    {
        if (!HasDerivativesHere()) return false;
        for (int i = 0; i < block.Rows.Length && block.Rows.Length == block.Columns.Length; i++)
        {
            if (steps.Sensitivities[i] < Sensitive * equations.Magnitudes[block.Rows[i]]) return false;
        }

        return true;
    }

    private void Begin(Domain? logsFrom)
    {
        for (int j = 0; j < typical.Length; j++)
        {
            double x = equations[block.Columns[j]];
            Domain domain = domains[block.Columns[j]];
            inLogs[j] = x > 0 && domain >= logsFrom;
            typical[j] = domain == Domain.Positive && x > 0 ? x : Math.Max(Math.Abs(x), 1);
        }

        damping = LeastDamping;
    }

    private void RememberStart()
    {
        bool isSquare = block.Rows.Length == block.Columns.Length;
        for (int i = 0; i < block.Rows.Length; i++)
        {
            startMagnitudes[i] = equations.Magnitudes[block.Rows[i]];
            startedSensitive[i] = isSquare && steps.Sensitivities[i] > Sensitive * startMagnitudes[i];
        }
    }

    private bool Linearize()
    {
        for (int j = 0; j < from.Length; j++)
        {
            from[j] = equations[block.Columns[j]];
            scales[j] = inLogs[j] ? from[j] : Math.Max(Math.Abs(from[j]), typical[j]);
        }

        Work += WorkOfStep(equations, block);
        return steps.Linearize(scales);
    }

    // The second term admits an equation whose terms all tend to zero.
    private bool IsClose()
    {
        for (int i = 0; i < block.Rows.Length; i++)
        {
            if (!equations.Holds(block.Rows[i], CloseTolerance, Noise * steps.Sensitivities[i])) return false;
        }

        return true;
    }

    private bool Step(double merit, bool close)
    {
        bool regular = steps.TryNewton(step);
        WasSingular = false;
        if (regular && SearchAlongNewtonStep(merit, close)) return true;
        if (regular && close) return false;

        damping = Math.Max(damping / 10, LeastDamping);
        for (; damping <= MostDamping; damping = Math.Max(4 * damping, SecondDamping))
        {
            Work += WorkOfDampedStep * Math.Pow(from.Length, 3);
            bool determined = steps.Damped(damping, step);
            WasSingular |= !regular && (!determined || block.Rows.Length <= block.Columns.Length);
            if (MoveBy(LongestShare()) < merit) return true;
            MoveBy(0);
            if (close) break;
        }

        return false;
    }

    // A step is good if it shortens the residuals, or else the next Newton step, a test that no scaling affects (Deuflhard 1974).
    private bool SearchAlongNewtonStep(double merit, bool close)
    {
        double length = Math.Sqrt(Dense.Dot(step, step)), longest = LongestShare();
        for (double share = longest; share >= (close ? longest : ShortestStep * longest); share /= 2)
        {
            if (MoveBy(share) <= (1 - SufficientDecrease * share) * merit) return true;
            if (steps.NewtonAgain(nextStep) <= (1 - share / 2) * length) return true;
        }

        MoveBy(0);
        return false;
    }

    private double LongestShare()
    {
        double longest = LongestLogStep;
        for (int j = 0; j < step.Length; j++) longest = inLogs[j] ? Math.Max(longest, Math.Abs(step[j])) : longest;
        return LongestLogStep / longest;
    }

    private double MoveBy(double share)
    {
        for (int j = 0; j < step.Length; j++)
        {
            double move = share == 0 ? 0 : share * step[j];
            equations[block.Columns[j]] = inLogs[j] ? from[j] * Math.Exp(move) : from[j] + move * scales[j];
        }

        equations.EvaluateResiduals();
        return steps.Merit();
    }

    // Two limits that look like solutions: an economy that has shrunk to nothing, and an error that fades beside the other terms.
    private bool IsDegenerate()
    {
        for (int j = 0; j < typical.Length; j++)
        {
            double x = equations[block.Columns[j]];
            bool hasVanished = (inLogs[j] || domains[block.Columns[j]] == Domain.Positive) && Math.Abs(x) < Vanished * typical[j];
            if (hasVanished && !equations.AllHold(block.Rows, SteadyEquations.Tolerance, floor: 0)) return true;
        }

        for (int i = 0; i < block.Rows.Length; i++)
        {
            double magnitude = equations.Magnitudes[block.Rows[i]];
            bool hasGrown = magnitude > RunawayGrowth * Math.Max(startMagnitudes[i], 1);
            if ((hasGrown || startedSensitive[i]) && steps.Sensitivities[i] < Insensitive * magnitude) return true;
        }

        return false;
    }

    // A steady state of 1e-17 is meant to be zero, if the equations then hold as well as before.
    private void RoundNoiseToZero()
    {
        bool any = false;
        for (int j = 0; j < from.Length; j++)
        {
            ref double x = ref equations[block.Columns[j]];
            from[j] = x;
            if (x != 0 && !inLogs[j] && Math.Abs(x) < Noise * typical[j]) (x, any) = (0, true);
        }

        if (!any) return;
        equations.EvaluateResiduals();
        if (!equations.AllHold(block.Rows, RoundedTolerance, floor: 0)) MoveBy(0);
    }
}
