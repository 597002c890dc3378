using System.CommandLine;
using System.Globalization;

namespace DsgeGen.Cli.Commands;

/// <summary>Options that several commands on a linear solution share.</summary>
internal static class AnalysisOptions
{
    public static Option<string[]> Observables() => new("--observables")
    {
        Description = "The series: observables or variables. The model's observables unless given.",
        HelpName = "NAME,...",
    };

    public static Option<string[]> Variables(string kind = "variables") =>
        new("--variables") { Description = $"Show only these {kind}.", HelpName = "NAME,..." };

    public static Option<long?> Seed() =>
        new("--seed") { Description = "The seed of the simulation: 0 unless given.", HelpName = "S" };

    public static Option<string?> Choice(string name, string description, params string[] values)
    {
        var option = new Option<string?>(name) { Description = description };
        option.AcceptOnlyFromAmong(values);
        return option;
    }

    /// <summary>The places of the variables that the option names, or of all.</summary>
    public static int[] Shown(IReadOnlyList<string> variables, string[]? names) => ModelCommand.NameList(names) is [_, ..] wanted
        ? [.. wanted.Select(name => Text.Names.Find(variables, name, "variable")).Distinct()]
        : [.. Enumerable.Range(0, variables.Count)];

    /// <summary>The series of a VAR, which never default to all the variables.</summary>
    public static string[] VarSeries(IModel model, string[]? names) => ModelCommand.NameList(names) switch
    {
        [] when model.Definition.Observables.Count == 0 =>
            throw new InputException("The model has no observables. Choose the series of the VAR with --observables NAME,..."),
        var chosen => chosen,
    };

    public static double Number(string text, string option) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new InputException($"{option}: '{text}' is not a number. Write it with a decimal point, as in 0.9 or 1e-3.");

    /// <summary>NAME=TEXT, split.</summary>
    public static (string Name, string Text) Assignment(string given, string usage) =>
        given.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } text]
            ? (name, text)
            : throw new InputException($"{usage}, not '{given}'.");

    /// <summary>Refuses options that would otherwise be ignored.</summary>
    public static void RefuseUnless(Invocation call, bool applies, string needed, params Option[] options)
    {
        if (!applies && options.FirstOrDefault(call.Has) is { } idle)
            throw new InputException($"{idle.Name} applies only with {needed}.");
    }
}
