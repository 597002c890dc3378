using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Macros;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// The way from a file's text to its model: macros, syntax, equations, statements in order, and then the numbers.
/// </summary>
internal sealed class Loader(SourceFile file, string? folder, ModFileOptions options, Messages messages)
{
    private readonly string[] firstLine = OptionsIn(file.LineText(1).ToString());

    private string Name => Path.GetFileNameWithoutExtension(file.Name);

    /// <summary>Null if the file has errors.</summary>
    public BoundModel? Load()
    {
        try
        {
            var files = new NearbyFiles(folder,
                options.IncludeFolders.Concat(FirstLine("-I").Select(path => Path.Combine(folder ?? "", path))));
            var definitions = FirstLine("-D").Select(text => text.Split('=', 2))
                .Select(pair => KeyValuePair.Create(pair[0], pair is [_, var value] ? value : "true"));
            var text = MacroProcessor.Expand(file, definitions.Concat(options.Definitions), files, messages);
            bool lenient = options.NoStrict || firstLine.Contains("nostrict");
            return text is null ? null : Bind(new ModParser(text, messages, lenient).Parse(), files);
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
            return null;
        }
    }

    private IEnumerable<string> FirstLine(string flag) =>
        firstLine.Where(word => word.StartsWith(flag, StringComparison.Ordinal)).Select(word => word[2..]);

    private BoundModel? Bind(ModSyntax syntax, NearbyFiles files)
    {
        var structure = new Structure(Name, syntax, messages);
        var unsupported = new Unsupported(syntax, messages);
        if (unsupported.RefuseOptimalPolicy(structure.IsSquare)) return null;
        structure.CheckCounts(file.Start);

        var session = new Session(structure, files, messages) { CanSolve = !messages.HasErrors };
        session.Matlab.Run(MatlabBlock.Nest(syntax.Statements), file.Start);
        ReadLaterEstimation(syntax, session);
        var defaults = new DefaultsReader(syntax.Statements, folder, messages);
        unsupported.Review(session.Commands, session.Stop, defaults);

        var estimation = new EstimationAssembler(session, syntax, structure.Model.Graph, messages);
        var calibration = new CalibrationAssembler(structure, session, messages);
        var model = calibration.AddTo(estimation.AddTo(structure.Model));
        CheckUnassigned(structure, session, calibration.Unassigned, files);
        if (messages.HasErrors) return null;
        NoteSkipped(session.Matlab.Skipped);
        model = new SteadyStateHabits(model).AllowNegativeLogs(structure.EquationPlaces, messages);
        if (structure.HasClosedForm && NoCheck(session) is { } noCheck)
            model = new SteadyStateHabits(model).SkipCheck(noCheck, messages);

        var declared = structure.Declared;
        var places = new ModPlaces(
            syntax.Model!.At,
            [.. declared.Variables.Select(symbol => symbol.At)],
            [.. declared.Shocks.Select(symbol => symbol.At)],
            [.. declared.Parameters.Select(symbol => symbol.At)],
            [.. structure.EquationPlaces],
            [.. (syntax.SteadyState ?? []).Select(step => step.At)],
            [.. session.Estimation.Observed.Values],
            [.. estimation.Places]);
        bool asksForPath = session.Stop is not null && session.Stop == defaults.Foresight;
        var scenario = session.Scenario(asksForPath, endsAtRest: defaults.ForesightOptions.Any(o => o.Name == "endval_steady"));
        return new BoundModel(model, defaults.Read(), scenario, places)
        {
            Main = file,
            Included = [.. files.Paths],
            Derived = calibration.Derived,
            Assignments = [.. session.State.Parameters.Select(setting => setting?.At)],
            Commands =
                [.. syntax.Statements.Select(statement => statement is ValuesBlock or TokenBlock ? statement.Head : statement).OfType<Command>()],
        };
    }

    /// <summary>Where the file turns off Dynare's check of a given steady state, if it does.</summary>
    private static Place? NoCheck(Session session)
    {
        var command = session.Commands.Append(session.Stop)
            .FirstOrDefault(command =>
                command is { Name: "unit_root_vars" } || (command?["nocheck"] ?? command?["diffuse_filter"]) is not null);
        const string Option = "options_.steadystate.nocheck";
        bool inMatlab = session.Matlab.Workspace.Find(Option)?.Value is Numbers { Count: 1 } flag && flag[0] != 0;
        return command?.At ?? (inMatlab ? session.Matlab.Assigned[Option] : null);
    }

    /// <summary>
    /// A file often simulates first and estimates afterwards. What it observes and estimates is then taken from there.
    /// </summary>
    private void ReadLaterEstimation(ModSyntax syntax, Session session)
    {
        if (session.Stop is not { Name: not "estimation" } stop) return;
        var reader = session.Estimation;
        (bool observes, bool estimates) = (reader.Observed.Count > 0, reader.Estimates.Count > 0);
        var later = syntax.Statements.SkipWhile(statement => !ReferenceEquals(statement, stop))
            .TakeWhile(statement => statement is not Command { Name: "estimation" }).ToList();
        var wanted = later.FindAll(statement => statement is EstimationBlock
            ? !estimates
            : !observes && statement is TrendsBlock or Command { Name: "varobs" });
        if (wanted.Count == 0) return;
        reader.IsLate = true;
        wanted.ForEach(reader.Read);
        if (later.Find(statement => statement is BrokenStatement) is { } broken)
            messages.Obstruct(broken.At, Tasks.Likelihood, "This statement cannot be read. Correct its syntax.");
        if (later.Find(statement => statement is NameAssignment or ShocksBlock) is { } change)
        {
            messages.Warn(change.At, $"This is ignored: the calibration is the file's as it stands at {stop.Name} on "
                + $"{stop.At.SeenFrom(change.At)}. To make it count, move it above that line.", Tasks.Likelihood);
        }
    }

    private void NoteSkipped(HashSet<Place> skipped)
    {
        if (skipped.Count == 0) return;
        var first = skipped.First();
        int[] lines = [.. skipped.Where(place => place.File == first.File).Select(place => place.Line).Distinct().Order()];
        string list =
            string.Join(", ", lines.Take(10).Select(line => Invariant($"{line}"))) + (lines.Length > 10 ? " and more" : "");
        messages.Note(first,
            $"MATLAB code that the model does not depend on was skipped, on line{(lines.Length > 1 ? "s" : "")} {list}.");
    }

    private void CheckUnassigned(Structure structure, Session session, List<Symbol> unassigned, NearbyFiles files)
    {
        SourceFile? steadyFile = null;
        if (!structure.HasClosedForm) messages.Try(() => steadyFile = files.Script($"{Name}_steadystate", file.Start));
        if (steadyFile is not null)
        {
            SteadyStateFile.Review(steadyFile, structure, unassigned, session.State.Snapshot(), messages);
            return;
        }
        foreach (var parameter in unassigned)
        {
            string[] slips = Names.Nearest(session.Matlab.Assigned.Keys.Take(Limits.Symbols / 10), parameter.Name);
            string hint = session.Matlab.Workspace.Clouded is { } cloud
                ? $" If {cloud.At.SeenFrom(parameter.At)} is meant to set it: that is MATLAB which DsgeGen does not run."
                : slips is [var slip, ..]
                    ? $" Is '{slip}' on {session.Matlab.Assigned[slip].SeenFrom(parameter.At)} meant for it?"
                    : "";
            messages.Error(parameter.At, Ids.NoValue,
                $"The model uses the parameter '{parameter.Name}', which has no value before the first "
                + $"computing command.{hint} Assign it, as in {parameter.Name} = 0.5;.");
        }
    }

    /// <summary>Dynare reads options for itself from a first line such as <c>// --+ options: nostrict -DN=2 +--</c>.</summary>
    private static string[] OptionsIn(string line) =>
        line.Split(["--+", "options:", "+--"], StringSplitOptions.TrimEntries) is ["//", "", var words, _, ..]
            ? words.Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : [];
}
