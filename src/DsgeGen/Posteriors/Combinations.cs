using DsgeGen.Priors;
using DsgeGen.Symbolics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace DsgeGen.Posteriors;

/// <summary>
/// Names the functions of a ridge's members that the data determine. If the Jacobian's later columns are its first ones times X,
/// such a function has the gradient (1, X[k, ...]) in member k and the later ones. It is a sum Σ c g(x) of known terms if
/// c = X[k, j] g'(x_k) / g'(x_j) is the same at every point; for logarithms, that is a product of powers.
/// </summary>
internal static class Combinations
{
    // Coefficients are good to about eight digits, and those of a wrong form differ between two points in the second or third.
    private const double SameShare = 1e-6;

    private static readonly Term[] Summands = [new("{0}", _ => 1), new("{0}^2", x => 2 * x)];

    private static readonly Term[] Factors =
        [new("{0}", x => 1 / x, 0), new("(1 - {0})", x => 1 / (x - 1), 1), new("(1 + {0})", x => 1 / (x + 1), -1)];

    /// <summary>The ridge, with what the data determine if the Jacobians, at different points, show a simple form.</summary>
    public static Ridge Describe(Ridge ridge, IReadOnlyList<Estimated> items, IEnumerable<ForecastJacobian> jacobians)
    {
        (int[] members, int rank) = (ridge.Members, ridge.Members.Length - ridge.Deficiency);
        if (rank == 0) return ridge;
        var points = jacobians.Select(jacobian => (jacobian.Point, X: Express(jacobian, members, rank))).ToArray();
        if (points.Length < 2) return ridge;

        Piece? Fit(int k, Term lead, int j, Term term)
        {
            double[] c = [.. points.Select(at =>
                at.X[k, j - rank] * lead.Slope(at.Point[members[k]]) / term.Slope(at.Point[members[j]]))];
            return c.All(value => Math.Abs(value - c[0]) <= SameShare * Math.Abs(c[0])) ? new(j, term, c[0]) : null;
        }

        bool Enters(int k, int j) =>
            points.Any(at => Math.Abs(at.X[k, j - rank] * at.Point[members[j]] / at.Point[members[k]]) > SameShare);
        Piece[]? Form(int k, Term[] terms) => terms
            .Select(lead => Enumerable.Range(rank, ridge.Deficiency).Where(j => Enters(k, j))
                .Select(j => terms.Select(term => Fit(k, lead, j, term)).FirstOrDefault(piece => piece is not null))
                .Prepend(new(k, lead, 1)).ToArray())
            .FirstOrDefault(pieces => !pieces.Contains(null))?.OfType<Piece>().ToArray();

        string Spell(Piece piece) => piece.Term.Pattern.Replace("{0}", NameOf(items[members[piece.Member]]));
        (string[] determined, double?[] asymptotes) = (new string[rank], new double?[members.Length]);
        for (int k = 0; k < rank; k++)
        {
            if (Form(k, Summands) is { } summands) determined[k] = Sum(summands, Spell);
            else if (Form(k, Factors) is { } factors)
            {
                determined[k] = Product(factors, Spell);
                foreach (Piece factor in factors) asymptotes[factor.Member] = factor.Term.Zero;
            }
            else return ridge;
        }

        return ridge with { Determined = determined, Asymptotes = asymptotes.Any(zero => zero is not null) ? asymptotes : null };
    }

    private static Matrix<double> Express(ForecastJacobian jacobian, int[] members, int rank)
    {
        var columns = CreateMatrix.DenseOfColumnArrays(members.Select(i => jacobian.Columns[i].Derivative));
        Matrix<double> Columns(int first, int count) => columns.SubMatrix(0, columns.RowCount, first, count);
        return Columns(0, rank).QR().Solve(Columns(rank, members.Length - rank));
    }

    private static string NameOf(Estimated item) =>
        item.Kind is QuantityKind.ShockDeviation or QuantityKind.MeasurementDeviation ? $"sd({item.Name})" : item.Name;

    private static string Sum(Piece[] pieces, Func<Piece, string> spell) => string.Concat(pieces.Select((piece, i) =>
        (i == 0 ? "" : piece.Weight < 0 ? " - " : " + ") + (piece.Size == "1" ? "" : piece.Size + "*") + spell(piece)));

    private static string Product(Piece[] pieces, Func<Piece, string> spell) =>
        string.Concat(pieces.OrderBy(piece => piece.Weight < 0).Select((piece, i) =>
            (i == 0 ? "" : piece.Weight < 0 ? "/" : "*") + spell(piece) + (piece.Size == "1" ? "" : "^" + piece.Size)));

    /// <summary>A function g of one member: its spelling, g' and, for the logarithm of a factor, where that is zero.</summary>
    private sealed record Term(string Pattern, Func<double, double> Slope, double? Zero = null);

    private sealed record Piece(int Member, Term Term, double Weight)
    {
        public string Size => Invariant($"{Math.Abs(Weight):G4}");
    }
}
