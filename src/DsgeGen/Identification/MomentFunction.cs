using DsgeGen.Data;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Identification;

/// <summary>
/// The observables' means, trends and autocovariances as a function of the calibration, each divided by its natural size at the
/// first calibration, so that the data's units drop out. An observable with a unit root enters by its differences.
/// </summary>
internal sealed class MomentFunction
{
    private const int MostDifferences = 2;

    /// <summary>A variance this small beside the largest, both in natural units, is rounding error.</summary>
    private const double NoiseVariance = 1e-20;

    private readonly ModelSolver solver;
    private readonly Tape? trends;
    private readonly int[] differences;
    private readonly double[] sizes;

    /// <exception cref="ModelException">The model has no solution, or an observable has no moments.</exception>
    public MomentFunction(IModel model, int? lags)
    {
        solver = new ModelSolver(Calibration.Of(model));
        Origin = [.. solver.Model.Calibration.Values];
        var solution = new Solution(solver.SolveOrThrow());
        var declared = model.Definition.Declared;
        if (declared.HasTrends)
            trends = new Tape([.. declared.Observables.Select(observable => observable.Trend ?? declared.Graph.Zero)]);

        Lags = lags ?? UsualLags(solution.Rule.States.Length);
        Warnings = solution.Warnings;
        var observed = ObservedSystem.Of(solution);
        differences = new int[observed.Means.Length];
        for (int round = 0; round < MostDifferences; round++)
        {
            bool[] drifts = Differenced(observed.System).WithoutUnitRoots(_ => true).Loads;
            for (int i = 0; i < drifts.Length; i++) differences[i] += drifts[i] ? 1 : 0;
        }
        sizes = Sizes(observed);
    }

    /// <summary>All the numbers of the first calibration.</summary>
    public double[] Origin { get; }

    public int Lags { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For each series, whether it enters by its differences.</summary>
    public IEnumerable<bool> AreDifferenced => differences.Select(order => order > 0);

    /// <summary>With m states, the autocovariances up to lag 2m determine all later ones.</summary>
    public static int UsualLags(int states) => Math.Clamp(2 * states, 4, 40);

    /// <summary>The moments with one number of the calibration changed; null where the model has none.</summary>
    public double[]? At(int slot, double value)
    {
        double[] values = [.. Origin];
        values[slot] = value;
        try
        {
            var observed = ObservedSystem.Of(new Solution(solver.SolveOrThrow(values)));
            double[] moments = [.. Means(observed), .. Covariances(observed)];
            for (int i = 0; i < moments.Length; i++) moments[i] /= sizes[i];
            return moments.All(double.IsFinite) ? moments : null;
        }
        catch (ModelException)
        {
            return null;
        }
    }

    /// <summary>A level behind a unit root is not determined, and neither is a slope behind two.</summary>
    private double[] Means(ObservedSystem observed)
    {
        var slopes = new double[differences.Length];
        LinearizedModel model = solver.Model;
        trends?.Run([], [], [], model.Calibration.ShockMeans, solver.Method.Levels, model.Steady.Parameters, slopes);
        return
        [
            .. observed.Means.Select((mean, i) => differences[i] < 1 ? mean : 0),
            .. slopes.Select((slope, i) => differences[i] < 2 ? slope : 0),
        ];
    }

    /// <summary>Γ(k) = Cov(y, y[-k]) from k = 0 on; one after another, row by row.</summary>
    private List<double> Covariances(ObservedSystem observed)
    {
        StateSystem system = Stationary(observed.System);
        (Matrix first, IEnumerable<Matrix> statesWithPastOutputs) = system.Covariances();
        List<double> entries = [];
        foreach (Matrix covariance in statesWithPastOutputs.Take(Lags).Select(cross => system.C * cross).Prepend(first))
        {
            foreach (var (i, j) in Pairs()) entries.Add(covariance[i, j] * observed.Units[i] * observed.Units[j]);
        }
        return entries;
    }

    private IEnumerable<(int, int)> Pairs() =>
        Enumerable.Range(0, differences.Length).SelectMany(i => Enumerable.Range(0, differences.Length).Select(j => (i, j)));

    private double[] Sizes(ObservedSystem observed)
    {
        double[] variances = Stationary(observed.System).Variances();

        // A series that moves by rounding error alone must not be blown up to the size of the others. The shocks say nothing of
        // its size, so it takes the unit that equilibrates the equations.
        double least = NoiseVariance * variances.Max();
        ScaledSystem equations = solver.Method.Linear.System;
        equations.TryLoad(solver.Model.Jacobian);
        IReadOnlyList<int> variables = solver.Model.Definition.Expanded.ObservedVariables;
        double Spread(int i) => variances[i] > least
            ? Math.Abs(observed.Units[i]) * Math.Sqrt(variances[i])
            : equations.Units[variables.Count > 0 ? variables[i] : i];
        double[] products = [.. Pairs().Select(pair => Spread(pair.Item1) * Spread(pair.Item2))];
        return
        [
            .. Means(observed).Select((mean, i) => Math.Max(Math.Abs(mean), Spread(i % differences.Length))),
            .. Enumerable.Repeat(products, Lags + 1).SelectMany(lag => lag),
        ];
    }

    private StateSystem Stationary(StateSystem system)
    {
        var (stable, drifts) = Differenced(system).WithoutUnitRoots(_ => true);
        return !drifts.Contains(true) ? stable : throw new ModelException(
            ModelFailure.NotStationary,
            "An observable has no autocovariances even in second differences, so identification cannot be tested. "
            + "Observe a transformation of it that is stationary.");
    }

    /// <summary>Each difference takes the last value of its series as one more state.</summary>
    private StateSystem Differenced(StateSystem system)
    {
        for (int order = 1; order <= differences.Max(); order++)
        {
            int[] series = [.. Enumerable.Range(0, differences.Length).Where(i => differences[i] >= order)];
            var (a, b, c, d) = system;
            int old = system.Order, all = old + series.Length;
            system = new StateSystem(
                Matrices.Build(all, all, (i, j) => j >= old ? 0 : i < old ? a[i, j] : c[series[i - old], j]),
                Matrices.Build(all, b.Columns, (i, j) => i < old ? b[i, j] : d[series[i - old], j]),
                Matrices.Build(c.Rows, all, (i, j) => j < old ? c[i, j] : series[j - old] == i ? -1 : 0),
                d);
        }
        return system;
    }
}
