using System.Text.RegularExpressions;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// NAME_steadystate.m: [ys, params, check] = f(ys, exo, M_, options_), or before Dynare 4.6 [ys, check] = f(ys, exo), which
/// sets parameters in the global M_.
/// </summary>
internal sealed partial class SteadyStateFile(Session session, string function, SourceFile source) : ISteadyCode
{
    private static readonly string[] NameLists = ["endo_names", "exo_names", "exo_det_names", "param_names"];

    /// <summary>The names were rows of characters before Dynare 4.6, and a file that reads them so is given them so.</summary>
    private readonly bool readsRows = RowOfNames().IsMatch(source.Text) && !CellOfNames().IsMatch(source.Text);

    /// <summary>The file's variables that are complex or not finite, in the order in which they became so.</summary>
    private readonly OrderedDictionary<string, Place> unreal = [];

    public string Name => function + ".m";

    public IEnumerable<string> Functions => [function];

    public string Text => "";

    /// <summary>Null if there is no such file.</summary>
    public static SteadyStateFile? Of(Session session)
    {
        string function = $"{session.File.Name}_steadystate";
        return session.File.Files.Script(function, session.File.Main.Start) is { } file ? new(session, function, file) : null;
    }

    public ComputedSteadyState Compute(SteadyInputs inputs, double[] shocks, double[] guesses, Numbers parameters)
    {
        var (arguments, results) = session.Matlab.Signature(function, source.Start) ?? throw new SourceError(source.Start,
            Ids.Invalid,
            $"{Name} holds no function. Start it with: function [ys, params, check] = {function}(ys, exo, M_, options_)");
        bool isOld = results is 1 or 2 || arguments is >= 0 and <= 2;
        int wanted = isOld ? Math.Clamp(results, 1, 2) : 3;
        var own = SteadyInputs.Of(session).Model;
        string[] lent = ["params", .. readsRows ? NameLists.Where(own.Has) : []];
        Struct Lend(Struct model) =>
            model.With(lent.Select(name => (name, name == "params" ? (Value)parameters : AsRows(own[name]!))));
        session.Set("M_", Lend(own));
        unreal.Clear();
        var outer = session.Matlab.Watcher;
        session.Matlab.Watcher = Watch;
        try
        {
            Value[] all = [Numbers.Column(guesses), Numbers.Column([.. shocks]), Lend(inputs.Model), inputs.Options];
            Value[] taken = arguments is >= 0 and < 4 ? all[..arguments] : all;
            Value[] given = session.Matlab.Invoke(new Characters(function), taken, wanted, source.Start);
            return isOld
                ? Read(given[0], session.Peek("M_.params") ?? Numbers.Empty, results > 1 ? given[1] : Numbers.Empty, parameters)
                : Read(given[0], given[1], given[2], parameters);
        }
        finally
        {
            session.Matlab.Watcher = outer;
            session.Merge("M_", lent.Select(name => (name, own[name]!)));
        }
    }

    // A later good value clears the name, since a solver's trial or a placeholder is no fault.
    private void Watch(string name, Value value, Place at)
    {
        if (at.File != source || value is not Numbers { Count: 1 } number) return;
        if (double.IsFinite(number.Raw[0]) && number.Imaginary is null or [0]) unreal.Remove(name);
        else unreal.TryAdd(name, at);
    }

    private static Characters AsRows(Value list)
    {
        string[] names = Session.TextsOf(list) ?? [];
        int width = names.Select(name => name.Length).DefaultIfEmpty().Max();
        return new Characters([names.Length, width], string.Concat(
            Enumerable.Range(0, width).SelectMany(column => names.Select(name => column < name.Length ? name[column] : ' '))));
    }

    private ComputedSteadyState Read(Value ys, Value parameters, Value check, Numbers before)
    {
        if (check.Count > 0 && check is Numbers flags && Array.TrueForAll(flags.Real, flag => flag != 0))
        {
            return new([], before, $"The model has no steady state: {Name} reports a failure, with check = "
                + Invariant($"{flags.Real[0]}. See there what it tests, and check the parameters."));
        }
        int count = session.Declared.Variables.Length;
        if (ys.Count < count || ys.Count > session.Layout.Model.Variables.Count || ys is not Numbers values)
            throw Misfit(Invariant($"ys, a number for each of the {count} variables"), ys);
        if (parameters.Count != before.Count || parameters is not Numbers after)
            throw Misfit(Invariant($"params, a number for each of the {before.Count} parameters"), parameters);
        int complex = Array.FindIndex(values.Imaginary ?? [], part => part != 0);
        string? first = unreal.Count == 0 ? null
            : Invariant($"The first value there that is no finite real number is '{unreal.GetAt(0).Key}', on line ")
                + Invariant($"{unreal.GetAt(0).Value.Line}.");
        return complex < 0 ? new(values.Real, after) { FirstFault = first }
            : new([], before, $"The model has no steady state: {Name} gives '{session.Layout.Model.Variables[complex].Name}' a "
                + $"complex value. {first ?? "Look there for a root, power or logarithm of a negative number."}");
    }

    private SourceError Misfit(string wanted, Value given) => new(source.Start, Ids.Invalid,
        Invariant($"{Name} has to give {wanted}, and gives a {given.ClassName} array of {given.Count}. Correct it."));

    [GeneratedRegex(@"^[^%\n]*M_\.\w+_names\([^()\n]*,\s*:\s*\)", RegexOptions.Multiline)]
    private static partial Regex RowOfNames();

    [GeneratedRegex(@"^[^%\n]*M_\.\w+_names\{", RegexOptions.Multiline)]
    private static partial Regex CellOfNames();
}
