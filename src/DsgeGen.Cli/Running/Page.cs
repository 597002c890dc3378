using DsgeGen.Reports;
using DsgeGen.Text;

namespace DsgeGen.Cli.Running;

/// <summary>A command's report, and the writing of the files that were asked for.</summary>
internal sealed class Page(Invocation call, ReportRequest request)
{
    public Report Report { get; } = Create(request);

    /// <summary>The result of each calibration of --compare or, without that option, the command's own.</summary>
    public (string Label, T Result)[] Cases<T>(T own, Func<IModel, T> compute) =>
        request.Compared.Length == 0
            ? [("", own)]
            : [.. request.Compared.Select(one => (one.Label, Compute(one.Label, one.Model, compute)))];

    public void Add(Solution solution, int periods)
    {
        if (request.Compared.Length == 0) Report.AddInFull(solution, periods);
        else Report.Add(Cases(solution, model => model.Solve()), periods);
    }

    /// <summary>Estimates get their responses and their history where the command has read the model and the data.</summary>
    public void Add(IResult result) => _ = (result, request.Data, request.Source?.ResponsePeriods) switch
    {
        (ModeEstimate mode, { } read, int periods) => Report.AddInFull(mode, read.Data, read.Filter, periods),
        (Posterior draws, { } read, int periods) => Report.AddInFull(draws, read.Data, read.Filter, periods, call.Cancellation),
        _ => Report.Add(result),
    };

    /// <summary>Writes every file that can be written, and then reports the first that cannot.</summary>
    public void Write()
    {
        if (request.Source is { } source) Report.Add(source.Model);
        call.Warn(Report.Warnings);
        Report.Add(new ResultDescription("Notes").AddWarnings(request.Notes.Select(note =>
            note.StartsWith("warning: ", StringComparison.Ordinal) ? note["warning: ".Length..] : note)));

        List<InputException> failures = [];
        void Attempt(Action write)
        {
            try
            {
                write();
            }
            catch (InputException failure)
            {
                failures.Add(failure);
            }
        }

        foreach (ExportTarget target in request.Exports.OrderBy(target => target.Extension is not null))
            Attempt(() => Export(target, Attempt));
        if (request.PagePath is { } path) Attempt(() => Report.Save(path));
        if (failures.Count > 0) throw failures[0];
    }

    private static Report Create(ReportRequest request)
    {
        var options = new ReportOptions
        {
            Title = request.Title,
            Plot = request.Plot,
            Preferred = request.Source?.File?.ListedVariables ?? [],
            Command = request.CommandLine,
            Reword = FlagSpelling.Of,
        };
        return request.Source is { } source ? new Report(source.Model, options) : new Report(options);
    }

    private static T Compute<T>(string label, IModel model, Func<IModel, T> compute)
    {
        try
        {
            return compute(model);
        }
        catch (ModelException failure)
        {
            throw new ModelException(failure.Failure, $"With {label}: {failure.Message}", failure);
        }
    }

    private void Export(ExportTarget target, Action<Action> attempt)
    {
        if (target.Extension is null)
        {
            OutputFile.CreateFolder(target.Path);
            foreach (ReportFile file in Report.Files.Where(file => file.IsExported))
                attempt(() => Save(file, Path.Join(target.Path, file.Name + file.Extension)));
            return;
        }

        ReportFile[] files = [.. Report.Files.Where(file => file.Extension == target.Extension)];
        string[] names = [.. files.Select(file => file.Name)];
        string kind = target.Extension == ".svg" ? "figure" : "table";
        if (files.Length == 0) throw new InputException($"This result has no {kind}, so {target.Path} is not written.");
        int chosen = target.Name is { } name
            ? Names.Find(names, ElementNames.Identifier(name).Replace('_', '-'), kind)
            : Array.IndexOf(names, Path.GetFileNameWithoutExtension(target.Path));
        Save(files[Math.Max(0, chosen)], target.Path);
        if (chosen < 0 && files.Length > 1)
            call.Note(
                $"note: {target.Path} holds '{names[0]}'. NAME={target.Path} takes another: {Names.List(names.Skip(1), "or")}.");
    }

    private void Save(ReportFile file, string path)
    {
        request.ThrowIfInput(path);
        file.Save(path);
    }
}
