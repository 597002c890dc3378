using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace DsgeGen.Generator.Tests;

/// <summary>Each source holds both versions of what a fix changes: «before→after».</summary>
public partial class FixTests
{
    private const string Prices = "[Variable] Dated[] P = new Dated[2]; [Equation] bool Pricing";

    private const string Y = Marked.Process + "[Variable] Dated Y;\n[Equation] bool Output() => ";

    private const string Growth = """
        [Parameter] double Delta = 0.1;
        «[Variable(Guess = 2)] Dated C, K, Y;→DECLARED»
        double Return => 0.3 * Y[+1] / «K[+1]→NEXT» + 1 - Delta;
        [Equation] bool Euler() => C[+1] == 0.95 * C * Return;
        [Equation] bool Output() => Y == Pow(«K→NOW», 0.3) / K.Steady;
        [Equation] bool Stock() => «K[+1]→NEXT» == (1 - Delta) * «K→NOW» + Y - C;
        [SteadyState] void Given() => C = Y - Delta * K;
        """;

    [Theory]
    [InlineData("Write 'Rho'", Y + "Y == «Rhoo→Rho» * Z + /* twice */ «Rhoo→Rho»;")]
    [InlineData("Write 'Exp'", Y + "Y == «exp→Exp»(Z);")]
    [InlineData("Write 'nameof(A)'",
        Y + "Y == A; [Parameter] double A = 1; [Target(«\"a\"→nameof(A)»)] bool T() => Y.Steady == 2;")]
    [InlineData(
        "Declare 'Share' as a parameter",
        "  [Parameter] double A = 1;\r\n«→  [Parameter] double Share = double.NaN;\r\n»  [Variable] Dated X;\r\n"
        + "  [Equation] bool F() => X == A * Share;")]
    [InlineData("Declare 'News' as a shock",
        "[Variable] Dated X;\n«→[Shock] Dated News;\n»[Equation] bool F() => X == News[-1];")]
    [InlineData("Declare 'E' as a shock", "[Variable] Dated X;\n«→[Shock] Dated E;\n»[Equation] bool F() => X == E;")]
    [InlineData("Write 'Math.E'", Y + "Y == «E→Math.E» * Z;")]
    [InlineData(
        "Declare 'Wage' as a variable",
        "[Variable] Dated X;\n«→[Variable] Dated Wage;\n»[Equation] bool F() => X == Wage; [Equation] bool G() => Wage == 1;")]
    [InlineData("Mark 'A' with [Parameter]", Y + "Y == A * Z;\n«→[Parameter] »public double A { get; init; } = 1;")]
    [InlineData("Mark 'V' with [Shock]", Y + "Y == V;\n«Dated V;→[Shock] Dated V;»")]
    [InlineData(
        "Mark 'B' with [Parameter]",
        Y + "Y == B * Z;\n  «public double A = 1, B = 2;→public double A = 1;\n  [Parameter] public double B = 2;»")]
    [InlineData("Mark 'Output' with [Equation]",
        Marked.Process + "[Variable] Dated Y;\n/// <summary>Supply.</summary>\n«→[Equation] »bool Output() => Y == Z;")]
    [InlineData("Remove 'A'",
        Marked.Process + "// Tastes\n«  /// <summary>Unused.</summary>\n  [Parameter]\n  double A { get; } = 1; // gone\n→»")]
    [InlineData("Remove 'B'", Y + "Y == A + C; [Parameter] double A = 1, «B = 2, →»C = 3;")]
    [InlineData("Add 'partial'", "[DsgeModel] public sealed «→partial »class M { " + Marked.Process + "}")]
    [InlineData("Mark 'M' with [DsgeModel]", "«→[DsgeModel]\n»partial class M { " + Marked.Process + "}")]
    [InlineData("Date it back in this equation", Y + "«Y[+1]→Y» == Rho * «Y→Y[-1]» + (1 - Rho) * Z.Steady + «U[+1]→U»;")]
    [InlineData("Date it back in this equation", Y + "Log(«Y[+1]→Y») == Rho * Log(«Y→Y[-1]») + U;")]
    [InlineData(
        "Date it back in this equation",
        Y + "Y == Sqrt(K[-1]) + Z; [Variable] Dated K; [Equation] bool F() => «K[+1]→K» == (1 - Rho) * «K→K[-1]» + Y;")]
    [InlineData("Write '1.0 / 3'", Y + "Y == Pow(Z, «1/3→1.0 / 3»);")]
    [InlineData("Write 'Pow(Z[-1], Rho)'", Y + "Y == 1 + 2 * «Z[-1]^Rho→Pow(Z[-1], Rho)» / 3;")]
    [InlineData("Write 'Pow(1 + Z, -Rho)'", Y + "-«(1 + Z) ^ -Rho→Pow(1 + Z, -Rho)» == Y;")]
    [InlineData("Write 'Z[-1]'", Y + "Y == «Z(-1)→Z[-1]»;")]
    [InlineData("Write 'P[i][-1]'", Prices + "([Over(2)] int i) => P[i] == 0.5 * «P[-1]→P[i][-1]»;")]
    [InlineData("Write 'P[i][-1]'", Prices + "([Over(2)] int i) => P[i] == 0.5 * «P[-1][i]→P[i][-1]»;")]
    [InlineData("Write 'P[i][+1]'", Prices + "([Over(2)] int i) => P[i] == 0.5 * «P[i, +1]→P[i][+1]»;")]
    [InlineData("Add '[Over(2)]'", Prices + "(«→[Over(2)] »int i) => P[i] == 0.5 * P[i][-1];")]
    [InlineData("Add '[Over(2)] int j'", Prices + "(«→[Over(2)] int j») => P[j] == 0.5 * P[j][-1];")]
    [InlineData("Date it back in this equation",
        "[Shock] Dated U; " + Prices + "([Over(2)] int i) => «P[i][+1]→P[i]» == 0.5 * «P[i]→P[i][-1]» + «U[+1]→U»;")]
    [InlineData("Hold 'A' fixed",
        InheritedPriorTests.Base + "[DsgeModel] partial class M : B { «→[Fixed] »public override double A { get; set; } = 2; }")]
    [InlineData("Keep estimating 'Kappa[1]'",
        InheritedPriorTests.Base + "«→[StillEstimated(\"Kappa[1]\")]\n»[DsgeModel] partial class M : B { M() => Kappa[1] = 0; }")]
    [InlineData("Hold 'corr(U,V)' fixed",
        InheritedPriorTests.Base + "[DsgeModel, Correlation(nameof(U), nameof(V), 0)«→, Fixed»] partial class M : B;")]
    public void AFixGivesThisSource(string title, string source) => AssertFixes(title, null, UserProject.FileOf(source));

    [Fact]
    public void PowIsQualifiedWhereMathIsNotInScope() => AssertFixes(
        "Write 'System.Math.Pow(Z, 2)'", null,
        $"using DsgeGen; [DsgeModel] partial class M {{ {Y}Y == «Z ^ 2→System.Math.Pow(Z, 2)»; }}");

    [Fact]
    public void BothFixesOfAStockGiveTheSameSolution()
    {
        static string With(string declared, string next, string now) =>
            UserProject.FileOf(Growth.Replace("DECLARED", declared).Replace("NEXT", next).Replace("NOW", now));
        const string Plain = "[Variable(Guess = 2)] Dated";
        IModel predetermined = AssertFixes("Set Predetermined = true", null,
            With($"{Plain} C;\n[Variable(Guess = 2, Predetermined = true)] Dated K;\n{Plain} Y;", "K[+1]", "K")).Model();
        IModel redated =
            AssertFixes("Date it at the end of the period everywhere", null, With($"{Plain} C, K, Y;", "K", "K[-1]")).Model();
        Assert.Equal(predetermined.Definition.Timing, redated.Definition.Timing);
        double[] point = [.. Enumerable.Range(1, 9).Select(i => 0.1 * i)];
        Assert.Equal(new Routines(predetermined).Residuals(point), new Routines(redated).Residuals(point));
    }

    [Theory]
    [InlineData("Write 'Z[-1]'", Y + "Y == «Z(-1)→Z[-1]» + «Z(+1)→Z[+1]» * «U(-2)→U[-2]»;")]
    [InlineData("Write 'Pow(Z, Rho)'", Y + "Y == «Z ^ Rho→Pow(Z, Rho)» * «Y[-1] ^ (1 - Rho)→Pow(Y[-1], 1 - Rho)» + 1;")]
    [InlineData("Write '1.0 / 3'", Y + "Y == «1 / 3→1.0 / 3» * Z + «2 / 3→2.0 / 3»;")]
    [InlineData("Remove 'A'", Y + "Y == B;\n[Parameter] double «A = 1, →»B = 2«, C = 3→»;\n«[Shock] Dated V, W;\n→»")]
    [InlineData("Mark 'A' with [Parameter]", Y + "Y == A + B;\n«→[Parameter] »double A = 1, B = 2;")]
    [InlineData(
        "Declare 'Supply' as a shock",
        "[Variable] Dated X;\n«→[Shock] Dated Supply;\n[Shock] Dated Demand;\n»[Equation] bool F() => X == Supply + Demand;")]
    [InlineData(
        "Set Predetermined = true",
        "«[Variable] Dated K, H;→[Variable(Predetermined = true)] Dated K, H;»\n[Variable] Dated I; [Parameter] double D = 0.1;"
        + "[Equation] bool A() => K[+1] == (1 - D) * K + I; [Equation] bool B() => H[+1] == (1 - D) * H + I;"
        + "[Equation] bool C() => I == Pow(K * H, 0.3);")]
    public void FixAllMendsEveryOne(string title, string source) =>
        AssertFixes(title, FixAllScope.Document, UserProject.FileOf(source));

    [Theory, InlineData(FixAllScope.Project), InlineData(FixAllScope.Solution)]
    public void FixAllReachesOtherFiles(FixAllScope scope) => AssertFixes(
        "Write 'Z[-1]'", scope, UserProject.FileOf(Y + "Y == «Z(-1)→Z[-1]» * Next;"),
        "partial class M { double Next => «Z(+1)→Z[+1]»; }");

    [Theory]
    [InlineData(Y + "Y == Z ^ Rho ^ 2;")]
    [InlineData(Y + "Y[+1] == Carried + U[+1]; double Carried => Rho * Y;")]
    public void NoFixIsOfferedWhereItWouldBeAGuess(string source)
    {
        using var editor = new Editor(UserProject.FileOf(source));
        Assert.Single(UserProject.OfMembers(source).Findings);
        Assert.Empty(editor.Titles);
    }

    // What a fix leaves also builds silently.
    private static UserProject AssertFixes(string title, FixAllScope? scope, params string[] files)
    {
        using var editor = new Editor([.. files.Select(file => Change().Replace(file, "$1"))]);
        string[] after = editor.Apply(title, scope);
        Assert.All(files, (file, i) => Assert.Equal(Change().Replace(file, "$2"), after[i]));
        var project = new UserProject(after);
        Assert.Empty(project.BuildOutput());
        return project;
    }

    [GeneratedRegex("«([^→]*)→([^»]*)»")]
    private static partial Regex Change();
}
