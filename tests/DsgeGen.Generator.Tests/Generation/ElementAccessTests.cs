using DsgeGen.Analyzers;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Tests;

/// <summary>An element that a program reaches by its indices is the one that results show under those indices.</summary>
public class ElementAccessTests
{
    private const string Usings = UserProject.Usings + "using System.Linq;\n";

    private const string Blocks = """
        public enum Sector { Goods, Services }
        public enum Term { Short = 1, Long = 4 }

        public class Process
        {
            [Parameter] public double Rho = 0.5;
            [Variable] public Dated X;
            [Shock] public Dated E;
            [Equation] bool Law() => X == Rho * X[-1] + E;
        }

        public class Country(int cohorts)
        {
            [Block] public Process Technology = new();
            [Variable] public Dated[] C = new Dated[cohorts];
            [Equation] bool Spending([Over(nameof(C))] int age) => C[age] == Technology.X;
        }

        public class Exporter() : Country(1)
        {
            [Variable] public Dated Exports;
            [Equation] bool Trade() => Exports == C[0];
        }

        """;

    private const string Members = """
        [Parameter] double[,] Omega = { { 1, 2, 3 }, { 4, 5, 6 } };
        [Variable] Dated Level;
        [Block] Process Money = new();
        [Variable, Observable(MeasurementError = 1)] Dated[] P = new Dated[3];
        [Block] Process[] Technology = [new(), new() { Rho = 0.8 }, new()];
        [Variable(Name = "q"), Shape(typeof(Sector))] Dated[] Q;
        [Block] Country Home = new(2), Foreign = new Exporter();
        [Variable] Dated[] None = new Dated[0];
        [Variable] Dated[] @class = new Dated[4];

        [Equation] bool Average() => Level == P.Sum() + Money.X;
        [Equation] bool Numeraire() => P[0] == Technology[0].X;
        [Equation] bool Pricing([Over(1, 3)] int i) => P[i] == Sum(3, j => Omega[i - 1, j] * Technology[j].X);
        [Equation] bool Demand(Sector s) => Q[(int)s] == P[(int)s];
        [Equation] bool Yield(Term term, Sector s) => @class[(term == Term.Short ? 0 : 2) + (int)s] == (int)term * Q[(int)s];
        """;

    private static readonly (string Code, string Text)[] Reached =
    [
        ("M.Variable.P[2].Name()", "P[2]"),
        ("M.Variable.P[1] == M.Variable.P_1", "True"),
        ("M.Observable.P[1].Name()", "P[1]"),
        ("M.Parameter.Omega[1, 2].Name()", "Omega[1,2]"),
        ("M.Variable.Q[Sector.Services].Name()", "q[Services]"),
        ("M.Variable.Q[0].Name()", "q[Goods]"),
        ("M.Variable.@class[3].Name()", "class[3]"),
        ("M.Variable.Money.X.Name()", "Money.X"),
        ("M.Shock.Technology[2].E.Name()", "Technology[2].E"),
        ("M.Equation.Pricing[1].Name()", "Pricing[1]"),
        ("M.Equation.Yield[Term.Long, Sector.Goods].Name()", "Yield[Long,Goods]"),
        ("M.Equation.Home.Spending[1].Name()", "Home.Spending[1]"),
        ("M.Parameter.Foreign.Technology.Rho.Name()", "Foreign.Technology.Rho"),
        ("M.Variable.Foreign.Exports.Name()", "Foreign.Exports"),
        ("(M.Parameter.Omega.Length, M.Parameter.Omega.GetLength(1), M.Variable.None.Length)", "(6, 3, 0)"),
        ("Join(M.Parameter.Omega.Skip(2).Take(2).Names())", "Omega[0,2] Omega[1,0]"),
        ("Join(M.Variable.Technology.Select(one => one.X).Names())", "Technology[0].X Technology[1].X Technology[2].X"),
        ("Join(new[] { M.Variable.Home, M.Variable.Foreign }.SelectMany(one => one.C).Names())",
            "Home.C[0] Home.C[1] Foreign.C[0]"),
        ("Join(new M().Solve().ToStateSpace(M.Variable.Q).Means.Names)", "q[Goods] q[Services]"),
        ("new M().FindSteadyState().Parameters[M.Parameter.Omega[1, 0]]", "4"),
        ("M.Variable.P[3]", "There is no P[3]. The elements are P[0 to 2]."),
        ("M.Parameter.Omega[0, 3]", "There is no Omega[0, 3]. The elements are Omega[0 to 1, 0 to 2]."),
        ("M.Variable.Technology[-1].X", "There is no Technology[-1]. The elements are Technology[0 to 2]."),
        ("M.Equation.Pricing[0]", "There is no Pricing[0]. The elements are Pricing[1 to 2]."),
        ("M.Equation.Yield[2, 0]", "There is no Yield[2, 0]. The elements are Yield[1 or 4, 0 to 1]."),
        ("M.Variable.Foreign.C[1]", "There is no C[1]. The elements are C[0]."),
        ("M.Variable.Home.Exports", "This block has no variable in 'Exports'. Only some blocks of its class do."),
    ];

    [Fact]
    public void EachPathLeadsToItsElementOrSaysWhyThereIsNone() => Assert.Equal(
        Reached.Select(one => one.Text),
        Evaluate($"[DsgeModel] public partial class M {{ {Members} }}", [.. Reached.Select(one => one.Code)]));

    [Fact]
    public void TheClassMayStandAnywhereThatAProgramCanSee()
    {
        const string Body = """
            {
                [Block, Shape(typeof(Kind))] protected Process[] ProcessBlock = [new(), new()];
                [Block] protected Process T = new();
            }
            """;
        string models = $$"""
            namespace One.Two { enum Kind { A, B } [DsgeModel] public partial class M {{Body}} }
            namespace Three { [DsgeModel] internal partial record M : Parent; abstract record Parent {{Body}} enum Kind { A, B } }
            public enum Kind { A, B }
            public partial struct Outer<TKey> where TKey : class, IComparable<TKey>
            {
                [DsgeModel] public partial class M<TValue> where TValue : struct {{Body}}
            }

            public partial class Hiding
            {
                enum Kind { A, B }
                [DsgeModel] public partial class Seen {{Body}}
                [DsgeModel] partial class Unseen {{Body}}
            }
            """;
        string[] places =
        [
            "One.Two.M.Variable.ProcessBlock[One.Two.Kind.B]", "Three.M.Variable.ProcessBlock[Three.Kind.B]",
            "Outer<string>.M<int>.Variable.ProcessBlock[Kind.B]", "Hiding.Seen.Variable.ProcessBlock[1]",
        ];
        string[] names = Evaluate(models, [.. places.Select(place => place + ".X.Name()")]);
        Assert.Equal(places.Select(_ => "ProcessBlock[B].X"), names);
    }

    [Fact]
    public void AnOlderCSharpGetsOnlyTheFlatMembers()
    {
        string source = $"{Usings}{Blocks}[DsgeModel] public partial class M {{ {Members} Variable Flat => Variable.Money_X; }}";
        var older = CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp12));
        var project = new UserProject(UserProject.Compile().AddSyntaxTrees(older));
        Assert.Empty(project.BuildOutput());
        Assert.DoesNotContain("extension", project.GeneratedCode);
    }

    [Fact]
    public void TheCodeDoesNotGrowWithTheElements()
    {
        static string Access(int count) => new UserProject(Usings + Blocks + $$"""
            [DsgeModel] partial class M { [Block] Process[] Z = [{{string.Join(", ", Enumerable.Repeat("new()", count))}}]; }
            """).GeneratedCode.Split("Reaches the", 2)[1];
        Assert.Equal(Access(3), Access(30).Replace("Range(0, 30)", "Range(0, 3)"));
    }

    private static string[] Evaluate(string models, string[] expressions)
    {
        var project = new UserProject(Usings + Blocks + models + $$"""
            public static class Uses
            {
                public static string[] All() => [{{string.Join(",\n", expressions.Select(code => $"Text(() => {code})"))}}];

                static string Join(System.Collections.Generic.IEnumerable<string> names) => string.Join(' ', names);

                static string Text(Func<object> use)
                {
                    try { return $"{use()}"; }
                    catch (InputException refusal) { return refusal.Message; }
                }
            }
            """);
        Assert.Equal("", string.Join('\n', project.BuildOutput(new EnumAnalyzer())));
        return project.Assembly.GetType("Uses").GetMethod("All").CreateDelegate<Func<string[]>>()();
    }
}
