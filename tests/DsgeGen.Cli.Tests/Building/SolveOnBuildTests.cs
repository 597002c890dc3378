using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Cli.Tests.Building;

/// <summary>
/// The verdicts are closed forms: y = a y[+1] + z has one stable solution for a below 1, and z = rho z[-1] + c + u is stable for
/// rho below 1, with no steady state at rho = 1 unless c = 0.
/// </summary>
public class SolveOnBuildTests
{
    private const string Base = """

        abstract class B
        {
            [Parameter] protected double A = 0.5, Rho = 0.9, C = 1;
            [Variable] Dated Y, Z;
            [Shock] Dated U;
            [Equation] bool Price() => Y == A * Y[+1] + Z;
            [Equation] bool Law() => Z == Rho * Z[-1] + C + U;
        }
        """;

    [Fact]
    public void EachFailureIsAWarningAtItsClassAndTheProgramDoesNotRun()
    {
        using var project = new BuiltProject("""
            File.WriteAllText("ran", "");
            [DsgeModel] partial class Sound : B { Sound() => Console.WriteLine("x.cs(1,1): error CS1: noise"); }
            [DsgeModel] partial class Drifts : B { public Drifts() => Rho = 1; }
            [DsgeModel(LogLinear = false, SolveOnBuild = false)] partial class Left : B { Left() => A = 2; }
            namespace One.Two { partial class Outer { partial class M; } }
            namespace One { namespace Two { partial class Outer {
                [DsgeModel(SolveOnBuild = true)] private partial class M : B { M(double a = 2, params int[] _) => A = a; } } } }
            [DsgeModel] partial class M : B { M() => Rho = 1.2; }
            """ + Base);
        string[] lines = project.Build();
        Assert.Equal(["M.cs(3,27): warning DSGE050", "M.cs(7,60): warning DSGE051", "M.cs(8,27): warning DSGE052"], Heads(lines));
        Assert.Contains(lines, line => line.Contains("'M' at its calibration: The model is indeterminate"));
        Assert.Contains(lines, line => line.Contains("unique once 'A'"));
        Assert.Equal(0, project.Status);
        Assert.False(File.Exists(project.PathOf("ran")));
    }

    [Fact]
    public void AClassWithoutACalibrationIsNamedUnlessAnotherDerivesFromIt()
    {
        using var project = new BuiltProject("""
            [DsgeModel] abstract partial class Abstract : B;
            [DsgeModel] partial class Generic<T> : B { [DsgeModel] partial class Inner : B; }
            [DsgeModel] partial class Asks : B { Asks(double a) => A = a; }
            [DsgeModel] partial class Open : B { [Parameter] public required double D { get; init; } }
            [DsgeModel] abstract partial class Shared<T> : B;
            [DsgeModel] partial class Derived : Shared<int>;
            """ + Base);
        Assert.Equal(
            ["M.cs(1,36): info DSGE082", "M.cs(2,27): info DSGE082", "M.cs(2,70): info DSGE082", "M.cs(3,27): info DSGE082",
                "M.cs(4,27): info DSGE082"],
            Heads(project.Build("switch=-warnaserror+")));
        Assert.Equal(0, project.Status);
    }

    [Fact, Trait("Speed", "Slow")]
    public void AClassThatThrowsOrEndsItsProcessDoesNotKeepTheNextFromBeingSolved()
    {
        using var project = new BuiltProject("""
            [DsgeModel] partial class Exits : B { Exits() { Console.Error.Write("Bye"); Environment.Exit(7); } }
            [DsgeModel] partial class Throws : B { static Throws() =>
                throw new("one\r\n two"); }
            [DsgeModel] partial class Last : B { Last() => A = 2; }
            """ + Base);
        string[] lines = project.Build();
        Assert.Equal(["M.cs(1,27): warning DSGE081", "M.cs(2,27): warning DSGE054", "M.cs(4,27): warning DSGE051"], Heads(lines));
        Assert.Contains("status 7. It wrote: \"Bye\"", lines[0]);
        Assert.Contains("threw Exception: one two.", lines[1]);
    }

    [Fact]
    public void AHangIsReportedAndABadLimitRefused()
    {
        using var project = new BuiltProject("[DsgeModel] partial class M : B { M() { while (true) { } } }" + Base);
        Assert.StartsWith("M.cs(1,27): warning DSGE080: 'M' was not solved within 0.3 s", project.Build("timeout=0.3").Single());
        Assert.All(["soon", "0", "-1", "NaN", "1,5"], limit =>
        {
            Assert.Empty(project.Build($"timeout={limit}"));
            Assert.Equal(2, project.Status);
        });
    }

    [Fact, Trait("Speed", "Slow")]
    public void ItSolvesAgainOnlyWhenAFileChangesAndRepeatsTheWarning()
    {
        using var project = new BuiltProject("""
            [DsgeModel] partial class M : B
            {
                M()
                {
                    File.AppendAllText(AppContext.BaseDirectory + "../solves.txt", "x");
                    A = File.ReadAllText("../a.txt").Length * 0.75;
                }
            }
            """ + Base);
        int Solves() => File.ReadAllText(project.PathOf("solves.txt")).Length;
        string missing = project.Build().Single();
        Assert.Contains("warning DSGE054: 'M' was not solved, because creating it threw FileNotFoundException", missing);
        Assert.Contains("a relative path starts at", missing);

        project.Write("../a.txt", "xx");
        string[] first = project.Build();
        Assert.Equal(["M.cs(1,27): warning DSGE051"], Heads(first));
        project.Write("report.html", "");
        Assert.Equal(first, project.Build());
        Assert.Equal(2, Solves());

        project.Write("../a.txt", "x");
        Assert.Empty(project.Build());
        Assert.Empty(project.Build());
        Assert.Equal(3, Solves());

        File.SetLastWriteTimeUtc(project.Write("new.csv", ""), DateTime.UnixEpoch);
        Assert.Empty(project.Build());
        Assert.Equal(4, Solves());
    }

    [Fact]
    public void SeveritiesAreTheCompilers()
    {
        using var project = new BuiltProject("""
            #if QUIET
            #pragma warning disable DSGE051
            #endif
            [DsgeModel] partial class M : B { M() => A = 2; }
            """ + Base);
        string[] warning = ["M.cs(4,27): warning DSGE051"], error = ["M.cs(4,27): error DSGE051"];
        Assert.Equal(warning, Heads(project.Build("switch=-nowarn:DSGE050")));
        Assert.Empty(project.Build("switch=-define:QUIET"));
        Assert.Empty(project.Build("switch=-nowarn:DSGE051", "switch=-warnaserror+"));
        Assert.Equal(warning, Heads(project.Build("switch=-warnaserror+", "switch=-warnaserror-:DSGE051")));
        Assert.Equal(error, Heads(project.Build("switch=-warnaserror+")));
        Assert.Equal(error, Heads(project.Build("switch=-warnaserror+:DSGE051")));
        Assert.Equal(3, project.Status);

        string config = project.Write("../.editorconfig", "[*.cs]\ndotnet_diagnostic.DSGE051.severity = error");
        Assert.Equal(error, Heads(project.Build($"config={config}")));
        config = project.Write("../.globalconfig", "is_global = true\ndotnet_diagnostic.DSGE051.severity = none");
        Assert.Empty(project.Build($"config={config}"));
    }

    [Fact, Trait("Speed", "Slow")]
    public void ABuildForAnotherProcessorIsSolvedHere()
    {
        Platform other = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? Platform.X64 : Platform.Arm64;
        Assert.All([other, Platform.X86], platform =>
        {
            using var project = new BuiltProject("[DsgeModel] partial class M : B { M() => A = 2; }" + Base, platform);
            Assert.Equal(["M.cs(1,27): warning DSGE051"], Heads(project.Build()));
        });
    }

    [Fact]
    public void AListInADiagnosisIsReadableOnOneLine() => Assert.Equal(
        "These do not hold: 'One': residual 1; 'Two': residual 2. Check them. Or guess.",
        new Build.Outcome("", "These do not hold:\n  'One': residual 1\n  'Two': residual 2\nCheck them.\n\nOr guess.").Message);

    private static string[] Heads(string[] lines) =>
        [.. lines.Select(line => string.Join(':', line.Split(':')[..2])).Order(StringComparer.Ordinal)];
}
