using DsgeGen.Dynare.Snapshot;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>
/// All that can be said of a Dynare file without running it: its mistakes, what a run would refuse, and whether the model can be
/// solved where the file needs it to be. A failure that the file's own commands do not meet is only a note.
/// </summary>
public sealed class ModCheck
{
    private readonly List<ModMessage> messages;
    private readonly List<string> done = ["the declarations, equations and commands"], left = [];
    private readonly string path;
    private readonly ModFileOptions options;
    private readonly Func<IModel, IModel> change;

    private ModCheck(string path, ModFileOptions options, Func<IModel, IModel> change)
    {
        (this.path, this.options, this.change) = (path, options, change);
        (ModFile? file, IReadOnlyList<ModMessage> found) = ModFile.Examine(path, options);
        messages = [.. found];
        if (file is null || messages.Exists(message => message.Severity == ModSeverity.Error))
        {
            left.Add("the solution, because of the errors");
            return;
        }
        var source = new SourceFile(path, TextFile.Read(path, Limits.FileBytes));
        bool IsNew(ModMessage refusal) => !found.Any(known =>
            known.Line == refusal.Line && refusal.Text.EndsWith(known.Text, StringComparison.Ordinal));
        messages.AddRange(RunRefusals.In(source, Path.GetDirectoryName(path), options).Where(IsNew));
        Solve(file);
    }

    /// <summary>Errors, warnings and notes. What solving finds is never an error.</summary>
    public IReadOnlyList<ModMessage> Messages => messages;

    /// <summary>What was looked at, as phrases.</summary>
    public IReadOnlyList<string> Checked => done;

    /// <summary>What was not, as phrases.</summary>
    public IReadOnlyList<string> NotChecked => left;

    /// <summary>Whether the model was found to have one stable solution.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>Checks a file. It reads no data and writes nothing.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="change">Changes the model before it is solved, as in <c>model => model.With("rho", 0.9)</c>.</param>
    /// <exception cref="InputException">The file cannot be read, or a definition is no macro expression.</exception>
    public static ModCheck Of(string path, ModFileOptions? options = null, Func<IModel, IModel>? change = null) =>
        new(path, options ?? new(), change ?? (model => model));

    /// <summary>The messages, a line for each, and what was and was not checked.</summary>
    public override string ToString() =>
        string.Concat(messages.Select(message => $"{message}\n")) + $"Checked: {string.Join("; ", done)}."
        + (left is [] ? "" : $"\nNot checked: {string.Join("; ", left)}.");

    private void Solve(ModFile file)
    {
        var needs = file.Loaded.Needs;
        if (needs.First is { Name: "estimation" or "identification" } first && file.Definition.Declared.Estimated.Count > 0)
        {
            AtStart(first);
            if (IsSolved && Finding(file, () => change(file)) is { } finding)
                Say(file, finding, "The estimation starts elsewhere, so this matters only to solve, filter and their like.");
        }
        else
        {
            AtCalibration(file, needs);
            if (needs.Estimation is { } later && file.Definition.Declared.Estimated.Count > 0) AtStart(later);
        }
        if (needs.Later is [var next, ..])
            left.Add($"the calibration at later commands, from {next.Name} on {next.At.SeenFrom(file.Loaded.Main.Start)}");
        if (needs.Estimation is not null) left.Add("the data");
        if (needs.HasPath) left.Add("the perfect-foresight path");
    }

    private void AtCalibration(ModFile file, FileNeeds needs)
    {
        ModelFinding? finding = Finding(file, () => change(file));
        IsSolved = finding is null;
        string? excuse = finding is null ? null : needs.ExcuseFor(finding.Failure, HasSteadyState(file));
        if (finding is not null) Say(file, finding, excuse);
        if (excuse is not null) left.Add("the dynamics, since the model could not be solved at its calibration");
        else done.Add("the steady state and the solution at the calibration"
            + (needs.First is { } first ? $" on {first.At.SeenFrom(file.Loaded.Main.Start)}" : ""));
    }

    private void AtStart(Command command)
    {
        ModFile? file = ModFile.TryLoad(path, ModPurpose.Estimate, out _, options);
        if (file is null)
        {
            IsSolved = false;
            left.Add("the starting values of the estimation, which cannot be read without running the file");
            return;
        }
        ModelFinding? finding = Finding(file, () => change(Started(file)));
        IsSolved = finding is null && (IsSolved || done.Count == 1);
        bool startsElsewhere = command.Has("mode_file");
        if (startsElsewhere) left.Add("the values in mode_file");
        else done.Add("the steady state and the solution at the starting values of the estimation");
        if (finding is null || messages.Exists(known => known.Id == finding.Id && known.Severity == ModSeverity.Warning)) return;
        if (startsElsewhere) Say(file, finding, "The estimation starts from mode_file, so this need not matter.");
        else messages.Add(new(ModSeverity.Warning, finding.Id, $"At the starting values of the estimation: {finding.Message}",
            PlaceOf(file, finding, atStart: true)));
    }

    /// <summary>At the starting values, but for what the change fixes: that stays at its calibration.</summary>
    private CalibratedModel Started(ModFile file)
    {
        var (start, own) = (Calibration.Of(file.AtStartingValues()), Calibration.Of(file));
        foreach (Quantity held in Variant.Of(change(file)).Fixed) start[held] = own[held];
        return new(start);
    }

    private static ModelFinding? Finding(ModFile file, Func<IModel> model) =>
        ModelFinding.Of(file, () => new ModelSolver(Calibration.Of(model())).SolveOrThrow());

    private bool HasSteadyState(ModFile file) =>
        ModelFinding.Of(file, () => new SteadyStateSolver(Calibration.Of(change(file))).SolveOrThrow()) is null;

    private void Say(ModFile file, ModelFinding finding, string? excuse) => messages.Add(new(
        excuse is null ? ModSeverity.Warning : ModSeverity.Note, finding.Id, $"{excuse} {finding.Message}".TrimStart(),
        PlaceOf(file, finding, atStart: false)));

    private static Place PlaceOf(ModFile file, ModelFinding finding, bool atStart)
    {
        (ModPlaces places, ModelDefinition model) = (file.Loaded.Places, file.Definition);
        if (finding.Parameter is null)
        {
            int row = model.Equations.ToList().IndexOf(finding.Equation ?? "");
            return row >= 0 && row < places.Equations.Length ? places.Equations[row] : places.Model;
        }
        int parameter = model.Parameters.ToList().IndexOf(finding.Parameter);
        int listed = model.Declared.Estimated.ToList()
            .FindIndex(one => one.Quantity == new Quantity(QuantityKind.Parameter, parameter));
        return atStart && listed >= 0 && listed < places.Estimated.Length ? places.Estimated[listed]
            : file.Loaded.Assignments.ElementAtOrDefault(parameter) ?? places.Parameters[parameter];
    }
}
