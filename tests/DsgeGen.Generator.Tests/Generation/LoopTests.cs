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
        "return Total(P[0], P[1], 2) + Power(P[2], 5) + Sum(4, Cost) + A.Select(Exp).Sum();",
        "Func<int, double> f = j => P[j] * A[j]; double Twice(int j) => 2 * f(j); return Sum(4, Twice);",
        "double s = 0; foreach (var (to, w) in Links) s += w * P[to]; foreach (var (j, p) in P.Index()) s += j * p; return s;",
        "double s = 0; foreach (Good g in Enum.GetValues<Good>()) s += g switch { Good.Food => P[0], _ => (int)g }; return s;",
        "double s = 0; for (int j = 0; j < 4; j++) switch (j) { case 0: s += P[j]; break; default: s *= 2; break; } return s;",
        "return Rows[1][2] * P[(int)Ceiling(0.3 * 4)] + Rows[0].Length + Derived[2] + Span[1] * P[0];",
    ];

    private static readonly Lazy<UserProject> Project = new(() => new(UserProject.Usings + $$"""
        using System.Linq;
        public enum Good { Food, Rent, Fuel }
        [DsgeModel] public partial class M
        {
            static readonly double[] Table = [0.5, 0.3, 0.2];
            static readonly double[] Derived = Table.Select(w => w / Table.Sum() / 3).ToArray();
            static readonly double[][] Rows = [[1], [2, 3, 4]];
            static readonly (int To, double Weight)[] Links = [(0, 0.25), (3, 0.75)];
            static ReadOnlySpan<double> Span => [2, 3];
            [Parameter] double[] A = [0.1, 0.2, 0.3, 0.4];
            [Parameter] double[,] W = { { 1, 2, 3 }, { 4, 5, 6 } };
            [Variable] public Dated[] P = [0.4, 0.5, 0.6, 0.7];
            [Variable] Dated[] Y = new Dated[{{Bodies.Length}}];
            double[] Squares() => [.. P.Select(p => p * p)];
            static void Double(double[] k) { for (int j = 0; j < k.Length; j++) k[j] *= 2; }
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

    // The first release took no guess from these, and stored runs know a model by its guesses too.
    [Theory]
    [InlineData("Starts[0]")]
    [InlineData("Floor(2.5)")]
    [InlineData("Looped()")]
    public void AGuessFromALoopOrATableLeavesAScalarClassAsItWas(string guess)
    {
        static string CodeWith(string initialiser) => UserProject.OfMembers($$"""
            static readonly double[] Starts = [2];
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
