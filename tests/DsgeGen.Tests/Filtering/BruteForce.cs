using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Tests.Filtering;

/// <summary>
/// The whole sample as one Gaussian vector, in MathNet, with no recursion but the model's own. Every variable in every period is
/// a linear function of one vector of causes: the start, then each period's shocks. Diffuse causes are estimated by least
/// squares.
/// </summary>
internal sealed class BruteForce
{
    private static readonly MatrixBuilder<double> M = Matrix<double>.Build;

    private readonly RandomSystem system;
    private readonly List<Matrix<double>> variables = [];
    private readonly Matrix<double> causes;
    private readonly int startSize, diffuseCount;

    public BruteForce(RandomSystem system, FilterStart start)
    {
        this.system = system;
        Matrix<double> transition = M.DenseOfArray(system.Transition.ToArray()), impact = M.DenseOfArray(system.Impact.ToArray());
        Matrix<double> shocks = M.DenseOfArray(system.Space.ShockCovariance.ToArray());
        int size = transition.RowCount, states = transition.ColumnCount, count = impact.ColumnCount, periods = system.Data.Rows;
        (startSize, diffuseCount) = start == FilterStart.Wide ? (size, 0) : (states, system.UnitRoots);

        causes = M.Dense(startSize + periods * count, startSize + periods * count);
        if (start == FilterStart.Wide) causes.SetSubMatrix(0, 0, 10 * M.DenseIdentity(size));
        else if (states > diffuseCount)
            causes.SetSubMatrix(diffuseCount, diffuseCount, StationaryCovariance(transition, impact, shocks));
        Matrix<double> previous = M.DenseIdentity(startSize, causes.ColumnCount);
        for (int t = 0; t < periods; t++)
        {
            causes.SetSubMatrix(startSize + t * count, startSize + t * count, shocks);
            if (t > 0 || start != FilterStart.Wide)
            {
                previous = transition * previous.SubMatrix(0, states, 0, previous.ColumnCount);
                previous.SetSubMatrix(0, startSize + t * count, impact);
            }
            variables.Add(previous);
        }
    }

    public double LogLikelihood(int presample) =>
        Fit(system.Data.Rows).LogDensity - (presample == 0 ? 0 : Fit(presample).LogDensity);

    /// <summary>A row a period.</summary>
    public (double[][] Variables, double[][] Shocks) Smooth()
    {
        Vector<double> expected = Fit(system.Data.Rows).Causes;
        int count = system.Impact.Columns;
        return (
            [.. variables.Select(period => (period * expected).ToArray())],
            [.. variables.Select((_, t) => expected.SubVector(startSize + t * count, count).ToArray())]);
    }

    /// <summary>Of the states after the unit roots, which do not depend on those: vec P = inv(I - A ⊗ A) vec Q.</summary>
    private Matrix<double> StationaryCovariance(Matrix<double> transition, Matrix<double> impact, Matrix<double> shocks)
    {
        int size = transition.ColumnCount - diffuseCount;
        Matrix<double> a = transition.SubMatrix(diffuseCount, size, diffuseCount, size);
        Matrix<double> b = impact.SubMatrix(diffuseCount, size, 0, impact.ColumnCount);
        Vector<double> noise = Vector<double>.Build.Dense((b * shocks * b.Transpose()).ToColumnMajorArray());
        return M.DenseOfColumnMajor(size, size, (M.DenseIdentity(size * size) - a.KroneckerProduct(a)).Solve(noise));
    }

    private (double LogDensity, Vector<double> Causes) Fit(int periods)
    {
        (int Period, int Series)[] seen =
        [
            .. from t in Enumerable.Range(0, periods)
               from i in Enumerable.Range(0, system.Data.Columns)
               where !double.IsNaN(system.Data[t, i])
               select (t, i),
        ];
        Matrix<double> design = M.DenseOfRowVectors(seen.Select(at => variables[at.Period].Row(system.Observed[at.Series])));
        Vector<double> y = Vector<double>.Build.DenseOfEnumerable(seen.Select(at => system.Data[at.Period, at.Series]));
        Matrix<double> errors = M.Dense(seen.Length, seen.Length, (a, b) =>
            seen[a].Period == seen[b].Period ? system.Space.MeasurementCovariance[seen[a].Series, seen[b].Series] : 0);
        Matrix<double> covariance = design * causes * design.Transpose() + errors;

        double logDeterminant = 0;
        Vector<double> expected = Vector<double>.Build.Dense(causes.RowCount);
        if (diffuseCount > 0)
        {
            // Any finite variance along the diffuse causes is absorbed by them; some keeps the covariance regular.
            Matrix<double> x = design.SubMatrix(0, seen.Length, 0, diffuseCount);
            covariance += x * x.Transpose();
            Matrix<double> weighted = covariance.Solve(x).Transpose();
            Vector<double> estimate = (weighted * x).Solve(weighted * y);
            expected.SetSubVector(0, diffuseCount, estimate);
            (y, logDeterminant) = (y - x * estimate, Math.Log((weighted * x).Determinant()));
        }

        var root = covariance.Cholesky();
        Vector<double> weights = root.Solve(y);
        double logDensity = -0.5 * (seen.Length * Math.Log(2 * Math.PI) + root.DeterminantLn + logDeterminant + y * weights);
        return (logDensity, expected + causes * (design.Transpose() * weights));
    }
}
