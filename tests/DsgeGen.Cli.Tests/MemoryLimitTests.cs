using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Dynare;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Cli.Tests;

/// <summary>Work that cannot fit is refused with its size and a remedy, and the remedy is one that works.</summary>
public sealed partial class MemoryLimitTests : IDisposable
{
    private const string Slump = "shocks; var e0; periods 1; values 0.1; end;";

    private readonly ScratchFolder folder = new();

    public void Dispose()
    {
        MemoryLimit.Assumed = null;
        folder.Dispose();
    }

    // 30 variables and 5 shocks: a path takes 240 bytes a period, and the responses 1200.
    [Theory]
    [InlineData("simulate --periods 10000000", "would need 2.4 GB of memory, and 20 MB can be had", "--periods to about 70000.")]
    [InlineData("solve --periods 10000000", "would need 12 GB", "--periods to about 14000.")]
    [InlineData("solve --order 2 --periods 10000000", "--periods to about")]
    [InlineData("moments --simulate 10000000", "--simulate to about")]
    [InlineData("moments --simulate 100 --burn-in 10000000", "--burn-in to about")]
    [InlineData("svar --simulate 100000 --lags 40", "--simulate to about")]
    [InlineData("svar --simulate 10000 --lags 40", "--simulate to about", ", or --lags to about")]
    [InlineData("svar --periods 100000", "--periods to about")]
    [InlineData("foresight --periods 100000", "--periods to about")]
    [InlineData("sweep --over rho=0:0.5:300 --over e0=0.1:0.2:300", "the number of points in --over to about")]
    public void AnOptionThatIsTooLargeIsNamed(string command, params string[] words)
    {
        MemoryLimit.Assumed = 20e6;
        string[] arguments = command.Split(' ');
        ToolRun.Of([arguments[0], Model(), .. arguments[1..]]).AssertFails(2, words);
    }

    [Theory]
    [InlineData("stoch_simul(order=1, periods=1000000);", "periods")]
    [InlineData("stoch_simul(order=1, irf=1000000, noprint);", "irf")]
    [InlineData("stoch_simul(order=1, ar=1000000);", "ar")]
    [InlineData("stoch_simul(order=1, periods=200, simul_replic=1000000);", "simul_replic")]
    [InlineData("stoch_simul(order=1, noprint); forecast(periods=1000000);", "periods")]
    [InlineData(Slump + "perfect_foresight_setup(periods=1000000); perfect_foresight_solver;", "periods")]
    public void ADynareCommandNamesItsOwnOption(string commands, string option)
    {
        MemoryLimit.Assumed = 20e6;
        ToolRun.Of("run", Model(commands), "--json").AssertFails(1, "m.mod(", "20 MB can be had", $"Lower {option} to about");
    }

    [Theory]
    [InlineData("filter", "Smoothing 30 variables", "the periods of data to about")]
    [InlineData("estimate --method smc --draws 10000000", "SMC with 10,000,000 particles", "--draws to about")]
    public void LongDataAndLargePopulationsAreRefused(string command, params string[] words)
    {
        string row = "0.01,-0.01,0.02,0,0.01\n";
        File.WriteAllText(folder.PathOf("d.csv"), "x0,x1,x2,x3,x4\n" + string.Concat(Enumerable.Repeat(row, 20_000)));
        MemoryLimit.Assumed = 20e6;
        string[] arguments = command.Split(' ');
        ToolRun.Of([arguments[0], Model(), "--data", folder.PathOf("d.csv"), .. arguments[1..]]).AssertFails(2, words);
    }

    // The sampler would take hours.
    [Theory]
    [InlineData("bayesian_irf, irf=100000", "Lower irf to about")]
    [InlineData("bayesian_irf, irf=100", "Lower sub_draws to about")]
    [InlineData("forecast=100000", "Lower forecast to about")]
    [InlineData("moments_varendo, ar=10", "Lower sub_draws to about")]
    [InlineData("smoother", "Lower sub_draws to about")]
    public void ResultsOverDrawsAreRefusedBeforeTheSamplerRuns(string options, string remedy)
    {
        folder.Write("d.csv", "x0,x1,x2,x3,x4\n" + string.Concat(Enumerable.Repeat("0.01,-0.01,0.02,0,0.01\n", 50)));
        MemoryLimit.Assumed = 20e6;
        ToolRun.Of("run", Model($"estimation(datafile=d, mh_replic=1000000000, {options});"))
            .AssertFails(1, "The results of 1,200 draws would need", remedy);
    }

    [Fact]
    public void ALargeModelIsRefusedAndNoOrderIsAdvisedThatFailsToo()
    {
        MemoryLimit.Assumed = 20e6;
        ToolRun.Of("solve", Model(size: 300)).AssertFails(1, "too large to solve: with 900 variables", "Reduce it to about");
        ToolRun.Of("solve", Model(size: 40), "--order", "3").AssertFails(1, "Solve it to order 2");
        ToolRun.Of("solve", Model(size: 90), "--order", "3").AssertFails(1, "Solve it to order 1");
    }

    [Fact]
    public void AMatlabArrayIsRefusedOnlyIfItDoesNotFit()
    {
        MemoryLimit.Assumed = 20e6;
        ToolRun.Of("run", Model("a = ones(2000);")).AssertFails(1, "This array would need 32 MB");
        Assert.Equal(0, ToolRun.Of("run", Model("a = ones(1500);")).Status);
    }

    [Theory]
    [InlineData("a = num2cell(ones(N));", "num2cell")]
    [InlineData("a = struct('b', cell(N));", "struct")]
    [InlineData("a = arrayfun(@abs, ones(N));", "arrayfun")]
    public void SoAreManySeparateValues(string statement, string function)
    {
        MemoryLimit.Assumed = 20e6;
        ToolRun.Of("run", Model($"N = 500; {statement}")).AssertFails(1, $"250,000 separate values of '{function}' would need");
        Assert.Equal(0, ToolRun.Of("run", Model($"N = 50; {statement}")).Status);
    }

    [Fact]
    public void AModelWhoseWorkspaceFitsButNotItsSolutionIsRefused()
    {
        MemoryLimit.Assumed = 1.05 * SolverSize.Bytes(ModFile.Load(Model(size: 100)).Definition);
        ToolRun.Of("solve", Model(size: 100)).AssertFails(1, "too large to solve");
    }

    [Fact]
    public void ThreadsAreCutToThoseThatFit()
    {
        MemoryLimit.Assumed = 1e9;
        Assert.Equal([64, 8, 1], new[] { 1e7, 1e8, 1e10 }.Select(each => MemoryLimit.Threads(64, each)));
    }

    // Against the bytes that the collector counts.
    [Theory]
    [InlineData(300, 5, 5)]
    [InlineData(5, 300, 5)]
    [InlineData(5, 5, 400)]
    [InlineData(150, 150, 150)]
    public void TheSolversSizeIsWhatItAllocates(int lagged, int led, int statics)
    {
        ModelDefinition model = ModFile.Parse(Text(lagged, led, statics)).Definition;
        double estimate = SolverSize.Bytes(model), before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(new FirstOrderSolver(model));
        Assert.InRange(estimate / (GC.GetAllocatedBytesForCurrentThread() - before), 0.85, 1.1);
    }

    [Fact]
    public void StreamedOutputIsTheWholeOutput()
    {
        ResultDescription result = ModFile.Load(Model()).Solve().Describe(periods: 300);
        ModRun run = ModProgram.Run(Model("stoch_simul(order=2, irf=3); a = {1, 'b', [NaN 1i; -0 2]}; s(2).x = ones(2, 2, 2);"));
        using StringWriter ofResult = new(CultureInfo.InvariantCulture), ofRun = new(CultureInfo.InvariantCulture);
        result.WriteJson(ofResult);
        run.WriteJson(ofRun);
        Assert.Equal(result.ToJsonObject().ToJsonString(), ofResult.ToString());
        Assert.Equal(run.ToJsonObject().ToJsonString(), ofRun.ToString());
    }

    [Theory, Trait("Speed", "Slow")]
    [InlineData("simulate")]
    [InlineData("foresight")]
    public async Task UnderARealCapTheRemedyWorks(string command)
    {
        ToolRun refused = await Capped(command, Model(), "--periods", "10000000", "--json");
        refused.AssertFails(2, "of memory");
        Assert.Equal(0, (await Capped(command, Model(), "--periods", Remedy().Match(refused.Error).Value, "--json")).Status);
    }

    // The paths take two thirds of the memory.
    [Fact, Trait("Speed", "Slow")]
    public async Task AReportTakesLittleBeyondItsResult()
    {
        string model = folder.Write("two.mod", "var x y; varexo e; model; x = e; y = x(-1); end; shocks; var e = 1; end;");
        string[] report = ["--json", "--report", folder.PathOf("r.html")];
        Assert.Equal(0, (await Capped(["simulate", model, "--periods", "2000000", .. report])).Status);
    }

    // The text takes 80 MB, and as much again to build. With one object larger than the whole cap, .NET itself sometimes crashes.
    [Fact]
    public async Task MemoryThatRunsOutIsAnErrorAtItsStatement() =>
        (await Capped(megabytes: 96, "run", Model("\na = sprintf('%40f', ones(1000));"), "--json"))
        .AssertFails(1, "m.mod(2,", "The memory ran out");

    private static string Text(int lagged, int led, int statics)
    {
        static string Each(int count, Func<int, string> part) => string.Join(' ', Enumerable.Range(0, count).Select(part));
        return $"var {Each(lagged, i => $"x{i}")} {Each(led, i => $"p{i}")} {Each(statics, i => $"z{i}")};"
            + $"varexo {Each(5, i => $"e{i}")}; parameters rho; rho = 0.5; model;"
            + Each(lagged, i => $"x{i} = rho * x{i}(-1) + e{i % 5};")
            + Each(led, i => $"p{i} = 0.5 * p{i}(+1) + x{i % lagged};")
            + Each(statics, i => $"z{i} = 2 * x{i % lagged};")
            + $"end; shocks; {Each(5, i => $"var e{i}; stderr 0.01;")} end; varobs x0 x1 x2 x3 x4;"
            + "estimated_params; rho, beta_pdf, 0.5, 0.1; end;";
    }

    /// <summary>In a process with 48 MB. It keeps only the start of the output.</summary>
    private static Task<ToolRun> Capped(params string[] arguments) => Capped(megabytes: 48, arguments);

    private static async Task<ToolRun> Capped(int megabytes, params string[] arguments)
    {
        ProcessStartInfo start = ToolRun.AsProcess(arguments);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{megabytes << 20:x}";
        using var process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        char[] first = new char[100];
        int read = await process.StandardOutput.ReadBlockAsync(first);
        await process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        await process.WaitForExitAsync();
        return new(process.ExitCode, new string(first, 0, read), await error);
    }

    [GeneratedRegex(@"(?<=to about )\d+")]
    private static partial Regex Remedy();

    private string Model(string commands = "", int size = 10)
    {
        File.WriteAllText(folder.PathOf("m.mod"), Text(size, size, size) + commands);
        return folder.PathOf("m.mod");
    }
}
