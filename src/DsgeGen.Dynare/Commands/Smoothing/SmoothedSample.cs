using DsgeGen.Filtering;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The smoother's results at one calibration, as Dynare reports them: in logarithms under loglinear, and an observed variable
/// with its trend and with the mean that prefilter took out. Variables are counted as in M_.endo_names, and periods from 0.
/// </summary>
internal sealed class SmoothedSample
{
    private readonly SampleSmoother setup;
    private readonly double[] units;

    /// <summary>For k = 0, 1, ...: E x(t+k) given the data up to t, a column for each t.</summary>
    private readonly List<Matrix> expectations;

    public SmoothedSample(SampleSmoother setup, ModelLikelihood model, FullHistory history)
    {
        (this.setup, Model, History) = (setup, model, history);
        units = LinearRule.Units(model.Calibration.Definition, model.Levels, setup.InLogs);
        Rule = LinearRule.Of(model.Solver, model.Levels, units, setup.InLogs, setup.Shocks);
        Deviations = InUnits(history.Smoothed);
        expectations = [InUnits(history.Updated).Transpose()];
    }

    public ModelLikelihood Model { get; }

    public FullHistory History { get; }

    public LinearRule Rule { get; }

    /// <summary>The smoothed deviations from the steady state, a row a period.</summary>
    public Matrix Deviations { get; }

    public int Periods => Deviations.Rows;

    public Matrix ShockCovariance => Model.Space.ShockCovariance.Block(0, 0, setup.Shocks, setup.Shocks);

    /// <summary>The steady state or, for an observed variable under prefilter, the mean of its data.</summary>
    public double Constant(int variable) =>
        Observable(variable) is >= 0 and var i && Model.Data.RemovedMeans is { } means ? means[i] : Rule.Steady[variable];

    public double Slope(int variable) => Observable(variable) is >= 0 and var i ? Model.Deviations.Means[1, i] : 0;

    public double Trend(int variable, int period) => Slope(variable) * Model.Data.TrendTime(period);

    /// <summary>What a deviation is counted from, also after the sample.</summary>
    public double Baseline(int variable, int period) => Constant(variable) + Trend(variable, period);

    public double[] Smoothed(int variable) => Series(t => Baseline(variable, t) + Deviations[t, variable]);

    /// <summary>At t, the expectation of period t + ahead given the data up to t. With 0 it is the updated variable.</summary>
    public double[] Filtered(int variable, int ahead)
    {
        while (expectations.Count <= ahead) expectations.Add(Rule.Step(expectations[^1]));
        return Series(t => Baseline(variable, t + ahead) + expectations[ahead][variable, t]);
    }

    public double[] Shock(int shock) => Series(t => History.Shocks[t, shock]);

    /// <summary>NaN where the datum is missing.</summary>
    public double[] MeasurementError(int observable) =>
        Series(t => Model.Deviations.Values[t, observable] - Deviations[t, setup.Observed[observable]]);

    /// <summary>The variables after the sample, from its last smoothed state. Each matrix has a row a period.</summary>
    /// <param name="surprises">The shocks of varexo: zeros for the expected path, or draws.</param>
    /// <param name="known">The paths of varexo_det, from <see cref="KnownPaths.Deviations"/>.</param>
    public Matrix Forecast(Matrix surprises, Matrix known)
    {
        Matrix effects = surprises * Rule.Impact.Transpose();
        if (Dense.MaxAbs(known) != 0)
        {
            var solver = Model.Solver;
            Matrix announced = InUnits(new Anticipation(Model.Calibration.Definition, Model.Jacobian, solver.Lagged,
                solver.Transition, solver.Impact.ColumnRange(setup.Shocks, known.Columns)).Effects(known));
            int both = Math.Min(effects.Rows, announced.Rows);
            Dense.AddTo(announced.RowRange(0, both), effects.RowRange(0, both));
        }
        Matrix path = Rule.Path(Deviations.Row(Periods - 1), effects);
        return Matrices.Build(path.Rows, path.Columns, (t, i) => Baseline(i, Periods + t) + path[t, i]);
    }

    /// <summary>A covariance of levels, in the units of results.</summary>
    public Matrix Scaled(Matrix covariance) => InUnits(InUnits(covariance).Transpose());

    private int Observable(int variable) => Array.IndexOf(setup.Observed, variable);

    private Matrix InUnits(Matrix rows) => Matrices.Build(rows.Rows, rows.Columns, (t, i) => rows[t, i] / units[i]);

    private double[] Series(Func<int, double> value) => [.. Enumerable.Range(0, Periods).Select(value)];
}
