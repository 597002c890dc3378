using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Filtering;

/// <summary>The start's part of <see cref="FilterAdjustments"/> at one steady state, for a filter that works in levels.</summary>
internal sealed class AdjustedStart
{
    private readonly FilterAdjustments adjustments;
    private readonly int[] lagged;
    private readonly Dictionary<int, int> logarithms = [];  // from an observed logarithm to its variable
    private readonly double[] units, stated;
    private readonly Tape? tape;

    public AdjustedStart(FilterAdjustments adjustments, ModelDefinition model, int[] lagged)
    {
        (this.adjustments, this.lagged) = (adjustments, lagged);
        (units, stated) = (new double[adjustments.InLogs.Length], new double[adjustments.InitialLevels.Length]);
        Mean = new double[lagged.Length];
        if (stated.Length > 0) tape = new Tape([.. adjustments.InitialLevels.Select(one => one.Level)]);
        foreach (var (observable, variable) in model.Declared.Observables.Zip(model.Expanded.ObservedVariables))
        {
            if (observable.Value is { Op: Op.Log, A.Op: Op.Variable }) logarithms[variable] = observable.Value.A.Index;
        }
    }

    /// <summary>E s(0), as a deviation from the steady state.</summary>
    public double[] Mean { get; }

    /// <summary>The deviation of a variable's level that counts as one unit of the start.</summary>
    public double Unit(int variable) => variable < units.Length ? units[variable] : 1;

    /// <summary>Of two variables in the first period of the wide start.</summary>
    public double WideCovariance(int first, int second) =>
        logarithms.GetValueOrDefault(first, first) == logarithms.GetValueOrDefault(second, second)
            ? adjustments.WideVariance * Unit(first) * Unit(second)
            : 0;

    /// <summary>False if the mean is not finite.</summary>
    public bool Update(double[] levels, ReadOnlySpan<double> shockMeans, ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < units.Length; i++) units[i] = adjustments.InLogs[i] ? levels[i] : 1;
        tape?.Run([], [], [], shockMeans, levels, parameters, stated);
        for (int k = 0; k < stated.Length; k++)
        {
            int variable = adjustments.InitialLevels[k].Variable;
            double steady = levels[variable];
            bool inLogs = variable < units.Length && adjustments.InLogs[variable];
            double deviation = inLogs ? steady * Math.Log(stated[k] / steady) : stated[k] - steady;
            if (!double.IsFinite(deviation)) return false;
            Mean[Array.IndexOf(lagged, variable)] = deviation;
        }
        return true;
    }
}
