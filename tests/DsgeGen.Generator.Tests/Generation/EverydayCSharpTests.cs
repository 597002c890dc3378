namespace DsgeGen.Generator.Tests;

/// <summary>C# as people write it means in a model what it means to .NET, which runs the same bodies here.</summary>
public class EverydayCSharpTests
{
    private const string Declarations = "[Parameter] double A = 0.7; [Variable] Dated X;\n";

    private static readonly string[] Bodies =
    [
        "=> X * (1 / 3) + 7 / 2 * X - -X + +A;",
        "=> 0.1f * X + (double)0.1m + 1L + (byte)3 + 'a';",
        "=> X * Small + (double)Exact + Count / 2; static readonly float Small = 0.1f; "
        + "static readonly decimal Exact = 0.3m; const int Count = 5;",
        "=> X * Fixed * Shared * Auto; readonly double Fixed = 2; "
        + "static readonly double Shared = Sqrt(2); double Auto { get; } = 3;",
        "=> this.X * this.A + this.X[0];",
        "=> Utility.Crra(X, A) + X.Squared() + Utility.Share * X[0];",
        "=> Mix(weight: A, y: X * X, x: X) + Mix(1, X); static double Mix(double x, "
        + "double y, double weight = 0.25) => weight * x + y;",
        "=> G(X) + G((double)X) + G(2); double G(Dated x) => x * x; double G(double x) => 3 * x; double G(int n) => n / 4;",
        "=> Same(X * X) + Same<double>(A) + Twice(X); static T Same<T>(T x) => x; static double Twice(in double x) => 2 * x;",
        "{ double scale = 2; double Scaled(double x) => scale * x; "
        + "double first = Scaled(X); scale = X; return first + Scaled(X); }",
        "{ double total = 0; void Add(double x) { total += x * x; } Add(X); Add(A * X); return total; }",
        "{ double y = X; y *= y; y -= A; y /= 3; y++; --y; y++; var (p, q) = (y, X * 2); (p, q) = (q, p); return p / q; }",
        "{ if (X < 0.5) return X * X; double y = X; if (X > 1 && A > 0) { y *= 3; "
        + "if (X > 2) return -y; } else y += 1; return y * X; }",
        "{ double y; if (!(X >= 1) || A == 2) y = Exp(X); else y = Log(X); return y; }",
        "{ const int n = 3; int m = n * 2 + 1; bool high = X > 1; return m / 2 * X + m % 4 + (high ^ A > 1 ? 1 : 0) * X; }",
        "=> (double)X switch { < 0.5 => X * X, >= 0.5 and < 1 => A * X, var y when y > 2 => y * y * y, _ => Exp(X) };",
        "=> (double)X switch { > 1 => X * X, <= 1 => -X };",
        "=> X[0] is > 0.5 and not (> 1 and < 2) ? X * X : A is 0.7 or 2 ? 3 * X : 0;",
        "=> Rule switch { Kind.Peg => 0, Kind.Taylor => A * X, "
        + "_ => throw new InvalidOperationException() }; const Kind Rule = Kind.Taylor;",
        "=> (X > 1) switch { true => X * X, false => 2 };",
        "{ double y = X; switch (X[0]) { case < 0.5: default: y *= 5; break; "
        + "case < 1: { y *= y; break; } case > 2: return 7 * X; } return y * X; }",
        "{ switch (Rule) { case Kind.Peg: return 1; case Kind.Taylor when A > 0: "
        + "return X * X; } return X; } static readonly Kind Rule = Kind.Taylor;",
        "=> Block * checked(X + 1); double Block { get { double y = X * A; return y * y; } }",
        "=> Max(1, 2) * X + Abs(-3) * Sign(X - 1) * X + Math.PI * Math.E + double.Pi + Pow(E, X) * PI;",
        "=> W[1] * G(X) * P.Item1; static readonly double[] W = [1, 2]; "
        + "static readonly Func<double, double> G = x => x * x; (double, double) P => (A, 1);",
        "=> S switch { \"b\" => 0, \"a\" => X * X, _ => 1 }; const string S = \"a\";",
        "{ Dated y = X * X; var z = X; return y[0] * z + (X > 1 ? y : z); }",
    ];

    private static readonly string[] SteadyStates =
    [
        "X = 2; X *= A; X += X; X /= 3; X -= 1; X++; Y = X * X;",
        "X = Y = A * 2; A += 1; Y *= A;",
        "X = A; double old = X; X = 5; Y = old + X;",
        "(X, Y) = (A, 2 * A); (X, Y) = (Y, X + Y);",
        "if (A > 1) { X = 1; Y = X + 1; } else { X = 3; X *= A; Y = X + 2; } Y += X;",
        "X = 1; if (A < 1) { X = 2; if (X > 1.5) A = 9; } Y = A + X;",
        "switch (A) { case > 1: X = 1; break; case > 0.5: X = 2; break; default: X = 3; break; } Y = X switch { _ => X * A };",
        "void Set(double x) { X = x; Y = x * X; } X = A; Set(X + 1); Set(X + 1);",
        "double Twice() => 2 * X; X = A; Y = Twice(); X = 4; Y += Twice();",
    ];

    // One project for all the cases, since a compilation costs more than a class does.
    private static readonly Lazy<UserProject> Project = new(() => new UserProject(UserProject.Usings + """
        enum Kind { Peg, Taylor }
        static class Utility
        {
            public const double Share = 0.3;
            public static double Crra(double c, double sigma) => sigma == 1 ? Log(c) : (Pow(c, 1 - sigma) - 1) / (1 - sigma);
            public static double Squared(this Dated x) => x * x;
        }

        """
        + string.Concat(
            Bodies.Select((body, i) => $"[DsgeModel] partial class Body{i} {{ {Declarations} [Equation] double F() {body} }}\n"))
        + string.Concat(SteadyStates.Select((body, i) => $$"""
            [DsgeModel] partial class Steady{{i}}
            {
                {{Declarations}} [Variable] Dated Y;
                [Equation] double F() => X - A;
                [Equation] double G() => Y - X;
                [SteadyState] void Given() { {{body}} }
            }
            """))));

    public static TheoryData<string> EachBody => [.. Bodies];

    public static TheoryData<string> EachSteadyState => [.. SteadyStates];

    [Theory, MemberData(nameof(EachBody))]
    public void AResidualHasTheValueThatItsBodyReturns(string body)
    {
        IModel model = Project.Value.Model($"Body{Array.IndexOf(Bodies, body)}");
        var routines = new Routines(model);
        foreach (double x in new[] { 0.3, 0.8, 1.4, 2.5 })
        {
            Assert.Equal((double)Routines.RunAsCSharp(model, "F", ("X", x)),
                routines.Residuals(routines.Point(_ => x))[0], 1e-13);
            routines.AssertJacobianMatchesDifferences(routines.Point(_ => x));
        }
    }

    [Theory, MemberData(nameof(EachSteadyState))]
    public void TheSteadyStateHasTheValuesThatItsBodyAssigns(string body)
    {
        IModel model = Project.Value.Model($"Steady{Array.IndexOf(SteadyStates, body)}");
        double[] variables = new double[2], parameters = new double[1];
        model.Definition.SteadyValues([], [double.NaN, double.NaN], [0.7], variables, parameters);
        Routines.RunAsCSharp(model, "Given");
        Assert.Equal([Routines.FieldOf(model, "X"), Routines.FieldOf(model, "Y")], variables);
        Assert.Equal(Routines.FieldOf(model, "A"), parameters[0]);
    }

    [Theory]
    [InlineData("=> «Floor(X)»;", "DSGE005")]
    [InlineData("=> «Round(A, 2)» * X;", "DSGE005")]
    [InlineData("=> «X % 2»;", "DSGE005")]
    [InlineData("=> «(int)X» + X;", "DSGE005")]
    [InlineData("=> «(float)A» * X;", "DSGE005")]
    [InlineData("=> (double)«(decimal)A» * X;", "DSGE005")]
    [InlineData("=> «MathF.Exp(2)» * X;", "DSGE005")]
    [InlineData("=> «Sign(X) / 2» + X;", "DSGE005")]
    [InlineData("=> «new Random().NextDouble()» * X;", "DSGE005")]
    [InlineData("=> «double.Parse(\"1\")» * X;", "DSGE005")]
    [InlineData("=> «G(X)»; extern double G(double x, double y = 1);", "DSGE005")]
    [InlineData("=> X * (int)«Variable.X»;", "DSGE005")]
    [InlineData("=> «new M()».A * X;", "DSGE005")]
    [InlineData("=> X > 0 ? X : «throw new ArgumentException()»;", "DSGE005")]
    [InlineData("=> A is «double.NaN» ? 0 : X;", "DSGE005")]
    [InlineData("{ G(«out double y»); return y; } void G(out double y) => y = X;", "DSGE005")]
    [InlineData("{ «try { return X; } finally { }» }", "DSGE005")]
    [InlineData("{ double y = X; return «y++» + y; }", "DSGE005")]
    [InlineData("{ «A» = 2; return X; }", "DSGE005")]
    [InlineData("{ while («A > 1») { } return X; }", "DSGE065")]
    [InlineData("=> B * X; static readonly double B = «C», C = 2;", "DSGE005")]
    [InlineData("=> B * X; [Parameter] static double S = 1; static readonly double B = 2 * «S»;", "DSGE005")]
    [InlineData("=> «B» * X; readonly double B = 1; public M() => B = 2;", "DSGE001")]
    [InlineData("=> «B» * X; public double B { get; init; } = 1;", "DSGE001")]
    [InlineData("=> B * X; public double B { get => «field»; set; }", "DSGE001")]
    [InlineData("=> «N» * X; static int N = 2;", "DSGE001")]
    public void WhatCannotKeepItsMeaningIsOneErrorAtItsTerm(string body, string id)
    {
        string marked = UserProject.ClassOf($"{Declarations}[Equation] double F() {body}");
        var project = new UserProject(marked.Replace("«", "").Replace("»", ""));
        Assert.Equal(
            [$"{id} {marked[(marked.IndexOf('«') + 1)..marked.IndexOf('»')]}"],
            project.Findings.Where(finding => finding.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error)
                .Select(finding => $"{finding.Id} {Marked.TextAt(finding.Location)}"));
        Assert.Contains("throw Refusal(", project.GeneratedCode);
    }

    [Fact, Trait("Speed", "Slow")]
    public void ASumOfThousandsOfTermsIsReadAndDifferentiated()
    {
        const int Terms = 3000;
        string sum = string.Join(" + ", Enumerable.Range(1, Terms).Select(k => $"X / {k}.0"));
        var routines = new Routines(UserProject.OfMembers($"[Variable] Dated X; [Equation] double F() => {sum};").Model());
        double harmonic = Enumerable.Range(1, Terms).Sum(k => 1.0 / k);
        Close.To(2 * harmonic, routines.Residuals([0, 2, 0])[0], 1e-12);
        Close.To(harmonic, routines.Jacobian([0, 2, 0])[0], 1e-12);
    }

    [Fact, Trait("Speed", "Slow")]
    public void HelpersMayCallOneAnotherAThousandDeep()
    {
        string chain = string.Concat(Enumerable.Range(1, 1000).Select(k => $"double H{k} => H{k - 1} + X;"));
        IModel model =
            UserProject.OfMembers($"[Variable] Dated X; double H0 => 1; {chain} [Equation] double F() => H1000;").Model();
        Assert.Equal(2001, new Routines(model).Residuals([0, 2, 0])[0]);
    }
}
