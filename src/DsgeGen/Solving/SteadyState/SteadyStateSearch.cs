using System.Runtime.CompilerServices;
using DsgeGen.Kernels;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>
/// Finds the unknowns of the steady state: block by block, from the user's guesses and then from starts of its own.
/// </summary>
internal sealed class SteadyStateSearch
{
    private const int StartsPerRound = 12, Rounds = 4;

    /// <summary>
    /// A solution for other values that holds this well has not moved. Polishing the rounding of a given value beside it would
    /// take as long as the likelihood (the benchmarks' row "mod").
    /// </summary>
    private const double Unmoved = 1e-13;

    /// <summary>Where positive unknowns start, in turn. Never 0 or 1, where equations are often singular.</summary>
    private static readonly double[] Centres = [0.95, 0.4, 2, 0.9, 10, 0.1];

    /// <summary>Zero attracts the starts on its own side of a hump, so a search that avoids it starts further out too.</summary>
    private static readonly double[] FarCentres = [0.95, 5, 100, 0.02, 1e4, 1e8];

    private static readonly Domain?[] LogsFirst = [Domain.ProbablyPositive, Domain.Positive, null];
    private static readonly Domain?[] LevelsFirst = [null, Domain.Positive, Domain.ProbablyPositive];

    private static readonly ConditionalWeakTable<SteadySystem, Plan> Plans = [];

    private readonly SteadyEquations equations;
    private readonly Domain[] domains;
    private readonly BlockSolver[] blocks;
    private readonly double[] guesses, closest, firstFailure, atZero;
    private readonly ZeroRoots zeros;
    private readonly double mostWorkPerStart;
    private readonly RandomStream random = new(0);
    private BlockSolver? whole;
    private double workLeft;

    public SteadyStateSearch(SteadyEquations equations, double mostWorkPerStart = double.PositiveInfinity)
    {
        (this.equations, this.mostWorkPerStart) = (equations, mostWorkPerStart);
        SteadySystem system = equations.System;
        Plan plan = Plans.GetValue(system, _ => new(
            UnknownDomains.Of(system), [.. BlockTriangular.Decompose(system.Pattern.ColumnsByRow, system.Unknowns.Count)]));
        domains = plan.Domains;
        blocks = [.. plan.Blocks.Select(SolverOf)];
        zeros = new ZeroRoots(equations, domains);
        atZero = new double[equations.UnknownCount];
        guesses = [.. system.Unknowns.Select(symbol => symbol.Op == Op.Steady ? equations.Guess(symbol.Index) : double.NaN)];
        closest = new double[equations.UnknownCount];
        firstFailure = new double[equations.UnknownCount];
    }

    /// <summary>Whether the equations left a direction free, so that the result depends on the start.</summary>
    public bool WasSingular { get; private set; }

    /// <summary>Whether the search from the user's guesses failed and another start succeeded.</summary>
    public bool LeftGuesses { get; private set; }

    /// <summary>After a failure, the first block that could not be solved.</summary>
    public Block? FailedBlock { get; private set; }

    /// <summary>Whether a root at which a block's unknowns vanish counts only if no start leads to another.</summary>
    public bool AvoidsZero { get; private set; }

    /// <summary>Whether all equations are solved at once where the blocks fail.</summary>
    public bool TriesWhole { get; init; } = true;

    /// <summary>Roughly the floating-point operations spent so far.</summary>
    public double Work { get; private set; }

    /// <summary>Whether the unknowns occur only in sums, so that one start is as good as another.</summary>
    public bool IsLinear => Array.TrueForAll(domains, domain => domain == Domain.Linear);

    /// <inheritdoc cref="ZeroRoots.HasCollapsed"/>
    public bool HasCollapsed => zeros.HasCollapsed();

    public IEnumerable<Block> Blocks => blocks.Select(solver => solver.Block);

    /// <summary>From now on, looks past the roots at zero.</summary>
    public void AvoidZero()
    {
        ForgetZeroGuesses();
        AvoidsZero = true;
    }

    /// <summary>Whether the present point is a root proper, and no limit at which the unknowns have ceased to matter.</summary>
    public bool IsSensitiveHere() => Array.TrueForAll(blocks, block => block.IsSensitiveHere());

    /// <summary>
    /// Forgets each guess of zero that says nothing: a Dynare file has one for every variable that initval leaves out.
    /// </summary>
    /// <returns>Whether there was any.</returns>
    public bool ForgetZeroGuesses()
    {
        bool any = false;
        for (int j = 0; j < guesses.Length; j++)
        {
            if (guesses[j] == 0 && domains[j] >= Domain.ProbablyPositive) (guesses[j], any) = (double.NaN, true);
        }

        return any;
    }

    /// <summary>Whether the equations leave a direction free at the present point, moved along or not.</summary>
    public bool IsSingularHere() => Array.Exists(blocks, block => block.IsSingularHere());

    /// <summary>One pass over the blocks from a point near the solution.</summary>
    public bool Refine(ReadOnlySpan<double> start)
    {
        equations.RestoreUnknowns(start);
        equations.EvaluateResiduals();
        foreach (BlockSolver block in blocks)
        {
            if (equations.AllHold(block.Block.Rows, Unmoved, floor: 0)) continue;
            bool solved = block.Solve(Domain.Positive);
            Work += block.Work;
            if (!solved) return false;
        }

        (FailedBlock, LeftGuesses) = (null, false);
        return true;
    }

    /// <summary>
    /// The whole search. It leaves the unknowns at the solution or, failing that, where the first bad block came closest.
    /// </summary>
    /// <param name="work">The floating-point operations after which no further start is tried.</param>
    public bool Search(double work)
    {
        workLeft = work;
        WasSingular = false;
        LeftGuesses = false;
        FailedBlock = null;
        equations.ReadCalibration();
        for (int j = 0; j < guesses.Length; j++)
        {
            if (equations.System.Unknowns[j].Op == Op.Parameter) guesses[j] = equations[j];
        }

        bool linear = IsLinear;
        for (int round = 0; round < (linear ? 1 : Rounds) && workLeft > 0; round++)
        {
            // Of the many solutions of a singular linear model, Dynare gives the one nearest the guesses. Only the whole finds
            // it.
            if (SolveBlocks(round) && !(linear && (WasSingular = IsSingularHere())))
                return true;
            // Cancelling terms can also make the blocks wrong: an equation may not determine the unknown that it was matched
            // with.
            if (TriesWhole && SolveFromStarts(whole ??= Whole(), round))
            {
                FailedBlock = null;
                return true;
            }
        }

        equations.RestoreUnknowns(firstFailure);
        equations.EvaluateResiduals();
        return false;
    }

    private bool SolveBlocks(int round)
    {
        for (int j = 0; j < guesses.Length; j++) equations[j] = FirstStart(j);
        equations.EvaluateResiduals();
        BlockSolver? failed = null;
        foreach (BlockSolver block in blocks)
        {
            if (SolveFromStarts(block, round)) continue;
            failed = block;
            break;
        }

        if (round == 0) equations.SaveUnknowns(firstFailure);
        FailedBlock = failed is null ? null : FailedBlock ?? failed.Block;
        return failed is null;
    }

    private bool SolveFromStarts(BlockSolver solver, int round)
    {
        (bool linear, bool guessed) = Describe(solver.Block);
        int first = round * StartsPerRound;
        double least = double.NaN;
        bool foundZero = false;
        for (int attempt = 0; attempt < (linear ? 1 : StartsPerRound * LogsFirst.Length); attempt++)
        {
            int start = first + attempt / LogsFirst.Length;
            if (attempt >= LogsFirst.Length && workLeft <= 0) break;
            MoveToStart(solver.Block, start);
            bool solved = solver.Solve((guessed && start == 0 ? LevelsFirst : LogsFirst)[attempt % LogsFirst.Length]);
            workLeft -= solver.Work;
            Work += solver.Work;
            if (solved && AvoidsZero && !linear && (zeros.HasVanished(solver.Block) || !solver.HasDerivativesHere()))
            {
                if (!foundZero) equations.SaveUnknowns(atZero);
                foundZero = true;
                continue;
            }

            // Far out, an error can fade beside the other terms without a step being taken, or with them all, as 1/c does.
            if (solved && AvoidsZero && start > 0)
            {
                solved = solver.IsSensitiveHere()
                    && equations.AllHold(solver.Block.Rows, SteadyEquations.LooseTolerance, floor: 0);
            }

            if (solved)
            {
                WasSingular |= solver.WasSingular;
                LeftGuesses |= guessed && start > 0;
                return true;
            }

            // A failure is reported near the first start, which the user can recognise, unless no equation could be evaluated
            // there.
            double error = RelativeError(solver.Block);
            if (attempt == 0 || (double.IsNaN(least) && !double.IsNaN(error)))
            {
                least = error;
                equations.SaveUnknowns(closest);
            }
        }

        equations.RestoreUnknowns(foundZero ? atZero : closest);
        if (foundZero) equations.EvaluateResiduals();
        return foundZero;
    }

    private (bool Linear, bool Guessed) Describe(Block block)
    {
        bool linear = true, guessed = false;
        foreach (int j in block.Columns)
        {
            linear &= domains[j] == Domain.Linear;
            guessed |= Math.Abs(guesses[j]) > 0;
        }

        return (linear, guessed);
    }

    private double FirstStart(int j) =>
        !double.IsNaN(guesses[j]) ? guesses[j]
        // Unequal, so that no difference of two unknowns starts at zero.
        : domains[j] >= Domain.ProbablyPositive ? Centres[0] - 0.05 * (j * 0.618 % 1)
        : 0;

    // Early starts keep the guesses and vary the rest; later ones scatter ever more widely.
    private void MoveToStart(Block block, int start)
    {
        random.Restart(0, start);
        double[] centres = AvoidsZero ? FarCentres : Centres;
        double spread = start < Centres.Length ? 0.05 : 0.3 * (1 + start % 5);
        foreach (int j in block.Columns)
        {
            bool positive = domains[j] >= (AvoidsZero && start % 2 == 0 ? Domain.Real : Domain.ProbablyPositive);
            double noise = spread * random.NextNormal(), guess = guesses[j];
            bool keepsGuess = start % 2 == 1 && (positive ? Math.Abs(guess) > 0 : !double.IsNaN(guess));
            equations[j] = start == 0 ? FirstStart(j)
                : positive ? (keepsGuess ? guess : centres[start / 2 % centres.Length]) * Math.Exp(noise)
                : (keepsGuess ? guess : 0) + (domains[j] == Domain.Real ? noise : 0);
        }

        equations.EvaluateResiduals();
    }

    private double RelativeError(Block block)
    {
        double sum = 0;
        foreach (int row in block.Rows) sum += Math.Abs(equations.Residuals[row]) / (equations.Magnitudes[row] + double.Epsilon);
        return sum;
    }

    private BlockSolver Whole() => SolverOf(
        new Block([.. blocks.SelectMany(solver => solver.Block.Rows)], [.. Enumerable.Range(0, equations.UnknownCount)]));

    private BlockSolver SolverOf(Block block) => new(equations, block, domains) { MostWork = mostWorkPerStart };

    /// <summary>What depends on the equations alone, and so serves every calibration.</summary>
    private sealed record Plan(Domain[] Domains, Block[] Blocks);
}
