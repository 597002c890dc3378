using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.LinearAlgebra.Qz;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// Klein's (2000) method. Without its static variables the model is D E w[+1] = F w, where w holds last period's lagged variables
/// and then this period's forward-looking ones. A bounded w lies in the stable deflating subspace of (F, D), spanned by the
/// leading columns [Z11; Z21] of Z, so the forward-looking variables are Z21 inv(Z11) times the lagged ones. That takes as many
/// stable roots as lagged variables and a regular Z11: the order and rank conditions of Blanchard and Kahn (1980).
/// Miktus (2019) derives it in equations 1.4.13 to 1.4.20, where A is our D, B our F, and S and T change places.
/// </summary>
internal sealed class KleinSolver(ScaledSystem system)
{
    /// <summary>
    /// Z is orthogonal, so Z21 inv(Z11) is as large as Z11 is near to singular. Dynare draws the line here too.
    /// </summary>
    private const double LargestCoefficient = 1e9;

    /// <summary>Equations that are dependent but for rounding have a condition of 1e15 or more.</summary>
    private const double SingularCondition = 1e13;

    private readonly int[] lagged = system.Lagged, led = system.Led, statics = system.Static;
    private readonly Matrix staticColumns = new(system.Size, system.Static.Length);               // Current[:, statics] = Q R
    private readonly HouseholderQr staticQr = new(system.Size, system.Static.Length);
    private readonly Matrix lag = new(system.Size, system.Lagged.Length);                         // Q' Lag
    private readonly Matrix current = new(system.Size, system.Size);                              // Q' Current
    private readonly Matrix lead = new(system.Size, system.Led.Length);                           // Q' Lead
    private readonly Matrix square = new(system.Size, system.Size);                               // Lag + z Current + z² Lead
    private readonly Matrix leadingTransposed = new(system.Lagged.Length, system.Lagged.Length);  // Z11'
    private readonly Matrix forwardTransposed = new(system.Lagged.Length, system.Led.Length);     // Z21', and then H'
    private readonly Lu lu = new(system.Size), subspaceLu = new(system.Lagged.Length);
    private readonly RuleRefinement refinement = new(system);

    /// <summary>Two points that no model has for roots, near the unit circle so that long lags magnify nothing.</summary>
    public static ReadOnlySpan<double> ArbitraryPoints => [-0.9371486205, 1.0729350184];

    /// <summary>The form of (F, D), unless the model is singular or the decomposition failed.</summary>
    public GeneralizedSchur Schur { get; } = new(system.Lagged.Length + system.Led.Length);

    /// <summary>Infinite ones included.</summary>
    public int UnstableRoots { get; private set; }

    public ModelFailure Solve(in Matrix transition, in Matrix impact, double stableRadius = UnitCircle.StableRadius)
    {
        if (IsSingular()) return ModelFailure.SingularModel;
        EliminateStatics();
        FillPencil();
        if (!Schur.TryDecompose()) return ModelFailure.NoConvergence;

        UnstableRoots = Schur.Size - Schur.CountWithin(stableRadius);
        if (UnstableRoots < led.Length) return ModelFailure.Indeterminate;
        if (UnstableRoots > led.Length) return ModelFailure.NoStableSolution;
        if (!Schur.TryOrder(stableRadius)) return ModelFailure.NoConvergence;
        if (!TrySolveForwardVariables()) return ModelFailure.RankFailure;
        bool completed = refinement.TryComplete(forwardTransposed, transition, impact, stableRadius);
        return completed ? ModelFailure.None : ModelFailure.NoConvergence;
    }

    // QZ need not show the 0 / 0 root of a singular pencil, but the model's polynomial is then singular everywhere.
    private bool IsSingular()
    {
        foreach (double z in ArbitraryPoints)
        {
            system.EvaluatePolynomial(z, square);
            if (lu.Factor(square) && lu.Condition(square) < SingularCondition) return false;
        }
        return true;
    }

    /// <summary>Combines the equations so that only the first few hold static variables.</summary>
    private void EliminateStatics()
    {
        for (int i = 0; i < system.Size; i++)
        {
            for (int j = 0; j < statics.Length; j++) staticColumns[i, j] = system.Current[i, statics[j]];
        }
        staticQr.Factor(staticColumns);
        Combine(system.Lag, lag);
        Combine(system.Current, current);
        Combine(system.Lead, lead);
    }

    private void Combine(in Matrix block, in Matrix combined)
    {
        block.CopyTo(combined);
        staticQr.ApplyQt(combined);
    }

    /// <summary>The Schur form starts from S = F and T = D.</summary>
    private void FillPencil()
    {
        Schur.Clear();
        int equations = system.Size - statics.Length, identity = equations;
        for (int i = 0; i < equations; i++)
        {
            int row = statics.Length + i;
            for (int j = 0; j < lagged.Length; j++) (Schur.T(i, j), Schur.S(i, j)) = (current[row, lagged[j]], -lag[row, j]);
            for (int j = 0; j < led.Length; j++) Schur.T(i, lagged.Length + j) = lead[row, j];
        }
        for (int j = 0; j < led.Length; j++)
        {
            // Today's value of a variable with both a lag and a lead is in w and in w[+1]: an identity ties the two.
            int column = lagged.Length + j, asLagged = Array.BinarySearch(lagged, led[j]);
            if (asLagged >= 0)
            {
                Schur.T(identity, asLagged) = Schur.S(identity, column) = 1;
                identity++;
                continue;
            }
            for (int i = 0; i < equations; i++) Schur.S(i, column) = -current[statics.Length + i, led[j]];
        }
    }

    /// <summary>H' = inv(Z11') Z21', where x[led] = H x[-1][lagged].</summary>
    private bool TrySolveForwardVariables()
    {
        for (int j = 0; j < lagged.Length; j++)
        {
            for (int i = 0; i < lagged.Length; i++) leadingTransposed[j, i] = Schur.Z(i, j);
            for (int i = 0; i < led.Length; i++) forwardTransposed[j, i] = Schur.Z(lagged.Length + i, j);
        }
        if (!subspaceLu.Factor(leadingTransposed)) return false;
        subspaceLu.Solve(forwardTransposed);
        return Dense.MaxAbs(forwardTransposed) <= LargestCoefficient;
    }
}
