using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>To first order a log deviation is the deviation of the level divided by the steady state.</summary>
internal static class ReportedUnits
{
    /// <summary>For each variable, the change in its level that one unit of its reported deviation stands for.</summary>
    public static double[] Of(Calibration calibration, ReadOnlySpan<double> steadyState)
    {
        ModelDefinition model = calibration.Definition;
        double[] units = new double[model.Size];
        for (int i = 0; i < model.Variables.Count; i++) units[i] = calibration.InLogs[i] ? steadyState[i] : 1;
        for (int i = model.Variables.Count; i < units.Length; i++)
        {
            // A hidden lead or lag of a variable is measured like the variable.
            Expr definition = model.Expanded.Auxiliaries[i - model.Variables.Count].Definition;
            while (definition.Op == Op.Variable && definition.Index >= model.Variables.Count)
                definition = model.Expanded.Auxiliaries[definition.Index - model.Variables.Count].Definition;
            units[i] = definition.Op == Op.Variable ? units[definition.Index] : 1;
        }
        return units;
    }
}
