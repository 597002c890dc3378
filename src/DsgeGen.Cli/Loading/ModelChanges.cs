using System.CommandLine;
using System.Globalization;
using DsgeGen.Cli.Commands;

namespace DsgeGen.Cli.Loading;

/// <summary>The options --set and --log.</summary>
internal sealed class ModelChanges
{
    private readonly Option<string[]> set = new("--set")
    {
        Description =
            "Change a parameter, the standard deviation of a shock or of an observable's error, or corr(a,b). Repeatable.",
        HelpName = "NAME=VALUE",
    };

    private readonly Option<string[]> log =
        new("--log") { Description = "Approximate these variables in logs.", HelpName = "NAME,..." };

    public void AddTo(Command command)
    {
        command.Add(set);
        command.Add(log);
    }

    public bool AreGiven(Invocation call) => call.Has(set) || call.Has(log);

    /// <summary>The names that --set changes, as the user wrote them.</summary>
    public IEnumerable<string> SetNames(Invocation call) => (call.Get(set) ?? []).Select(setting => ParseSetting(setting).Name);

    /// <summary>Reads the options at once, so that a slip in one is reported before a model is compiled.</summary>
    public Func<IModel, IModel> Parse(Invocation call)
    {
        (string Name, double Value)[] settings = [.. (call.Get(set) ?? []).Select(setting => ParseSetting(setting))];
        string[] inLogs = ModelCommand.NameList(call.Get(log));
        return source =>
        {
            IModel model = settings.Aggregate(source, (changed, setting) => changed.With(setting.Name, setting.Value));
            return inLogs.Length > 0 ? model.WithLogs(inLogs) : model;
        };
    }

    /// <summary>Reads the NAME=VALUE of an option.</summary>
    public static (string Name, double Value) ParseSetting(string setting, string option = "--set", string example = "rho=0.9")
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string text])
            throw new InputException($"{option} takes NAME=VALUE, as in {option} {example}, not '{setting}'.");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? (name, value)
            : throw new InputException(
                $"{option} {setting}: '{text}' is not a number. Write it with a decimal point, as in 0.9 or 1e-3.");
    }
}
