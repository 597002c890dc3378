using System.Diagnostics;

namespace DsgeGen.Cli.Tests;

/// <summary>The sample script, with the variables that Slurm's manual of sbatch gives each task of an array.</summary>
public sealed class SlurmScriptTests : IDisposable
{
    private static readonly string[] Estimate =
    [
        "estimate", Repository.File("tests/data/runs/autoregression.mod"),
        "--data", Repository.File("tests/data/runs/autoregression.csv"), "--method", "rwmh", "--warmup", "20", "--chains", "4",
    ];

    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.PathOf("run");

    public void Dispose() => scratch.Dispose();

    // The variables of 1-8%2 are those of 1-8.
    [UnixTheory]
    [InlineData(1, 1, 2, 3, 4, 5, 6, 7, 8)]
    [InlineData(1, 0, 1, 2, 3)]
    [InlineData(2, 2, 4, 6, 8)]
    [InlineData(1, 5, 6, 7)]
    [InlineData(1, 3)]
    [InlineData(1, 0)]
    public void AnEvenlySpacedArrayDrawsEveryChainOnce(int step, params int[] tasks)
    {
        var shares = Submit(step, tasks);
        Assert.Equal([1, 2, 3, 4], shares.SelectMany(share => share.Parts).Order());
        Assert.All(shares, share => Assert.Equal("", share.Warning));
        Assert.Empty(StoredRun.Open(Folder).FindMissingParts());
    }

    [UnixTheory]
    [InlineData("2, 4", 1, 3, 7)]
    [InlineData("1, 3", 2, 4)]
    [InlineData("2-3", 0, 3, 9)]
    public void AnArrayWithGapsSaysWhatIsMissingAndOneMoreTaskDrawsIt(string missing, params int[] tasks)
    {
        Assert.All(Submit(1, tasks), share => Assert.Contains($"--array=1-{tasks.Length}", share.Warning));
        Assert.Contains($"still lacks chains {missing}.", Run("--draws", "10", "--task", "9/9").Output);
        var summary = ToolRun.Of("summarize", Folder);
        Assert.All(["has 0", "--resume", "no gaps"], words => Assert.Contains(words, summary.Error));
        Submit(1, [3]);
        Assert.Empty(StoredRun.Open(Folder).FindMissingParts());
    }

    [UnixTheory, Trait("Speed", "Slow")]
    [InlineData("TERM")]
    public async Task AtItsTimeLimitATaskSavesAllThatItHasDrawn(string signal)
    {
        string tool = $"exec dotnet \"{typeof(Tool).Assembly.Location}\" \"$@\"";
        using var task = Start(1, [1, 2, 3, 4], 2, tool, [.. Estimate, "--draws", "5000000", "--out", Folder]);
        var draws = new FileInfo(Path.Combine(Folder, "chain-2.csv"));
        for (; !task.HasExited && !(draws.Exists && draws.Length > 10_000); draws.Refresh()) await Task.Delay(1);
        using (var kill = Process.Start("sh", ["-c", $"kill -{signal} {task.Id}"])) await kill.WaitForExitAsync();
        Assert.Contains("The same command continues it", await task.StandardError.ReadToEndAsync());
        await task.WaitForExitAsync();
        Assert.Equal(130, task.ExitCode);
        Assert.Equal(File.ReadLines(draws.FullName).Count() - 1, Posterior.Load(Folder).DrawsPerChain);
    }

    // The script's arguments go to the tool in this process, which spares a start for each task.
    private (int[] Parts, string Warning)[] Submit(int step, int[] tasks) => [.. tasks.Select(id =>
    {
        using var script = Start(step, tasks, id, "echo \"$@\"", ["--draws", "10", "--json"]);
        var parts = Run(script.StandardOutput.ReadToEnd().Trim().Split(' ')).Json["parts"].AsArray();
        return (parts.Select(part => (int)part).ToArray(), script.StandardError.ReadToEnd());
    })];

    private ToolRun Run(params string[] more) => ToolRun.Of([.. Estimate, "--out", Folder, .. more]);

    private static Process Start(int step, int[] tasks, int id, string tool, string[] arguments)
    {
        var start = new ProcessStartInfo("sh", [Repository.File("samples/slurm/array.sbatch"), "-c", tool, "tool", .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DSGEGEN"] = "sh" },
        };
        (string, int)[] variables = [("ID", id), ("MIN", tasks[0]), ("MAX", tasks[^1]), ("COUNT", tasks.Length), ("STEP", step)];
        foreach (var (name, value) in variables) start.Environment[$"SLURM_ARRAY_TASK_{name}"] = $"{value}";
        return Process.Start(start);
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Slurm's scripts need a Unix shell." : null;
    }
}
