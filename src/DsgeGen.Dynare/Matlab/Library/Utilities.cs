using System.Text;
using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Dynare's small helpers, and the clock.</summary>
internal static class Utilities
{
    public static Builtin? Find(string name) => name switch
    {
        "cellofchararraymaxlength" =>
            One(1, call => Numbers.Of(call.Lines(0).Select(line => line.Length).DefaultIfEmpty().Max())),
        "dynare_version" => One(0, _ => new Characters("5.3")),
        // Files ask in order to choose between ways to the same number, and we stand in for the toolboxes.
        "user_has_matlab_license" or "user_has_octave_forge_package" => One(1, _ => Numbers.Of(true)),
        "tic" or "toc" or "cputime" or "clock" or "now" =>
            Many(1, call => call.Results == 0 && name is ("tic" or "toc") ? [] : [Time(call)]),
        "datatomfile" => Many(3, WriteData),
        _ => null,
    };

    private static Unknown Time(Call call) =>
        new(new Cause(call.At, Ids.Unsupported, "This is the time, on which no result may depend. Write a number in its place."));

    /// <summary>
    /// datatomfile(file, variables, names) writes the simulated series as a script, to eight digits as Dynare does.
    /// </summary>
    private static Value[] WriteData(Call call)
    {
        Call state = call.With([.. new[] { ("M_", "endo_names"), ("M_", "orig_endo_nbr"), ("oo_", "endo_simul") }.Select(path =>
            (call.Matlab.Globals.GetValueOrDefault(path.Item1) as Struct)?[path.Item2] is { } field and not Unknown
                ? field
                : throw call.NotRun())]);
        string[] all = state.Lines(0);
        string[] listed = call.Count > 1 && call[1].Count > 0
            ? Array.ConvertAll(call.Lines(1), Texts.Deblank)
            : [.. all.Take(state.Whole(1))];
        string[] names = call.Count > 2 ? Array.ConvertAll(call.Lines(2), Texts.Deblank) : listed;
        Numbers paths = state.Matrix(2);
        if (names.Length != listed.Length || paths.Rows != all.Length) throw call.NotRun();
        var script = new StringBuilder();
        foreach (var (variable, name) in listed.Zip(names))
        {
            int row = Array.IndexOf(all, variable);
            if (row < 0) throw call.Fails($"does not find the variable {Hints.Quote(variable)}. Check its name.");
            Numbers series = call.Build(1, paths.Columns, (_, t) => paths[row, t]);
            script.Append(name).Append(" = [\n").Append(call.With(new Characters("%15.8g\n"), series).Format(0)).Append("];\n");
        }
        call.Matlab.Host.WriteFile(call.Text(0) + ".m", Encoding.UTF8.GetBytes(script.ToString()), call.At);
        return [];
    }
}
