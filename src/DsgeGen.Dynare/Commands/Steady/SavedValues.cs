using System.Globalization;
using System.Text;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The file of save_params_and_steady_state: a name and a number on each line.</summary>
internal static class SavedValues
{
    public static void Save(Session session, string name)
    {
        var model = session.Layout.Model;
        double[] values = [.. session.Array("M_.params", model.Parameters.Count).Raw,
            .. session.Array("oo_.steady_state", model.Variables.Count).Data,
            .. session.Array("oo_.exo_steady_state").Data, .. session.Array("oo_.exo_det_steady_state").Data];
        if (session.Array("M_.params").Cause is { Id: not Ids.NoValue } cause) throw new NoValue(cause);
        var lines = model.Parameters.Concat<Symbolics.Declaration>(model.Variables).Concat(model.Shocks)
            .Zip(values, (symbol, value) => $"{symbol.Name} {Written(value)}\n");
        session.Output.WriteFile(name, Encoding.UTF8.GetBytes(string.Concat(lines)), session.At);
    }

    public static void Load(Session session, string name)
    {
        var file = session.Output.WrittenFile(name) is { } written
            ? new SourceFile(name, Encoding.UTF8.GetString(written))
            : session.File.Files.Beside(name, session.At) ?? throw new SourceError(session.At, Ids.Invalid,
                $"The file {Hints.Quote(name)} was not found. Put it beside the model, or first run the file that saves it.");
        string[] words = file.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        List<string> foreign = [];
        foreach (string[] pair in words.Chunk(2))
        {
            if (pair is not [_, var text] || Number(text) is not { } number)
            {
                throw new SourceError(session.At, Ids.Invalid,
                    $"In {Hints.Quote(name)}, no number follows {Hints.Quote(pair[0])}. Put a name and a number on each line.");
            }
            var value = Setting.Of(number, session.At) with { Cause = session.Matlab.Doubt };
            if (session.Symbols.Find(pair[0]) is { Index: >= 0 } symbol) session.Write(symbol, value);
            else if (!pair[0].StartsWith("AUX_", StringComparison.Ordinal)) foreign.Add(pair[0]);
        }
        if (foreign.Count > 0)
        {
            session.Warn($"{Hints.Quote(name)} gives values to {Text.Names.List(foreign)}, which this file does not declare. "
                + "They are ignored.");
        }
        CompleteAuxiliaries(session);
    }

    private static void CompleteAuxiliaries(Session session)
    {
        if (session.Peek("oo_.steady_state") is not Numbers known || known.Count != session.Layout.Model.Variables.Count) return;
        double[] values = [.. known.Raw];
        double[] shocks = [.. session.Array("oo_.exo_steady_state").Raw, .. session.Array("oo_.exo_det_steady_state").Raw];
        session.Layout.CompleteAuxiliaries(values, shocks, session.Array("M_.params").Raw);
        session.Set("oo_.steady_state", new Numbers(known.Size, values) { Origins = known.Origins });
    }

    private static string Written(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture).Replace("Infinity", "Inf", StringComparison.Ordinal);

    private static double? Number(string text) => double.TryParse(
        text.Replace("Inf", "Infinity", StringComparison.OrdinalIgnoreCase), NumberStyles.Float,
        CultureInfo.InvariantCulture, out double value)
        ? value
        : null;
}
