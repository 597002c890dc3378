using System.Text;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Tests.Manual;
using static DsgeGen.Cli.Tests.ModelTree;

namespace DsgeGen.Cli.Tests;

/// <summary>Folders, apps and projects that need no SDK. They change the current folder, so these run alone.</summary>
[Collection(nameof(ManualTests))]
public sealed class FolderModelTests : IDisposable
{
    private readonly ModelTree tree = new();

    public void Dispose() => tree.Dispose();

    [Fact]
    public void AFolderIsItsSourcesAndEveryChangeIsSeen()
    {
        tree.Write("Level.cs", Level("Numbers.Of(1)"));
        tree.Write("parts/Numbers.cs", "static partial class Numbers { public static double Of(double x) => 2; }");
        tree.Write("Program.cs", "using DsgeGen.Reports;\nthrow new Exception(nameof(Report));");
        tree.Write("Other.cs", "#!/usr/bin/env dotnet\nEnvironment.Exit(3);");
        foreach (string junk in new[] { "bin/A.cs", "obj/A.cs", ".git/A.cs", "._Level.cs", "old/A.cs" }) tree.Write(junk, "junk");
        tree.Write("old/Old.csproj", Project());
        ToolRun first = tree.Solve();
        Assert.Equal(2, MeanOf(first));
        Assert.Contains("Old.csproj: note: This project's files are left out", first.Error);
        Assert.Equal(2, tree.Mean(tree.Root + Path.DirectorySeparatorChar));

        string better = tree.PathOf("More.cs");
        File.WriteAllText(better, "partial class Numbers {\r\n public static double Of(int x) => 3; }", Encoding.Unicode);
        Assert.Equal(3, tree.Mean());
        File.Delete(better);
        tree.Edit("parts/Numbers.cs", "=> 2", "=> 4");
        Assert.Equal(4, tree.Mean());
    }

    // The order is the one that "dotnet msbuild -getItem:Compile" gives.
    [Fact]
    public void FilesComeInTheOrderOfABuild()
    {
        string[] names = ["A.cs", "a/x.cs", "b.cs", "B/x.cs", "m.cs", "z/y/a.cs", "_u.cs"];
        string[] paths = Array.ConvertAll(names, name => tree.Write(name, ""));
        Assert.Equal(paths, ModelCode.Read(tree.Root).Files.Select(file => file.Path));
    }

    [Fact]
    public void AModelWithBlocksIsTheSameInOneFileOrSeveral()
    {
        const string Block = """
            class Ar
            {
                [Parameter] public double Rho = 0.9;
                [Variable] public Dated X;
                [Shock] public Dated E;
                [Equation] bool Law() => X == Rho * X[-1] + E;
            }
            """;
        const string Model = "[DsgeModel] partial class Two { [Block] Ar[] Sectors = [new(), new() { Rho = 0.5 }]; }";
        tree.Write("All.cs", $"using DsgeGen;\n{Block}\n{Model}");
        tree.Write("split/blocks/Ar.cs", Block);
        string model = tree.Write("split/Two.cs", $"global using DsgeGen;\n{Model}");
        Assert.Equal(tree.Solve("All.cs"), tree.Solve("split"));

        // The variance of an AR(1) is 1 / (1 - rho^2).
        Close.To(4.0 / 3, (double)tree.Solve("split").Json["variance"]["Sectors[1].X"], 1e-12);
        Assert.StartsWith(
            $"{model}(2,46): warning DSGE052", ToolRun.Of("check", tree.PathOf("split"), "--set", "Sectors[1].Rho=2").Output);
    }

    [Fact]
    public void DiagnosticsNameTheirFileAndFollowItsEditorConfig()
    {
        tree.Write("A.cs", "namespace One;\n" + Level("1"));
        tree.Write("B.cs", "namespace Two;\n" + Level("2").Replace("Mean + E", "Mean + E + Rho * X[-1]"));
        string part = tree.Write(
            "parts/B.cs", "namespace Two;\npartial class Level\n{\n[DsgeGen.Parameter] double Rho = 2, Idle = 1;\n}");
        tree.Solve().AssertFails(2, "'One.Level'", "'Two.Level'", "--class");
        Assert.Equal(1, tree.Mean(".", "--class", "One.Level"));
        string found = ToolRun.Of("check", tree.Root).Output;
        Assert.Contains($"{part}(4,37): warning DSGE003", found);
        Assert.Matches(@"B\.cs\(\d+,\d+\): warning DSGE052", found);
        Assert.DoesNotContain("A.cs", found);

        tree.Write("parts/.editorconfig", "[*.cs]\ndotnet_diagnostic.DSGE003.severity = error");
        tree.Solve().AssertFails(1, $"{part}(4,37): error DSGE003");
    }

    [Fact]
    public void WhatIsNoModelSaysWhatToGiveInstead()
    {
        tree.Solve("nowhere").AssertFails(2, "does not exist");
        tree.Write("mods/rbc.mod", "");
        tree.Solve("mods").AssertFails(2, "holds no .cs file", "rbc.mod");
        tree.Write("two/A.csproj", Project());
        tree.Write("two/B.csproj", Project());
        tree.Solve("two").AssertFails(2, "A.csproj", "B.csproj", "Give one");
        tree.Solve("two/C.csproj").AssertFails(2, "does not exist");
        tree.Write("apps/A.cs", "#:package One@1");
        tree.Write("apps/B.cs", "#:package One@2");
        tree.Solve("apps").AssertFails(2, "ask for different things");
        tree.Write("split/Level.cs", Level("new Other().Mean"));
        tree.Write("split/Other.cs", "class Other { public double Mean = 1; }");
        tree.Solve("split/Level.cs").AssertFails(1, "CS0246", "give their folder");
    }

    [Fact]
    public void AFileThatIsReadLateIsTheModelsToo()
    {
        tree.Write("Level.cs", Level("0").Replace("Mean = 0", "Mean => Tables.Late + Tables.Read(\"a.txt\")") + """
            static class Tables
            {
                public static readonly double Late = Read("b.txt");
                public static double Read(string file) => double.Parse(File.ReadAllText(file));
            }
            """);
        tree.Write("a.txt", "1");
        tree.Write("b.txt", "10");
        Assert.Equal(11, tree.Mean());
        Assert.Equal(11, tree.Mean("Level.cs"));
        tree.Edit("a.txt", "1", "one");
        tree.Solve().AssertFails(1, "Reading the parameters of 'Level' failed", "'one'");
    }

    [Fact]
    public void InitialisersFindTheModelsFilesAndReadThemOnEveryRun()
    {
        const string Both = """Beside + double.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "b.txt")))""";
        tree.Write("Level.cs", Level(Both) + """
            partial class Level { static readonly double Beside = double.Parse(File.ReadAllText("a.txt")); }
            """);
        tree.Write("a.txt", "1");
        tree.Write("b.txt", "10");
        (string folder, string program) = (Environment.CurrentDirectory, AppContext.BaseDirectory);
        Assert.Equal(11, tree.Mean());
        tree.Edit("a.txt", "1", "2");
        Assert.Equal(12, tree.Mean());

        ToolRun alone = tree.Solve("Level.cs");
        Assert.Equal(12, MeanOf(alone));
        Assert.Contains($"were found from '{tree.Root}'", alone.Error);
        File.Delete(tree.PathOf("a.txt"));
        tree.Solve().AssertFails(1, "a.txt");
        Assert.Equal((folder, program), (Environment.CurrentDirectory, AppContext.BaseDirectory));
    }

    [Fact]
    public void AnAppOrAProjectThatNeedsOnlyDsgeGenNeedsNoSdk()
    {
        string debug = Level("\n#if DEBUG && NET8_0_OR_GREATER\n2\n#else\n0\n#endif\n");
        string app = tree.Write(
            "app/app.cs",
            $"#!/usr/bin/env dotnet\n/* a\n */\n#:package dsgegen@99.0.0\n#:sdk Microsoft.NET.Sdk\nreturn 3;\n{debug}");
        Assert.Null(ModelCode.Read(app).Build);
        ToolRun run = tree.Solve(app);
        Assert.Equal(2, MeanOf(run));
        Assert.StartsWith($"{app}(4,1): warning: This asks for DsgeGen 99.0.0", run.Error);
        Assert.Equal(2, tree.Mean("app"));

        string template = File.ReadAllText(Repository.File("src/templates/dsge/MyModel.csproj.in"));
        tree.Write("project/Mine.csproj", template.Replace("PACKAGE_VERSION", OwnPackages.Version));
        tree.Write("project/Level.cs", debug);
        run = tree.Solve("project");
        Assert.Equal((2, ""), (MeanOf(run), run.Error));
        Assert.Equal(2, Directory.GetFileSystemEntries(tree.PathOf("project")).Length);

        run = tree.Solve("project/Level.cs");
        Assert.Equal(0, MeanOf(run));
        Assert.Contains("Level.cs(4,1): note: This is compiled without the constants of its project.", run.Error);
    }

    [Theory]
    [InlineData("""<Compile Remove="Old.cs" />""", "")]
    [InlineData("""<PackageReference Include="Other" Version="1.0.0" />""", "")]
    [InlineData("""<PackageReference Include="DsgeGen" Version="1.0.0" Aliases="a" />""", "")]
    [InlineData("""<None Update="a.csv" Link="b.csv" CopyToOutputDirectory="Always" />""", "")]
    [InlineData("", "<DefineConstants>A</DefineConstants>")]
    [InlineData("", "<Nullable Condition='false'>enable</Nullable>")]
    [InlineData("<Unclosed>", "")]
    public void AnyOtherProjectIsLeftToTheSdk(string items, string properties) =>
        Assert.Null(PlainProject.Read(ClassFile.Read(tree.Write("A.csproj", Project(items, properties)))));

    [Theory]
    [InlineData("#:package DsgeGen.Reports@0.1.0\n#:property PublishAot=false", false)]
    [InlineData("// #:package Other@1\n/*\n#:package Other@1 */ class A;", false)]
    [InlineData("// A note.\n\n  #:package Other@1", true)]
    [InlineData("#:property DefineConstants=A", true)]
    [InlineData("#:project ../Lib", true)]
    [InlineData("#:sdk Microsoft.NET.Sdk.Web", true)]
    [InlineData("#:pakage DsgeGen", true)]
    [InlineData("#:", true)]
    [InlineData("#:package DsgeGen@0.1.0\n[JsonSerializable(typeof(int))] partial class A;", true)]
    public void AnyOtherAppIsLeftToTheSdk(string text, bool needsSdk) =>
        Assert.Equal(needsSdk, AppDirectives.Of(new ClassFile(tree.PathOf("app.cs"), text)).NeedsSdk);

    [Fact]
    public void AStoredRunOfAFileGoesOnWithItsFolder()
    {
        tree.Write("model/Level.cs", Level("2"));
        foreach ((string model, string task) in new[] { ("model/Level.cs", "1/2"), ("model", "2/2") })
        {
            string[] sweep = ["--over", "Mean=1:2:2", "--out", tree.PathOf("model/run"), "--task", task, "--json"];
            Assert.NotNull(ToolRun.Of(["sweep", tree.PathOf(model), .. sweep]).Json);
        }

        Assert.Equal(0, ToolRun.Of("summarize", tree.PathOf("model/run")).Status);
    }
}
