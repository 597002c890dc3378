using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// NAME_mode.mat: the estimates xparam1 with their parameter_names, and the Hessian hh of minus the log posterior.
/// </summary>
internal static class ModeFile
{
    private const string Option = "options_.mode_file";

    /// <summary>Where an estimation with results in this folder saves its mode.</summary>
    public static string PathIn(Session session, string folder, string kind = "mode") =>
        $"{folder}/Output/{session.File.Name}_{kind}.mat";

    /// <summary>Puts the file's values into the point, and gives the Hessian if the file has one for all of them.</summary>
    public static Numbers? Read(Session session, EstimatedRow[] rows, double[] point, bool searches)
    {
        string name = session.Text(Option);
        var file = Load(session, name);
        SourceError Unfit(string problem) =>
            new(session.PlaceOf(Option), Ids.Failed, $"The mode_file {Hints.Quote(name)} {problem}");
        if (file["xparam1"] is not Numbers values) throw Unfit("has no vector xparam1. Name a file that estimation has saved.");
        string[] names = file["parameter_names"] is { } listed
            ? Session.TextsOf(listed) ?? []
            : [.. rows.Select(row => row.Name)];
        if (names.Length != values.Count)
            throw Unfit("does not name its values, and has another number of them than estimated_params. Use another file.");
        int[] places = [.. rows.Select(row => Array.IndexOf(names, row.Name))];
        string[] missing = [.. rows.Where((_, i) => places[i] < 0).Select(row => row.Name)];
        if (missing.Length > 0)
        {
            string problem = $"has no value for {Text.Names.List(missing)}.";
            if (!searches || missing.Length == rows.Length)
                throw Unfit($"{problem} Use another file, or search with mode_compute.");
            session.Messages.Warn(session.PlaceOf(Option),
                Unfit($"{problem} The search starts from estimated_params there.").Message);
        }
        for (int i = 0; i < point.Length; i++)
        {
            if (places[i] >= 0) point[i] = values[places[i]];
        }
        return missing is [] && file["hh"] is Numbers hessian && hessian.Rows == values.Count && hessian.Columns == values.Count
            ? Numbers.Of(rows.Length, rows.Length, (i, j) => hessian[places[i], places[j]])
            : null;
    }

    public static void Write(Session session, string folder, EstimatedRow[] rows, FoundMode mode)
    {
        var content = Struct.Of(
            ("xparam1", Numbers.Column(mode.Point)), ("parameter_names", Cells.Column(rows.Select(row => row.Name))),
            ("fval", Numbers.Of(-mode.Report.Density.Value)));
        if (mode.Hessian is { } hessian && session.IsOn("options_.cova_compute")) content = content.With("hh", hessian);
        session.Output.WriteFile(PathIn(session, folder), MatFile.Write(content, session.At), session.At);
    }

    /// <summary>NAME_mean.mat, and NAME_mh_mode.mat with the highest point. Both have the draws' precision for hh.</summary>
    public static void Write(Session session, string folder, EstimationSetup setup, PosteriorSample draws, double[] mode)
    {
        const int compared = 100;
        var covariance = draws.Covariance();
        var inverse = FoundMode.Inverse(covariance)?.Variance;
        var content = Struct.Of(("parameter_names", Cells.Column(setup.Rows.Select(row => row.Name))),
            ("hh", Numbers.Of(mode.Length, mode.Length, (i, j) => inverse?[i, j] ?? double.NaN)));
        var density = setup.Unbounded(mode).Density;
        var (best, height) = draws.Spaced(compared).Append(mode).Select(point => (point, density.Evaluate(point)))
            .Where(one => one.Item2.Succeeded).MaxBy(one => one.Item2.Value);
        void Save(string kind, double[] point, (string, Value) more) => session.Output.WriteFile(PathIn(session, folder, kind),
            MatFile.Write(content.With(("xparam1", Numbers.Column(point)), more), session.At), session.At);
        Save("mean", draws.Mean, ("SIGMA", covariance));
        Save("mh_mode", best, ("fval", Numbers.Of(height.Value)));
    }

    /// <summary>Files for Dynare 4 expect the mode of their own earlier estimation beside the model.</summary>
    private static Struct Load(Session session, string name)
    {
        Struct From(string path) =>
            session.Matlab.Invoke(new Characters("load"), [new Characters(path)], 1, session.PlaceOf(Option))[0] switch
            {
                Unknown unknown => throw new NoValue(unknown.Cause),
                var loaded => loaded as Struct ?? Struct.Empty,
            };

        string own = $"{session.File.Name}/Output/{Path.ChangeExtension(name, "mat")}";
        try
        {
            return From(name);
        }
        catch (NoValue) when (session.Output.WrittenFile(own) is not null)
        {
            return From(own);
        }
    }
}
