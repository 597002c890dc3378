using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Posteriors;

/// <summary>
/// The derivatives of the forecast errors and their variances in the estimated quantities, at one point. With J their matrix,
/// the data's information is a weighted J'J. Unlike the Hessian, it is exactly singular everywhere on a ridge, curved or not.
/// </summary>
internal sealed record ForecastJacobian(double[] Point, Sensitivity[] Columns, Dependencies Dependencies)
{
    // As a share of the value. A second difference over this step, in all quantities at once, measures the error.
    private const double RoughStep = 2e-7;

    // No rough difference is trusted below this, which is the rounding of a forecast error.
    private const double Rounding = 1e-14;

    // A first look takes an observation for each quantity, and these besides.
    private const int SpareObservations = 10;

    // Rough columns are independent if what sets each apart exceeds its error by this factor.
    private const double ClearMargin = 100;

    /// <summary>
    /// Whether the first few observations already determine every quantity. That settles most models, in less time than a few
    /// steps of a search take.
    /// </summary>
    public static bool HasClearlyFullRank(ILikelihood likelihood, double[] point)
    {
        int n = point.Length;
        if (Rough(likelihood, point, n + SpareObservations) is not { } columns) return false;
        var scaled = new Matrix(Math.Max(n, columns[0].Derivative.Length), n);
        for (int j = 0; j < n; j++)
            for (int i = 0; i < columns[j].Derivative.Length; i++) scaled[i, j] = columns[j].Derivative[i] / columns[j].Error;
        var qr = new HouseholderQr(scaled.Rows, n);
        qr.Factor(scaled, pivot: true);
        return Math.Abs(qr.R[n - 1, n - 1]) > ClearMargin;
    }

    /// <summary>Over the whole sample, and accurate in each column that seems dependent. Null without a derivative.</summary>
    public static ForecastJacobian? At(ILikelihood likelihood, double[] point, CancellationToken cancellation)
    {
        if (Rough(likelihood, point, int.MaxValue) is not { } columns) return null;
        HashSet<int> accurate = [];
        while (true)
        {
            var found = new Dependencies(columns);
            int[] suspects = [.. found.Groups.SelectMany(group => group.Columns).Where(accurate.Add)];
            if (suspects is []) return new(point, columns, found);
            foreach (int i in suspects)
            {
                cancellation.ThrowIfCancellationRequested();
                int length = columns[i].Derivative.Length;
                var column = Sensitivity.Of(value => With(likelihood, point, i, value, int.MaxValue, length), point[i]);
                if (column is null) return null;
                columns[i] = column;
            }
        }
    }

    private static Sensitivity[]? Rough(ILikelihood likelihood, double[] point, int observations)
    {
        if (likelihood.ForecastErrors(point, observations) is not { Length: > 0 } centre) return null;
        (double[] up, double[] down) = ([.. point], [.. point]);
        for (int j = 0; j < point.Length; j++) (up[j], down[j]) = (point[j] * (1 + RoughStep), point[j] * (1 - RoughStep));
        if (Errors(likelihood, up, observations, centre.Length) is not { } above
            || Errors(likelihood, down, observations, centre.Length) is not { } below) return null;
        double bend = 0;
        for (int i = 0; i < centre.Length; i++) bend += Math.Pow(above[i] + below[i] - 2 * centre[i], 2);

        var columns = new Sensitivity[point.Length];
        for (int j = 0; j < point.Length; j++)
        {
            double step = up[j] - point[j];
            if (step == 0 || With(likelihood, point, j, up[j], observations, centre.Length) is not { } change) return null;
            for (int i = 0; i < centre.Length; i++) change[i] = (change[i] - centre[i]) / step;
            columns[j] = new(change, (Math.Sqrt(bend) + Rounding) / Math.Abs(step));
        }

        return columns;
    }

    private static double[]? With(ILikelihood likelihood, double[] point, int i, double value, int observations, int length)
    {
        double[] moved = [.. point];
        moved[i] = value;
        return Errors(likelihood, moved, observations, length);
    }

    // The length changes where a root reaches one, and then two points cannot be compared.
    private static double[]? Errors(ILikelihood likelihood, double[] point, int observations, int length) =>
        likelihood.ForecastErrors(point, observations) is { } errors && errors.Length == length ? errors : null;
}
