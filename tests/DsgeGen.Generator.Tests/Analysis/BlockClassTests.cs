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
