using DsgeGen.Kernels;

namespace DsgeGen.Runs;

/// <summary>Draws the chains of one process, each under its claim.</summary>
internal static class ChainShare
{
    /// <summary>
    /// Gives the chains that are now finished. A task that was submitted again may meet others that are still at work, so it
    /// leaves their chains to them and draws the rest. It is refused only if there is no rest.
    /// </summary>
    public static int[] Draw(
        RunFolder folder, RunManifest manifest, int[] chains, int threads, Action<ChainWriter, int, CancellationToken> draw,
        CancellationToken cancellation)
    {
        bool[] isTaken = new bool[chains.Length];
        Workers.Run(chains.Length, threads, (index, _, token) =>
        {
            using var writer = ChainWriter.Claim(folder, manifest, chains[index]);
            if (writer is not null) draw(writer, index, token);
            else if (folder.Task is null) throw Taken(folder, [chains[index]]);
            isTaken[index] = writer is null;
        }, cancellation);

        int[] taken = [.. chains.Where((_, index) => isTaken[index])];
        if (taken is []) return chains;
        if (taken.Length == chains.Length) throw Taken(folder, taken);
        folder.Warn($"Another process was drawing {RunStorage.Name("chain", taken)}, which this task has left to it.");
        return [.. chains.Except(taken)];
    }

    private static InputException Taken(RunFolder folder, int[] chains) => new(
        $"Another process is drawing {RunStorage.Name("chain", chains)} of the run in {folder.Path}. Wait for it, or stop it.");
}
