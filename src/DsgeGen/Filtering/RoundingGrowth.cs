using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>
/// How much a filter magnifies rounding errors. A forecast variance is what remains of far larger terms, so the measure is the
/// size of an observable's terms over its variance given the past and the other observables, at its worst. Units do not change
/// it.
/// </summary>
internal sealed class RoundingGrowth(StateSpace space, InitialState initial)
{
    private readonly Matrix root = new(space.Observables, space.Observables), inverse = new(space.Observables, space.Observables);
    private readonly double[] deviations = new double[space.States];

    /// <summary>From a period's whitened rows, which are zero at a gap.</summary>
    public double OfRows(in Matrix rows)
    {
        rows.ColumnRange(space.States, space.Observables).CopyTo(root);
        inverse.SetIdentity();
        for (int i = 0; i < space.Observables; i++)
        {
            if (root[i, i] == 0) root[i, i] = double.PositiveInfinity;
        }
        Triangular.SolveUpperTransposed(root, inverse);
        return OfWhitener(inverse);
    }

    /// <summary>From W, where W'W is the inverse of the forecast covariance.</summary>
    public double OfWhitener(in Matrix whitener)
    {
        Matrix noise = space.NoiseCovariance, covariance = initial.Covariance;
        for (int j = 0; j < deviations.Length; j++)
            deviations[j] = Math.Sqrt(Math.Max(0, Math.Max(covariance[j, j], noise[j, j])));

        double worst = 0;
        for (int i = 0; i < space.Observables; i++)
        {
            int place = deviations.Length + i;
            ReadOnlySpan<double> coefficients = space.Transition.Row(place);
            double terms = 0, precision = 0;
            for (int j = 0; j < deviations.Length; j++) terms += Math.Abs(coefficients[j]) * deviations[j];
            for (int k = i; k < space.Observables; k++) precision += whitener[k, i] * whitener[k, i];
            worst = Math.Max(worst, (terms * terms + noise[place, place]) * precision);
        }
        return worst;
    }
}
