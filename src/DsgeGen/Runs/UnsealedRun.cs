using System.Text.Json;
using DsgeGen.Optimization;
using DsgeGen.Sampling;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>
/// What can be checked in the files of the first release, which have no <see cref="Seal"/>: whatever they say twice must agree.
/// </summary>
internal static class UnsealedRun
{
    // Far above the rounding on another machine, and below any change that a person types.
    private const double Tolerance = 1e-7;

    public static void CheckManifest(RunFolder folder, Manifest manifest)
    {
        if (manifest.Contradiction() is { } contradiction) throw Damage.Of(folder.ManifestPath, contradiction);
        if (manifest.IsLater()) throw Damage.Of(folder.ManifestPath, Seal.Missing);
        if (folder.Outgrown(manifest) is { } excess)
        {
            // Another task may have extended the run a moment ago, and has then sealed it.
            RunJson.Read(folder.ManifestPath, RunJson.Default.RunHeader, out bool isSealed);
            if (!isSealed) throw Damage.Of(folder.ManifestPath, excess);
        }

        if (manifest is SearchManifest search) CheckMaxima(folder, search);
        if (manifest is RunManifest sampled && folder.ReadCheckpoint(sampled, 1) is { Draws: > 0 } checkpoint
            && ChainReader.Verify(folder.DrawsPath(1), checkpoint, sampled.Columns()).LastRow is { } row)
        {
            double logPrior = row[Array.IndexOf(sampled.Columns(), "log_prior__")];
            CheckPriors(folder.DrawsPath(1), sampled.Quantities, row[^sampled.Quantities.Length..], logPrior);
        }
    }

    /// <summary>Whether the counts of a checkpoint can belong to its draws.</summary>
    public static bool TallyFits(Checkpoint checkpoint, RunSettings settings)
    {
        var tally = checkpoint.Tally;
        double[] counts = [tally.Accepted, tally.Divergences, tally.DepthLimits];
        return !counts.Any(count => count < 0 || count > tally.Proposals) && tally.SolvableShare is not (< 0 or > 1)
            && (settings.Sampler.MovesParticles || tally.Proposals / settings.Thin == checkpoint.Draws);
    }

    /// <summary>Whether the sampler's state is one that it can have had after the stored draws.</summary>
    public static bool StateFits(Checkpoint checkpoint, RunManifest manifest, double[]? lastRow)
    {
        if (checkpoint.StateVersion != ChainState.Version) return true;
        try
        {
            var state = checkpoint.State.Deserialize(RunJson.Default.ChainState);
            if (!manifest.Options.Sampler.MovesParticles)
                return state?.Markov is { } markov && Fits(markov, checkpoint, manifest, lastRow);
            return state?.Population is { } population
                ? Fits(population, checkpoint, manifest)
                : checkpoint.Draws == manifest.Options.Draws || (checkpoint.Draws == 0 && checkpoint.Tally.Proposals == 0);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return false;
        }
    }

    private static bool Fits(MarkovState state, Checkpoint checkpoint, RunManifest manifest, double[]? lastRow)
    {
        var (n, settings, proposals) = (manifest.Quantities.Length, manifest.Options, checkpoint.Tally.Proposals);
        bool isShaped = state.Point.Length == n && state.Point.All(double.IsFinite) && state.Factor.Length == n
            && state.Factor.Index().All(row => row.Item?.Length == n && row.Item[row.Index] > 0)
            && new[] { state.Points, state.Gradients }.All(sums => sums.Mean.Length == n && sums.Scatter.Length == n * n);
        if (!isShaped || state.Iteration < 0 || Math.Max(0, state.Iteration - settings.Warmup) != proposals) return false;
        if (lastRow is null) return true;

        // The scale of a quantity without bounds is not stored.
        bool IsAt(StoredQuantity quantity, int i) => quantity is { Lower: null, Upper: null }
            || Agree(new Transform(quantity.Bounds()).Constrain(state.Point[i]), lastRow[^(n - i)]);

        // The warm-up leaves the step size at its mean. Between two kept draws the chain has moved on from the last.
        return state.Points.Count == checkpoint.Draws && state.StepSize.Log == state.StepSize.MeanLog
            && (proposals % settings.Thin != 0 || manifest.Quantities.Select(IsAt).All(isAt => isAt));
    }

    private static bool Fits(Population population, Checkpoint checkpoint, RunManifest manifest)
    {
        int particles = manifest.Options.Draws;
        return population.LogLikelihoods.Length == particles && population.LogPriors.Length == particles
            && population.Points.Length == particles * manifest.Quantities.Length && population.Emitted == checkpoint.Draws
            && population is { Power: >= 0 and <= 1, StepSize: > 0, Stage: >= 0 };
    }

    private static void CheckMaxima(RunFolder folder, SearchManifest search)
    {
        for (int part = 1; part <= search.Parts(); part++)
        {
            StoredMaximum[] maxima = folder.ReadPart(search, part, RunJson.Default.PartStoredMaximum, _ => true) ?? [];
            foreach (var maximum in maxima.Where(maximum => maximum.Fits(search.Quantities.Length)))
                CheckPriors(folder.PartPath(part), search.Quantities, maximum.Point, maximum.LogPrior);
        }
    }

    private static void CheckPriors(string path, StoredQuantity[] quantities, double[] point, double logPrior)
    {
        double sum = 0;
        foreach (var (quantity, value) in quantities.Zip(point))
        {
            if (value < quantity.Lower || value > quantity.Upper)
                throw Damage.OfEither(path, Invariant($"{quantity.Name} = {value:G6} lies outside its bounds"));
            try
            {
                sum += quantity.Prior?.Distribution(quantity.Name).LogDensity(value) ?? 0;
            }
            catch (ModelException)
            {
                throw Damage.OfEither(path, $"the prior of {quantity.Name} is impossible");
            }
        }

        if (double.IsFinite(sum) && double.IsFinite(logPrior) && !Agree(sum, logPrior))
            throw Damage.OfEither(path, "its log prior is not that of the priors in run.json");
    }

    private static bool Agree(double first, double second) => Math.Abs(first - second) <= Tolerance * (1 + Math.Abs(second));
}
