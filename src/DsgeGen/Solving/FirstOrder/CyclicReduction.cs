using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// The fast way to solve A₋ s(t-1) + A₀ y(t) + A₊ E f(t+1) + B e(t) = 0 for y(t) = X s(t-1) + Y e(t), where s and f are the
/// entries of y that have a lag and a lead. It answers only when it can prove the answer. If X solves the equation, the model's
/// polynomial factors as (A₊ z + A₀ + A₊ X)(z - X): its roots are those of X and the inverses of those of the dual,
/// S = -inv(A₀ + A₊ X) A₊. So the solution is stable and unique exactly if X and S are both stable.
/// </summary>
/// <remarks>The system must be equilibrated, with coefficients of about one at most: the tolerances here are in those
/// units.</remarks>
internal sealed class CyclicReduction
{
    /// <summary>A root is stable up to 1 + 1e-6. One that comes within half of that margin is left to QZ.</summary>
    private const double SurelyStable = 1 + 0.5e-6, SurelyUnstable = 1 + 1.5e-6;

    /// <summary>Beside the size of the solution; QZ reaches about 1e-15.</summary>
    private const double ResidualTolerance = 2e-13;

    /// <summary>An A₀ with a larger inverse may be a singular one that rounding has disguised.</summary>
    private const double LargestInverse = 1e9;

    private readonly int[] lagged, led;
    private readonly int shocks;
    private readonly AugmentedSystem reduction, expectation;
    private readonly CyclicReductionRounds rounds;
    private readonly SpectralBound solutionBound, dualBound;
    private readonly Matrix probe, shift, laggedRows, ledRows, solution, residual;

    public CyclicReduction(int size, int[] lagged, int[] led, int shockCount)
    {
        (this.lagged, this.led, shocks) = (lagged, led, shockCount);
        int m = lagged.Length, k = led.Length;
        (reduction, expectation) = (new AugmentedSystem(size, Given + k + 1), new AugmentedSystem(k, Given + k));
        (rounds, solutionBound, dualBound) = (new CyclicReductionRounds(m, k), new SpectralBound(m), new SpectralBound(k));
        (laggedRows, ledRows) = (new Matrix(m, Given + k), new Matrix(k, Given + k));
        (solution, residual) = (new Matrix(size, Given), new Matrix(size, Given));
        (probe, shift) = (Irregular(size, 1), Irregular(k, m));
    }

    /// <summary>Columns go in the order e, s, f. Those of e and s, which are given in a period, number so many.</summary>
    private int Given => shocks + lagged.Length;

    /// <summary>True with X and Y if the solution is certainly stable and unique; false if QZ must judge.</summary>
    public bool TrySolve(
        in Matrix lag, in Matrix current, in Matrix lead, in Matrix shock, in Matrix transition, in Matrix impact)
    {
        var model = new Blocks(lag, current, lead, shock);
        if (!TryFindSolution(model, shifted: false) && !TryFindSolution(model, shifted: true)) return false;
        if (!dualBound.IsBelow(OfLeads(expectation.Right), 1 / SurelyUnstable)) return false;
        if (!solutionBound.IsBelow(OfLags(laggedRows), SurelyStable)) return false;
        OfLags(solution).CopyTo(transition);
        OfShocks(solution).CopyTo(impact);
        return true;
    }

    /// <summary>Fixed numbers of size 0.5 to 1 and either sign, with no pattern that a model could share.</summary>
    private static Matrix Irregular(int rows, int columns)
    {
        var (matrix, random) = (new Matrix(rows, columns), new RandomStream(seed: 1));
        for (int i = 0; i < rows * columns; i++)
        {
            double uniform = random.NextUniform();
            matrix[i / columns, i % columns] = uniform < 0.5 ? uniform - 1 : uniform;
        }
        return matrix;
    }

    private Matrix OfShocks(in Matrix columns) => columns.ColumnRange(0, shocks);

    private Matrix OfLags(in Matrix columns) => columns.ColumnRange(shocks, lagged.Length);

    private Matrix OfLeads(in Matrix columns) => columns.ColumnRange(Given, led.Length);

    /// <summary>
    /// A₀ is singular in many sound models, as when an Euler equation holds leads alone. Writing f(t+1) = H₀ s(t) + g(t+1) for an
    /// arbitrary H₀ and solving for g shifts it to A₀ + A₊ H₀, which is regular, and changes no root.
    /// </summary>
    private bool TryFindSolution(in Blocks model, bool shifted)
    {
        model.Current.CopyTo(reduction.Coefficients);
        if (shifted) ShiftCoefficients(model.Lead);
        if (!TryReduce(model)) return false;

        laggedRows.ColumnRange(shocks, lagged.Length + led.Length).CopyTo(rounds.Backward);
        ledRows.ColumnRange(shocks, lagged.Length + led.Length).CopyTo(rounds.Forward);
        if (shifted) Dense.AddTo(shift, rounds.H, -1);
        return rounds.Converge() && TrySubstituteExpectations() && SolvesEquations(model);
    }

    private void ShiftCoefficients(in Matrix lead)
    {
        Matrix product = OfLags(residual), coefficients = reduction.Coefficients;
        Dense.Multiply(lead, shift, product);
        for (int j = 0; j < lagged.Length; j++) Dense.AddTo(product.ColumnRange(j, 1), coefficients.ColumnRange(lagged[j], 1));
    }

    /// <summary>[R P Q] = -inv(A₀) [B A₋ A₊], so that y(t) = R e(t) + P s(t-1) + Q f(t+1).</summary>
    private bool TryReduce(in Blocks model)
    {
        Matrix reduced = reduction.Right, lastColumn = reduced.ColumnRange(reduced.Columns - 1, 1);
        Dense.Scale(model.Shock, -1, OfShocks(reduced));
        Dense.Scale(model.Lag, -1, OfLags(reduced));
        Dense.Scale(model.Lead, -1, OfLeads(reduced));

        // An arbitrary right side comes back huge if A₀ is nearly singular, as those of a redundant model do not.
        probe.CopyTo(lastColumn);
        if (!reduction.TrySolve() || !(Dense.MaxAbs(lastColumn) <= LargestInverse)) return false;
        Dense.GatherRows(reduced.ColumnRange(0, laggedRows.Columns), lagged, laggedRows);
        Dense.GatherRows(reduced.ColumnRange(0, ledRows.Columns), led, ledRows);
        return true;
    }

    /// <summary>
    /// f(t+1) = H s(t) = Φ (e(t), s(t-1)) gives [Φ S] = inv(I - H Q[s]) [H [R P][s], Q[f]], and then [Y X] = [R P] + Q Φ.
    /// </summary>
    private bool TrySubstituteExpectations()
    {
        Dense.Multiply(rounds.H, laggedRows, expectation.Right);
        expectation.SetIdentityLess(OfLeads(expectation.Right));
        OfLeads(ledRows).CopyTo(OfLeads(expectation.Right));
        if (!expectation.TrySolve()) return false;
        reduction.Right.ColumnRange(0, Given).CopyTo(solution);
        Dense.MultiplyAdd(OfLeads(reduction.Right), expectation.Right.ColumnRange(0, Given), solution);
        return true;
    }

    /// <summary>[B A₋] + A₀ [Y X] + A₊ X[f] [Y X][s] = 0. Leaves the solution's rows for s in <see cref="laggedRows"/>.</summary>
    private bool SolvesEquations(in Blocks model)
    {
        Matrix states = laggedRows.ColumnRange(0, Given), future = expectation.Right.ColumnRange(0, Given);
        Dense.GatherRows(solution, lagged, states);
        Dense.GatherRows(solution, led, ledRows.ColumnRange(0, Given));
        Dense.Multiply(OfLags(ledRows), states, future);

        model.Shock.CopyTo(OfShocks(residual));
        model.Lag.CopyTo(OfLags(residual));
        Dense.MultiplyAdd(model.Current, solution, residual);
        Dense.MultiplyAdd(model.Lead, future, residual);
        return Dense.MaxAbs(residual) <= ResidualTolerance * (Dense.MaxAbs(solution) + Dense.MaxAbs(future));
    }

    private readonly record struct Blocks(Matrix Lag, Matrix Current, Matrix Lead, Matrix Shock);
}
