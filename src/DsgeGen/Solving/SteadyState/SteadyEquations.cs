using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>The steady-state system at the current values of its unknowns, with the buffers that its evaluation fills.</summary>
internal sealed class SteadyEquations(Calibration calibration)
{
    /// <summary>Rounding in a closed form of some dozen operations.</summary>
    public const double Rounding = 2e-15;

    /// <summary>A residual up to this share of its terms counts as zero.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>
    /// Given values that were rounded pass up to here, with a warning. On terms of size 2 it is Dynare's tolerance.
    /// </summary>
    public const double LooseTolerance = 3e-6;

    /// <summary>What rounding elsewhere can leave in an equation whose own terms are all zero.</summary>
    public const double Noise = 1e-12;

    private readonly Expr[] unknowns = [.. calibration.Definition.Lowered.Steady.Unknowns];

    public SteadySystem System { get; } = calibration.Definition.Lowered.Steady;

    /// <summary>The variables before the assignments: only the unknown ones matter.</summary>
    public double[] Steady { get; } = new double[calibration.Definition.Size];

    /// <summary>The parameters before the assignments.</summary>
    public double[] Parameters { get; } = new double[calibration.Parameters.Length];

    public double[] Residuals { get; } = new double[calibration.Definition.Lowered.Steady.Pattern.RowCount];

    public double[] Magnitudes { get; } = new double[calibration.Definition.Lowered.Steady.Pattern.RowCount];

    public double[] Jacobian { get; } = new double[calibration.Definition.Lowered.Steady.Pattern.Count];

    public int UnknownCount => unknowns.Length;

    public ref double this[int unknown] => ref (unknowns[unknown].Op == Op.Steady ? Steady : Parameters)[unknowns[unknown].Index];

    public void ReadCalibration() => calibration.Parameters.CopyTo(Parameters);

    /// <summary>NaN if the variable has none.</summary>
    public double Guess(int variable) => calibration.Start is { } start
        ? double.IsFinite(start.Guesses[variable]) ? start.Guesses[variable] : double.NaN
        : calibration.Definition.Declared.Variables[variable].Guess ?? double.NaN;

    /// <summary>Puts each unknown variable at its guess, or at zero.</summary>
    public void MoveToGuesses()
    {
        foreach (Expr unknown in unknowns)
        {
            if (unknown.Op == Op.Steady) Steady[unknown.Index] = Guess(unknown.Index) is var x and not double.NaN ? x : 0;
        }
    }

    public void EvaluateResiduals() =>
        calibration.Definition.SteadyResiduals(calibration.ShockMeans, Steady, Parameters, Residuals, Magnitudes);

    public void EvaluateJacobian() => calibration.Definition.SteadyJacobian(calibration.ShockMeans, Steady, Parameters, Jacobian);

    public void Complete(Span<double> steady, Span<double> parameters) =>
        calibration.Definition.SteadyValues(calibration.ShockMeans, Steady, Parameters, steady, parameters);

    /// <summary>False for a residual that is infinite or NaN.</summary>
    public bool Holds(int row, double tolerance, double floor = Noise) =>
        double.IsFinite(Residuals[row]) && Math.Abs(Residuals[row]) <= tolerance * Magnitudes[row] + floor;

    public bool AllHold(ReadOnlySpan<int> rows, double tolerance, double floor = Noise)
    {
        foreach (int row in rows)
        {
            if (!Holds(row, tolerance, floor)) return false;
        }

        return true;
    }

    public void SaveUnknowns(Span<double> values)
    {
        for (int j = 0; j < unknowns.Length; j++) values[j] = this[j];
    }

    public void RestoreUnknowns(ReadOnlySpan<double> values)
    {
        for (int j = 0; j < unknowns.Length; j++) this[j] = values[j];
    }
}
