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

    public StateSpace(int[] lagged, int[] observed, int shocks)
    {
        (States, Observables, Variables) = (lagged.Length, observed.Length, [.. lagged, .. observed]);
        (Transition, TransitionTransposed) = (new Matrix(Size, States), new Matrix(States, Size));
        (Loading, scaledLoading, NoiseCovariance) = (new Matrix(Size, shocks), new Matrix(shocks, Size), new Matrix(Size, Size));
        (ShockCovariance, shockRoot) = (new Matrix(shocks, shocks), new Matrix(shocks, shocks));
        (MeasurementCovariance, measurementRoot) = (new Matrix(Observables, Observables), new Matrix(Observables, Observables));
    }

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
    public int NoiseSources { get; private set; }

    /// <summary>Takes the solution x(t) = transition s(t-1) + impact e(t), which has a row for every variable.</summary>
    public ModelFailure Update(in Matrix transition, in Matrix impact)
    {
        if (!Cholesky.FactorSemidefinite(ShockCovariance, shockRoot)) return ModelFailure.InvalidCovariance;
        if (!Cholesky.FactorSemidefinite(MeasurementCovariance, measurementRoot)) return ModelFailure.InvalidCovariance;
        NoiseSources = Rank(shockRoot) + Rank(measurementRoot);

        Dense.GatherRows(transition, Variables, Transition);
        Dense.GatherRows(impact, Variables, Loading);
        Dense.Transpose(Transition, TransitionTransposed);
        Dense.MultiplyABt(ShockCovariance, Loading, scaledLoading);
        Dense.Multiply(Loading, scaledLoading, NoiseCovariance);
        Dense.AddTo(MeasurementCovariance, NoiseCovariance.Block(States, States, Observables, Observables));
        return double.IsFinite(Dense.MaxAbs(NoiseCovariance)) ? ModelFailure.None : ModelFailure.NotFinite;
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

    private static int Rank(in Matrix root)
    {
        int rank = 0;
        for (int i = 0; i < root.Rows; i++) rank += root[i, i] > 0 ? 1 : 0;
        return rank;
    }
}
