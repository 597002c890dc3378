using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Text;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>Which equations of a linearised model follow from each other, and which variables that leaves open.</summary>
internal static class Dependence
{
    private const int MostNamed = 40, MostOpen = 8, MostGroups = 3;

    /// <summary>In equilibrated units, what is smaller than this takes no part in a dependence.</summary>
    private const double Negligible = 1e-9;

    /// <summary>Null unless the solver has found the model singular.</summary>
    public static Diagnosis? In(FirstOrderSolver solver, SystemNames names)
    {
        if (solver.Failure != ModelFailure.SingularModel) return null;
        ScaledSystem system = solver.System;
        var polynomial = new Matrix(system.Size, system.Size);
        system.EvaluatePolynomial(KleinSolver.ArbitraryPoints[0], polynomial);
        string[][] groups =
            [.. Groups(polynomial).OrderBy(rows => (rows.Length, rows[0])).Select(rows => Written(rows, names.Equations))];
        string[] open =
            Written([.. Groups(polynomial.Transpose()).SelectMany(group => group).Distinct().Order()], names.Variables);

        static string Redundancy(string[] equations) => equations.Length == 1
            ? $"the equation {Names.List(equations)} says nothing"
            : $"the equations {Names.List(equations, most: MostNamed)} are not independent";
        string others =
            groups.Length > MostGroups ? FormattableString.Invariant($", as in {groups.Length - MostGroups} more cases") : "";
        string remedy = groups[0].Length switch
        {
            1 => "Its derivatives are all zero at the steady state: look for a factor that is zero there.",
            2 => "One repeats the other in another form: replace it by the equation that is missing.",
            _ => "Each follows from the rest, as one budget or market does by Walras's law: replace one by the equation that is "
                + "missing.",
        };
        return new(
            $"The model is singular: to first order {string.Join(", and ", groups.Take(MostGroups).Select(Redundancy))}{others}, "
            + $"which leaves {Names.List(open, most: MostOpen)} undetermined. {remedy}", groups[0][^1]);
    }

    private static string[] Written(int[] places, IReadOnlyList<string> names) =>
        SystemNames.Written(places.Select(i => names[i]));

    /// <summary>
    /// The least sets of rows that are dependent. A pivoted QR of the transpose gives each spare row as a combination of the
    /// independent ones, with the weights inv(R11) R12.
    /// </summary>
    private static IEnumerable<int[]> Groups(Matrix matrix)
    {
        int n = matrix.Rows;
        var qr = new HouseholderQr(n, n);
        qr.Factor(matrix.Transpose(), pivot: true);
        int rank = Math.Min(qr.Rank(Negligible), n - 1);
        Matrix weights = qr.R.Block(0, rank, rank, n - rank).Clone();
        if (rank > 0) Triangular.SolveUpper(qr.R.Block(0, 0, rank, rank).Clone(), weights);
        return Enumerable.Range(0, n - rank).Select(spare => Enumerable.Range(0, rank)
            .Where(i => Math.Abs(weights[i, spare]) > Negligible)
            .Append(rank + spare).Select(i => qr.Order[i]).Order().ToArray());
    }
}
