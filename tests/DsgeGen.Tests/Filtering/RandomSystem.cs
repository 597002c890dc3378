using DsgeGen.Filtering;
using DsgeGen.Kernels;
using DsgeGen.Tests.Kernels;

namespace DsgeGen.Tests.Filtering;

/// <summary>A seeded solution and data. The first variables are the lagged ones, and the last of those is observed too.</summary>
internal sealed class RandomSystem
{
    /// <param name="seed">The seed.</param>
    /// <param name="states">The number of lagged variables.</param>
    /// <param name="observables">The number of observables.</param>
    /// <param name="shocks">The number of shocks, which are correlated.</param>
    /// <param name="errors">The number of observables with measurement errors, which are correlated.</param>
    /// <param name="unitRoots">The first so many states are integrated: each also accumulates the next, from seed 100 on.</param>
    /// <param name="periods">The length of the data.</param>
    public RandomSystem(int seed, int states, int observables, int shocks, int errors = 0, int unitRoots = 0, int periods = 21)
    {
        var random = new Random(seed);
        int size = states + observables + 1;
        (UnitRoots, Observed) = (unitRoots, [.. Enumerable.Range(states - 1, observables)]);
        (Transition, Impact) = (random.Uniform(size, states, 0.7 / Math.Sqrt(states)), random.Uniform(size, shocks, 0.4));
        for (int i = 0; i < Math.Min(observables - errors, shocks); i++) Impact[Observed[i], i] += 2;
        for (int j = 0; j < unitRoots; j++)
        {
            for (int i = 0; i < states; i++) Transition[i, j] = i == j || (seed >= 100 && i == j - 1) ? 1 : 0;
        }

        Space = new StateSpace([.. Enumerable.Range(0, states)], Observed, shocks);
        Covariance(shocks).CopyTo(Space.ShockCovariance);
        Covariance(errors).CopyTo(Space.MeasurementCovariance.Block(observables - errors, observables - errors, errors, errors));
        Data = random.Uniform(periods, observables, 2);

        Matrix Covariance(int count)
        {
            Matrix root = random.Uniform(count, count, 0.3).Plus(Matrix.Identity(count));
            return root.Times(root.Transposed());
        }
    }

    public int UnitRoots { get; }

    public int[] Observed { get; }

    public Matrix Transition { get; }

    public Matrix Impact { get; }

    public StateSpace Space { get; }

    public Matrix Data { get; }

    public RandomSystem WithGaps(params (int Period, int Series)[] gaps)
    {
        foreach ((int period, int series) in gaps) Data[period, series] = double.NaN;
        return this;
    }

    public Likelihood Likelihood(FilterStart start, int presample = 0)
    {
        Assert.Equal(ModelFailure.None, Space.Update(Transition, Impact));
        return new Likelihood(Space, Data, start, presample);
    }
}
