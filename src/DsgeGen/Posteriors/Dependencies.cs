using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Posteriors;

/// <summary>
/// Which columns of a Jacobian depend on one another. Each is first divided by its own error, so that all errors have length
/// at most 1, whatever the parameters' units. Pivoted QR then gives J = Q [R1 R2; 0 ~0]: R1's columns are a basis, and
/// X = R1⁻¹ R2 expresses the others in it.
/// </summary>
internal sealed class Dependencies
{
    /// <summary>How far a length must exceed the error that it could consist of.</summary>
    private const double Margin = 10;

    public Dependencies(IReadOnlyList<Sensitivity> columns)
    {
        int count = columns.Count, rows = Math.Max(count, columns[0].Derivative.Length);
        var qr = new HouseholderQr(rows, count);
        qr.Factor(
            Matrices.Build(rows, count, (i, j) => columns[j].Derivative.ElementAtOrDefault(i) / columns[j].Error), pivot: true);
        double tolerance = Margin * Math.Sqrt(count);
        int rank = Enumerable.Range(0, count).TakeWhile(k => Math.Abs(qr.R[k, k]) > tolerance).Count();

        Matrix inverse = Matrix.Identity(rank);
        Triangular.SolveUpper(qr.R.Block(0, 0, rank, rank), inverse);
        double[] distances = [.. Enumerable.Range(0, rank).Select(k => 1 / inverse.RowLength(k))];
        Groups = Join(qr.Order, inverse * qr.R.Block(0, rank, rank, count - rank), distances, tolerance);

        Independence = new double[count];
        foreach (var (k, column) in qr.Order.Take(rank).Index())
        {
            if (Groups.Exists(group => group.Columns.Contains(column))) continue;
            Independence[column] = Math.Min(1, distances[k] * columns[column].Error / columns[column].Length);
            if (distances[k] < Margin * tolerance) Doubtful.Add(column);
        }
    }

    /// <summary>The sets of dependent columns, each with the number by which its rank falls short.</summary>
    public List<(SortedSet<int> Columns, int Deficiency)> Groups { get; }

    /// <summary>The sine of the angle between each column and the span of the others.</summary>
    public double[] Independence { get; }

    /// <summary>The columns that pass as independent, but narrowly.</summary>
    public List<int> Doubtful { get; } = [];

    public int Deficiency => Groups.Sum(group => group.Deficiency);

    /// <summary>
    /// A dependent column needs a basis column if dropping that would leave a residual, |x| times its distance from the rest of
    /// the basis, beyond the tolerance. Sets that share a column are one group.
    /// </summary>
    private static List<(SortedSet<int>, int)> Join(int[] order, Matrix x, double[] distances, double tolerance)
    {
        var groups = new List<(SortedSet<int> Columns, int Deficiency)>();
        for (int j = 0; j < x.Columns; j++)
        {
            SortedSet<int> members = [order[x.Rows + j]];
            members.UnionWith(
                Enumerable.Range(0, x.Rows).Where(k => Math.Abs(x[k, j]) * distances[k] > tolerance).Select(k => order[k]));
            var met = groups.FindAll(group => group.Columns.Overlaps(members));
            groups.RemoveAll(met.Contains);
            groups.Add(([.. members, .. met.SelectMany(group => group.Columns)], 1 + met.Sum(group => group.Deficiency)));
        }
        return [.. groups.OrderBy(group => group.Columns.Min)];
    }
}
