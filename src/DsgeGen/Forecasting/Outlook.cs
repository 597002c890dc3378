using DsgeGen.Data;
using DsgeGen.Filtering;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using MathNet.Numerics.LinearAlgebra;
using Matrix = DsgeGen.Kernels.Matrix;

namespace DsgeGen.Forecasting;

/// <summary>
/// The future of a model that has been filtered through its data, as a linear function of the sources
/// z = (s(T), e(T+1), u(T+1), e(T+2), u(T+2), ...): the last state, then each period's shocks and measurement errors.
/// The series are the declared variables and then the observables, as deviations of their levels from the steady state.
/// </summary>
internal sealed class Outlook
{
    /// <summary>A loading on an unknown level that is this small beside the rest of its row is rounding error.</summary>
    private const double NegligibleLoading = 1e-8;

    private readonly ModelLikelihood filtered;
    private readonly int[] series, states;
    private readonly Matrix shockFactor, errorFactor;

    /// <summary>What announced shocks add to each variable, a row a period.</summary>
    private Matrix? known;

    /// <exception cref="ModelException">The model has no solution, or the data no likelihood.</exception>
    public Outlook(ModelLikelihood filtered)
    {
        if (filtered.EvaluatePlainly() != ModelFailure.None) throw filtered.Explain();
        filtered.Steady.ThrowIfLogOfNonPositive();
        ModelDefinition model = filtered.Calibration.Definition;
        this.filtered = filtered;
        states = filtered.Solver.Lagged;
        Variables = model.Variables.Count;
        series = [.. Enumerable.Range(0, Variables), .. model.Expanded.ObservedVariables];
        shockFactor = ShockCovariance.Factor(filtered.Calibration);
        errorFactor = ObservedSystem.MeasurementFactor(filtered.Calibration);
    }

    public int Variables { get; }

    public int Series => series.Length;

    public int Shocks => shockFactor.Rows;

    /// <summary>The number of sources up to the given number of periods, which is also where the next period's begin.</summary>
    public int Sources(int periods) => states.Length + periods * (Shocks + errorFactor.Rows);

    /// <summary>
    /// Adds the effects of <see cref="ForecastOptions.Announced"/> over these periods to reports and conditions.
    /// </summary>
    public void Announce(Matrix shocks, int periods)
    {
        var solver = filtered.Solver;
        var news = new Anticipation(filtered.Calibration.Definition, filtered.Jacobian, states, solver.Transition, solver.Impact);
        Matrix effects = news.Effects(shocks);
        known = Matrices.Build(periods, effects.Columns, (t, i) => t < effects.Rows ? effects[t, i] : 0);
        Smoother.AddEffectsOfThePast(known.Value, solver.Transition, states);
    }

    /// <summary>E z, as a column.</summary>
    public Matrix SourceMean(int periods) =>
        Matrices.Build(Sources(periods), 1, (i, _) => i < states.Length ? filtered.Likelihood.State.Mean[0, i] : 0);

    /// <summary>L with Var z = L L', block by block.</summary>
    public Matrix SourceFactor(int periods)
    {
        var factor = new Matrix(Sources(periods), Sources(periods));
        void Place(Matrix block, int at) => block.CopyTo(factor.Block(at, at, block.Rows, block.Rows));
        if (states.Length > 0) Place(StateFactor(), 0);
        for (int t = 0; t < periods; t++)
        {
            Place(shockFactor, Sources(t));
            Place(errorFactor, Sources(t) + Shocks);
        }
        return factor;
    }

    /// <summary>The same for the given shocks alone, with the rest held still.</summary>
    public Matrix ControlFactor(int periods, HashSet<int> shocks)
    {
        Matrix factor = new(Sources(periods), periods * Shocks), block = new(Shocks, Shocks);
        double Covariance(int i, int j) => shocks.IsSupersetOf([i, j]) ? filtered.Calibration.Shocks.Covariance(i, j) : 0;
        Cholesky.FactorSemidefinite(Matrices.Build(Shocks, Shocks, Covariance), block);
        for (int t = 0; t < periods; t++) block.CopyTo(factor.Block(Sources(t), t * Shocks, Shocks, Shocks));
        return factor;
    }

    /// <summary>
    /// The series in each coming period, with a column for each column of sources. Sources beyond the last row are zero.
    /// </summary>
    public IEnumerable<Matrix> Paths(Matrix sources)
    {
        Matrix state = sources.RowRange(0, states.Length).Clone();
        Matrix all = new(filtered.Solver.Transition.Rows, sources.Columns), result = new(Series, sources.Columns);
        for (int t = 0; ; t++)
        {
            bool driven = Sources(t + 1) <= sources.Rows;
            Dense.Multiply(filtered.Solver.Transition, state, all);
            if (driven) Dense.MultiplyAdd(filtered.Solver.Impact, sources.RowRange(Sources(t), Shocks), all);
            for (int i = 0; i < states.Length; i++) all.Row(states[i]).CopyTo(state.Row(i));
            for (int i = 0; i < Series; i++) all.Row(series[i]).CopyTo(result.Row(i));
            if (driven)
                Dense.AddTo(
                    sources.RowRange(Sources(t) + Shocks, errorFactor.Rows), result.RowRange(Variables, errorFactor.Rows));
            yield return result;
        }
    }

    /// <summary>Which series depend, within these periods, on a unit root's level that the data never reveal.</summary>
    public bool[] Undetermined(int periods)
    {
        var undetermined = new bool[Series];
        if (filtered.Likelihood.UnrevealedDirections is not { } directions) return undetermined;
        Matrix unknown = directions.ColumnRange(0, states.Length).Transpose();
        foreach (Matrix path in Paths(unknown).Take(periods))
        {
            for (int i = 0; i < Series; i++)
            {
                double scale = filtered.Solver.Transition.RowLength(series[i]) * Dense.MaxAbs(unknown);
                undetermined[i] |= path.RowLength(i) > NegligibleLoading * scale + 1e-14 * Dense.MaxAbs(path);
            }
        }
        return undetermined;
    }

    /// <summary>The distribution of a series' level, or of its logarithm for a variable in logs.</summary>
    public Gaussian Report(int index, int period, double mean, double deviation)
    {
        double steady = Steady(index), offset = Offset(index, period);
        mean += Known(index, period);
        return InLogs(index)
            ? new(Math.Log(steady) + mean / steady, deviation / steady, offset)
            : new(steady + offset + mean, deviation);
    }

    /// <summary>The deviation at which a condition holds.</summary>
    public double Deviation(Condition condition)
    {
        double steady = Steady(condition.Series), level = condition.Level - Offset(condition.Series, condition.Period);
        double announced = Known(condition.Series, condition.Period);
        if (!InLogs(condition.Series)) return level - steady - announced;
        return level > 0 ? steady * Math.Log(level / steady) - announced : throw new InputException(
            $"The condition on {condition.Label} is not positive, but the variable is in logs. Give its level, not a deviation.");
    }

    private bool InLogs(int index) => index < Variables && filtered.Calibration.InLogs[index];

    private double Known(int index, int period) => known is { } path ? path[period, series[index]] : 0;

    private double Steady(int index) => filtered.Levels[series[index]];

    private double Offset(int index, int period) => index < Variables
        ? filtered.OffsetOfVariable(index, filtered.Data.Periods + period)
        : filtered.Offset(index - Variables, filtered.Data.Periods + period);

    /// <summary>
    /// By eigenvalues, since observed states leave the covariance singular and rounding leaves it slightly indefinite.
    /// It is first put in units in which the model's coefficients are of like size.
    /// </summary>
    private Matrix StateFactor()
    {
        Matrix covariance = filtered.Likelihood.State.Covariance;
        double[] units = [.. states.Select(state => filtered.Solver.System.Units[state])];
        var eigen = Matrix<double>.Build
            .Dense(states.Length, states.Length, (i, j) => (covariance[i, j] + covariance[j, i]) / (2 * units[i] * units[j]))
            .Evd(Symmetricity.Symmetric);
        return Matrices.Build(
            states.Length, states.Length, (i, j) => units[i] * eigen.EigenVectors[i, j] * Math.Sqrt(Math.Max(0, eigen.D[j, j])));
    }
}
