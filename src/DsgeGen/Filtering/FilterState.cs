using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Filtering;

/// <summary>
/// What the data so far say of s, and their likelihood. Each filter carries it forward over the periods that suit it.
/// </summary>
internal sealed class FilterState(int states, int presample)
{
    private static readonly double LogTwoPi = Math.Log(2 * Math.PI);

    private LogProduct deviations = new();
    private double logDeterminants, squares;
    private int observations;

    /// <summary>E s, as one row.</summary>
    public Matrix Mean { get; } = new(1, states);

    /// <summary>Var s.</summary>
    public Matrix Covariance { get; } = new(states, states);

    /// <summary>The next period to filter, from 0.</summary>
    public int Period { get; set; }

    /// <summary>Whether that period counts toward the likelihood.</summary>
    public bool Counts => Period >= presample;

    /// <summary>Where the filters record their steps, while a gradient is wanted.</summary>
    public FilterTrace? Trace { get; set; }

    public double LogLikelihood => -0.5 * (observations * LogTwoPi + logDeterminants + squares) - deviations.Log;

    /// <summary>The mean of the squared standardised forecast errors: about one if the model fits.</summary>
    public double Misfit => squares / observations;

    /// <summary>Goes back to before the first period, where s has mean zero.</summary>
    public void Restart(in Matrix covariance)
    {
        Mean.Clear();
        covariance.CopyTo(Covariance);
        (Period, deviations, logDeterminants, squares, observations) = (0, new LogProduct(), 0, 0, 0);
    }

    /// <summary>Counts one observation, by the standard deviation of its forecast and its error in those units.</summary>
    public void Observe(double deviation, double error)
    {
        if (!Counts) return;
        deviations.Multiply(deviation);
        squares += error * error;
        observations++;
    }

    /// <summary>Counts a period's observations, by the whitened rows of their covariance and their standardised errors.</summary>
    public void Observe(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> errors)
    {
        Trace?.AddPeriod(this, rows, errors);
        for (int i = 0; i < data.Length; i++)
        {
            if (!double.IsNaN(data[i])) Observe(rows[i, states + i], errors[i]);
        }
    }

    /// <summary>
    /// Counts many observations, by the log determinant of their covariance and the quadratic form in its inverse.
    /// </summary>
    public void Observe(int count, double logDeterminant, double quadraticForm)
    {
        if (!Counts) return;
        logDeterminants += logDeterminant;
        squares += quadraticForm;
        observations += count;
    }
}
