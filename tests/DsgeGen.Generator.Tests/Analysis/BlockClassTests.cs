using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Tests;

/// <summary>Which classes without [DsgeModel] are a mistake, and which are blocks.</summary>
public class BlockClassTests
{
    [Theory]
    [InlineData("partial class B { @ } abstract class Owner { [Block] B One = new(); }")]
    [InlineData("partial class B { @ } abstract class Owner { [Block] B[,] Many = { { new() } }; }")]
    [InlineData("partial class B { @ } partial class C { [Block] B Inner = new(); } abstract class O { [Block] C One = new(); }")]
    [InlineData("partial class B { @ } partial class C : B; abstract class Owner { [Block] C One = new(); }")]
    [InlineData("abstract class A; partial class B : A { @ } abstract class Owner { [Block] A[] Many = [new B()]; }")]
    [InlineData("partial class B<T> { @ } abstract class Owner { [Block] B<int> One = new(); }")]
    [InlineData("partial class B { @ [Input] public Dated Rate; }")]
    [InlineData("class B { @ } class Spare { @ } abstract class Owner { [Block] B One = new(); }")]
    [InlineData("public class B { @ }")]
    [InlineData("public abstract partial class B { @ }")]
    public void ABlockIsNoMistakeAndGetsNoWarning(string source) => Marked.AssertSilent(source.Replace("@", Marked.Process));

    [Theory]
    [InlineData("public partial class «B» { @ }", "Rho'. Add the attribute.")]
    [InlineData("class «B» { @ }", "Rho'. Add the attribute, or use the class as a [Block].")]
    [InlineData("class Outer { public class «B» { @ } }", "Rho'. Add the attribute, or use the class as a [Block].")]
    [InlineData("class A { @ } partial class «B» { [Block] A One = new(); }", "One'. Add the attribute.")]
    public void AForgottenAttributeIsStillCaught(string source, string end) => Marked.AssertOnly(
        source.Replace("@", Marked.Process), "DSGE006", $"'B' is not marked [DsgeModel], so nothing reads '{end}");

    [Theory]
    [InlineData("[Equation] bool F() => X == Pow(Rate, 1 / 3);", "DSGE020 1 / 3")]
    [InlineData("[Equation] bool F() => X == Rate + Floor(X[-1]);", "DSGE005 Floor(X[-1])")]
    [InlineData("double Beta = 1; [Equation] bool F() => X == Beta * Rate;", "DSGE001 Beta")]
    [InlineData("[Variable] double Y;", "DSGE006 Y")]
    [InlineData("public int Age = 1; Dated Sum(int k) => k >= Age ? X : Sum(k + 1); [Equation] bool F() => Rate == Sum(0);", "")]
    [InlineData("public int Lag { get; init; } [Equation] bool F() => X == Rate[-Lag];", "")]
    [InlineData("public double Lag { get; init; } = 1; [Equation] bool F() => X == Floor(Lag) * Rate[-(int)Lag];", "")]
    [InlineData("[Input] public Dated[] P; [Equation] bool F([Over(nameof(P))] int i) => X == P[i] + P.Length;", "")]
    [InlineData("[Input] public double Weight = 1; [Input] public B? Other; [Equation] bool F() => X == Weight * Other!.X;", "")]
    [InlineData("[Parameter] double Definition = 1; [Parameter, Shape(2)] public double[] W;", "")]
    public void TheAuthorOfABlockIsToldOfWhatNoOwnerCouldMend(string members, string expected) => Assert.Equal(
        expected,
        string.Join('\n', new UserProject(UserProject.FileOf(
            $"public class B {{ [Variable] Dated X; [Input] public Dated Rate; {members} }}")).BuildOutput()));

    [Fact]
    public void AProgramOffersNoClassToOthers()
    {
        CSharpCompilation library = UserProject.Compile(UserProject.FileOf($"public class B {{ {Marked.Process} }}"));
        var program = new UserProject(library.WithOptions(library.Options.WithOutputKind(OutputKind.ConsoleApplication)));
        Assert.Equal("DSGE006", Assert.Single(program.Findings).Id);
    }

    [Theory, InlineData(""), InlineData("public B() { }")]
    public void OnlyWhatIsNoPartOfTheModelMustBeSet(string constructor) => Assert.Equal(
        [constructor == "" ? "CS8618 Note" : "CS8618 B"],
        new UserProject(UserProject.FileOf($$"""
            public class B
            {
                [Variable, Shape(2)] Dated[] P;
                [Variable, Shape(2)] public Dated[] Q { get; }
                [Input] public Dated[] Prices;
                [Input] internal B Partner;
                [Connect] void Links() { }
                public string Note;
                {{constructor}}
            }
            """)).BuildOutput());
}
