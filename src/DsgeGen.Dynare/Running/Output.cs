using DsgeGen.Dynare.Source;
using DsgeGen.Kernels;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Running;

/// <summary>What a run prints, shows and writes, and where its draws come from.</summary>
internal sealed class Output(Messages messages)
{
    /// <summary>No command gives more results than this.</summary>
    private const int StepsOfOnePass = 6;

    /// <summary>A long table goes to the screen in pieces, since its text takes many times the memory of its numbers.</summary>
    private const int LinesTogether = 200;

    private readonly Dictionary<Place, int> stepsAt = [];
    private readonly HashSet<Place> cutShort = [];
    private bool notedStandIn;

    /// <summary>Takes what the file prints, as it comes. Without one nothing is put into words.</summary>
    public Action<string>? Screen { get; init; }

    public int Width { get; init; } = 120;

    /// <summary>Takes each file as it is written, by a relative path. Without one the files are only kept in memory.</summary>
    public Action<string, byte[]>? Disk { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Takes the reports of a search or a sampler.</summary>
    public IProgress<EstimationProgress>? Progress { get; init; }

    /// <summary>The start of the model's own file, in which a line needs no file's name.</summary>
    public Place Main { get; set; } = Matlab.Cause.Nowhere;

    public IEnumerable<(string Name, string? Meaning)> LongNames { get; set; } = [];

    public Glossary? Glossary { get; set; }

    /// <summary>The result of each command, described when something asks for it.</summary>
    public List<Lazy<ResultDescription>> Steps { get; } = [];

    /// <summary>The files written, by relative path. A later statement may load one.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>Where the first file was written that went to no disk.</summary>
    public Place? FirstUnsaved { get; private set; }

    public RandomStream Draws { get; } = new(0);

    /// <summary>
    /// Gives a command's tables to the report and, unless it is quiet, to the screen. The description may be made later or
    /// never, so it must not read the session.
    /// </summary>
    public void Show(string command, Place at, Func<ResultDescription> describe, bool quiet = false)
    {
        string Origin() => $"{command}, {at.SeenFrom(Main)}";
        var step = new Lazy<ResultDescription>(() =>
        {
            var description = describe();
            description.Title += $" ({Origin()})";
            (description.Origin, description.Meanings, description.Glossary) = (Origin(), LongNames, Glossary);
            return description;
        });
        // A long loop must not crowd out the commands after it.
        int earlier = stepsAt.GetValueOrDefault(at);
        stepsAt[at] = earlier + 1;
        ResultDescription Rest() => new ResultDescription($"Further passes ({Origin()})").AddNote("Their results are not kept.");
        if (Steps.Count < Limits.Steps || earlier < StepsOfOnePass) Steps.Add(step);
        else if (cutShort.Add(at)) Steps.Add(new(Rest));
        if (quiet || Screen is null) return;
        Screen($"== {Origin()}\n\n");
        foreach (string[] lines in step.Value.ToLines(Width).Append("").Chunk(LinesTogether))
            Screen(string.Join("\n", lines).Replace(ResultDescription.MoreInJson, "oo_ has every number.") + "\n");
    }

    /// <summary>Call this wherever a result comes from a search or from draws. The note is given once.</summary>
    public void NoteStandIn(Place at)
    {
        if (notedStandIn) return;
        notedStandIn = true;
        messages.Note(at, "DsgeGen's own optimiser and random draws stand in for Dynare's. A search may end at another point, "
            + "and what is simulated or sampled differs by chance.");
    }

    /// <summary>A seed for the runtime's simulators and samplers, which set_dynare_seed determines.</summary>
    public int NextSeed(Place at)
    {
        NoteStandIn(at);
        return (int)(Draws.NextUInt64() >> 33);
    }

    public void WriteFile(string name, byte[] content, Place at)
    {
        Files[Key(name)] = content;
        if (Files.Values.Sum(file => (long)file.Length) > Limits.WrittenBytes)
            throw Limits.Exceeded(at, "The size of the files written", Limits.WrittenBytes, "Save less.");
        if (Disk is null) FirstUnsaved ??= at;
        else if (Confined(name) is { } path) Disk(path, content);
        else messages.Warn(at, $"{Hints.Quote(name)} is not written, because it lies outside the folder for results. "
            + "Give a relative path without '..'.");
    }

    public byte[]? WrittenFile(string name) => Files.GetValueOrDefault(Key(name));

    private static string Key(string name) => Confined(name) ?? name;

    private static string? Confined(string name)
    {
        string[] steps = [.. name.Split('/', '\\').Where(step => step is not ("" or "."))];
        bool escapes = name is ['/' or '\\' or '~', ..] || name.Any(c => c == ':' || char.IsControl(c))
            || steps.Any(step => step.TrimEnd('.', ' ') == "");
        return escapes || steps.Length == 0 ? null : string.Join('/', steps);
    }
}
