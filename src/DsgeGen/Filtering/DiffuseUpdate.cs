using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// The exact diffuse part of <see cref="KalmanFilter"/>, one observation at a time (Koopman and Durbin 2000). Var z = J + κ D'D
/// as κ goes to infinity: their P* is J and their P∞ is D'D. An observation of z[i] with error v and loading a = D e_i ≠ 0 has
/// <code>
/// F∞ = a'a,    F* = J[i,i],    k = D'a / F∞,    M = I - k e_i',    μ⁺ = μ + k v,    J⁺ = M J M',    D⁺ = D M'.
/// </code>
/// It pins down one direction, and adds only -log(2π F∞) / 2 to the log likelihood.
/// </summary>
internal sealed class DiffuseUpdate(StateSpace space, UnitRoots roots, FilterState state)
{
    /// <summary>A loading this small beside the observable's coefficients is the solution's rounding error.</summary>
    private const double NegligibleLoading = 1e-9;

    /// <summary>
    /// A root at a distance δ from one is taken for one, but leaves loadings of δ where an exact one leaves none: times the
    /// model's multipliers, such as 1 / (1 - β), and growing by δ a period. Up to these multiples of δ they count as none too.
    /// </summary>
    private const double Multiplier = 1000, MultiplierPerPeriod = 10;

    /// <summary>A loading below this may be such a one under a still larger multiplier.</summary>
    private const double FaintLoading = 1e-3;

    private readonly Matrix directions = new(space.States, space.Size);  // D, in as many rows as there are unit roots
    private readonly Matrix previous = new(space.States, space.States);  // the last period's D[:,s]
    private readonly Matrix loading = new(space.States, 1);              // a
    private readonly Matrix gain = new(1, space.Size);                   // k
    private readonly Matrix covariance = new(1, space.Size);             // J e_i, then h
    private double directionSize, distance;

    /// <summary>The directions that no observation has pinned down yet. One that the data never reveal stays for ever.</summary>
    public int Remaining { get; private set; }

    /// <summary>Whether a direction was pinned down by an observation that hardly loads on it.</summary>
    public bool PinnedFaintly { get; private set; }

    /// <summary>D.</summary>
    public Matrix Directions => directions.RowRange(0, roots.Count);

    /// <summary>The largest loading that counts as left by roots this far from one, after this many periods.</summary>
    public static double LeftBy(double distance, int periods) => distance * (Multiplier + MultiplierPerPeriod * periods);

    public void Restart()
    {
        (Remaining, directionSize, PinnedFaintly) = (roots.Count, Dense.MaxAbs(roots.Before), false);
        distance = roots.DistanceFromCircle();
        roots.First.CopyTo(Directions);
        state.Trace?.Diffuse.Restart(roots.Count);
    }

    public void Predict()
    {
        if (Remaining == 0) return;
        Matrix states = previous.RowRange(0, roots.Count);
        Directions.ColumnRange(0, space.States).CopyTo(states);
        directionSize = Math.Max(directionSize, Dense.MaxAbs(states));
        Dense.Multiply(states, space.TransitionTransposed, Directions);  // D = D[:,s] G'
    }

    /// <summary>Conditions on the data that load on a direction, and turns them into gaps for the ordinary update.</summary>
    public void Condition(in Matrix joint, Span<double> mean, Span<double> data, List<Update>? updates)
    {
        double negligible = Math.Max(NegligibleLoading, LeftBy(distance, state.Period));
        for (int i = 0; i < data.Length && Remaining > 0; i++)
        {
            int place = space.States + i;
            double coefficients =
                Dense.MaxAbs(space.Transition.RowRange(place, 1)) + Dense.MaxAbs(space.Loading.RowRange(place, 1));
            double largestLoading = Dense.MaxAbs(Directions.ColumnRange(place, 1));
            if (double.IsNaN(data[i]) || !(largestLoading > negligible * coefficients * directionSize)) continue;
            PinnedFaintly |= largestLoading < FaintLoading * coefficients * directionSize;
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
        Dense.Scale(gain, 1 / infinite);  // k = D'a / F∞
        joint.RowRange(place, 1).CopyTo(covariance);
        updates?.Add(new Update(place, gain.Row(0).ToArray(), error / infinite, SecondGain(finite, infinite))
        {
            Precision = 1 / infinite,
        });
        state.Trace?.Diffuse.AddPin(state.Period, place, error, a, gain, covariance);

        Dense.Axpy(error, gain.Row(0), mean);               // μ⁺ = μ + k v
        Dense.AddTo(gain, covariance, -0.5 * finite);       // h = J e_i - k F* / 2
        Dense.MultiplyAddAtB(gain, covariance, joint, -1);
        Dense.MultiplyAddAtB(covariance, gain, joint, -1);  // J⁺ = J - k h' - h k'
        Dense.MultiplyAdd(a, gain, Directions, -1);         // D⁺ = D - a k'
        state.Observe(Math.Sqrt(infinite));
        Remaining--;
    }

    /// <summary>k₁ = (J e_i - k F*) / F∞, the gain's term in 1 / κ.</summary>
    private double[] SecondGain(double finite, double infinite) =>
        [.. Enumerable.Range(0, space.Size).Select(j => (covariance[0, j] - finite * gain[0, j]) / infinite)];
}
