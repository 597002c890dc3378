using DsgeGen.Dynare;
using static System.FormattableString;

namespace DsgeGen.Cli.Running;

/// <summary>The option --compare: calibrations that share the figures of a report.</summary>
internal static class Comparison
{
    /// <summary>More lines than this cannot be told apart.</summary>
    private const int MostCalibrations = 9;

    public static Option<string[]> Option { get; } = Flags.List(
        "--compare", "NAME=VALUES",
        "Draw a line for each value in every figure. Repeat it, with as many values, to move names together.");

    public static (string Label, IModel Model)[] Read(Invocation call, LoadedModel source)
    {
        const string Form = "NAME=VALUE,VALUE,..., as in --compare rho=0.5,0.9";
        var lists = Array.ConvertAll(call.Get(Option) ?? [], given => Values.Settings(given, Option.Name, Form));
        if (lists.Length == 0) return [];
        if (lists.Any(list => list.Values.Length != lists[0].Values.Length))
            throw new InputException("Each --compare needs as many values: the first of each make one calibration, and so on.");
        if (lists[0].Values.Length > MostCalibrations)
            throw new InputException(Invariant($"A figure has room for {MostCalibrations} calibrations. Use 'sweep' for more."));
        if (lists.CountBy(list => source.Model.DeclaredName(list.Name)).Any(same => same.Value > 1))
            throw new InputException("--compare names the same thing twice. Give all its values in one list.");
        RefuseReplaced(source.Model, [.. lists.Select(list => list.Name)]);

        (string Label, IModel Model)[] calibrations = [.. lists[0].Values.Select((_, i) => (
            string.Join(", ", lists.Select(list => Invariant($"{list.Name} = {list.Values[i]:g15}"))),
            lists.Aggregate(source.Model, (model, list) => model.With(list.Name, list.Values[i]))))];
        IEnumerable<ModMessage> stale = calibrations.SelectMany(one => source.File?.WarningsFor(one.Model) ?? []);
        foreach (string line in stale.Select(message => message.ToString()).Distinct()) call.Note(line);
        return calibrations;
    }

    // The legend would show values that no line has.
    private static void RefuseReplaced(IModel model, string[] names)
    {
        foreach ((int i, string name) in names.Index())
        {
            if (!model.DeclaredNames(name).Except(names.Skip(i + 1).SelectMany(model.DeclaredNames)).Any())
                throw new InputException(
                    $"A later --compare replaces the values of '{name}'. Give the array first, then its elements.");
        }
    }
}
