using System.Numerics;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.LinearAlgebra.Qz;

namespace DsgeGen.Solving;

/// <summary>s = A s[-1] + B e and y = C s[-1] + D e.</summary>
internal sealed record StateSystem(Matrix A, Matrix B, Matrix C, Matrix D)
{
    /// <summary>
    /// A loading this small beside the rest of its row is the rounding of the solution and of its steady state.
    /// </summary>
    private const double NegligibleLoading = 1e-9;

    /// <summary>A whole row this small, in natural units, is rounding error: the variable does not move to first order.</summary>
    public const double NegligibleRow = 1e-13;

    /// <summary>A variance as a share of its terms. One that has lost all its digits is zero, and needs no second look.</summary>
    private const double HalfDigitsLost = 1e-7, AllDigitsLost = 1e-14;

    private const int PeriodsOneByOne = 1000;

    /// <summary>Far below any size that matters, and above the subnormal numbers, which are slow.</summary>
    private const double NegligibleStates = 1e-100;

    public int Order => A.Rows;

    /// <summary>
    /// The rule with its states and its outputs, all the variables, in natural units, and these impact coefficients.
    /// </summary>
    public static StateSystem InNaturalUnits(DecisionRule rule, Matrix impact)
    {
        double[] units = rule.NaturalUnits;
        Matrix c =
            Matrices.Build(rule.Size, rule.States.Length, (i, j) => rule.Transition[i, j] * units[rule.States[j]] / units[i]);
        Matrix d = Matrices.Build(rule.Size, impact.Columns, (i, j) => impact[i, j] / units[i]);
        return new(c.RowsAt(rule.States), d.RowsAt(rule.States), c, d);
    }

    /// <summary>The Schur form of a square matrix.</summary>
    public static GeneralizedSchur SchurOf(Matrix a)
    {
        var schur = new GeneralizedSchur(a.Rows);
        for (int i = 0; i < a.Rows; i++)
        {
            schur.T(i, i) = 1;
            for (int j = 0; j < a.Rows; j++) schur.S(i, j) = a[i, j];
        }
        return schur.TryDecompose() ? schur : throw Inseparable();
    }

    /// <summary>The same states with some of the outputs.</summary>
    public StateSystem Observing(IReadOnlyList<int> outputs) => this with { C = C.RowsAt(outputs), D = D.RowsAt(outputs) };

    /// <summary>The same system with e = mix u, for new shocks u.</summary>
    public StateSystem DrivenBy(Matrix mix) => this with { B = B * mix, D = D * mix };

    /// <summary>The outputs' responses to each shock, at impact and in every later period.</summary>
    public IEnumerable<Matrix> Responses()
    {
        yield return D;
        Matrix response = D.Clone();
        foreach (Matrix states in Powers(B))
        {
            // One matrix is overwritten each time: a horizon may be long.
            Dense.Multiply(C, states, response);
            yield return response;
        }
    }

    /// <summary>The system on the states V' s, for V with orthonormal columns.</summary>
    public StateSystem ProjectedOn(Matrix basis)
    {
        Matrix transposed = basis.Transpose();
        return new(transposed * A * basis, transposed * B, C * basis, D);
    }

    /// <summary>
    /// Drops the chosen ones among the unit roots. With those first in a Schur form of A, the later Schur coordinates follow a
    /// law of their own, which is the whole story for each output that does not load on the earlier ones.
    /// </summary>
    /// <returns>The smaller system, and for each output whether it loads on a dropped root and so is wrong there.</returns>
    public (StateSystem Remainder, bool[] Loads) WithoutUnitRoots(Func<Complex, bool> isChosen)
    {
        if (new SpectralBound(Order).IsBelow(A, UnitCircle.UnitRootRadius)) return (this, new bool[C.Rows]);

        GeneralizedSchur schur = SchurOf(A);
        bool IsDropped(GeneralizedRoot root) => root.Modulus >= UnitCircle.UnitRootRadius && isChosen(root.Value);
        int dropped = schur.Roots.ToArray().Count(IsDropped);
        if (!schur.TryOrder(0, (root, _) => IsDropped(root))) throw Inseparable();

        Matrix z = Matrices.Build(Order, Order, schur.Z), loadings = C * z.ColumnRange(0, dropped);
        bool Loads(int output) => C.RowLength(output) > NegligibleRow
            && loadings.RowLength(output) > NegligibleLoading * C.RowLength(output);
        return (ProjectedOn(z.ColumnRange(dropped, Order - dropped)), [.. Enumerable.Range(0, C.Rows).Select(Loads)]);
    }

    /// <summary>Var(s) of a stable system whose shocks are independent with variance 1.</summary>
    public Matrix StateCovariance()
    {
        Matrix covariance = B * B.Transpose();
        return new Lyapunov(Order).Solve(A, covariance, covariance) ? covariance : throw Unbounded();
    }

    /// <summary>
    /// Var(y) = C V C' + D D' of such a system, with V = Var(s). And Cov(s[-1], y[-k]) = A^(k-1) (A V C' + B D') from k = 1 on,
    /// which C takes to Cov(y, y[-k]); each of these is overwritten by a later one.
    /// </summary>
    public (Matrix Covariance, IEnumerable<Matrix> StatesWithPastOutputs) Covariances()
    {
        Matrix withOutputs = StateCovariance() * C.Transpose();  // V C'
        return (C * withOutputs + D * D.Transpose(), Powers(A * withOutputs + B * D.Transpose()));
    }

    /// <summary>The diagonal of Var(y) = C Var(s) C' + D D' for such a system.</summary>
    public double[] Variances()
    {
        (double[] variances, bool lostDigits) = VariancesFromCovariance();
        if (!lostDigits) return variances;

        // An output that is a small difference of large terms loses twice the digits in a covariance that it does in a response.
        // So the first responses are squared one by one, and only what is left of them goes through the covariance.
        Array.Clear(variances);
        Matrix states = B.Clone(), next = B.Clone(), response = D.Clone();
        for (int period = 0; period < PeriodsOneByOne && Dense.MaxAbs(states) > NegligibleStates; period++)
        {
            Dense.Multiply(C, states, response);
            for (int i = 0; i < C.Rows; i++) variances[i] += Dense.Dot(response.Row(i), response.Row(i));
            Dense.Multiply(A, states, next);
            (states, next) = (next, states);
        }
        return [.. variances.Zip((this with { B = states }).VariancesFromCovariance().Variances, (early, late) => early + late)];
    }

    /// <summary>X, A X, A² X and so on, in two matrices by turns.</summary>
    private IEnumerable<Matrix> Powers(Matrix x)
    {
        for (Matrix current = x.Clone(), next = x.Clone(); ; (current, next) = (next, current))
        {
            yield return current;
            Dense.Multiply(A, current, next);
        }
    }

    private (double[] Variances, bool LostDigits) VariancesFromCovariance()
    {
        Matrix covariance = StateCovariance(), product = C * covariance;
        double Variance(int i) => Math.Max(0, Dense.Dot(product.Row(i), C.Row(i))) + Dense.Dot(D.Row(i), D.Row(i));
        double Terms(int i) => Enumerable.Range(0, Order).Sum(j => C[i, j] * C[i, j] * covariance[j, j]);
        IEnumerable<int> outputs = Enumerable.Range(0, C.Rows);
        return ([.. outputs.Select(Variance)], outputs.Any(i => Variance(i) / Terms(i) is > AllDigitsLost and < HalfDigitsLost));
    }

    public static ModelException Unbounded() => new(
        ModelFailure.NotStationary,
        "The variances cannot be computed: they overflow, or a repeated root lies too near the unit circle. "
        + "Check the sizes and the persistence of the shocks.");

    public static ModelException Inseparable() => new(
        ModelFailure.NoConvergence,
        "The roots of the solution cannot be separated in double precision. Check the model for repeated unit roots.");
}
