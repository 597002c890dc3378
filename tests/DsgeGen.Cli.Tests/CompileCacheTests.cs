using System.Runtime.CompilerServices;
using DsgeGen.Cli.Loading;

namespace DsgeGen.Cli.Tests;

public sealed class CompileCacheTests : IDisposable
{
    private static readonly CompiledClass Compiled = new([1, 2, 3], [new Remark("A.cs", 3, 4, "warning", "DSGE003", "ä", "all")]);

    private readonly ScratchFolder scratch = new();

    private CompileCache Cache => CompileCache.Under(scratch.PathOf("cache"));

    private string[] Entries => Directory.GetFiles(scratch.PathOf("cache/models"));

    /// <summary>No test of this assembly touches the cache of whoever runs it.</summary>
    [ModuleInitializer]
    internal static void UseAScratchCache()
    {
        var folder = new ScratchFolder();
        Environment.SetEnvironmentVariable("DSGEGEN_CACHE", folder.Path);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AnEntryComesBackOnlyForTheSameTextPathAndSettings()
    {
        string path = scratch.Write("A.cs", "class A;");
        Cache.Keep(ModelCode.Read(path), Compiled);
        CompiledClass found = Cache.Find(ModelCode.Read(path));
        Assert.Equal(Compiled.Image, found.Image);
        Assert.Equal(Compiled.Remarks, found.Remarks);

        Assert.Null(Cache.Find(ModelCode.Read(scratch.Write("B.cs", "class A;"))));
        Assert.Null(Cache.Find(ModelCode.Read(path) with { Files = [new(path, "class B;")] }));
        scratch.Write(".editorconfig", "[*.cs]\ndotnet_diagnostic.DSGE003.severity = error");
        Assert.Null(Cache.Find(ModelCode.Read(path)));
    }

    [Fact]
    public void ADamagedEntryIsNotUsed()
    {
        var file = new ModelCode("A.cs", CodeKind.File, [new("A.cs", "class A;")]);
        Cache.Keep(file, Compiled);
        byte[] whole = File.ReadAllBytes(Entries[0]);
        for (int i = 0; i < whole.Length; i++)
        {
            File.WriteAllBytes(Entries[0], whole[..i]);
            Assert.Null(Cache.Find(file));
            File.WriteAllBytes(Entries[0], [.. whole[..i], (byte)~whole[i], .. whole[(i + 1)..]]);
            Assert.Null(Cache.Find(file));
        }
    }

    [Fact]
    public void TheEntriesUnusedTheLongestAreDropped()
    {
        var file = new ModelCode("A.cs", CodeKind.File, [new("A.cs", "class A;")]);
        Assert.Null(Cache.Find(file));
        for (int i = 0; i < CompileCache.MostEntries; i++)
            File.SetLastWriteTimeUtc(scratch.Write($"cache/models/{i}.model", ""), DateTime.UnixEpoch.AddDays(i));
        Cache.Keep(file, Compiled);
        Assert.Equal(CompileCache.MostEntries, Entries.Length);
        Assert.False(File.Exists(scratch.PathOf("cache/models/0.model")));
        Assert.NotNull(Cache.Find(file));
    }

    [Fact]
    public void AFolderThatOthersCanWriteOrThatCannotBeMadeIsNoCache()
    {
        Assert.Null(CompileCache.Under(scratch.Write("file", "")));
        Assert.NotNull(Cache);
        if (OperatingSystem.IsWindows()) return;

        string folder = scratch.PathOf("cache/models");
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(folder));
        File.SetUnixFileMode(folder, File.GetUnixFileMode(folder) | UnixFileMode.OtherWrite);
        Assert.Null(Cache);
    }

    [Fact]
    public void ASecondRunRepeatsTheWarningsAndAnEditIsSeen()
    {
        const string Model = """
            using DsgeGen;
            [DsgeModel] partial class Level
            {
                [Parameter] double Mean = 2, Unused = 1;
                [Variable] Dated X;
                [Shock] Dated E;
                [Equation] bool Law() => X == Mean + E;
            }
            """;
        string path = scratch.Write("Level.cs", Model);
        ToolRun first = ToolRun.Of("solve", path, "--json");
        Assert.Contains("DSGE003", first.Error);
        Assert.NotNull(CompileCache.OfThisUser().Find(ModelCode.Read(path)));
        Assert.Equal(first, ToolRun.Of("solve", path, "--json"));

        DateTime saved = File.GetLastWriteTimeUtc(path);
        File.SetLastWriteTimeUtc(scratch.Write("Level.cs", Model.Replace("Mean = 2", "Mean = 3")), saved);
        Assert.Equal(3, (double)ToolRun.Of("solve", path, "--json").Json["steadyState"]["X"]);
    }
}
