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

    private readonly int _size, _shocks;
    private readonly int[] _lagged, _led;
    private readonly Lu _currentLu, _couplingLu;
    private readonly CyclicReductionRounds _rounds;
    private readonly SpectralBound _solutionBound, _dualBound;
    private readonly Matrix _reduced, _reducedLagged, _expected, _coupling, _shift, _shifted, _solution, _ledSolution, _residual;
    private readonly double[] _probe, _solutionSizes, _expectedSizes;

    public CyclicReduction(int size, int[] lagged, int[] led, int shockCount)
    {
        (_size, _lagged, _led, _shocks) = (size, lagged, led, shockCount);
        int m = lagged.Length, k = led.Length, columns = m + shockCount + k;
        (_currentLu, _couplingLu, _rounds) = (new Lu(size), new Lu(k), new CyclicReductionRounds(m, k));
        (_solutionBound, _dualBound) = (new SpectralBound(m), new SpectralBound(k));
        (_reduced, _reducedLagged, _expected) = (new Matrix(size, columns + 1), new Matrix(m, columns), new Matrix(k, columns));
        (_coupling, _shift, _shifted) = (new Matrix(k, k), new Matrix(k, m), new Matrix(size, size));
        (_solution, _ledSolution, _residual) = (new Matrix(size, Given), new Matrix(k, m), new Matrix(1, Given));
        (_probe, _solutionSizes, _expectedSizes) = (new double[size], new double[size], new double[k]);
        for (int i = 0; i < k * m; i++) _shift[i / m, i % m] = Irregular(i);
    }

    /// <summary>The columns of the lagged variables and the shocks; those of the leads follow them.</summary>
    private int Given => _lagged.Length + _shocks;

    /// <summary>True with X and Y if the solution is certainly stable and unique; false if QZ must judge.</summary>
    public bool TrySolve(
        in Matrix lag, in Matrix current, in Matrix lead, in Matrix shock, in Matrix transition, in Matrix impact)
    {
        bool shifted = !Reduce(lag, current, lead, shock);
        if (shifted && !Reduce(lag, Shifted(current, lead), lead, shock)) return false;
        StartRounds(shifted);
        if (!_rounds.Converge() || !SubstituteExpectations()) return false;
        if (!_dualBound.IsBelow(_expected.ColumnRange(Given, _led.Length), 1 / SurelyUnstable)) return false;

        Matrix states = _reducedLagged.ColumnRange(0, Given);
        for (int i = 0; i < _lagged.Length; i++) _solution.Row(_lagged[i]).CopyTo(states.Row(i));
        if (!_solutionBound.IsBelow(states.ColumnRange(0, _lagged.Length), SurelyStable)) return false;
        if (!SolvesEquations(lag, current, lead, shock, states)) return false;

        _solution.ColumnRange(0, _lagged.Length).CopyTo(transition);
        _solution.ColumnRange(_lagged.Length, _shocks).CopyTo(impact);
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
        if (!_currentLu.Factor(current)) return false;
        Dense.Scale(lag, -1, _reduced.ColumnRange(0, _lagged.Length));
        Dense.Scale(shock, -1, _reduced.ColumnRange(_lagged.Length, _shocks));
        Dense.Scale(lead, -1, _reduced.ColumnRange(Given, _led.Length));

        // A last column, of each equation's own size, comes back huge if A₀ is nearly singular.
        int last = _reduced.Columns - 1;
        for (int i = 0; i < _size; i++) _reduced[i, last] = _probe[i] = Irregular(i) * Dense.MaxAbs(current.RowRange(i, 1));
        _currentLu.Solve(_reduced);
        for (int i = 0; i < _size; i++)
        {
            double terms = 0;
            for (int j = 0; j < _size; j++) terms += Math.Abs(current[i, j] * _reduced[j, last]);
            if (!(terms <= MaxCondition * Math.Abs(_probe[i]))) return false;
        }
        return true;
    }

    /// <summary>
    /// A₀ is singular in many sound models, as when an Euler equation holds leads alone. Writing f(t+1) = H₀ s(t) + g(t+1) for an
    /// arbitrary H₀ and solving for g turns it into A₀ + A₊ H₀, which is regular, and changes no root.
    /// </summary>
    private Matrix Shifted(in Matrix current, in Matrix lead)
    {
        Matrix product = _solution.ColumnRange(0, _lagged.Length);
        Dense.Multiply(lead, _shift, product);
        current.CopyTo(_shifted);
        for (int i = 0; i < _size; i++)
        {
            for (int j = 0; j < _lagged.Length; j++) _shifted[i, _lagged[j]] += product[i, j];
        }
        return _shifted;
    }

    private void StartRounds(bool shifted)
    {
        for (int i = 0; i < _lagged.Length; i++)
        {
            _reduced.Row(_lagged[i])[..^1].CopyTo(_reducedLagged.Row(i));
            CopyWithoutShocks(_reduced.Row(_lagged[i]), _rounds.Backward.Row(i));
        }
        for (int i = 0; i < _led.Length; i++) CopyWithoutShocks(_reduced.Row(_led[i]), _rounds.Forward.Row(i));
        if (shifted) Dense.AddTo(_shift, _rounds.H, -1);
    }

    private void CopyWithoutShocks(ReadOnlySpan<double> reduced, Span<double> target)
    {
        reduced[.._lagged.Length].CopyTo(target);
        reduced.Slice(Given, _led.Length).CopyTo(target[_lagged.Length..]);
    }

    /// <summary>
    /// f(t+1) = H s(t) gives [Φ S] = inv(I - H Q[s]) [H [P R][s], Q[f]], where f(t+1) = Φ (s(t-1), e(t)); then [X Y] = [P R] + Q
    /// Φ.
    /// </summary>
    private bool SubstituteExpectations()
    {
        int k = _led.Length;
        Matrix dual = _expected.ColumnRange(Given, k);
        Dense.Multiply(_rounds.H, _reducedLagged, _expected);
        Dense.Scale(dual, -1, _coupling);
        for (int i = 0; i < k; i++)
        {
            _coupling[i, i] += 1;
            _reduced.Row(_led[i]).Slice(Given, k).CopyTo(dual.Row(i));
        }
        if (!_couplingLu.Factor(_coupling)) return false;
        _couplingLu.Solve(_expected);
        _reduced.ColumnRange(0, Given).CopyTo(_solution);
        Dense.MultiplyAdd(_reduced.ColumnRange(Given, k), _expected.ColumnRange(0, Given), _solution);
        return true;
    }

    /// <summary>[A₋ B] + A₀ [X Y] + A₊ X[f] [X Y][s] = 0, each equation beside the size of its own terms.</summary>
    private bool SolvesEquations(in Matrix lag, in Matrix current, in Matrix lead, in Matrix shock, in Matrix states)
    {
        Matrix expected = _expected.ColumnRange(0, Given);
        for (int i = 0; i < _led.Length; i++) _solution.Row(_led[i])[.._lagged.Length].CopyTo(_ledSolution.Row(i));
        Dense.Multiply(_ledSolution, states, expected);
        for (int i = 0; i < _size; i++) _solutionSizes[i] = Dense.MaxAbs(_solution.RowRange(i, 1));
        for (int i = 0; i < _led.Length; i++) _expectedSizes[i] = Dense.MaxAbs(expected.RowRange(i, 1)) + _solutionSizes[_led[i]];

        for (int i = 0; i < _size; i++)
        {
            lag.Row(i).CopyTo(_residual.Row(0));
            shock.Row(i).CopyTo(_residual.Row(0)[_lagged.Length..]);
            double terms = AddTerms(current.Row(i), _solution, _solutionSizes) + AddTerms(lead.Row(i), expected, _expectedSizes);
            if (!(Dense.MaxAbs(_residual) <= ResidualTolerance * terms)) return false;
        }
        return true;
    }

    private double AddTerms(ReadOnlySpan<double> coefficients, in Matrix values, double[] sizes)
    {
        double terms = 0;
        for (int j = 0; j < coefficients.Length; j++)
        {
            if (coefficients[j] == 0) continue;
            Dense.Axpy(coefficients[j], values.Row(j), _residual.Row(0));
            terms += Math.Abs(coefficients[j]) * sizes[j];
        }
        return terms;
    }
}
