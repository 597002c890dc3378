using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>
/// The solved model as the filters see it. With s the lagged variables and y the data, both as deviations from the steady state,
/// <code>
/// z(t) = (s(t), y(t)) = G s(t-1) + w(t),    w(t) = B e(t) + (0, measurement error),    Var w = Ω.
/// </code>
/// Only s is carried from one period to the next, so the noise of the two parts is correlated.
/// </summary>
internal sealed class StateSpace
{
    private readonly Matrix shockRoot, measurementRoot, scaledLoading;

    public StateSpace(int[] lagged, int[] observed, int shocks, int lanes = 1)
    {
        (States, Observables, Variables, Lanes) = (lagged.Length, observed.Length, [.. lagged, .. observed], lanes);
        (Transition, TransitionTransposed) = (NewMatrix(Size, States), NewMatrix(States, Size));
        (Loading, scaledLoading, NoiseCovariance) = (NewMatrix(Size, shocks), NewMatrix(shocks, Size), NewMatrix(Size, Size));
        (ShockCovariance, shockRoot) = (NewMatrix(shocks, shocks), NewMatrix(shocks, shocks));
        (MeasurementCovariance, measurementRoot) = (NewMatrix(Observables, Observables), NewMatrix(Observables, Observables));
    }

    /// <summary>More than one for a batch of solutions.</summary>
    public int Lanes { get; }

    /// <summary>The length of s.</summary>
    public int States { get; }

    /// <summary>The length of y.</summary>
    public int Observables { get; }

    /// <summary>The length of z.</summary>
    public int Size => States + Observables;

    /// <summary>The model's variable behind each entry of z. One that is both lagged and observed comes twice.</summary>
    public int[] Variables { get; }

    /// <summary>G.</summary>
    public Matrix Transition { get; }

    /// <summary>G'.</summary>
    public Matrix TransitionTransposed { get; }

    /// <summary>A, the rows of G for s.</summary>
    public Matrix StateTransition => Transition.RowRange(0, States);

    /// <summary>B.</summary>
    public Matrix Loading { get; }

    /// <summary>Var e, to be set before <see cref="Update"/>.</summary>
    public Matrix ShockCovariance { get; }

    /// <summary>To be set before <see cref="Update"/>.</summary>
    public Matrix MeasurementCovariance { get; }

    /// <summary>Ω.</summary>
    public Matrix NoiseCovariance { get; }

    /// <summary>How many independent shocks and measurement errors there are: the rank of Ω at most.</summary>
    public int NoiseSources { get; set; }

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
        (int shocks, int errors) = (Rank(ShockCovariance, shockRoot), Rank(MeasurementCovariance, measurementRoot));
        NoiseSources = shocks + errors;
        return shocks >= 0 && errors >= 0;
    }

    /// <summary>The second half. A lane fails if Ω is not finite.</summary>
    public bool TryAssemble(in Matrix transition, in Matrix impact, ref LaneSet live)
    {
        Dense.GatherRows(transition, Variables, Transition);
        Dense.GatherRows(impact, Variables, Loading);
        Dense.Transpose(Transition, TransitionTransposed);
        Dense.MultiplyABt(ShockCovariance, Loading, scaledLoading);
        Dense.Multiply(Loading, scaledLoading, NoiseCovariance);
        Dense.AddTo(MeasurementCovariance, NoiseCovariance.Block(States, States, Observables, Observables));
        return live.Keep(Dense.MaxAbsPerLane(NoiseCovariance).IsFinite);
    }

    /// <summary>
    /// Var z(t) = G P G' + Ω, from P = Var s(t-1). The scratch is as large as G'; P may be a block of the result.
    /// </summary>
    public void Predict(in Matrix covariance, in Matrix scratch, in Matrix joint)
    {
        Dense.Multiply(covariance, TransitionTransposed, scratch);
        NoiseCovariance.CopyTo(joint);
        Dense.MultiplyAdd(Transition, scratch, joint);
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
