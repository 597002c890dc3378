using DsgeGen.Symbolics;

namespace DsgeGen.Models;

/// <summary>Learns which parameters a model's <see cref="ISteadyProgram"/> assigns, by running it near the calibration.</summary>
internal static class ProgramProbe
{
    /// <summary>Above the rounding of an assignment, and too small to upset a check in the program.</summary>
    private const double Nudge = 1e-9;

    /// <summary>All parameters are nudged, since the calibration may hold just what the program assigns.</summary>
    public static IEnumerable<int> Assigned(SymbolicModel model)
    {
        double[] given = [.. model.Parameters.Select((parameter, i) => Nudged(parameter.Value, 1 + i * 0.618 % 1))];
        return Run(model, given) is { } after ? Enumerable.Range(0, given.Length).Where(i => !after[i].Equals(given[i])) : [];
    }

    /// <summary>Whether the value that the parameter is given changes nothing that the program leaves.</summary>
    public static bool Overwrites(SymbolicModel model, int parameter)
    {
        double[] given = [.. model.Parameters.Select(declared => declared.Value)];
        if (Run(model, given) is not { } first) return false;
        given[parameter] = double.IsNaN(given[parameter]) ? 1 : Nudged(given[parameter], 1);
        return Run(model, given) is { } second && first.SequenceEqual(second);
    }

    private static double Nudged(double value, double weight) => value + weight * Nudge * Math.Max(Math.Abs(value), 1e-3);

    /// <summary>The parameters and then the variables. Null if there is no program, or it fails.</summary>
    private static double[]? Run(SymbolicModel model, double[] given)
    {
        if (model.SteadyProgram is not { } program) return null;
        double[] parameters = [.. given], variables = [.. model.Variables.Select(variable => variable.Guess ?? 0)];
        return program.Run([.. model.Shocks.Select(shock => shock.Mean)], variables, parameters) is null
            ? [.. parameters, .. variables]
            : null;
    }
}
