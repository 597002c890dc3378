using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Commands;

/// <summary>smoother2histval: one smoothed period becomes period 0, or a file for histval_file.</summary>
internal static class SmoothedHistval
{
    public static void Run(Session session, Command command)
    {
        var results = Results(session, command);
        var (variables, shocks) = (Series(session, results, "SmoothedVariables"), Series(session, results, "SmoothedShocks"));
        string[] taken = Names(command, "invars") ?? [.. variables.Fields, .. shocks.Fields];
        string[] given = Names(command, "outvars") ?? taken;
        if (taken.Length != given.Length)
            throw session.Failure("invars and outvars differ in length. Give a name in each for each series.");
        string[] endogenous = session.Texts("M_.endo_names"), exogenous = session.Texts("M_.exo_names");
        bool wereLogs = results.Find("Smoother.loglinear") is Numbers { Data: [not 0] };
        string[] shockCopies = [.. endogenous.Zip(LogLinear.Logged(session)).Where(one => !one.Second).Select(one => one.First)];
        double[] values = [.. taken.Select(name =>
        {
            if ((variables[name] ?? shocks[name]) is not Numbers { Count: > 0 } series)
                throw session.Failure($"There is no smoothed series {Hints.Quote(name)}. Correct invars.");
            double value = series[Period(command, series.Count) - 1];
            return wereLogs && variables.Has(name) && !shockCopies.Contains(name) ? Math.Exp(value) : value;
        })];
        if (command["outfile"] is { } file)
        {
            Save(session, file, given, values);
            return;
        }

        double[] levels = [.. session.Array("oo_.steady_state", endogenous.Length).Data];
        double[] innovations = [.. new double[exogenous.Length], .. session.Array("oo_.exo_det_steady_state").Data];
        foreach (var (name, value) in given.Zip(values))
        {
            if (Array.IndexOf(endogenous, name) is >= 0 and var i) levels[i] = value;
            else if (Array.IndexOf(exogenous, name) is >= 0 and var j) innovations[j] = value;
            else throw session.Failure($"The model has no variable or shock {Hints.Quote(name)}. Use invars and outvars.");
        }
        Histval.Store(session, levels, innovations);
    }

    private static Struct Results(Session session, Command command)
    {
        if (command["infile"] is not { } file) return SteadyInputs.Of(session).Results;
        string name = Path.HasExtension(file.Text) ? file.Text : file.Text + ".mat";
        return MatFile.Open(session.Matlab, name) is { } bytes && MatFile.Read(bytes, name, file.At)["oo_"] is Struct results
            ? results
            : throw new SourceError(file.At, Ids.Failed,
                $"{Hints.Quote(file.Text)} holds no oo_. Name the results of a run that smoothed.");
    }

    /// <summary>After a sampler each is a structure of statistics, among which parameter_set chooses.</summary>
    private static Struct Series(Session session, Struct results, string field)
    {
        if (results[field] is Unknown unknown) throw new NoValue(unknown.Cause);
        if (results[field] is not Struct all)
            throw session.Failure(
                "Nothing has been smoothed yet. Put calib_smoother, or estimation with the option smoother, first.");
        string set = session.Text("options_.parameter_set");
        string? statistic = set switch { "posterior_median" => "Median", "posterior_mean" or "" => "Mean", _ => null };
        if (statistic is not null && all[statistic] is Struct chosen) return chosen;
        var point = Struct.Of(all.Fields.Where(name => all[name] is not Struct).Select(name => (name, all[name]!)));
        return point.Fields.Count > 0
            ? point
            : throw session.Failure($"The smoothed series come from a sampler, not from {set}. Smooth at that point first.");
    }

    private static string[]? Names(Command command, string option) =>
        command[option]?.Tokens.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text).ToArray();

    private static int Period(Command command, int last)
    {
        if (command["period"] is not { } option) return last;
        return OptionValues.Of(option) is Numbers { Data: [>= 1 and var period] } && period <= last && double.IsInteger(period)
            ? (int)period
            : throw new SourceError(option.At, Ids.Failed,
                FormattableString.Invariant($"The smoothed periods run from 1 to {last}. Choose one."));
    }

    /// <summary>The variables of a saved dseries.</summary>
    private static void Save(Session session, Option file, string[] names, double[] values)
    {
        if (Path.GetExtension(file.Text) is not ("" or ".mat"))
            throw new SourceError(file.At, Ids.Failed, "outfile is a .mat file. Change its extension, or leave that out.");
        var series = Struct.Of(("INIT__", new Characters("1Y")), ("FREQ__", Numbers.Of(1)), ("NAMES__", Cells.Column(names)),
            ("TEX__", Cells.Column(names)), ("DATA__", Numbers.Row(values)));
        session.Output.WriteFile(Path.ChangeExtension(file.Text, ".mat"), MatFile.Write(series, file.At), file.At);
    }
}
