using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace DsgeGen.Benchmarks;

/// <summary>A few seconds a benchmark, in this process, so that nothing is built again.</summary>
public sealed class QuickJob : ManualConfig
{
    public QuickJob() => AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
}
