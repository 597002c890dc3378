using DsgeGen.Estimation.Diagnostics;
using static System.FormattableString;

namespace DsgeGen.Estimation.Storage;

/// <summary>Merges the chains of a stored run, whichever processes drew them, and names the parts that are missing.</summary>
internal static class RunLoader
{
    private const int MostListed = 12;

    public static Posterior Load(RunFolder folder)
    {
        var manifest = folder.ReadManifest();
        int wanted = manifest.Options.Draws;
        Checkpoint?[] checkpoints = [.. Enumerable.Range(1, manifest.Options.Chains).Select(folder.ReadCheckpoint)];
        int[] counts = [.. checkpoints.Select(checkpoint => Math.Min(checkpoint?.Draws ?? 0, wanted))];

        // The diagnostics compare chains of one length: take the one that uses the most draws. A population must be whole.
        int length = manifest.Options.Method == SamplingMethod.Smc
            ? wanted
            : counts.MaxBy(candidate => (long)candidate * counts.Count(count => count >= candidate));
        Checkpoint[] used = [.. checkpoints.OfType<Checkpoint>().Where(checkpoint => checkpoint.Draws >= Math.Max(1, length))];
        if (used.Length == 0)
            throw new InputException(
                $"The run in {folder.Path} has no draws yet. Continue it with estimate --out {folder.Path} --resume.");

        ChainDraws[] chains =
            [.. used.Select(checkpoint => new ChainDraws(manifest.Quantities.Length, length, used.Length, checkpoint.Tally))];
        foreach (var (checkpoint, draws) in used.Zip(chains))
            ChainReader.Read(folder.DrawsPath(checkpoint.Chain), checkpoint, manifest.Columns(), length, draws);
        return new(
            manifest, chains, counts.All(count => count == wanted) ? null : Unfinished(counts, wanted, used.Length, length));
    }

    private static string Unfinished(int[] counts, int wanted, int chainsUsed, int length)
    {
        var lacking = counts.Index().Where(chain => chain.Item < wanted);
        string[] parts = [.. lacking.Select(chain => Invariant($"chain {chain.Index + 1} has {chain.Item}"))];
        string listed = string.Join(", ", parts.Take(MostListed)) + (parts.Length > MostListed ? ", ..." : "");
        return Invariant($"The run is unfinished: of {wanted} draws, {listed}. ")
            + Invariant($"This summary uses {length} draws from {chainsUsed} of the {counts.Length} chains. ")
            + "--resume draws the rest.";
    }
}
