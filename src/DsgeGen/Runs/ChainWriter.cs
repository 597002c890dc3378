using System.Buffers;
using System.Text;
using System.Text.Json;
using DsgeGen.Sampling;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Runs;

/// <summary>
/// Appends one chain's draws to its file. A checkpoint is written only after the draws that it counts are on the disk, and in
/// one atomic step, so whatever happens the latest checkpoint describes a whole chain. Anything after it is drawn again.
/// </summary>
internal sealed class ChainWriter : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly RunFolder folder;
    private readonly string run;
    private readonly int chain;
    private readonly FileStream claim;
    private readonly ArrayBufferWriter<byte> pending = new(2 * BufferSize);
    private readonly RowText rows;
    private readonly long resumedLength;
    private FileStream? file;
    private long bytes;
    private uint checksum;
    private bool isPostponed, hasWarned;

    private ChainWriter(RunFolder folder, RunManifest manifest, int chain, FileStream claim)
    {
        (this.folder, this.chain, this.claim, run) = (folder, chain, claim, manifest.Id);
        rows = new(manifest.Columns().Length);
        try
        {
            Resumed = folder.ReadCheckpoint(manifest, chain);
            if (Resumed is null) Encoding.UTF8.GetBytes(string.Join(',', manifest.Columns()) + "\n", pending);
            else resumedLength = folder.VerifyChain(manifest, Resumed);
            (Draws, bytes, checksum) = (Resumed?.Draws ?? 0, Resumed?.Bytes ?? 0, Resumed?.Crc32c ?? 0);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    /// <summary>The checkpoint that was there.</summary>
    public Checkpoint? Resumed { get; }

    public int Draws { get; private set; }

    /// <summary>Claims the chain for this process, and finds where it had got to. Null if another process has it.</summary>
    public static ChainWriter? Claim(RunFolder folder, RunManifest manifest, int chain) =>
        Lock(Path.ChangeExtension(folder.DrawsPath(chain), "lock")) is { } claim ? new(folder, manifest, chain, claim) : null;

    /// <summary>The sampler's state at <see cref="Resumed"/>.</summary>
    public ChainState? ResumedState()
    {
        if (Resumed is null) return null;
        if (Resumed.StateVersion != ChainState.Version)
        {
            throw new InputException(
                $"The run in {folder.Path} was drawn by a DsgeGen whose samplers differ, so this one cannot continue it. "
                + "Summarise it as it is, resume it with that release, or begin a new run.");
        }

        try
        {
            return Resumed.State.Deserialize(RunJson.Default.ChainState) ?? throw new JsonException();
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw Damage.Of(folder.CheckpointPath(chain), "the sampler's state cannot be read");
        }
    }

    public void Add(ReadOnlySpan<double> row)
    {
        pending.Write(rows.Format(row));
        Draws++;
        if (pending.WrittenCount >= BufferSize) Flush(toDisk: false);
    }

    /// <summary>The checkpoint with which this process leaves the chain.</summary>
    public void Save(Chain source) => folder.Keep(folder.CheckpointPath(chain), CheckpointOf(source));

    /// <summary>A checkpoint on the way. If another program holds its file, the next one makes up for it.</summary>
    public void SaveOrPostpone(Chain source)
    {
        // The chain does not wait again for a file that was still held last time.
        string path = folder.CheckpointPath(chain);
        var refusal = AtomicFile.TryWrite(path, CheckpointOf(source), isPostponed ? TimeSpan.Zero : BusyFile.Briefly);
        isPostponed = refusal is not null;
        if (refusal is null || hasWarned) return;
        hasWarned = true;
        folder.Warn(Invariant($"{AtomicFile.Held(path, refusal)} Chain {chain} goes on, and its checkpoint is put off."));
    }

    public void Dispose()
    {
        file?.Dispose();
        claim.Dispose();
    }

    private byte[] CheckpointOf(Chain source)
    {
        Flush(toDisk: true);
        var checkpoint = new Checkpoint(run, chain, Draws, bytes, checksum, source.Tally, ChainState.Version)
        {
            State = JsonSerializer.SerializeToElement(source.Save(), RunJson.Default.ChainState),
        };
        return RunJson.Sealed(checkpoint, RunJson.Default.Checkpoint);
    }

    private void Flush(bool toDisk)
    {
        try
        {
            file ??= OpenAtCheckpoint();
            file.Write(pending.WrittenSpan);
            if (toDisk) file.Flush(flushToDisk: true);
        }
        catch (Exception exception) when (AtomicFile.IsRefusal(exception))
        {
            throw AtomicFile.CannotWrite(folder.DrawsPath(chain), exception);
        }

        (bytes, checksum) = (bytes + pending.WrittenCount, Crc32c.Continue(checksum, pending.WrittenSpan));
        pending.ResetWrittenCount();
    }

    private FileStream OpenAtCheckpoint()
    {
        string path = folder.DrawsPath(chain);
        var opened = BusyFile.Retry(path, BusyFile.Patiently, BusyFile.IsHeld, () =>
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0));
        opened.SetLength(resumedLength);
        opened.Position = resumedLength;
        return opened;
    }

    // The operating system drops the lock when its process dies, so a lock file that a kill left behind blocks nothing.
    private static FileStream? Lock(string path)
    {
        try
        {
            return BusyFile.Retry(path, BusyFile.Briefly, BusyFile.IsHeld, () =>
                new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose));
        }
        catch (Exception exception) when (AtomicFile.IsRefusal(exception))
        {
            return exception is IOException && File.Exists(path) ? null : throw AtomicFile.CannotWrite(path, exception);
        }
    }
}
