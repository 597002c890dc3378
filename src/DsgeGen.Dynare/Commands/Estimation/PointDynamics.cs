using DsgeGen.Filtering;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>Responses and second moments at the point that a likelihood has just solved.</summary>
/// <param name="model">The workspace.</param>
/// <param name="inLogs">For each of M_.endo_names, whether they are of its logarithm.</param>
/// <param name="shocks">The shocks' covariance, if it is not the model's.</param>
internal sealed class PointDynamics(ModelLikelihood model, bool[] inLogs, Matrix? shocks = null)
{
    /// <summary>A unit root's effect below this share of a variable's coefficients, or of the smallest row, is none.</summary>
    private const double Rounding = 1e-8, SmallestRow = 1e-3;

    private readonly List<Matrix> covariances = [];
    private readonly List<double[]> forecastVariances = [];

    /// <summary>They do not depend on the shocks' covariance.</summary>
    private List<Matrix> KnownResponses { get; init; } = [];

    /// <summary>Null if there are none.</summary>
    private UnitRoots? Roots { get; init; } =
        shocks is null && model.Start != FilterStart.Stationary && new UnitRoots(model.Space) is var found && found.Find()
        && found.Count > 0 ? found : null;

    private bool[] Drifts => field ??= FindDrifting();

    private Matrix Shocks => shocks ?? model.Space.ShockCovariance;

    public PointDynamics Under(Matrix covariance) =>
        new(model, inLogs, covariance) { Roots = Roots, KnownResponses = KnownResponses };

    /// <summary>To a unit of the shock; the impact is period 1.</summary>
    public double Response(int variable, int shock, int period) => Responses(period)[variable, shock] / Unit(variable);

    /// <summary>Of the first variable with the second one, so many periods earlier. NaN if one has a unit root.</summary>
    public double Covariance(int first, int second, int lag = 0)
    {
        if (Drifts[first] || Drifts[second]) return double.NaN;
        while (covariances.Count <= lag) covariances.Add(covariances is [.., var last] ? Next(last) : Variance());
        return covariances[lag][first, second] / (Unit(first) * Unit(second));
    }

    /// <inheritdoc cref="Covariance"/>
    public double Correlation(int first, int second, int lag = 0) =>
        Covariance(first, second, lag) / Math.Sqrt(Covariance(first, first) * Covariance(second, second));

    public double ForecastVariance(int variable, int horizon)
    {
        while (forecastVariances.Count < horizon)
        {
            Matrix response = Responses(forecastVariances.Count + 1), weighted = response * Shocks;
            double[] before = forecastVariances.LastOrDefault() ?? new double[response.Rows];
            forecastVariances.Add([.. before.Select((sum, i) => sum + Dense.Dot(weighted.Row(i), response.Row(i)))]);
        }
        return forecastVariances[horizon - 1][variable] / Math.Pow(Unit(variable), 2);
    }

    private Matrix Responses(int period)
    {
        var responses = KnownResponses;
        while (responses.Count < period) responses.Add(responses is [.., var last] ? Next(last) : model.Solver.Impact);
        return responses[period - 1];
    }

    /// <summary>An observed logarithm is a variable of its own, which comes after the model's.</summary>
    private double Unit(int variable) => variable < inLogs.Length && inLogs[variable] ? model.Levels[variable] : 1;

    private Matrix Next(Matrix now) => model.Solver.Transition * now.RowsAt(model.Solver.Lagged);

    /// <summary>A variable that no unit root reaches depends only on the rest of the states, Π s, which are stationary.</summary>
    private Matrix Variance()
    {
        var (transition, impact, states) = (model.Solver.Transition, model.Solver.Impact, model.Solver.Lagged);
        Matrix noise = impact * Shocks * impact.Transpose(), ofStates = noise.RowsAt(states).ColumnsAt(states);
        Matrix stable = transition.RowsAt(states);
        if (Roots is { } roots)
        {
            Matrix projection = Matrix.Identity(states.Length) - Directions(roots) * roots.Anchors;
            (stable, ofStates) = (projection * stable, projection * ofStates * projection.Transpose());
        }
        return new Lyapunov(states.Length).Solve(stable, ofStates, ofStates)
            ? transition * ofStates * transition.Transpose() + noise
            : Matrices.Build(noise.Rows, noise.Rows, (_, _) => double.NaN);
    }

    private bool[] FindDrifting()
    {
        Matrix transition = model.Solver.Transition;
        if (Roots is not { } roots) return new bool[transition.Rows];
        Matrix effects = transition * Directions(roots);
        return [.. Enumerable.Range(0, effects.Rows).Select(i =>
            Dense.MaxAbs(effects.RowRange(i, 1)) > Rounding * (Dense.MaxAbs(transition.RowRange(i, 1)) + SmallestRow))];
    }

    private Matrix Directions(UnitRoots roots) => roots.First.ColumnRange(0, model.Space.States).Transpose();
}
