using DsgeGen.Kernels;
using DsgeGen.Models;

namespace DsgeGen.Filtering;

/// <summary>One run of the plain filter and the smoother at a calibration, and the contributions of its shocks.</summary>
internal sealed class SmoothedHistory
{
    /// <summary>At this growth of rounding errors the likelihood may have only four or five correct digits.</summary>
    private const double NotableGrowth = 1e10;

    private readonly Lazy<IEnumerable<Matrix>> responses;

    /// <summary>Takes the workspace over: nothing else may evaluate it afterwards.</summary>
    /// <exception cref="ModelException">The data have no likelihood under the model.</exception>
    public SmoothedHistory(ModelLikelihood model)
    {
        FilterSize.RequireSmoother(model, withCovariances: false);
        List<List<Update>> updates = [];
        if (model.EvaluatePlainly(updates) != ModelFailure.None) throw model.Explain();
        model.Steady.ThrowIfLogOfNonPositive();
        var smoother = new Smoother(model.Space, model.Likelihood.Initial, updates);
        Model = model;
        LogLikelihood = model.Likelihood.Value;
        Shocks = smoother.Shocks;
        Deviations = smoother.Variables(model.Solver.Transition, model.Solver.Impact);
        Warnings =
        [
            .. model.Data.Warnings, .. model.Steady.Warnings, .. LevelsInLogs.Warnings(model.Calibration), .. Doubts(),
            .. DataCheck.Warnings(model), .. model.KinkWarnings(),
            .. IAsksForFilter.Remarks(ModelUse.Filter, model.Calibration, model.Options),
        ];

        // Kept for the next variable's contributions only where there is room to spare.
        var paths = Enumerable.Range(0, Shocks.Columns).Select(ResponseTo);
        double bytes = (double)sizeof(double) * Shocks.Columns * Deviations.Rows * Deviations.Stride;
        responses = new(() => MemoryLimit.Fits(2 * bytes) ? [.. paths] : paths);
    }

    public ModelLikelihood Model { get; }

    public double LogLikelihood { get; }

    /// <summary>A row a period.</summary>
    public Matrix Shocks { get; }

    /// <summary>A row a period, of every variable's deviation from the steady state in levels.</summary>
    public Matrix Deviations { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>An observed variable includes its trend and its data's mean, so that it can be held against the data.</summary>
    public double Level(int variable, int period)
    {
        double steady = Model.Levels[variable], deviation = Deviations[period, variable];
        double level = Model.Calibration.InLogs[variable] ? steady * Math.Exp(deviation / steady) : steady + deviation;
        return level + Model.OffsetOfVariable(variable, period);
    }

    /// <summary>A series for each shock, and one for what they leave unexplained.</summary>
    public double[][] Contributions(int variable)
    {
        double unit = Model.Calibration.InLogs[variable] ? Model.Levels[variable] : 1;
        double[][] byShock = [.. responses.Value.Select(Series)];
        return [.. byShock, [.. Series(Deviations).Select((total, t) => total - byShock.Sum(series => series[t]))]];

        double[] Series(Matrix path) => [.. Enumerable.Range(0, path.Rows).Select(t => path[t, variable] / unit)];
    }

    /// <summary>The path of every variable from the steady state, under the smoothed values of one shock alone.</summary>
    private Matrix ResponseTo(int shock)
    {
        var path = new Matrix(Deviations.Rows, Deviations.Columns);
        Dense.MultiplyABt(Shocks.ColumnRange(shock, 1), Model.Solver.Impact.ColumnRange(shock, 1), path);
        Smoother.AddEffectsOfThePast(path, Model.Solver.Transition, Model.Solver.Lagged);
        return path;
    }

    private IEnumerable<string> Doubts()
    {
        if (Model.Likelihood.Growth[0] > NotableGrowth)
        {
            yield return "The forecast covariance is nearly singular: the model ties observables together almost exactly, so "
                + "the likelihood may have few correct digits. Look for a shock that is nearly zero, or add a measurement error.";
        }

        if (NearUnitRoots.Warning(Model) is { } unreliable) yield return unreliable;
        if (Model.Likelihood.UnrevealedDirections is not { } directions) yield break;
        yield return $"The data do not reveal the level of {FilterFailures.MovedBy(directions, Model)}, where the model has "
            + "a unit root. The likelihood does not depend on it, but only the changes of those smoothed paths mean anything.";
    }
}
