using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>
/// The solved model as the filters see it. With s the lagged variables and y the data, both as deviations from the steady state,
/// <code>
/// z(t) = (s(t), y(t)) = G s(t-1) + w(t),    w(t) = B e(t) + (0, measurement error),    Var w = Ω = B Σₑ B' + (0, H).
/// </code>
/// Only s is carried from one period to the next, so the noise of the two parts is correlated. X[s] and X[y] are X's rows for s
/// and y, and X[s,y] is a block. A vector is a column in formulas and a row in buffers: G s is computed as s' G'.
/// </summary>
internal sealed class StateSpace(int[] lagged, int[] observed, int shocks, int lanes = 1)
{
    private readonly Matrix shockRoot = new(shocks, shocks, lanes);                               // the Cholesky factor of Σₑ
    private readonly Matrix measurementRoot = new(observed.Length, observed.Length, lanes);       // that of H
    private readonly Matrix scaledLoading = new(shocks, lagged.Length + observed.Length, lanes);  // Σₑ B'
    private readonly Matrix crossCovariance = new(lagged.Length, lagged.Length + observed.Length, lanes);  // P G'

    /// <summary>More than one for a batch of solutions.</summary>
    public int Lanes { get; } = lanes;

    /// <summary>The length of s.</summary>
    public int States { get; } = lagged.Length;

    /// <summary>The length of y.</summary>
    public int Observables { get; } = observed.Length;

    /// <summary>The length of z.</summary>
    public int Size => States + Observables;

    public int Shocks => Loading.Columns;

    /// <summary>The model's variable behind each entry of z. One that is both lagged and observed comes twice.</summary>
    public int[] Variables { get; } = [.. lagged, .. observed];

    /// <summary>G.</summary>
    public Matrix Transition { get; } = new(lagged.Length + observed.Length, lagged.Length, lanes);

    /// <summary>G'.</summary>
    public Matrix TransitionTransposed { get; } = new(lagged.Length, lagged.Length + observed.Length, lanes);

    /// <summary>A = G[s].</summary>
    public Matrix StateTransition => Transition.RowRange(0, States);

    /// <summary>B.</summary>
    public Matrix Loading { get; } = new(lagged.Length + observed.Length, shocks, lanes);

    /// <summary>Σₑ = Var e, to be set before <see cref="Update"/>.</summary>
    public Matrix ShockCovariance { get; } = new(shocks, shocks, lanes);

    /// <summary>H, to be set before <see cref="Update"/>.</summary>
    public Matrix MeasurementCovariance { get; } = new(observed.Length, observed.Length, lanes);

    /// <summary>Ω.</summary>
    public Matrix NoiseCovariance { get; } = new(lagged.Length + observed.Length, lagged.Length + observed.Length, lanes);

    /// <summary>How many independent shocks and measurement errors there are: the rank of Ω at most.</summary>
    public int NoiseSources { get; set; }

    /// <summary>Null unless the filter has <see cref="FilterAdjustments"/>.</summary>
    public AdjustedStart? Adjusted { get; set; }

    /// <summary>Null if Σₑ is the same in all periods.</summary>
    public ChangingShocks? Changing { get; set; }

    public Matrix NewMatrix(int rows, int columns) => new(rows, columns, Lanes);

    /// <summary>Takes the solution x(t) = transition s(t-1) + impact e(t), which has a row for every variable.</summary>
    public ModelFailure Update(in Matrix transition, in Matrix impact)
    {
        LaneSet live = LaneSet.All;
        return !TryCountNoiseSources() ? ModelFailure.InvalidCovariance
            : TryAssemble(transition, impact, ref live) ? ModelFailure.None
            : ModelFailure.NotFinite;
    }

    /// <summary>The first half of <see cref="Update"/>, which takes no batch. False if a covariance matrix is none.</summary>
    public bool TryCountNoiseSources()
    {
        int shockRank = Rank(ShockCovariance, shockRoot), errorRank = Rank(MeasurementCovariance, measurementRoot);
        NoiseSources = shockRank + errorRank;
        return shockRank >= 0 && errorRank >= 0;
    }

    /// <summary>The second half. A lane fails if Ω is not finite.</summary>
    public bool TryAssemble(in Matrix transition, in Matrix impact, ref LaneSet live)
    {
        Dense.GatherRows(transition, Variables, Transition);
        Dense.GatherRows(impact, Variables, Loading);
        Dense.Transpose(Transition, TransitionTransposed);
        Dense.MultiplyABt(ShockCovariance, Loading, scaledLoading);
        Dense.Multiply(Loading, scaledLoading, NoiseCovariance);                                              // Ω = B Σₑ B'
        Dense.AddTo(MeasurementCovariance, NoiseCovariance.Block(States, States, Observables, Observables));  // Ω[y,y] += H
        return live.Keep(Dense.MaxAbsPerLane(NoiseCovariance).IsFinite);
    }

    /// <summary>J = Var z(t) = G P G' + Ω, from P = Var s(t-1).</summary>
    public void Predict(in Matrix covariance, in Matrix joint)
    {
        Dense.Multiply(covariance, TransitionTransposed, crossCovariance);
        NoiseCovariance.CopyTo(joint);
        Dense.MultiplyAdd(Transition, crossCovariance, joint);
    }

    /// <summary>The same for a period after the first, with that period's shocks.</summary>
    public void Predict(in Matrix covariance, in Matrix joint, int period)
    {
        if (Changing is null)
        {
            Predict(covariance, joint);
            return;
        }
        Dense.Multiply(covariance, TransitionTransposed, crossCovariance);
        Changing.WriteNoise(period, joint);
        Dense.MultiplyAdd(Transition, crossCovariance, joint);
    }

    /// <summary>-1 if the matrix is indefinite or not finite. Most are diagonal, and show their rank without a root.</summary>
    private static int Rank(in Matrix covariance, in Matrix root)
    {
        bool diagonal = true;
        for (int i = 1; i < covariance.Rows; i++)
        {
            foreach (double entry in covariance.Row(i)[..i]) diagonal &= entry == 0;
        }
        if (!diagonal && !Cholesky.FactorSemidefinite(covariance, root)) return -1;

        int rank = 0;
        for (int i = 0; i < root.Rows; i++)
        {
            double pivot = diagonal ? covariance[i, i] : root[i, i];
            if (!(pivot is >= 0 and < double.PositiveInfinity)) return -1;
            if (pivot > 0) rank++;
        }
        return rank;
    }
}
