using DsgeGen.Dynare;

namespace DsgeGen.Cli.SharedOptions;

/// <summary>The options that say how to read a Dynare file, and the reading of one with its messages.</summary>
internal sealed class ModFileLoader
{
    private const int MostUnusedNames = 3;

    /// <summary>The id of the message that results are at the calibration.</summary>
    private const string AtCalibration = "DSGE112";

    private readonly Option<string[]> definitions = new("-D", "--define")
    {
        Description = "Define a macro variable of a .mod file. Repeatable.",
        HelpName = "NAME=VALUE",
    };

    private readonly Option<string[]> includes = new("-I", "--include")
    {
        Description = "Look in this folder for the files that a .mod file includes. Repeatable.",
        HelpName = "FOLDER",
    };

    private readonly Option<bool> noStrict =
        Flags.Switch("--nostrict", "In a .mod file, take undeclared names as exogenous, as Dynare's nostrict does.");

    public Option[] All => [definitions, includes, noStrict];

    public static bool Accepts(string path) => Path.GetExtension(path).ToUpperInvariant() is ".MOD" or ".DYN";

    public ModFileOptions Options(Invocation call)
    {
        Dictionary<string, string> given = [];
        foreach (string definition in call.Get(definitions) ?? [])
        {
            string[] parts = definition.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts[0] is not [not (>= '0' and <= '9'), ..] || !parts[0].All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
                throw new InputException($"-D takes NAME=VALUE, as in -D countries=2, not '{definition}'.");
            given[parts[0]] = parts is [_, string value] ? value : "true";
        }

        return new() { Definitions = given, IncludeFolders = call.Get(includes) ?? [], NoStrict = call.Get(noStrict) };
    }

    public void ThrowIfUsed(Invocation call)
    {
        if (call.Get(definitions) is [_, ..] || call.Get(includes) is [_, ..] || call.Get(noStrict))
            throw new InputException("-D, -I and --nostrict are for a .mod file. To change a parameter of a class, use --set.");
    }

    /// <summary>Prints what bears on the purpose, and refuses a file that has errors or asks for what cannot be done.</summary>
    public ModFile Load(Invocation call, string path, ModPurpose purpose, Action<string> report, bool atStart = false)
    {
        ModFile? file = ModFile.TryLoad(path, purpose, out IReadOnlyList<ModMessage> messages, Options(call));
        if (atStart) messages = [.. messages.Where(message => message.Id != AtCalibration)];
        // Old files declare dozens of names that they never use, which would bury the messages that matter.
        List<ModMessage> spare = [.. messages.Where(IsAboutUnusedName).Skip(MostUnusedNames)];
        foreach (ModMessage message in messages.Except(spare)) report(message.ToString());
        if (spare.Count > 0)
            report(FormattableString.Invariant($"note: further names are unused ({spare.Count}). 'dsgegen check' lists them."));
        return file ?? throw new ModelException(
            ModelFailure.InvalidModel, $"'{path}' cannot be run as it stands. Mend the errors above.");
    }

    private static bool IsAboutUnusedName(ModMessage message) => message is { Id: "DSGE003", Severity: ModSeverity.Warning };
}
