using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Tests.Manual;
using static DsgeGen.Cli.Tests.ModelTree;

namespace DsgeGen.Cli.Tests;

/// <summary>Projects and apps that need the SDK. Their initialisers run in their own folder, so these run alone.</summary>
[Collection(nameof(ManualTests))]
public sealed class ProjectModelTests : IDisposable
{
    private const string NoFeeds = "<configuration><packageSources><clear /></packageSources></configuration>";

    private readonly ModelTree tree = new();

    public void Dispose() => tree.Dispose();

    [Fact, Trait("Speed", "Slow")]
    public void AProjectIsCompiledAsTheSdkWouldAndAReferencesEditIsSeen()
    {
        tree.Write("nuget.config", NoFeeds);
        tree.Write(
            "Directory.Build.props", "<Project><PropertyGroup><DefineConstants>ON</DefineConstants></PropertyGroup></Project>");
        tree.Write("Lib/Lib.csproj", Project());
        tree.Write("Lib/Lib.cs", "public static class Lib { public static double Value() => 1; }");
        tree.Write(
            "Shared/Shared.cs", "#if ON\nnamespace Common; static class Shared { public const double Value = 20; }\n#endif");
        tree.Write("data.txt", "300");
        tree.Write("App/Old.cs", "junk");
        tree.Write("App/Program.cs", "Environment.Exit(3);");
        tree.Write("App/Level.cs", Level(
            """Lib.Value() + Shared.Value + double.Parse(File.ReadAllText(AppContext.BaseDirectory + "copy.txt"))"""));
        tree.Write("App/App.csproj", Project(
            """
            <ProjectReference Include="..\Lib\Lib.csproj" /><Using Include="Common" />
            <Compile Include="../Shared/*.cs" /><Compile Remove="Old.cs" />
            <None Include="../data.txt" Link="copy.txt" CopyToOutputDirectory="PreserveNewest" />
            """,
            "<OutputType>Exe</OutputType>"));
        Assert.Equal(321, tree.Mean("App"));

        // The SDK would compile the library again.
        DateTime Built() => File.GetLastWriteTimeUtc(tree.PathOf("Lib/obj/Debug/net10.0/Lib.dll"));
        DateTime built = Built();
        tree.Edit("Shared/Shared.cs", "20", "40");
        Assert.Equal(341, tree.Mean("App/App.csproj"));
        Assert.Equal(built, Built());

        tree.Edit("Lib/Lib.cs", "=> 1", "=> 2");
        tree.Edit("data.txt", "3", "5");
        Assert.Equal(542, tree.Mean("App"));
    }

    [Fact, Trait("Speed", "Slow")]
    public void AnAppsFailedRestoreGivesItsCauseAndDoesNotLookForDsgeGen()
    {
        tree.Write("nuget.config", NoFeeds);
        ToolRun run = tree.Solve(tree.Write("app.cs", $"#:package DsgeGen@0.0.1\n#:package Absent@1.0.0\n{Level("1")}"));
        run.AssertFails(1, "error NU1100", "'Absent (>= 1.0.0)'", "could not restore");
        Assert.DoesNotContain("'DsgeGen (", run.Error);
    }

    [Theory]
    [InlineData("App/New.cs", true)]
    [InlineData("App/deep/New.cs", true)]
    [InlineData("Shared/deep/New.cs", true)]
    [InlineData("App/App.csproj", true)]
    [InlineData("Directory.Build.targets", true)]
    [InlineData("Directory.Packages.props", true)]
    [InlineData("build/versions.props", true)]
    [InlineData("App/local.flag", true)]
    [InlineData("App/data/new.csv", true)]
    [InlineData("App/report.html", false)]
    [InlineData("App/obj/Debug/New.cs", false)]
    [InlineData("Elsewhere/New.cs", false)]
    public void TheSdkIsAskedAgainOnlyAfterAChangeThatMayMatter(string file, bool matters)
    {
        tree.Write(
            "Directory.Build.props", """<Project><Import Project="$(MSBuildThisFileDirectory)build\all.props" /></Project>""");
        tree.Write("build/all.props", """<Project><Import Project="versions.props" /></Project>""");
        tree.Write("build/versions.props", "<Project />");
        ProjectBuild build = Watching("""
            <Compile Include="..\Shared\**\*.cs" /><None Update="data/*.csv" />
            <Using Include="A" Condition="Exists('local.flag')" />
            """);
        Assert.True(ProjectWatch.CanTell(build));
        string before = ProjectWatch.State(build);
        tree.Write(file, "changed");
        Assert.Equal(matters, before != ProjectWatch.State(build));
    }

    [Theory]
    [InlineData("""<PackageReference Include="A" Version="2.*" />""")]
    [InlineData("""<Compile Include="$(Shared)/*.cs" />""")]
    [InlineData("""<Using Include="A" Alias="$([System.IO.File]::ReadAllText('a'))" />""")]
    [InlineData("""</ItemGroup><Target Name="A" /><ItemGroup>""")]
    [InlineData("""</ItemGroup><Import Project="*.props" /><ItemGroup>""")]
    public void AProjectThatComputesItsInputsIsNeverTakenAsKnown(string items) =>
        Assert.False(ProjectWatch.CanTell(Watching(items)));

    [Theory]
    [InlineData("Configuration", "Release", "# if DEBUG", true)]
    [InlineData("DefineConstants", "OPEN", "#if OPEN", true)]
    [InlineData("Configuration", "Debug", "#if DEBUG", false)]
    [InlineData("Configuration", "Release", "#region Plain", false)]
    public void ConstantsFromTheEnvironmentAreLeftToTheSdk(string variable, string value, string line, bool needsSdk)
    {
        var project = ClassFile.Read(tree.Write("App.csproj", Project()));
        var app = ClassFile.Read(tree.Write("app.cs", $"#:package DsgeGen@0.1.0\n{line}\n"));
        string before = Environment.GetEnvironmentVariable(variable);
        Environment.SetEnvironmentVariable(variable, value);
        try
        {
            Assert.Equal((needsSdk, needsSdk), (PlainProject.Read(project) is null, AppDirectives.Of(app).NeedsSdk));
        }
        finally
        {
            Environment.SetEnvironmentVariable(variable, before);
        }
    }

    [Fact]
    public void AMissingSdkIsNamedAsTheCause() => Assert.Contains(
        "Install the .NET 10 SDK", Assert.Throws<InputException>(() => DotnetSdk.Find("A.csproj", [tree.Root, ""])).Message);

    [Fact]
    public void TheErrorsOfAReferencedProjectKeepTheirPlace()
    {
        string file = tree.PathOf("Lib (old)/A.cs"), project = tree.PathOf("App.csproj");
        string error = $"{file}(3,7): error CS0103: No 'P[0]' here";
        string output =
            $"{error} [{project}]\r\n{file}(1,1): warning CS0169: Unused [{project}]\nBuild FAILED.\n{error} [{project}]";
        Assert.Equal([new Remark(file, 3, 7, "error", "CS0103", "No 'P[0]' here", error)], DotnetSdk.Remarks(output, project));
    }

    private ProjectBuild Watching(string items) =>
        new([.. ProjectWatch.Lines([tree.Write("App/App.csproj", Project(items))], null, [])]);
}
