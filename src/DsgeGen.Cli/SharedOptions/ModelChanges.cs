namespace DsgeGen.Cli.SharedOptions;

/// <summary>The options --set, --fix and --log.</summary>
internal sealed class ModelChanges
{
    private readonly Option<string[]> set = Flags.List(
        "--set", "NAME=VALUE",
        "Change a parameter, the standard deviation of a shock or of an observable's error, or corr(a,b). Repeatable.");
    private readonly Option<string[]> fix = Flags.List(
        "--fix", "NAME[=VALUE]",
        "Hold an estimated quantity at that value, or at its calibration. Its prior drops out. Repeatable.");
    private readonly Option<string[]> log = Flags.List("--log", "NAME,...", "Approximate these variables in logs.");

    public Option[] All => [set, fix, log];

    public bool AreGiven(Invocation call) => All.Any(call.Has);

    /// <summary>Reads the options at once, so that a slip in one is reported before a model is compiled.</summary>
    /// <param name="call">The command's arguments.</param>
    /// <param name="atStart">Whether what is neither set nor fixed goes to its starting value.</param>
    public Func<IModel, IModel> Parse(Invocation call, bool atStart = false)
    {
        (string Name, double Value)[] settings = Array.ConvertAll(call.Get(set) ?? [], Setting);
        (string Name, double? Value)[] fixes = [.. (call.Get(fix) ?? []).SelectMany(Fixes)];
        string[] inLogs = Values.List(call.Get(log));
        return source =>
        {
            IModel model = fixes.Aggregate(source, (changed, one) => changed.Fix(one.Name, one.Value));
            if (fixes.Length > 0) RefuseRepeats(source, fixes, settings.Select(one => one.Name));
            if (atStart) model = model.AtStartingValues();
            model = settings.Aggregate(model, (changed, setting) => changed.With(setting.Name, setting.Value));
            return inLogs.Length > 0 ? model.WithLogs(inLogs) : model;
        };
    }

    private static (string Name, double Value) Setting(string given) => Values.Setting(given, "--set", "rho=0.9");

    private static IEnumerable<(string Name, double? Value)> Fixes(string given)
    {
        if (!given.Contains('=', StringComparison.Ordinal) && Values.Quantities([given]) is [_, ..] names)
            return names.Select(name => (name, (double?)null));
        (string one, string text) = Values.Assignment(given, "--fix takes NAME or NAME=VALUE, as in --fix rho=0.9");
        return [(one, Values.Number(text, $"--fix {given}"))];
    }

    // An element may have a value of its own after its array has been fixed.
    private static void RefuseRepeats(IModel model, (string Name, double? Value)[] fixes, IEnumerable<string> setNames)
    {
        IReadOnlyList<string>[] held = [.. fixes.Select(one => model.Fix(one.Name, one.Value).FixedQuantities().Names)];
        foreach ((int i, IReadOnlyList<string> earlier) in held.Index())
        {
            if (held.Skip(i + 1).Any(later => !earlier.Except(later).Any()))
                throw new InputException($"--fix names '{earlier[0]}' twice. Keep one.");
        }

        var estimated = setNames.SelectMany(model.DeclaredNames).Select(name => model.FindEstimated(name)?.Name);
        if (estimated.Intersect(held.SelectMany(names => names)).FirstOrDefault() is { } both)
            throw new InputException($"Both --fix and --set name '{both}'. To hold it at a value, write --fix {both}=VALUE.");
    }
}
