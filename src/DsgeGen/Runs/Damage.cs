namespace DsgeGen.Runs;

/// <summary>The refusal of a run's file that is not as it was written, with the way on that loses least.</summary>
internal static class Damage
{
    private const string RewriteManifest =
        "delete run.json and repeat the run, with all the options that began it and options.Resume: that keeps the work";

    public static InputException Of(string path, string problem) => new(
        $"{path} is damaged or was edited: {problem}. Undo the change, or "
        + (Path.GetFileName(path) == RunFolder.ManifestName
            ? $"{RewriteManifest}. To extend a run, resume it with larger options."
            : $"delete {FilesOf(path)}: options.Resume then computes only that part again."));

    /// <summary>For a part that contradicts run.json, where no checksum tells which of the two has changed.</summary>
    public static InputException OfEither(string path, string problem) => new(
        $"{path} or run.json is damaged or was edited: {problem}. Undo the change, or {RewriteManifest}. "
        + $"If that fails too, delete {FilesOf(path)}.");

    private static string FilesOf(string path) => Path.GetFileName(path).Split('.')[0] + ".*";
}
