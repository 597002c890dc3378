using DsgeGen.Kernels;
using DsgeGen.Symbolics;

namespace DsgeGen.Filtering;

/// <summary>The memory that the filters, their adjoints and the smoother take for each period of the data.</summary>
internal static class FilterSize
{
    private const string Periods = "the periods of data";

    /// <summary>The objects around an <see cref="Update"/>'s gain, and around a period's list of them.</summary>
    private const int UpdateBytes = 96, ListBytes = 72;

    /// <summary>What <see cref="DataDeviations"/> takes.</summary>
    public static double DataBytes(StateSpace space, int periods) =>
        (double)sizeof(double) * periods * (2 * Matrix.Padded(space.Observables) + Matrix.Alignment);

    /// <summary>The remedy leaves room for the smoother, which mostly follows.</summary>
    /// <exception cref="InputException">Not even the likelihood would fit.</exception>
    public static void RequireLikelihood(StateSpace space, int variables, int periods) => MemoryLimit.Require(
        $"Filtering {periods:N0} periods", DataBytes(space, periods),
        new Amount(Periods, periods, DataBytes(space, 1) + SmootherBytes(space, variables, withCovariances: false)));

    /// <summary>What a <see cref="FilterTrace"/> and the data's adjoints take.</summary>
    public static double GradientBytes(StateSpace space, int periods) => (double)sizeof(double) * periods
        * ((space.States + 1.0) * Matrix.Padded(space.States) + space.Observables * Matrix.Padded(space.Size)
            + 2 * Matrix.Padded(space.Observables));

    /// <exception cref="InputException">The gradient would not fit.</exception>
    public static void RequireGradient(StateSpace space, int periods) => MemoryLimit.Require(
        $"The gradient of the likelihood for {space.States} states and {periods:N0} periods",
        new Amount(Periods, periods, GradientBytes(space, 1)));

    /// <param name="model">The model and its data.</param>
    /// <param name="withCovariances">Whether the state holds every variable, and each period's covariance is kept.</param>
    /// <exception cref="InputException">The smoother would not fit.</exception>
    public static void RequireSmoother(ModelLikelihood model, bool withCovariances)
    {
        (int variables, int periods) = (model.Solver.Transition.Rows, model.Data.Periods);
        MemoryLimit.Require(
            $"Smoothing {Wording.Count(variables, "variable")} over {periods:N0} periods",
            new Amount(Periods, periods, SmootherBytes(model.Space, variables, withCovariances)));
    }

    private static double SmootherBytes(StateSpace space, int variables, bool withCovariances)
    {
        double gains = space.Observables * (UpdateBytes + sizeof(double) * (space.Size + (withCovariances ? variables : 0)));
        double paths = Matrix.Padded(space.Shocks) + (withCovariances ? 2 : 1) * Matrix.Padded(variables);
        double covariances = withCovariances ? (space.States + 3.0) * Matrix.Padded(space.States) : 0;

        // The results are copied from the paths only once the gains are gone.
        return sizeof(double) * (paths + covariances) + Math.Max(ListBytes + gains, sizeof(double) * paths);
    }
}
