namespace DsgeGen.Text;

/// <summary>
/// Waits for a file that another program holds. Windows neither replaces nor moves a file while a virus scanner, an indexer or a
/// spreadsheet has it open, and a Windows share may refuse the same to other systems. File.Move then throws an
/// UnauthorizedAccessException for the target, however that was opened, and an IOException for the source.
/// </summary>
internal static class BusyFile
{
    /// <summary>Enough for a reader of a small file. For what can be put off.</summary>
    public static readonly TimeSpan Briefly = TimeSpan.FromSeconds(0.25);

    /// <summary>Enough for a virus scanner, and well within the 30 seconds that Slurm leaves a job after SIGTERM.</summary>
    public static readonly TimeSpan Patiently = TimeSpan.FromSeconds(3);

    // The HRESULTs of Windows' ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION.
    private const int SharingViolation = unchecked((int)0x80070020), LockViolation = unchecked((int)0x80070021);

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(2), LongestPause = TimeSpan.FromMilliseconds(200);

    /// <summary>Lets a test on any system refuse what Windows would, and skip the pauses.</summary>
    public static AsyncLocal<(Action<string, FileAccess> Touch, Action<TimeSpan> Pause)?> StandIn { get; } = new();

    /// <summary>Repeats an action on a file while it fails in a way that may pass. The last failure is thrown as it is.</summary>
    public static T Retry<T>(
        string path, TimeSpan patience, Func<Exception, bool> mayPass, Func<T> action, FileAccess access = FileAccess.Write)
    {
        for (TimeSpan waited = TimeSpan.Zero, pause = FirstPause; ; pause = 2 * pause < LongestPause ? 2 * pause : LongestPause)
        {
            try
            {
                StandIn.Value?.Touch(path, access);
                return action();
            }
            catch (Exception refusal) when (waited < patience && mayPass(refusal))
            {
                (StandIn.Value?.Pause ?? Thread.Sleep)(pause);
                waited += pause;
            }
        }
    }

    /// <summary>Opens a file so that whoever writes it can go on, and so that one that a spreadsheet holds can be read.</summary>
    public static FileStream OpenToRead(string path) => Retry(
        path, Patiently, IsHeld,
        () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete), FileAccess.Read);

    /// <summary>Removes a file of our own that nothing depends on. If that is refused, the file stays.</summary>
    public static void Discard(string path)
    {
        try
        {
            if (!File.Exists(path)) return;
            Retry(path, Briefly, MayBeHeld, () =>
            {
                File.Delete(path);
                return true;
            });
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            // Whatever called for the removal matters more.
        }
    }

    /// <summary>For opening a file. Windows also denies access to one that is just being replaced or deleted.</summary>
    public static bool IsHeld(Exception refusal) =>
        refusal is IOException { HResult: SharingViolation or LockViolation }
        || (refusal is UnauthorizedAccessException && OperatingSystem.IsWindows());

    /// <summary>For moving or deleting a file in a folder that can be written, where little else is refused.</summary>
    public static bool MayBeHeld(Exception refusal) => refusal is UnauthorizedAccessException
        or IOException and not (FileNotFoundException or DirectoryNotFoundException or PathTooLongException);
}
