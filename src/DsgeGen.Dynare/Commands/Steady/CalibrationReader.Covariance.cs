using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Symbolics;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

// M_.Sigma_e and M_.H, as standard deviations and correlations.
internal sealed partial class CalibrationReader
{
    private void ReadCovariance(
        Calibration calibration, string path, string statedPath, QuantityKind deviation, QuantityKind correlation,
        Declaration[] names)
    {
        int n = names.Length, before = errors.Count;
        var given = inputs.Array(session, path, n * n);
        for (int i = 0; i < n; i++)
        {
            double variance = given.Raw[i * (n + 1)];
            calibration[new(deviation, i)] = Math.Sqrt(variance);
            if (!IsSound(given, i * (n + 1))) Require(At(given, i * (n + 1), path), $"The variance of '{names[i].Name}'");
            else if (variance is < 0 or double.PositiveInfinity)
                errors.Add(new(At(given, i * (n + 1), path).At, Ids.Invalid,
                    Invariant($"The variance of '{names[i].Name}' is {variance}. Make it zero or positive, and finite.")));
        }
        double[]? stated = inputs.Peek(statedPath) is Numbers { Raw: var all } && all.Length == n * n ? all : null;
        Place? last = null;
        for (int i = 0; i < n && errors.Count == before; i++)
        {
            for (int j = 0; j < i; j++)
            {
                int cell = i + j * n, mirror = j + i * n;
                double told = stated?[cell] is double number and not double.NaN ? number : 0;
                calibration[new(correlation, i, j)] = 0;
                if (given.Raw[cell] == 0 && given.Raw[mirror] == 0 && told == 0) continue;
                var value = At(given, cell, path);
                string pair = $"'{names[j].Name}' and '{names[i].Name}'";
                string what = $"The correlation of {pair}";
                if (!Require(value, what) || !Require(At(given, mirror, path), what)) continue;
                double scale = calibration[new(deviation, i)] * calibration[new(deviation, j)];
                if (Math.Abs(value.Value - given.Raw[mirror]) > 1e-10 * scale)
                    errors.Add(new(value.At, Ids.Invalid, $"{path} is not symmetric in {pair}. Set both of their entries."));
                calibration[new(correlation, i, j)] = Correlation(value, scale, told, pair);
                last = value.At;
            }
        }
        if (last is null || errors.Count > before) return;
        var covariance = Matrices.Build(n, n, (i, j) => calibration[new(deviation, i)] * calibration[new(deviation, j)]
            * (i == j ? 1 : calibration[new(correlation, i, j)]));
        if (!Cholesky.FactorSemidefinite(covariance, covariance))
            errors.Add(new(last, Ids.Invalid, $"The correlations in {path} contradict each other: the matrix is not positive "
                + "semidefinite. Make them smaller."));
    }

    /// <summary>As it was stated, unless a variance has changed since. Beside a variance of zero only that counts.</summary>
    private double Correlation(Setting covariance, double scale, double stated, string pair)
    {
        if (covariance.Value != 0 && scale == 0)
        {
            session.Messages.Warn(covariance.At,
                $"The covariance of {pair} is left out, since one of them has no variance. Give it one, or remove this entry.");
        }
        double implied = scale == 0 ? stated : covariance.Value / scale;
        if (Math.Abs(implied - stated) <= 1e-14) implied = stated;
        if (!(Math.Abs(implied) <= 1 + 1e-12))
            errors.Add(new(covariance.At, Ids.Invalid,
                Invariant($"The correlation of {pair} comes to {implied:G6}. Make it lie between -1 and 1.")));
        return Math.Clamp(implied, -1, 1);
    }
}
