using System.Globalization;

namespace DsgeGen.Build;

/// <summary>Keeps the outcomes between builds, with the size and date of each file on which they may depend.</summary>
internal sealed class LastSolve(Request request)
{
    // What a program writes at each run, and no calibration reads.
    private static readonly string[] Reports = [".html", ".svg", ".png", ".pdf", ".tex", ".md", ".log"];

    private readonly string path = Path.ChangeExtension(request.FullPath, ".solved");

    private string Settings => string.Join(
        '\t', [typeof(LastSolve).Module.ModuleVersionId.ToString(), .. request["timeout"], .. request["setting"]]);

    /// <summary>The outcomes that still hold, by class.</summary>
    public Dictionary<string, Outcome> Read()
    {
        if (!File.Exists(path) || File.ReadAllLines(path) is not [var settings, var began, var ended, .. var rest]
            || settings != Settings) return [];
        ILookup<string, string[]> lines = rest.Select(line => line.Split('\t', 3)).ToLookup(parts => parts[0]);
        if (lines["file"].Any(parts => parts[1] != Stamp(parts[2]))) return [];

        // A new file is a change, unless an initialiser wrote it.
        long first = long.Parse(began, CultureInfo.InvariantCulture), last = long.Parse(ended, CultureInfo.InvariantCulture);
        bool hasNew = Listed().Except(lines["file"].Select(parts => parts[2]))
            .Any(file => File.GetLastWriteTimeUtc(file).Ticks is var written && (written < first || written > last));
        return hasNew ? [] : lines["class"].ToDictionary(parts => parts[1], parts => Outcome.Parse(parts[2]));
    }

    public void Write(Dictionary<string, Outcome> outcomes, DateTime began)
    {
        // Whole or not at all, since a build may be cancelled.
        string draft = $"{path}.{Environment.ProcessId}";
        File.WriteAllLines(draft,
        [
            Settings,
            began.Ticks.ToString(CultureInfo.InvariantCulture),
            DateTime.UtcNow.Ticks.ToString(CultureInfo.InvariantCulture),
            .. Listed().Union(Named()).Select(file => $"file\t{Stamp(file)}\t{file}"),
            .. outcomes.Where(pair => pair.Value.Lasts).Select(pair => $"class\t{pair.Key}\t{pair.Value.ToLine()}"),
        ]);
        File.Move(draft, path, overwrite: true);
    }

    private IEnumerable<string> Listed() =>
        [request.Assembly, .. request["dependency"], .. request["input"], .. request["file"].Where(MayBeData)];

    /// <summary>The files that the code names, which may lie outside the project.</summary>
    private IEnumerable<string> Named() => CompiledProject.StringLiterals(request.Assembly)
        .Where(text => MayBeData(text) && !text.Any(char.IsControl) && text is not ['\\' or '/', '\\' or '/', ..])
        .Select(text => Path.Combine(request.ProjectFolder, text))
        .Where(File.Exists);

    private static bool MayBeData(string file) => !Reports.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    private static string Stamp(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null) file = new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return file.Exists ? FormattableString.Invariant($"{file.Length} {file.LastWriteTimeUtc.Ticks}") : "missing";
    }
}
