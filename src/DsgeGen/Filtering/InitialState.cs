using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>The distribution that the filters start from, for each <see cref="FilterStart"/>.</summary>
internal sealed class InitialState(StateSpace space, FilterStart start)
{
    /// <summary>Dynare's Harvey_scale_factor.</summary>
    public const double WideVariance = 10;

    private readonly Lyapunov lyapunov = new(space.States, space.Lanes);

    public FilterStart Start => start;

    /// <summary>Var s(0) = P = A P A' + Ω[s,s], unit roots aside. The wide start has none: it states the first J.</summary>
    public Matrix Covariance { get; } = space.NewMatrix(space.States, space.States);

    /// <summary>Null unless the start is diffuse.</summary>
    public UnitRoots? UnitRoots { get; } = start == FilterStart.Diffuse ? new UnitRoots(space) : null;

    /// <summary>Whether <see cref="Covariance"/> is the unconditional one and says all.</summary>
    public bool IsStationary => start == FilterStart.Stationary || UnitRoots is { Count: 0 };

    /// <summary>Follows a change of the state space.</summary>
    public ModelFailure Update(ref LaneSet live)
    {
        if (start == FilterStart.Wide) return ModelFailure.None;
        if (UnitRoots?.Find() == false) return ModelFailure.NoConvergence;
        Matrix noise = space.NoiseCovariance.Block(0, 0, space.States, space.States);
        bool solved = UnitRoots is { Count: > 0 }
            ? lyapunov.Solve(UnitRoots.StableTransition, UnitRoots.StableNoise, Covariance)
            : lyapunov.Solve(space.StateTransition, noise, Covariance, ref live);
        return solved ? ModelFailure.None : ModelFailure.NotStationary;
    }

    /// <summary>Of two of the model's variables in the first period of the wide start.</summary>
    public double WideCovariance(int first, int second) =>
        space.Adjusted?.WideCovariance(first, second) ?? (first == second ? WideVariance : 0);

    /// <summary>Writes J, the finite part of Var z in the first period.</summary>
    public void FirstForecast(in Matrix joint)
    {
        if (start != FilterStart.Wide)
        {
            space.Predict(Covariance, joint);
            UnitRoots?.RemoveFrom(joint);
            return;
        }

        for (int i = 0; i < space.Size; i++)
        {
            for (int j = 0; j < space.Size; j++) joint.Set(i, j, WideCovariance(space.Variables[i], space.Variables[j]));
        }
        Dense.AddTo(space.MeasurementCovariance, joint.Block(space.States, space.States, space.Observables, space.Observables));
    }
}
