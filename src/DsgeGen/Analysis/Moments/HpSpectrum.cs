using DsgeGen.Kernels;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>
/// The moments of the Hodrick-Prescott (1997) cycle of a system's outputs: the integral of their spectrum times the filter's
/// squared gain. The trapezoid rule converges geometrically on a periodic integrand, so the grid is doubled until nothing
/// changes. The gain vanishes at frequency zero, which gives moments to integrated variables too.
/// </summary>
internal sealed class HpSpectrum(StateSystem system, double lambda, int lags)
{
    /// <summary>Intervals from 0 to π. Dynare stops at 256.</summary>
    private const int FirstGrid = 64, FinestGrid = 1 << 16;

    /// <summary>A doubling squares the error, so after a change this small the result is exact to rounding.</summary>
    private const double Settled = 1e-7;

    /// <summary>A variance this small beside the largest is rounding error, and need not settle.</summary>
    private const double Noise = 1e-24;

    private readonly SecondMoments sums = new(system.C.Rows, lags, system.B.Columns);
    private readonly FrequencyResponse responses = new(system);

    /// <summary>For a system without roots on the unit circle other than 1.</summary>
    /// <returns>The moments, and for each output whether its integral failed to settle.</returns>
    public static (SecondMoments Moments, bool[] Unsettled) Integrate(StateSystem system, double lambda, int lags)
    {
        var spectrum = new HpSpectrum(system, lambda, lags);
        SecondMoments sums = spectrum.sums;

        // A grid cannot tell lag k from lag 2 grid - k.
        int grid = FirstGrid;
        while (grid < 2 * lags) grid *= 2;
        for (int point = 1; point <= grid; point++) spectrum.Add(Math.PI * point / grid, point == grid ? 0.5 : 1);

        bool[] unsettled;
        do
        {
            double[] before = spectrum.Variances(grid);
            grid *= 2;
            for (int point = 1; point < grid; point += 2) spectrum.Add(Math.PI * point / grid, 1);
            double[] after = spectrum.Variances(grid);
            double floor = Noise * after.Max();
            unsettled = [.. after.Zip(before, (now, then) => !(Math.Abs(now - then) <= Settled * now + floor))];
        }
        while (unsettled.Contains(true) && grid < FinestGrid);

        foreach (Matrix sum in new[] { sums.Covariance, sums.Autocovariances, sums.ByShock }) Dense.Scale(sum, 1.0 / grid);
        return (sums, unsettled);
    }

    private double[] Variances(int grid) => [.. Enumerable.Range(0, system.C.Rows).Select(i => sums.Covariance[i, i] / grid)];

    private void Add(double frequency, double weight)
    {
        double curvature = 16 * lambda * Math.Pow(Math.Sin(frequency / 2), 4), gain = curvature / (1 + curvature);
        weight *= gain * gain;
        Matrix response = responses.At(frequency);
        Dense.MultiplyAddABt(response, response, sums.Covariance, weight);

        int shocks = system.B.Columns;
        double[] cosines = [.. Enumerable.Range(1, sums.Autocovariances.Columns).Select(lag => Math.Cos(lag * frequency))];
        for (int i = 0; i < response.Rows; i++)
        {
            Span<double> row = response.Row(i);
            for (int j = 0; j < shocks; j++) sums.ByShock[i, j] += weight * (row[j] * row[j] + row[shocks + j] * row[shocks + j]);
            Dense.Axpy(weight * Dense.Dot(row, row), cosines, sums.Autocovariances.Row(i));
        }
    }
}
