using System.Globalization;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Tests;

/// <summary>Wherever and however the class is declared, it is the process Z = Rho Z[-1] + U, whose variance is known.</summary>
public class ClassShapeTests
{
    private const string Body = Marked.Process;
    private const string Law = "[Variable] Dated Z; [Shock] Dated U; [Equation] bool Law() => Z == Rho * Z[-1] + U;";

    [Theory]
    [InlineData("[DsgeModel] partial class M { @ }", "M")]
    [InlineData("namespace A.B; [DsgeModel] internal sealed partial class M { @ }", "A.B.M")]
    [InlineData("namespace @class { namespace Span { [DsgeModel] partial class @event { @ } } }", "class.Span.event")]
    [InlineData("partial struct A { partial record B { [DsgeModel] private partial class M { @ } } }", "A+B+M")]
    [InlineData("static partial class A { partial interface I { [DsgeModel] partial class M { @ } } }", "A+I+M")]
    [InlineData("[DsgeModel] public partial record M { @ }", "M")]
    [InlineData("[DsgeModel] public sealed partial record class M() { @ }", "M")]
    [InlineData("[DsgeModel] partial class Model { @ }", "Model")]
    [InlineData("[DsgeModel] partial class Économie { @ }", "Économie")]
    [InlineData("class Span<T>; class Lazy<T>; class ModelDefinition; [DsgeModel] partial class Solution { @ }", "Solution")]
    [InlineData("[DsgeModel] partial class M<T> where T : struct { @ } class Closed : M<int>;", "Closed")]
    [InlineData("[global::DsgeGen.DsgeModelAttribute] partial class M : IDisposable { @ public void Dispose() { } }", "M")]
    public void AnyPartialClassOrRecordIsAModel(string file, string type)
    {
        var project = new UserProject(UserProject.Usings + file.Replace(" @ ", Body));
        Assert.Empty(project.Findings);
        AssertIsTheProcess(project.Model(type), 0.9);
    }

    [Fact]
    public void ClassesOfTheSameNameStayApart()
    {
        string[] types = ["M", "A.M", "B.M", "B.m", "Outer+M"];
        static string Of(string name, int tenths) =>
            $"[DsgeModel] partial class {name} {{ {Body.Replace("0.9", $"0.{tenths}")} }}";
        var project = new UserProject($$"""
            using DsgeGen;
            {{Of("M", 1)}}
            namespace A { {{Of("M", 2)}} }
            namespace B { {{Of("M", 3)}} {{Of("m", 4)}} }
            partial class Outer { {{Of("M", 5)}} }
            """);
        Assert.All(types, (type, i) => AssertIsTheProcess(project.Model(type), 0.1 * (i + 1)));
    }

    [Fact]
    public void AClassMayLieInTwoFilesAndUseAThird() => AssertIsTheProcess(
        new UserProject(
            "using DsgeGen; [DsgeModel] partial class M { "
            + "[Variable] Dated Z; [Parameter] double Rho = 0.5; private partial double Next(); }",
            """
            using G = DsgeGen;
            partial class M
            {
                [G.Shock] G.Dated U;
                [G.Equation] bool Law() => Z == Next();
                private partial double Next() => Laws.Decay(Z, Rho) + U;
            }
            """,
            "static class Laws { public static double Decay(DsgeGen.Dated x, double rate) => rate * x[-1]; }").Model(),
        0.5);

    [Theory]
    [InlineData("[DsgeModel] partial class M(double rho) { [Parameter] readonly double Rho = rho; @ }", "new M(0.5)")]
    [InlineData("[DsgeModel] partial record M([property: Parameter] double Rho = 0.9) { @ }", "new M() with { Rho = 0.5 }")]
    [InlineData("[DsgeModel] partial class M { [Parameter] public required double Rho { get; init; } @ }", "new M { Rho = 0.5 }")]
    [InlineData("[DsgeModel] partial class M { [Parameter] double Rho; public M(double r) => Rho = 1 - r; @ }", "new M(0.5)")]
    [InlineData(
        "[DsgeModel] partial class M { [Parameter] public double Rho { get; set => field = value / 2; } @ }",
        "new M { Rho = 1 }")]
    [InlineData(
        "[DsgeModel] partial class M { [Parameter] protected virtual double Rho => 0.9; "
        + "@ } class N : M { protected override double Rho => 0.5; }",
        "new N()")]
    public void TheInstanceHoldsTheCalibration(string file, string creation)
    {
        var project = new UserProject(
            $"{UserProject.Usings}{file.Replace(" @ ", Law)} static class User {{ public static IModel Make() => {creation}; }}");
        Assert.Empty(project.BuildOutput());
        AssertIsTheProcess((IModel)project.Assembly.GetType("User").GetMethod("Make").Invoke(null, null), 0.5);
    }

    [Fact]
    public void ADerivedModelInheritsOverridesAndAdds()
    {
        var project = new UserProject(UserProject.Usings + """
            abstract class Frame
            {
                [Variable] protected Dated Z;
                [Shock] Dated U;
                protected abstract double Persistence { get; }
                [Equation] bool Law() => Z == Persistence * Z[-1] + U;
            }
            [DsgeModel] partial class Basic : Frame
            {
                [Parameter] protected double Rho = 0.8;
                [Variable] protected Dated Y;
                protected override double Persistence => Rho;
                [Equation] protected virtual bool Output() => Y == Z;
            }
            [DsgeModel] partial class Extended : Basic
            {
                [Variable] Dated W;
                protected override double Persistence => base.Persistence / 2;
                protected override bool Output() => Y == 3 * Z;
                [Equation] bool Wage() => W == 2 * Y;
            }
            """);
        Assert.Empty(project.BuildOutput());
        AssertIsTheProcess(project.Model("Basic"), 0.8);
        AssertIsTheProcess(project.Model("Extended"), 0.4);
        Close.To([6, 2.4], project.Model("Extended").Solve().ImpulseResponse("U", 2)["W"], 1e-12);
    }

    [Fact]
    public void KeywordsUnicodeAndTheNamesOfGeneratedLocalsAreFineAsNames()
    {
        string[] names =
        [
            "@double", "@var", "@in", "ρ", "π_t", "资本", "e\u0301", "_", "_1",
            "past", "Past", "jacobian", "parameters", "shared", "nameof",
            "Exp", "Signum", "sum", "xLag", "Span", "Instance", "DsgeGen", "System", "Value", "M2", "__parameters", "global",
        ];
        IModel model =
            UserProject.OfMembers("[Parameter] double @this = 0.5; [Variable] Dated x; [Equation] bool @if() => x == 1;"
            + string.Concat(names.Select((name, i) => $"""
                [Variable] Dated {name}; [Equation] bool F{i}() => {name} == @this * {name}[-1] + {i} * Math.Exp(x[-1] - 1);
                """))).Model();
        Assert.Equal(names.Select(name => name.TrimStart('@')), model.Definition.Variables.Skip(1));
        Close.To([1, .. names.Select((_, i) => 2.0 * i)], model.Solve().SteadyState.Values, 1e-10);
    }

    [Fact]
    public void DocumentationAndNamesStayText()
    {
        var project = new UserProject(UserProject.Compile(UserProject.ClassOf(""""
            /// <summary>The <b>gap</b> in <see cref="U"/> &amp; y &lt; 1, */ """ \ {0}.</summary>
            /// <remarks>Left out.</remarks>
            [Variable(Name = "z\n*/\u2028\"\"\" </summary>")] Dated Z;
            /** <summary>A shock
              * in two lines.</summary> */
            [Shock] Dated U;
            [Equation(Name = "law\r\n#error no")] bool Law() => Z == 0.5 * Z[-1] + U;
            """")));
        Symbolics.SymbolicModel declared = project.Model().Definition.Declared;
        Assert.Equal("The gap in U & y < 1, */ \"\"\" \\ {0}.", declared.Variables[0].Description);
        Assert.Equal("A shock in two lines.", declared.Shocks[0].Description);
        Assert.Equal("z\n*/\u2028\"\"\" </summary>", declared.Variables[0].Name);
        Assert.Contains("/// <summary>The gap in U &amp; y &lt; 1,", project.GeneratedCode);
    }

    // Swedish has a decimal comma and its own minus sign, and Turkish its own capital I.
    [Theory, InlineData("sv-SE"), InlineData("tr-TR")]
    public void TheCultureChangesNoLetterOfTheOutput(string name)
    {
        const string Members = """
            [Variable(Guess = -1.5)] Dated I; [Shock(0.25)] Dated U;
            [Equation] bool Law() => I == -0.5 * I[-2] - 1.5e-7 + U[-1];
            [SteadyState] void Given() => I = -1.25;
            """;
        static string Output()
        {
            UserProject project = UserProject.OfMembers(Members);
            return project.GeneratedCode + Marked.Summary(project.Findings);
        }

        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string invariant = Output();
            var culture = (CultureInfo)CultureInfo.GetCultureInfo(name).Clone();
            (culture.NumberFormat.NegativeSign, culture.NumberFormat.NumberDecimalSeparator) = ("\u2212", ",");
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(invariant, Output());
            Assert.Contains("residual -1.875", invariant);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static void AssertIsTheProcess(IModel model, double rho) =>
        Close.To(1 / (1 - rho * rho), model.Solve().Variances["Z"], 1e-10);
}
