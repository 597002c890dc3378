using System.CommandLine;
using DsgeGen.Dynare;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Cli.Loading;

/// <summary>The options that say how to read a Dynare file, and the reading of one with its messages.</summary>
internal sealed class ModFileLoader
{
    private const int MostUnusedNames = 3;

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

    private readonly Option<bool> noStrict = new("--nostrict")
    {
        Description = "In a .mod file, take undeclared names as exogenous, as Dynare's nostrict does.",
    };

    public static bool Accepts(string path) => Path.GetExtension(path).ToUpperInvariant() is ".MOD" or ".DYN";

    public void AddTo(Command command)
    {
        command.Add(definitions);
        command.Add(includes);
        command.Add(noStrict);
    }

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

    /// <summary>
    /// Prints what bears on the task, and refuses a file that has errors or asks the task for what it cannot do.
    /// </summary>
    public ModFile Load(Invocation call, string path, Tasks task, Action<string> report)
    {
        (ModFile? file, IReadOnlyList<ModMessage> all) = ModFile.Examine(path, Options(call));
        List<ModMessage> messages = [.. all.Where(message => message.Concerns(task)).Select(message => message.For(task))];
        // Old files declare dozens of names that they never use, which would bury the messages that matter.
        List<ModMessage> spare = [.. messages.Where(IsAboutUnusedName).Skip(MostUnusedNames)];
        foreach (ModMessage message in messages.Except(spare)) report(message.ToString());
        if (spare.Count > 0)
            report(FormattableString.Invariant($"note: further names are unused ({spare.Count}). 'dsgegen check' lists them."));
        return file is not null && messages.TrueForAll(message => message.Severity != ModSeverity.Error)
            ? file
            : throw new ModelException(ModelFailure.InvalidModel, $"'{path}' cannot be run as it stands. Mend the errors above.");
    }

    private static bool IsAboutUnusedName(ModMessage message) => message is { Id: Rule.Unused, Severity: ModSeverity.Warning };
}
