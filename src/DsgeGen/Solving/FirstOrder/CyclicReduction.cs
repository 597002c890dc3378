using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// The fast way to solve A₋ s(t-1) + A₀ y(t) + A₊ E f(t+1) + B e(t) = 0 for y(t) = X s(t-1) + Y e(t), where s and f are the
/// entries of y that have a lag and a lead. It answers only when it can prove the answer. If X solves the equation, the model's
/// polynomial factors as (A₊ z + A₀ + A₊ X)(z - X): its roots are those of X and the inverses of those of the dual,
/// S = -inv(A₀ + A₊ X) A₊. So the solution is stable and unique exactly if X and S are both stable.
/// </summary>
internal sealed class CyclicReduction
{
    /// <summary>A root is stable up to 1 + 1e-6. One that comes within half of that margin is left to QZ.</summary>
    private const double SurelyStable = 1 + 0.5e-6, SurelyUnstable = 1 + 1.5e-6;

    /// <summary>Beside the size of an equation's terms; QZ reaches about 1e-15.</summary>
    private const double ResidualTolerance = 1e-12;

    /// <summary>An A₀ of worse condition may be a singular one that rounding has disguised.</summary>
    private const double MaxCondition = 1e9;

    private readonly int size, shocks;
    private readonly int[] lagged, led;
    private readonly Lu currentLu, couplingLu;
    private readonly CyclicReductionRounds rounds;
    private readonly SpectralBound solutionBound, dualBound;
    private readonly Matrix reduced, reducedLagged, expected, coupling, shift, shifted, solution, ledSolution, residual;
    private readonly double[] probe, solutionSizes, expectedSizes;

    public CyclicReduction(int size, int[] lagged, int[] led, int shockCount)
    {
        (this.size, this.lagged, this.led, shocks) = (size, lagged, led, shockCount);
        int m = lagged.Length, k = led.Length, columns = m + shockCount + k;
        (currentLu, couplingLu, rounds) = (new Lu(size), new Lu(k), new CyclicReductionRounds(m, k));
        (solutionBound, dualBound) = (new SpectralBound(m), new SpectralBound(k));
        (reduced, reducedLagged, expected) = (new Matrix(size, columns + 1), new Matrix(m, columns), new Matrix(k, columns));
        (coupling, shift, shifted) = (new Matrix(k, k), new Matrix(k, m), new Matrix(size, size));
        (solution, ledSolution, residual) = (new Matrix(size, Given), new Matrix(k, m), new Matrix(1, Given));
        (probe, solutionSizes, expectedSizes) = (new double[size], new double[size], new double[k]);
        for (int i = 0; i < k * m; i++) shift[i / m, i % m] = Irregular(i);
    }

    /// <summary>The columns of the lagged variables and the shocks; those of the leads follow them.</summary>
    private int Given => lagged.Length + shocks;

    /// <summary>True with X and Y if the solution is certainly stable and unique; false if QZ must judge.</summary>
    public bool TrySolve(
        in Matrix lag, in Matrix current, in Matrix lead, in Matrix shock, in Matrix transition, in Matrix impact)
    {
        bool isShifted = !Reduce(lag, current, lead, shock);
        if (isShifted && !Reduce(lag, Shifted(current, lead), lead, shock)) return false;
        StartRounds(isShifted);
        if (!rounds.Converge() || !SubstituteExpectations()) return false;
        if (!dualBound.IsBelow(expected.ColumnRange(Given, led.Length), 1 / SurelyUnstable)) return false;

        Matrix states = reducedLagged.ColumnRange(0, Given);
        for (int i = 0; i < lagged.Length; i++) solution.Row(lagged[i]).CopyTo(states.Row(i));
        if (!solutionBound.IsBelow(states.ColumnRange(0, lagged.Length), SurelyStable)) return false;
        if (!SolvesEquations(lag, current, lead, shock, states)) return false;

        solution.ColumnRange(0, lagged.Length).CopyTo(transition);
        solution.ColumnRange(lagged.Length, shocks).CopyTo(impact);
        return true;
    }

    /// <summary>Fixed numbers of size 0.5 to 1 and either sign, with no pattern that a model could share.</summary>
    private static double Irregular(int index)
    {
        double fraction = Math.Sqrt(2 + index) * 1000 * Math.PI % 1;
        return fraction < 0.5 ? fraction - 1 : fraction;
    }

    /// <summary>
    /// [P R Q] = -inv(A₀) [A₋ B A₊], so that y(t) = P s(t-1) + R e(t) + Q f(t+1). False if A₀ is nearly singular.
    /// </summary>
    private bool Reduce(in Matrix lag, in Matrix current, in Matrix lead, in Matrix shock)
    {
        if (!currentLu.Factor(current)) return false;
        Dense.Scale(lag, -1, reduced.ColumnRange(0, lagged.Length));
        Dense.Scale(shock, -1, reduced.ColumnRange(lagged.Length, shocks));
        Dense.Scale(lead, -1, reduced.ColumnRange(Given, led.Length));

        // A last column, of each equation's own size, comes back huge if A₀ is nearly singular.
        int last = reduced.Columns - 1;
        for (int i = 0; i < size; i++) reduced[i, last] = probe[i] = Irregular(i) * Dense.MaxAbs(current.RowRange(i, 1));
        currentLu.Solve(reduced);
        for (int i = 0; i < size; i++)
        {
            double terms = 0;
            for (int j = 0; j < size; j++) terms += Math.Abs(current[i, j] * reduced[j, last]);
            if (!(terms <= MaxCondition * Math.Abs(probe[i]))) return false;
        }
        return true;
    }

    /// <summary>
    /// A₀ is singular in many sound models, as when an Euler equation holds leads alone. Writing f(t+1) = H₀ s(t) + g(t+1) for an
    /// arbitrary H₀ and solving for g turns it into A₀ + A₊ H₀, which is regular, and changes no root.
    /// </summary>
    private Matrix Shifted(in Matrix current, in Matrix lead)
    {
        Matrix product = solution.ColumnRange(0, lagged.Length);
        Dense.Multiply(lead, shift, product);
        current.CopyTo(shifted);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < lagged.Length; j++) shifted[i, lagged[j]] += product[i, j];
        }
        return shifted;
    }

    private void StartRounds(bool isShifted)
    {
        for (int i = 0; i < lagged.Length; i++)
        {
            reduced.Row(lagged[i])[..^1].CopyTo(reducedLagged.Row(i));
            CopyWithoutShocks(reduced.Row(lagged[i]), rounds.Backward.Row(i));
        }
        for (int i = 0; i < led.Length; i++) CopyWithoutShocks(reduced.Row(led[i]), rounds.Forward.Row(i));
        if (isShifted) Dense.AddTo(shift, rounds.H, -1);
    }

    private void CopyWithoutShocks(ReadOnlySpan<double> row, Span<double> target)
    {
        row[..lagged.Length].CopyTo(target);
        row.Slice(Given, led.Length).CopyTo(target[lagged.Length..]);
    }

    /// <summary>
    /// f(t+1) = H s(t) gives [Φ S] = inv(I - H Q[s]) [H [P R][s], Q[f]], where f(t+1) = Φ (s(t-1), e(t)); then [X Y] = [P R] + Q
    /// Φ.
    /// </summary>
    private bool SubstituteExpectations()
    {
        int k = led.Length;
        Matrix dual = expected.ColumnRange(Given, k);
        Dense.Multiply(rounds.H, reducedLagged, expected);
        Dense.Scale(dual, -1, coupling);
        for (int i = 0; i < k; i++)
        {
            coupling[i, i] += 1;
            reduced.Row(led[i]).Slice(Given, k).CopyTo(dual.Row(i));
        }
        if (!couplingLu.Factor(coupling)) return false;
        couplingLu.Solve(expected);
        reduced.ColumnRange(0, Given).CopyTo(solution);
        Dense.MultiplyAdd(reduced.ColumnRange(Given, k), expected.ColumnRange(0, Given), solution);
        return true;
    }

    /// <summary>[A₋ B] + A₀ [X Y] + A₊ X[f] [X Y][s] = 0, each equation beside the size of its own terms.</summary>
    private bool SolvesEquations(in Matrix lag, in Matrix current, in Matrix lead, in Matrix shock, in Matrix states)
    {
        Matrix future = expected.ColumnRange(0, Given);
        for (int i = 0; i < led.Length; i++) solution.Row(led[i])[..lagged.Length].CopyTo(ledSolution.Row(i));
        Dense.Multiply(ledSolution, states, future);
        for (int i = 0; i < size; i++) solutionSizes[i] = Dense.MaxAbs(solution.RowRange(i, 1));
        for (int i = 0; i < led.Length; i++) expectedSizes[i] = Dense.MaxAbs(future.RowRange(i, 1)) + solutionSizes[led[i]];

        for (int i = 0; i < size; i++)
        {
            lag.Row(i).CopyTo(residual.Row(0));
            shock.Row(i).CopyTo(residual.Row(0)[lagged.Length..]);
            double terms = AddTerms(current.Row(i), solution, solutionSizes) + AddTerms(lead.Row(i), future, expectedSizes);
            if (!(Dense.MaxAbs(residual) <= ResidualTolerance * terms)) return false;
        }
        return true;
    }

    private double AddTerms(ReadOnlySpan<double> coefficients, in Matrix values, double[] sizes)
    {
        double terms = 0;
        for (int j = 0; j < coefficients.Length; j++)
        {
            if (coefficients[j] == 0) continue;
            Dense.Axpy(coefficients[j], values.Row(j), residual.Row(0));
            terms += Math.Abs(coefficients[j]) * sizes[j];
        }
        return terms;
    }
}
