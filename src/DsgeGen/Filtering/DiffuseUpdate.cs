using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// The exact diffuse part of the Kalman filter, one observation at a time, after Koopman and Durbin. Var z = P + κ D'D as κ goes
/// to infinity. An observation that loads on the rows of D pins down one direction, and adds only its loading to the likelihood.
/// </summary>
internal sealed class DiffuseUpdate(StateSpace space, UnitRoots roots, FilterState state)
{
    /// <summary>A loading this small beside the observable's coefficients is the solution's rounding error.</summary>
    private const double NegligibleLoading = 1e-9;

    private readonly Matrix directions = new(space.States, space.Size), previous = new(space.States, space.States);
    private readonly Matrix gain = new(1, space.Size), covariance = new(1, space.Size), loading = new(space.States, 1);
    private double directionSize;

    /// <summary>The directions that no observation has pinned down yet. One that the data never reveal stays for ever.</summary>
    public int Remaining { get; private set; }

    /// <summary>D.</summary>
    public Matrix Directions => directions.RowRange(0, roots.Count);

    public void Restart()
    {
        (Remaining, directionSize) = (roots.Count, Dense.MaxAbs(roots.Before));
        roots.First.CopyTo(Directions);
        state.Trace?.Diffuse.Restart(roots.Count);
    }

    public void Predict()
    {
        if (Remaining == 0) return;
        Matrix states = previous.RowRange(0, roots.Count);
        Directions.ColumnRange(0, space.States).CopyTo(states);
        directionSize = Math.Max(directionSize, Dense.MaxAbs(states));
        Dense.Multiply(states, space.TransitionTransposed, Directions);
    }

    /// <summary>Conditions on the data that load on a direction, and turns them into gaps for the ordinary update.</summary>
    public void Condition(in Matrix joint, Span<double> mean, Span<double> data, List<Update>? updates)
    {
        for (int i = 0; i < data.Length && Remaining > 0; i++)
        {
            int place = space.States + i;
            double coefficients =
                Dense.MaxAbs(space.Transition.RowRange(place, 1)) + Dense.MaxAbs(space.Loading.RowRange(place, 1));
            double largestLoading = Dense.MaxAbs(Directions.ColumnRange(place, 1));
            if (double.IsNaN(data[i]) || !(largestLoading > NegligibleLoading * coefficients * directionSize)) continue;
            PinDown(place, data[i] - mean[place], joint, mean, updates);
            data[i] = double.NaN;
        }
        if (state.Trace is { } trace) Directions.CopyTo(trace.Diffuse.Directions(state.Period));
    }

    private void PinDown(int place, double error, in Matrix joint, Span<double> mean, List<Update>? updates)
    {
        Matrix a = loading.RowRange(0, roots.Count);
        Directions.ColumnRange(place, 1).CopyTo(a);
        Dense.MultiplyAtB(a, Directions, gain);
        double infinite = gain[0, place], finite = joint[place, place];
        Dense.Scale(gain, 1 / infinite);                    // k = D'a / a'a
        joint.RowRange(place, 1).CopyTo(covariance);
        updates?.Add(new Update(place, gain.Row(0).ToArray(), error / infinite, SecondGain(finite, infinite)));
        state.Trace?.Diffuse.AddPin(state.Period, place, error, a, gain, covariance);

        Dense.Axpy(error, gain.Row(0), mean);
        Dense.AddTo(gain, covariance, -0.5 * finite);       // h = P[place] - k P[place, place] / 2
        Dense.MultiplyAddAtB(gain, covariance, joint, -1);  // P -= k h' + h k'
        Dense.MultiplyAddAtB(covariance, gain, joint, -1);
        Dense.MultiplyAdd(a, gain, Directions, -1);         // D -= a k'
        state.Observe(Math.Sqrt(infinite));
        Remaining--;
    }

    private double[] SecondGain(double finite, double infinite) =>
        [.. Enumerable.Range(0, space.Size).Select(j => (covariance[0, j] - finite * gain[0, j]) / infinite)];
}
