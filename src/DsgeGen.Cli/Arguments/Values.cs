using System.Globalization;
using System.Text.RegularExpressions;
using DsgeGen.Text;

namespace DsgeGen.Cli.Arguments;

/// <summary>Reads what an option's value holds: numbers, lists, and NAME=VALUE.</summary>
internal static partial class Values
{
    public static double? TryNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>A number within a longer value, which the place quotes.</summary>
    public static double Number(string text, string place) => TryNumber(text)
        ?? throw new InputException($"{place}: '{text}' is not a number. Write it with a decimal point, as in 0.9 or 1e-3.");

    /// <summary>The items of a repeatable option whose values are lists with commas.</summary>
    public static string[] List(string[]? values) => [.. (values ?? []).SelectMany(ElementNames.Split)];

    /// <summary>The names in such lists, of which some may be corr(a,b).</summary>
    public static string[] Quantities(string[]? lists) =>
        [.. (lists ?? []).SelectMany(list => OneQuantity().Matches(list)).Select(match => match.Value)];

    public static int[] Horizons(string[]? lists) => Array.ConvertAll(List(lists), text =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int horizon)
            ? horizon
            : throw new InputException($"--horizons takes whole numbers, as in 1,4,8, not '{text}'."));

    /// <summary>The series of a VAR, which never default to all the variables.</summary>
    public static string[] VarSeries(IModel model, string[]? lists) =>
        List(lists) is [] && model.Definition.Observables.Count == 0
            ? throw new InputException("The model has no observables. Choose the series of the VAR with --observables NAME,...")
            : List(lists);

    /// <summary>NAME=TEXT, split.</summary>
    public static (string Name, string Text) Assignment(string given, string usage) =>
        given.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } text]
            ? (name, text)
            : throw new InputException($"{usage}, not '{given}'.");

    /// <summary>NAME=VALUE.</summary>
    public static (string Name, double Value) Setting(string given, string option, string example)
    {
        (string name, string text) = Assignment(given, $"{option} takes NAME=VALUE, as in {option} {example}");
        return (name, Number(text, $"{option} {given}"));
    }

    /// <summary>NAME=VALUE,VALUE,...</summary>
    public static (string Name, double[] Values) Settings(string given, string option, string form)
    {
        (string name, string text) = Assignment(given, $"{option} takes {form}");
        return (name, Array.ConvertAll(text.Split(','), number => Number(number, $"{option} {given}")));
    }

    [GeneratedRegex(@"(\[[^\]]*\]|[^,(\s])+(\s*\([^)]*\))?")]
    private static partial Regex OneQuantity();
}
