using System.Reflection;

namespace DsgeGen.Generator.Tests;

/// <summary>Loops, arrays, lambdas and LINQ in a body. The independent answer is that of .NET, which runs it.</summary>
public class LoopTests
{
    private static readonly string[] Bodies =
    [
        "double s = 0; for (int j = 0; j < P.Length; j++) s += A[j] * P[j]; return s;",
        "double s = 1; foreach (Dated p in P) s *= 1 + p; return s;",
        "double s = 0; int j = 3; while (j > 0) { s = s * P[j] + j; j--; } do { s += P[j]; j++; } while (j < 2); return s;",
        "double s = 0; for (int j = 0; ; j++) { if (j == 1) continue; if (j == 3) break; s += P[j]; } return s;",
        "double s = 0; for (int j = 0; j < 4; j++) { if (A[j] > 0.25) continue; s += P[j]; } return s;",
        "for (int j = 0; j < 4; j++) { if (P[j] > 0.55) return j * P[j]; } return 7;",
        "double s = 0; for (int i = 0; i < W.GetLength(0); i++) for (int j = 0; j <= i; j++) s += W[i, j] * P[j]; return s;",
        "double s = 0; foreach (double w in W) s = 2 * s + w; return s * P[0];",
        "return Sum(4, j => j > 0 ? P[j - 1] : 0) + Sum(4, j => j < 3 && P[j + 1] > 0.5 ? 1 : 0);",
        "return Sum(1, 3, i => Product(i, j => P[j] + i)) + Product(2, 2, j => P[9]) + Sum(0, j => P[9]);",
        "return Sum((Good g) => Table[(int)g] * P[(int)g]) + Product<Good>(g => g == Good.Rent ? P[3] : 2);",
        "return P.Sum() + P.Sum(p => p * p) + A.Sum() + P.Average(p => Log(p)) + P.Max(p => (double)p) + A.Min();",
        "return Enumerable.Range(1, 3).Where(j => j != 2).Select(j => P[j] / j).Sum() + P.Select((p, j) => p * j).Sum();",
        "return A.Zip(P, (a, p) => a * p).Sum() + A.Zip(P).Sum(pair => pair.First / pair.Second);",
        "return P.Skip(1).Take(2).Sum() + P.Reverse().First() + P.Last() + P.Count() + P.SkipLast(3).Sum();",
        "return P[^1] + P[1..3].Sum() + P[..^1].Length + A.Aggregate(1.0, (product, a) => product * (1 + a));",
        "return (from j in Enumerable.Range(0, 4) where j % 2 == 0 select A[j] * P[j]).Sum();",
        "double[] k = new double[4]; for (int j = 1; j < 4; j++) k[j] = 0.9 * k[j - 1] + P[j]; return k[3];",
        "double[] k = [1, .. A, P[0]]; if (P[1] > 0.1) k[0] = 5; else k[1] = 6; return k[0] + 10 * k[1] + k[^1];",
        "double[] k = Squares(); k[0] = 0; return k.Sum() + Squares().Sum();",
        "double[] k = [1, 2]; Double(k); double[] same = k; same[0] += P[0]; return k[0] * k[1];",
        "double[] k = [1, 2]; var lazy = k.Select(x => x * P[0]); k[0] = 5; return lazy.Sum();",
        "return Sum(2, i => (i + 1) * (Rows[i]?.Sum() ?? 0)) * P[0];",
        "return Total(P[0], P[1], 2) + Power(P[2], 5) + Sum(4, Cost) + A.Select(Exp).Sum();",
        "Func<int, double> f = j => P[j] * A[j]; double Twice(int j) => 2 * f(j); return Sum(4, Twice);",
        "double s = 0; foreach (var (to, w) in Links) s += w * P[to]; foreach (var (j, p) in P.Index()) s += j * p; return s;",
        "double s = 0; foreach (Good g in Enum.GetValues<Good>()) s += g switch { Good.Food => P[0], _ => (int)g }; return s;",
        "double s = 0; for (int j = 0; j < 4; j++) switch (j) { case 0: s += P[j]; break; default: s *= 2; break; } return s;",
        "return Rows[1][2] * P[(int)Ceiling(0.3 * 4)] + Rows[0].Length + Derived[2] + Span[1] * P[0];",
        "List<double> l = []; for (int j = 0; j < 4; j++) if (j != 1) l.Add(P[j]); l[0] *= 3; l[^1] = 2; return l.Average();",
        "var l = new List<double>(A) { 5 }; double[] old = l.ToArray(); l.AddRange(Squares()); return l.Sum() * old.Length;",
        "var l = Listed(); l.Add(7); if (P[0] > 0.1) l[0] = 9; l.Add(1); return l.Sum() + Listed().Count + Listed().Sum();",
        "double s = 0; foreach (double x in Lags(3)) s = 2 * s + x; return s + Lags(9).Sum() + Others(1).Sum(j => P[j]);",
        "return (P.All(p => p > 0.45) ? 1 : P[0]) + (P.Any(p => p > 0.65) ? P[1] : 3) + (Table.All(w => w > 0) ? 1 : P[9]);",
        "double[] k = new double[4]; int j = 0; foreach (Dated p in P) k[j++] = p; double last = k[--j]; return last * j + k[1];",
        "double s = Shares[Good.Fuel] * P[0]; foreach (var (g, w) in Shares) s = 2 * s + w * P[(int)g]; return s;",
        "return Shares.Sum(e => e.Value * P[(int)e.Key]) + Shares.Values.Sum() + (Shares.ContainsKey(Good.Rent) ? 9 : P[1]);",
        "return Sum(4, j => Flows.ContainsKey((\"a\", j)) ? Flows[(\"a\", j)] * P[j] : 0) * Flows.Count;",
        "return Edges.Where(e => e.Name != \"b\").Sum(e => e.Weight * P[e.To]) + Edges[1].Weight + Names.Length;",
        "return P[Array.IndexOf(Names, \"y\")] + Sum(2, j => Names[j] switch { \"x\" => P[j], _ => 5 });",
        "return (from i in Others(0) from j in Others(i) let w = i + 2 * j where w > 3 select w * P[i] * P[j]).Sum();",
        "var k = (double[])A.Clone(); k[0] = P.ElementAt(2); return k[0] + A[0] + P.TakeLast(W.GetUpperBound(1)).Sum();",
        "return Sum(4, j => (j & 1) == 0 ? P[j >> 1] : 1 << j) + Table.TakeWhile(w => w != 0.3).Sum();",
        "return Sum(3, j => Filled[j] * P[j]) + Sum(4, j => j < 9 ? P[j] : throw new InvalidOperationException());",
        "double[] k = [1, 2]; int j = 0; (j, k[j]) = (1, 21); return k[0] * P[j] + Early()[0];",
        "double[] k = [1, 2, 3]; foreach (double x in k.Skip(1)) { k[0] += x; k[2] = P[0]; } return k[0];",
        "return Others(0).Except([2]).Sum(j => P[j]) + Edges.Select(e => e.To % 2).Distinct().Sum(j => P[int.Max(j, 1)]);",
        "return Convert.ToDouble(P[0] > 0.1) * P[Enum.GetNames<Good>().Length];",
        "Dictionary<int, double> d = new() { [2] = 1 }; d[0] = P[0]; d[2] *= P[1]; return d.Sum(e => (1 + e.Key) * e.Value);",
        "return Sum(3, j => (j, P[j] > 0.45) switch { (0, _) => Mass, (1, true) => P[j], (_, false) => 7, var (k, _) => k });",
        "double none = double.NaN; return P[0] > 0 ? Sum(3, j => j % 2 == 0 ? P[j] : 0) : none;",
    ];

    private static readonly Lazy<UserProject> Project = new(() => new(UserProject.Usings + $$"""
        using System.Collections.Generic;
        using System.Linq;
        public record Edge(string Name, int To, double Weight);
        public enum Good { Food, Rent, Fuel }
        [DsgeModel] public partial class M
        {
            static readonly double[] Table = [0.5, 0.3, 0.2];
            static readonly double[] Derived = Table.Select(w => w / Table.Sum() / 3).ToArray();
            static readonly double[][] Rows = [[1], [2, 3, 4]];
            static readonly (int To, double Weight)[] Links = [(0, 0.25), (3, 0.75)];
            static ReadOnlySpan<double> Span => [2, 3];
            static readonly Dictionary<Good, double> Shares = new() { [Good.Fuel] = 0.1, [Good.Food] = 0.6, [Good.Fuel] = 0.4 };
            static readonly Dictionary<(string, int), double> Flows = new() { { ("a", 1), 2 }, { ("b", 2), 3 } };
            static readonly List<Edge> Edges = [new("a", 3, 0.5), new("b", 1, 2), new(To: 2, Name: "c", Weight: 4)];
            static readonly string[] Names = ["x", "y"];
            static readonly double[] Filled = new double[3];
            static readonly double Mass;
            static M()
            {
                Filled[0] = Table[0];
                for (int j = 1; j < 3; j++) Filled[j] = 2 * Filled[j - 1];
                Double(Filled);
                Mass = Filled.Sum();
            }
            [Parameter] double[] A = [0.1, 0.2, 0.3, 0.4];
            [Parameter] double[,] W = { { 1, 2, 3 }, { 4, 5, 6 } };
            [Variable] public Dated[] P = [0.4, 0.5, 0.6, 0.7];
            [Variable] Dated[] Y = new Dated[{{Bodies.Length}}];
            double[] Squares() => [.. P.Select(p => p * p)];
            static void Double(double[] k) { for (int j = 0; j < k.Length; j++) k[j] *= 2; }
            List<double> Listed() { var l = new List<double>(); l.Add(P[1]); return l; }
            IEnumerable<double> Lags(int n) { for (int j = 0; j < n; j++) { if (j == 4) yield break; yield return j * P[j]; } }
            static IEnumerable<int> Others(int i) { for (int j = 0; j < 4; j++) if (j != i) yield return j; }
            double[] Early() { double[] k = [1]; if (P[0] > 0) return k; Double(k); return k; }
            static double Total(params double[] terms) => terms.Sum();
            static double Power(double x, int n) => n == 0 ? 1 : x * Power(x, n - 1);
            double Cost(int j) => A[j] + P[j];
            {{string.Concat(Bodies.Select((body, i) => $"double F{i}() {{ {body} }}\n"))}}
            {{string.Concat(Bodies.Select((_, i) => $"[Equation] bool E{i}() => F{i}() == Y[{i}];\n"))}}
            [Equation] bool Prices([Over(4)] int i) => P[i] == A[i];
        }
        """));

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Bodies.Length)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void ABodyMeansWhatItDoesInCSharp(int body)
    {
        Assert.Equal("", Marked.Summary(Project.Value.Findings));
        IModel model = Project.Value.Model();
        var routines = new Routines(model);
        int size = model.Definition.Size;
        double[] point = routines.Point(i => i - size is >= 0 and < 4 ? 0.4 + 0.1 * (i - size) : 0);
        object expected =
            model.GetType().GetMethod($"F{body}", BindingFlags.Instance | BindingFlags.NonPublic).Invoke(model, null);
        Close.To((double)expected, routines.Residuals(point)[body], 1e-13, Bodies[body]);
    }

    [Fact]
    public void TheirJacobianMatchesDifferences() => new Routines(Project.Value.Model()).AssertJacobianMatchesDifferences();

    // Written out anew for each element, these would be more terms than a model may have.
    [Fact]
    public void ASumThatAllElementsShareIsWrittenOutOnce() => Assert.Empty(UserProject.Analyze(UserProject.Compile(
        UserProject.ClassOf("""
            const int N = 2000;
            [Parameter] public double[] Size = new double[N];
            [Variable] Dated[] Share = new Dated[N];
            [Equation] bool Law([Over(N)] int i) => Share[i] == Size[i] / Sum(N, j => Size[j]);
            """))));

    // The first release took no guess from these, and stored runs know a model by its guesses too.
    [Theory]
    [InlineData("Starts[0]")]
    [InlineData("Floor(2.5)")]
    [InlineData("Looped()")]
    [InlineData("Late")]
    [InlineData("int.Max(1, 2)")]
    public void AGuessFromALoopOrATableLeavesAScalarClassAsItWas(string guess)
    {
        static string CodeWith(string initialiser) => UserProject.OfMembers($$"""
            static readonly double[] Starts = [2];
            static readonly double Late;
            static M() { Late = 2; }
            static double Looped() { double k = 0; for (int i = 0; i < 2; i++) k += 1; return k; }
            [Variable] Dated K{{initialiser}};
            [Equation] bool Law() => K == 0.5 * K[-1] + 1;
            """).GeneratedCode;

        Assert.Equal(CodeWith(""), CodeWith(" = " + guess));
        Assert.NotEqual(CodeWith(""), CodeWith(" = 2"));
    }

    [Fact]
    public void ADateMayBeComputed()
    {
        IModel model = UserProject.OfMembers(Marked.Process + """
            [Variable] Dated Long;
            [Equation] bool Rate() => Long == Sum(40, k => Z[k]) / 40;
            """).Model();

        // The mean of the next 40 quarters of an autoregression.
        Close.To((1 - Math.Pow(0.9, 40)) / (1 - 0.9) / 40, model.Solve().ImpulseResponse("U", 1)["Long"][0], 1e-12);
    }

    [Theory]
    [InlineData("T = 0; foreach (double k in All()) T += k;", "")]
    [InlineData("T = 3; foreach (double k in All()) K[1] = 2 * k;", "DSGE005")]
    public void TheSteadyStateMayNotChangeWhatAnIteratorHasYetToRead(string steps, string ids) => Assert.Equal(ids, string.Concat(
        UserProject.OfMembers($$"""
            static double[] Start = [1, 2];
            [Parameter] double[] A = Start;
            [Variable] Dated[] K = new Dated[2];
            [Variable] Dated T;
            System.Collections.Generic.IEnumerable<double> All() { foreach (Dated k in K) yield return k; }
            [Equation] bool Stock([Over(2)] int i) => K[i] == A[i];
            [Equation] bool Total() => T == K.Sum();
            [SteadyState] void Steady() { K = [A[0], A[1]]; {{steps}} }
            """).Findings.Select(finding => finding.Id)));

    [Fact]
    public void TheSteadyStateRunsItsLoopsInOrder()
    {
        IModel model = UserProject.OfMembers("""
            [Parameter] double[] Share = [1, 1, 1];
            [Variable] Dated[] K = new Dated[3], C = new Dated[3];
            [Equation] bool Stock([Over(3)] int i) => K[i] == (i == 0 ? 1 : 2 * K[i - 1][-1]);
            [Equation] bool Use([Over(3)] int i) => C[i] == Share[i] * K[i];
            double[] Scaled() => [K[0] * 10, K[1] * 10, K[2] * 10];
            void UpTo(int i) { if (i == 0) return; UpTo(i - 1); K[i] = 2 * K[i - 1]; }
            [SteadyState] void Steady()
            {
                Array.Fill(K, 1);
                double[] before = Scaled();
                UpTo(2);
                for (int i = 0; i < 3; i++) Share[i] = before[i] / K[i];
                C = [before[0], before[1], before[2]];
            }
            """).Model();

        var steady = model.Solve().SteadyState;
        Assert.Equal([4, 10], new[] { steady["K[2]"], steady["C[2]"] });
    }
}
