using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering.Adjoint;

/// <summary>The likelihood in reverse: from the last period to the first by the filters that ran, and then the start.</summary>
/// <remarks>The Chandrasekhar recursions leave the same trace as the Kalman filter, so they share its adjoint.</remarks>
internal sealed class FilterAdjoint
{
    private readonly Likelihood likelihood;
    private readonly StateSpace space;
    private readonly KalmanAdjoint kalman;
    private readonly InversionAdjoint? inversion;
    private readonly DiffuseAdjoint? diffuse;
    private readonly UnitRootsAdjoint? unitRoots;
    private readonly Lyapunov lyapunov;
    private readonly Matrix aTransposed, qBarTimesA;

    public FilterAdjoint(Likelihood likelihood)
    {
        (this.likelihood, space) = (likelihood, likelihood.Space);
        FilterSize.RequireGradient(space, likelihood.Data.Rows);
        Trace = new FilterTrace(space, likelihood.Data.Rows);
        Adjoints = new SpaceAdjoints(space, likelihood.Data.Rows);
        kalman = new KalmanAdjoint(space, Trace, Adjoints);
        if (likelihood.Inversion is { } filter) inversion = new InversionAdjoint(space, filter, Trace, Adjoints);
        if (likelihood.Initial.UnitRoots is { } roots)
        {
            diffuse = new DiffuseAdjoint(space, roots, Trace.Diffuse, Adjoints);
            unitRoots = new UnitRootsAdjoint(space, likelihood.Initial, Adjoints);
        }
        lyapunov = new Lyapunov(space.States);
        aTransposed = new Matrix(space.States, space.States);
        qBarTimesA = new Matrix(space.States, space.States);
    }

    /// <summary>What the evaluation before <see cref="Reverse"/> must fill.</summary>
    public FilterTrace Trace { get; }

    public SpaceAdjoints Adjoints { get; }

    /// <summary>Fills <see cref="Adjoints"/>. False if an equation could not be solved.</summary>
    public bool Reverse()
    {
        bool inverted = likelihood.Method == FilterMethod.Inversion;
        Adjoints.Clear();
        diffuse?.Restart();
        if (inverted) inversion!.Restart();
        for (int end = likelihood.Data.Rows, first; end > 0; end = first)
        {
            int stretch = Trace.StretchEndingAt(end - 1);
            first = end - Math.Max(stretch, 1);
            double weight = first >= likelihood.State.Presample ? 1 : 0;
            if (stretch == 0) ReversePeriod(first, weight);
            else if (!inversion!.Reverse(likelihood.Data.RowRange(first, stretch), first, weight)) return false;
        }
        if (inverted) inversion!.Finish();
        return likelihood.Initial.Start == FilterStart.Wide || ReverseUnconditionalCovariance();
    }

    private void ReversePeriod(int period, double weight)
    {
        kalman.ReverseUpdate(period, weight);
        diffuse?.Reverse(period, weight, kalman.MeanBar, kalman.JointBar);
        if (period > 0 || likelihood.Initial.Start != FilterStart.Wide) kalman.ReverseForecast(period);
        else kalman.JointBar.Block(space.States, space.States, space.Observables, space.Observables).CopyTo(Adjoints.Measurement);
    }

    /// <summary>Reverses P = A P A' + Q, where Q = Ω[s,s]. With unit roots the equation is that of the stationary part.</summary>
    private bool ReverseUnconditionalCovariance()
    {
        InitialState initial = likelihood.Initial;
        Matrix qBar = Adjoints.Covariance;
        Dense.Transpose(initial.IsStationary ? space.StateTransition : initial.UnitRoots!.StableTransition, aTransposed);
        if (!lyapunov.Solve(aTransposed, Adjoints.Covariance, qBar)) return false;                            // Q̄ = A' Q̄ A + P̄
        Dense.AddTo(qBar, Adjoints.Noise.Block(0, 0, space.States, space.States));                            // Ω̄[s,s] += Q̄
        Dense.Multiply(qBar, space.StateTransition, qBarTimesA);
        Dense.MultiplyAdd(qBarTimesA, initial.Covariance, Adjoints.Transition.RowRange(0, space.States), 2);  // Ā += 2 Q̄ A P
        return initial.IsStationary || unitRoots!.Reverse(diffuse!.DirectionsBar, kalman.JointBar, qBar);
    }
}
