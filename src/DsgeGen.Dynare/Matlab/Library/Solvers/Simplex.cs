using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>The search of Nelder and Mead, as Lagarias and others (1998) state it, which is what fminsearch follows.</summary>
internal static class Simplex
{
    private const int StepsPerUnknown = 2000;
    private const double Tolerance = 1e-10;

    /// <summary>Null if the simplex does not shrink to a point at which the function has a value.</summary>
    public static double[]? Minimize(Problem problem, double[] start)
    {
        (Vector<double> X, double Value) Vertex(Vector<double> x) =>
            (x, problem.Value(x.ToArray()) is var value && double.IsNaN(value) ? double.PositiveInfinity : value);
        int n = start.Length;
        var vertices = Enumerable.Range(-1, n + 1)
            .Select(k => Vertex(CreateVector.Dense(n, i => i != k ? start[i] : start[i] == 0 ? 0.00025 : 1.05 * start[i])))
                .ToArray();
        for (int step = 0; step < StepsPerUnknown * n; step++)
        {
            problem.Call.Charge(16.0 * n * n);
            vertices = [.. vertices.OrderBy(vertex => vertex.Value)];
            var (best, worst) = (vertices[0], vertices[n]);
            if (vertices.All(vertex => (vertex.X - best.X).InfinityNorm() <= Tolerance * (1 + best.X.InfinityNorm())))
                return double.IsFinite(best.Value) ? best.X.ToArray() : null;
            var centre = vertices[..n].Select(vertex => vertex.X).Aggregate((a, b) => a + b) / n;
            (Vector<double> X, double Value) Along(double share) => Vertex(centre + share * (centre - worst.X));
            var mirrored = Along(1);
            if (mirrored.Value < vertices[n - 1].Value)
                vertices[n] = mirrored.Value < best.Value && Along(2) is var further && further.Value < mirrored.Value
                    ? further
                    : mirrored;
            else if (Along(mirrored.Value < worst.Value ? 0.5 : -0.5) is var nearer
                && nearer.Value < Math.Min(mirrored.Value, worst.Value))
                vertices[n] = nearer;
            else
                vertices = [best, .. vertices[1..].Select(vertex => Vertex((vertex.X + best.X) / 2))];
        }
        return null;
    }
}
