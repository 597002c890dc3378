using DsgeGen.Kernels;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>
/// The moments of a system's filtered outputs as averages of their spectrum over N equally spaced frequencies from 0 up to 2π:
/// Uhlig (2001). The shocks are independent with variance 1.
/// </summary>
/// <param name="system">It may have roots on the unit circle where the gain is zero.</param>
/// <param name="points">N.</param>
/// <param name="gain">The filter's gain at a frequency.</param>
internal sealed class GridSpectrum(StateSystem system, int points, Func<double, double> gain)
{
    private readonly FrequencyResponse responses = new(system);
    private readonly int outputs = system.C.Rows, shocks = system.B.Columns;

    /// <summary>The gain of the Hodrick-Prescott cycle.</summary>
    public static Func<double, double> HodrickPrescott(double lambda) => frequency =>
    {
        double curvature = 16 * lambda * Math.Pow(Math.Sin(frequency / 2), 4);
        return curvature / (1 + curvature);
    };

    /// <summary>The gain of the ideal filter that keeps the cycles between two lengths, both included.</summary>
    public static Func<double, double> BandPass(double shortest, double longest)
    {
        double low = Math.Tau / longest, high = Math.Tau / Math.Max(2, shortest);
        return frequency =>
            (frequency >= low && frequency <= high) || (frequency >= Math.Tau - high && frequency <= Math.Tau - low) ? 1 : 0;
    }

    /// <summary>Cov(y, y[-k]) for k from 0 on: the average of the real part of R R* exp(iωk), for the response R.</summary>
    public Matrix[] Autocovariances(int lags)
    {
        var sums = new Matrix[lags + 1];
        for (int lag = 0; lag <= lags; lag++) sums[lag] = new Matrix(outputs, outputs);
        Matrix real = new(outputs, outputs), imaginary = new(outputs, outputs);
        Visit((frequency, weight, response) =>
        {
            Dense.MultiplyABt(response, response, real);
            Dense.MultiplyABt(response.ColumnRange(shocks, shocks), response.ColumnRange(0, shocks), imaginary);
            Dense.MultiplyAddABt(response.ColumnRange(0, shocks), response.ColumnRange(shocks, shocks), imaginary, -1);
            for (int lag = 0; lag <= lags; lag++)
            {
                Dense.AddTo(real, sums[lag], weight * Math.Cos(lag * frequency));
                Dense.AddTo(imaginary, sums[lag], -weight * Math.Sin(lag * frequency));
            }
        });
        return sums;
    }

    /// <summary>The variance of each output that each shock causes.</summary>
    public Matrix VariancesByShock()
    {
        var sums = new Matrix(outputs, shocks);
        Visit((_, weight, response) =>
        {
            for (int i = 0; i < outputs; i++)
            {
                Span<double> row = response.Row(i);
                for (int j = 0; j < shocks; j++) sums[i, j] += weight * (row[j] * row[j] + row[shocks + j] * row[shocks + j]);
            }
        });
        return sums;
    }

    /// <summary>Each filtered output's spectral density, whose integral from -π to π is its variance.</summary>
    public double[] Density(double frequency)
    {
        double[] density = new double[outputs];
        double weight = gain(frequency) * gain(frequency) / Math.Tau;
        if (weight == 0) return density;
        Matrix response = responses.At(frequency);
        for (int i = 0; i < outputs; i++) density[i] = weight * Dense.Dot(response.Row(i), response.Row(i));
        return density;
    }

    /// <summary>The response at 2π - ω is the conjugate of that at ω, so each such pair is visited once.</summary>
    private void Visit(Action<double, double, Matrix> add)
    {
        double step = Math.Tau / points;
        for (int k = 0; 2 * k <= points; k++)
        {
            double own = gain(k * step), mirrored = k == 0 || 2 * k == points ? 0 : gain((points - k) * step);
            double weight = (own * own + mirrored * mirrored) / points;
            if (weight != 0) add(k * step, weight, responses.At(k * step));
        }
    }
}
