using System.Diagnostics;
using DsgeGen.Kernels;
using DsgeGen.Optimization;
using DsgeGen.Posteriors;
using DsgeGen.Runs;
using DsgeGen.Sampling;
using DsgeGen.Sampling.Diagnostics;

namespace DsgeGen.Estimation;

/// <summary>Runs the chains of one posterior, in memory or into a folder.</summary>
internal sealed class SamplingRun : IRun<Posterior>
{
    private readonly EstimationProblem problem;
    private readonly RunFolder? folder;
    private readonly IProgress<EstimationProgress>? progress;
    private readonly int threads;
    private readonly int[] numbers;
    private readonly double[] shares;
    private readonly Lock startsLock = new();
    private RunManifest manifest;
    private ChainStarts? starts;

    /// <summary>Checks all that can be checked, and claims the folder, before any long work.</summary>
    public SamplingRun(
        EstimationProblem problem, RunSubject subject, SamplingOptions options, RunStorage? storage,
        IProgress<EstimationProgress>? progress)
    {
        (this.problem, this.progress, threads) = (problem, progress, Workers.Count(options.Threads));
        RunManifest Wanted(RunManifest? stored)
        {
            if (stored is not null) return stored with { Options = stored.Options.With(options, stored.Quantities.Length) };
            var settings = RunSettings.For(options, Dimension, isStored: storage is not null);
            RequireStart(settings.Sampler);
            return RunManifest.For(problem, subject, settings);
        }

        folder = storage?.Folder;
        manifest = storage?.Folder.Open(
            Wanted, (stored, wanted) => stored.Conflicts(subject, wanted.Options), RunKind.Posterior, storage.Resume,
            RunJson.Default.RunManifest) ?? Wanted(null);
        numbers = storage?.Share(Settings.Chains) ?? [.. Enumerable.Range(1, Settings.Chains)];
        shares = new double[numbers.Length];
    }

    /// <summary>The most work that a kill can lose.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>The problem's start is a mode already, so the chains begin about it without a search from it.</summary>
    public bool StartsAtPeak { get; init; }

    public string PartName => "chain";

    private TimeSpan ReportInterval => CheckpointInterval / 10;

    private int Dimension => problem.Quantities.Count;

    private RunSettings Settings => manifest.Options;

    // A population is spread over the threads instead.
    private int ChainThreads => Settings.Sampler.MovesParticles ? 1 : threads;

    public Posterior Run(CancellationToken cancellation)
    {
        Posterior posterior = Draw(cancellation);
        posterior.Glossary = problem.Glossary;
        return posterior;
    }

    public int[] RunShare(CancellationToken cancellation)
    {
        LookForPeaks(cancellation);
        return ChainShare.Draw(folder!, manifest, numbers, ChainThreads, DrawInto, cancellation);
    }

    private Posterior Draw(CancellationToken cancellation)
    {
        if (folder is not null)
        {
            RunShare(cancellation);
            return RunLoader.Load(folder);
        }

        LookForPeaks(cancellation);
        var chains = new ChainDraws[numbers.Length];
        Workers.Run(numbers.Length, ChainThreads, (index, _, token) => chains[index] = DrawInMemory(index, token), cancellation);
        return new(manifest, chains, unfinished: null);
    }

    private void RequireStart(Sampler sampler)
    {
        if (!sampler.MovesParticles) problem.Start();
        else new PriorSampler(problem).Draw(problem.UnconstrainedDensity(), new(0), new double[Dimension], new(), default);
    }

    // The map is stored before any chain begins. Tasks that set out together each make it, and come to the same one.
    private void LookForPeaks(CancellationToken cancellation)
    {
        if (Settings.PeakSearches == 0 || manifest.PeakMap is not null) return;
        double[][] homes = Settings.Sampler.MovesParticles ? DeclaredStart() : Starts(cancellation).Centres;
        progress?.Report(new("Looking for other peaks", 0));
        var map = new PeakLook(problem, threads, cancellation).Map(Settings.PeakSearches, homes);
        map = folder?.Open(
            stored => stored?.PeakMap is null ? (stored ?? manifest) with { PeakMap = map } : stored, (_, _) => [],
            RunKind.Posterior, resume: true, RunJson.Default.RunManifest).PeakMap ?? map;
        manifest = manifest with { PeakMap = map };
    }

    private double[][] DeclaredStart()
    {
        try
        {
            return [problem.Quantities.Transforms.Unconstrain(problem.Start())];
        }
        catch (ModelException)
        {
            return [];  // SMC needs none
        }
    }

    private ChainDraws DrawInMemory(int index, CancellationToken cancellation)
    {
        var chain = CreateChain(numbers[index], null, new(), cancellation);
        var draws = new ChainDraws(Dimension, Settings.Draws, Settings.Chains, chain.Tally);
        for (long reported = 0; draws.Count < Settings.Draws;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (chain.Advance(cancellation)) draws.Add(chain.Row);
            if (IsDue(ref reported, ReportInterval)) Report(index, chain.Progress);
        }

        chain.Complete();
        Report(index, 1);
        return draws;
    }

    private void DrawInto(ChainWriter writer, int index, CancellationToken cancellation)
    {
        if (writer.Draws < Settings.Draws)
        {
            var chain = CreateChain(numbers[index], writer.ResumedState(), writer.Resumed?.Tally ?? new(), cancellation);
            try
            {
                for (long reported = 0, saved = 0; writer.Draws < Settings.Draws;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (IsDue(ref saved, CheckpointInterval))
                    {
                        writer.SaveOrPostpone(chain);

                        // Counted from here, or a slow file system would leave no time between two checkpoints.
                        saved = Stopwatch.GetTimestamp();
                    }

                    if (chain.Advance(cancellation)) writer.Add(chain.Row);
                    if (IsDue(ref reported, ReportInterval)) Report(index, chain.Progress);
                }
            }
            catch (OperationCanceledException)
            {
                writer.Save(chain);
                throw;
            }

            chain.Complete();
            writer.Save(chain);
        }

        Report(index, 1);
    }

    private Chain CreateChain(int number, ChainState? state, ChainTally tally, CancellationToken cancellation) =>
        Settings.Sampler.CreateChain(
            new(problem, Settings, number, threads, () => Starts(cancellation))
            {
                State = state,
                Tally = tally,
                Map = manifest.PeakMap,
            });

    private ChainStarts Starts(CancellationToken cancellation)
    {
        lock (startsLock)
        {
            if (starts is null) progress?.Report(new("Finding the peak", 0));
            return starts ??= new(problem, threads, StartsAtPeak, cancellation);
        }
    }

    private void Report(int index, double share)
    {
        shares[index] = share;
        progress?.Report(new("Sampling", shares.Average()));
    }

    private static bool IsDue(ref long last, TimeSpan interval)
    {
        if (last != 0 && Stopwatch.GetElapsedTime(last) < interval) return false;
        last = Stopwatch.GetTimestamp();
        return true;
    }
}
