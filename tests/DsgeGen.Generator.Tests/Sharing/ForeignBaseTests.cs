using System.Security.Cryptography;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Tests;

/// <summary>Base classes and helpers from other projects. The expected steady states are closed forms.</summary>
public class ForeignBaseTests
{
    // X rests at Mean / (1 - Rho) * Share = 3.
    private const string Economy = """
        namespace Team;
        public abstract class Economy
        {
            [Parameter] double Rho = 0.5;
            /// <summary>Output.</summary>
            [Variable] protected Dated X;
            [Shock(0.01)] Dated E;
            protected virtual double Mean => 2;
            [Equation] bool Law() => X == Rho * X[-1] + Tools.Scaled(Mean) + E;
        }
        static class Tools
        {
            static readonly double Share = 0.75;
            public static double Scaled(double x) => Share * x;
        }
        """;

    private const string Mine = """
        [DsgeModel] partial class M : Team.Economy { [Variable] Dated Y; [Equation] bool Twice() => Y == 2 * X; }
        """;

    private static readonly Library Team = new("Team", Economy);

    [Theory, InlineData(Seen.AsPackage), InlineData(Seen.AsReferenceAssembly), InlineData(Seen.InTheIde)]
    public void ABaseClassBringsItsPrivateEquationsAndInternalHelpers(Seen seen)
    {
        UserProject user = Library.User(Mine, Team.Reference(seen));
        Assert.Empty(user.BuildOutput());
        Assert.Contains("<summary>Output.</summary>", user.GeneratedCode);
        Assert.Equal(6, Rest(Library.Run(user, Team), "Y"), 10);
    }

    [Fact]
    public void AWholeModelMayBeABaseAndItsHelpersOverridden()
    {
        var models = new Library("Team", Economy.Replace("public abstract class", "[DsgeModel] public partial class"));
        UserProject user = Library.User(
            "[DsgeModel] partial class M : Team.Economy { protected override double Mean => base.Mean + 2; }", models.Package);
        Assert.Empty(user.BuildOutput());
        Assert.Equal(6, Rest(Library.Run(user, models), "X"), 10);
    }

    [Fact]
    public void AnOverrideOfAForeignHelperInAClassThatIsNoModelIsCaught() => Assert.StartsWith(
        "DSGE006: 'C' is not marked [DsgeModel], so nothing reads 'Mean'",
        Marked.Summary(Library.User(Mine + "class C : M { protected override double Mean => 1; }", Team.Package).Findings));

    [Fact]
    public void AStaticHelperIsReadAsItsAuthorsCompilerReadIt()
    {
        // In C# 13 'field' is an ordinary name. The project that uses it has a class of the same name, and other usings.
        var parsing = new CSharpParseOptions(LanguageVersion.CSharp13, preprocessorSymbols: ["QUARTERLY"]);
        string[] files =
        [
            "global using DsgeGen; global using static System.Math; global using Time = Calendar;",
            "public static class Rates { public static double Annual(this Dated x) => Time.Periods * Sqrt(x[-1]); }",
            """
            static class Calendar
            {
            #if QUARTERLY
                const double field = 4;
            #else
                const double field = 1;
            #endif
                public static double Periods => field;
            }
            """,
        ];
        var library = new Library(Library.Compile("Rates", []).AddSyntaxTrees(files.Select(
            text => CSharpSyntaxTree.ParseText(text, parsing, "/some/where/Same.cs"))));
        UserProject user = Library.User("""
            static class Calendar { public static double Periods => 12; }
            [DsgeModel] partial class M
            {
                [Variable] Dated X, Y;
                [Equation] bool F() => X == 9;
                [Equation] bool G() => Y == X.Annual() + Calendar.Periods;
            }
            """, library.Package);
        Assert.Equal(24, Rest(Library.Run(user, library), "Y"), 10);
        Assert.DoesNotContain("where", library.Shared);
    }

    [Theory, InlineData(Seen.AsPackage), InlineData(Seen.InTheIde)]
    public void LibrariesMayBuildOnOneAnother(Seen seen)
    {
        // Both sides of the diamond use Team. Right takes only a constant from Sizes, so its metadata does not name that.
        var sizes = new Library(Library.Compile("Sizes", ["public static class Sizes { public const int N = 5; }"]), "true");
        MetadataReference team = Team.Reference(seen), size = sizes.Reference(seen);
        var left = new Library(
            "Left", "public abstract class Richer : Team.Economy { protected override double Mean => 4; }", team);
        var right = new Library("Right", """
            public static class Taxes { public static double On(Dated x) => x / Sizes.N; }
            public abstract class Taxed : Team.Economy;
            """, team, size);
        UserProject user = Library.User(
            "[DsgeModel] partial class M : Richer { [Variable] Dated Y; [Equation] bool Tax() => Y == Taxes.On(X); }",
            right.Reference(seen), left.Reference(seen), size, team);
        Assert.Empty(user.BuildOutput());
        Assert.Equal(6.0 / 5, Rest(Library.Run(user, Team, sizes, left, right), "Y"), 10);
    }

    [Fact]
    public void ASignedLibraryKeepsItsIdentityAndItsFriends()
    {
        // A strong name's key is an RSA blob behind its algorithms and its length.
        using var rsa = new RSACryptoServiceProvider(2048);
        byte[] blob = rsa.ExportCspBlob(includePrivateParameters: false);
        blob[5] = 0x24;
        byte[] key = [0, 0x24, 0, 0, 4, 0x80, 0, 0, .. BitConverter.GetBytes(blob.Length), .. blob];
        CSharpCompilation Signed(CSharpCompilation code) =>
            code.WithOptions(code.Options.WithCryptoPublicKey([.. key]).WithPublicSign(true));
        string facts = $"""
            [assembly: System.Reflection.AssemblyVersion("2.3.0.0")]
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Friend, PublicKey={Convert.ToHexString(key)}")]
            """;
        var team = new Library(Signed(Library.Compile("Team", [facts, Economy])));
        const string Poorer = "public class Poorer : Team.Economy { protected override double Mean => Team.Tools.Scaled(2); }";
        var friend = new Library(Signed(Library.Compile("Friend", [Poorer], team.Package)));
        UserProject user = Library.User(Mine.Replace("Team.Economy", "Poorer"), friend.Package, team.Package);
        Assert.Equal(4.5, Rest(Library.Run(user, team, friend), "Y"), 10);
    }

    [Theory]
    [InlineData("+ E;", "+ Floor(E);", "Team.Economy", "DSGE005: In File0.cs, line 10, of 'Team': 'Floor(E)' cannot be")]
    [InlineData("[Shock", "[Parameter] protected double Spare = 1; [Shock", "Team.Economy",
        "DSGE003: In File0.cs, line 8, of 'Team': The parameter 'Spare'")]
    public void AMistakeInALibraryIsReportedWhereTheProjectUsesIt(string before, string after, string place, string start)
    {
        Diagnostic found =
            Assert.Single(Library.User(Mine, new Library("Team", Economy.Replace(before, after)).Package).Findings);
        Assert.StartsWith(start, Marked.Summary([found]));
        Assert.Equal(place, Marked.TextAt(found.Location));
    }

    [Fact]
    public void AMistakeInAForeignHelperIsReportedAtItsCall()
    {
        var library = new Library("Tools", "public static class T { public static double Whole(Dated x) => Floor(x); }");
        UserProject user = Library.User(
            "[DsgeModel] partial class M { [Variable] Dated X; [Equation] bool F() => X == T.Whole(X[-1]); }", library.Package);
        Assert.Equal(["DSGE005 Whole"], user.BuildOutput());
    }

    [Theory]
    [InlineData("public abstract class", "[DsgeModel] public partial class")]
    [InlineData("[Equation] bool", "[Equation] protected bool")]
    [InlineData("[Equation] bool", "[Equation] private bool")]
    public void ALibraryWithoutSourceIsOneErrorWithItsRemedy(string before, string after)
    {
        var closed = new Library(Library.Compile("Team", [Economy.Replace(before, after)]), "false");
        UserProject user = Library.User(Mine, closed.Package);
        Assert.Equal(
            "DSGE070: 'Economy' comes from 'Team', which does not carry its source, so its equations cannot be read. Build that "
            + "project with this release of DsgeGen, as a class library or with <DsgeGenShareSource>true</DsgeGenShareSource>.",
            Marked.Summary(user.Findings));
        Assert.Contains("DSGE070", Assert.Throws<ModelException>(() => Library.Run(user, closed).Solve()).Message);
    }

    [Fact]
    public void BareDeclarationsNeedNoSource()
    {
        var closed = new Library(
            Library.Compile("Team", ["public abstract class B { [Parameter] protected double A = 3; }"]), "false");
        UserProject user = Library.User(
            "[DsgeModel] partial class M : B { [Variable] Dated Y; [Equation] bool F() => Y == A; }", closed.Package);
        Diagnostic note = Assert.Single(user.Findings);
        Assert.Equal(("DSGE072", DiagnosticSeverity.Info), (note.Id, note.Severity));
        Assert.Equal(3, Rest(Library.Run(user, closed), "Y"), 10);
    }

    [Theory]
    [InlineData("Format\", \"1", "Format\", \"2", "It is stored in format 2, and this release of DsgeGen reads format 1. Update")]
    [InlineData("Language\", \"14.0", "Language\", \"99.0", "It is written in C# 99.0, which this compiler does not know.")]
    [InlineData("Tools.Scaled", "Gone.Scaled", "The source of 'Team' does not compile here.")]
    public void SourceThatCannotBeReadIsOneError(string before, string after, string words)
    {
        CSharpCompilation altered = Library.Compile("Team", [Economy])
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(Team.Shared.Replace(before, after), UserProject.Parsing));
        Diagnostic found = Assert.Single(Library.User(Mine, new Library(altered, "false").Package).Findings);
        Assert.Equal(("DSGE071", "Team.Economy"), (found.Id, Marked.TextAt(found.Location)));
        Assert.Contains(words, Marked.MessageOf(found));
    }

    [Theory]
    [InlineData("Rho = 0.5", "Rho = 0.75", 12.0)]
    [InlineData("static class Tools", "public class New { [Variable] public Dated X; }\n// Why.\nstatic  class Tools", 6.0)]
    [InlineData("+ E;", "+ E + 1;", null)]
    [InlineData("Share = 0.75", "Share = 0.5", null)]
    public void AnotherVersionOfTheLibraryRunsOnlyIfItHasTheSameEquations(string before, string after, double? expected)
    {
        IModel model = Library.Run(Library.User(Mine, Team.Package), new Library("Team", Economy.Replace(before, after)));
        if (expected is { } value) Assert.Equal(value, Rest(model, "Y"), 10);
        else
        {
            Assert.StartsWith(
                "'User' was built with another version of 'Team.Economy' than the one in 'Team'",
                Assert.Throws<ModelException>(() => model.Solve()).Message);
        }
    }

    private static double Rest(IModel model, string variable) => model.FindSteadyState().Variables[variable];
}
