using System.Text.RegularExpressions;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// Runs a file's statements in order. Of MATLAB it does the arithmetic; for the rest it only works out what may have changed.
/// </summary>
internal sealed partial class MatlabRunner
{
    private static readonly HashSet<string> Harmless = Keywords.Words(
        "clc close figure hold grid tic toc format warning disp display fprintf printf pause keyboard addpath rmpath more beep "
        + "drawnow skipline echo diary legend axis box clf shg save cd pwd dbstop who whos pkg set_dynare_seed rng "
        + "write_latex_definitions write_latex_parameter_table write_latex_prior_table collect_latex_files");

    private static readonly HashSet<string> Opaque = Keywords.Words(
        "eval evalc evalin assignin feval run source set_param_value set_shock_stderr_value "
        + "set_parameters set_all_parameters dynare");

    private readonly Budget budget =
        new(Limits.MatlabSteps, "The work of this file's MATLAB code", "Look for a loop that never ends.");
    private readonly Dictionary<string, SourceFile?> nearby = [];
    private readonly Dictionary<SourceFile, List<Statement>> scripts = [];
    private readonly HashSet<string> globals = [];
    private readonly IDynareState state;
    private readonly NearbyFiles files;
    private readonly Messages messages;
    private readonly ControlFlow control;
    private readonly Assigner assigner;

    public MatlabRunner(IDynareState state, NearbyFiles files, Messages messages, Func<Statement, Flow> executeDynare)
    {
        this.state = state;
        this.files = files;
        this.messages = messages;
        Workspace = new Workspace(budget);
        Evaluator = new Evaluator(state, Workspace, budget);
        assigner = new Assigner(state, Workspace, Evaluator, messages);
        control = new ControlFlow(Evaluator, Workspace, budget, statement => statement switch
        {
            MatlabAssignment assignment => Assign(assignment),
            MatlabCall call => Call(call),
            _ => executeDynare(statement),
        });
    }

    public Workspace Workspace { get; }

    public Evaluator Evaluator { get; }

    public Budget Budget => budget;

    /// <summary>The statements that were passed over.</summary>
    public HashSet<Place> Skipped { get; } = [];

    /// <summary>Where MATLAB code last assigned each variable.</summary>
    public Dictionary<string, Place> Assigned { get; } = [];

    public Flow Run(List<Statement> statements, Place at) => control.Run(statements, at);

    /// <summary>Dynare also leaves the value in a MATLAB variable of the same name.</summary>
    public void AssignParameter(Symbol parameter, Setting value)
    {
        state.SetParameter(parameter, value);
        var copy = new Outcome(value.Cause is null ? Numbers.Of(value.Value) : null, value.Cause, value.Sources.Add(parameter));
        Workspace.Set(parameter.Name, copy, value.At);
        Assigned.Remove(parameter.Name);
    }

    private Flow Assign(MatlabAssignment assignment)
    {
        var outcome = assignment.Targets.Count == 1
            ? Evaluator.Evaluate(assignment.Value, Dialect.Matlab)
            : Outcome.Unknown(Evaluator.Doubt ?? Cause.NotRun(assignment.At, "A call with several results"));
        if (outcome.Cause is not null) Skip(assignment);
        foreach (var target in assignment.Targets)
        {
            string path = Assigner.Resolve(target).Path ?? "";
            Assigned[path] = target.At;
            if (path.StartsWith("options_", StringComparison.Ordinal)) Skipped.Add(assignment.At);
            assigner.Assign(target, outcome);
        }
        return Flow.Next;
    }

    private Flow Call(MatlabCall call)
    {
        var (name, arguments) = call.Expression switch
        {
            NameNode word => (word.Name, []),
            CallNode { Target: NameNode word } applied => (word.Name, applied.Arguments),
            _ => ("", (IReadOnlyList<Node>)[]),
        };
        if (Workspace.Find(name) is not null) name = "";
        switch (name, arguments)
        {
            case ("set_param_value" or "set_shock_stderr_value", [var target, var value]) when TextOf(target) is { } text:
                messages.Try(
                    () => Set(name, new NameNode(target.At, text), Evaluator.Evaluate(value, Dialect.Matlab).AsSetting(call.At)));
                break;
            case ("eval", [var code]) when TextOf(code) is { } text:
                return RunText(text, code.At);
            case ("run", [var file])
                when TextOf(file) is { } text && Script(Path.ChangeExtension(text, null), call.At) is { } script:
                return RunScript(script, call.At);
            case ("global", _):
                globals.UnionWith(call.Words.Skip(1));
                break;
            case ("load", _):
                Load(call, [.. arguments.Select(TextOf)]);
                break;
            case ("clear" or "clearvars", _):
                Clear(call, [.. arguments.Select(TextOf)]);
                break;
            case ("error", [var first, ..]) when Evaluator.Doubt is null:
                messages.Error(call.At, Ids.Invalid,
                    $"The file stops itself here: {Hints.Quote(TextOf(first) ?? "error")}. Check its settings.");
                break;
            case (not "", []) when !Harmless.Contains(name):
                return RunByName(name, call);
            default:
                Skip(call);
                break;
        }
        return Flow.Next;
    }

    /// <summary>A literal is known even in a doubtful branch, which tells what such a branch may set.</summary>
    private string? TextOf(Node node) =>
        (node as StringNode)?.Value ?? (Evaluator.Evaluate(node, Dialect.Matlab).Value as Characters)?.Text;

    private void Set(string function, NameNode name, Setting value)
    {
        if (function == "set_param_value")
        {
            AssignParameter(state.Symbols.Get(name, SymbolKind.Parameter, "set_param_value needs a parameter"), value);
            return;
        }
        var shock = state.Symbols.Get(name, SymbolKind.Shock, "set_shock_stderr_value needs a shock");
        var covariance = state.Array("M_.Sigma_e")!;
        covariance.Write(shock.Index * (covariance.Rows + 1), value with { Value = value.Value * value.Value });
    }

    private Flow RunText(string code, Place at)
    {
        budget.Spend(100L * code.Length, at);
        var text = new MappedText.Builder();
        text.Substitute(code, at);
        return Run(MatlabParser.ReadScript(text.Finish(at.File)), at);
    }

    private Flow RunByName(string name, MatlabCall call)
    {
        var file = Script(name, call.At);
        if (file is not null && !FunctionFile().IsMatch(file.Text)) return RunScript(file, call.At);
        Skip(call);
        if (file is null && !Workspace.IsStructure(name))
        {
            string hint = Hints.Nearest(name, Keywords.Blocks.Concat(Keywords.Commands));
            Workspace.Clear(new Cause(call.At, Ids.Unsupported, $"'{name}' may be a script that sets MATLAB variables, but "
                + $"there is no {name}.m beside the model.{hint} Put it there, or remove this line."));
        }
        return Flow.Next;
    }

    private Flow RunScript(SourceFile file, Place at)
    {
        if (!scripts.TryGetValue(file, out var statements))
            scripts[file] = statements = MatlabParser.ReadScript(MappedText.Of(file));
        Run(statements, at);
        return Flow.Next;
    }

    private SourceFile? Script(string name, Place at)
    {
        if (!nearby.TryGetValue(name, out var file)) messages.Try(() => nearby[name] = file = files.Script(name, at));
        return file;
    }

    /// <summary>
    /// A .mat file can hold any name, unless the statement lists some. A text file becomes one variable, named after it.
    /// </summary>
    private void Load(MatlabCall call, string?[] arguments)
    {
        Skipped.Add(call.At);
        var cause = Cause.NotRun(call.At, "Loading a file");
        string[] names = arguments switch
        {
            [{ } file] when Path.GetExtension(file) is ".txt" or ".dat" or ".csv" => [Path.GetFileNameWithoutExtension(file)],
            [_, _, ..] when arguments.Skip(1).All(IsPlainName) => [.. arguments.Skip(1).OfType<string>()],
            _ => [],
        };
        if (names.Length == 0) Workspace.Clear(cause);
        foreach (string name in names) assigner.Assign(new NameNode(call.At, name), Outcome.Unknown(cause));
    }

    /// <summary>
    /// Only a variable that is gone for certain is forgotten; Dynare itself would fail on reading any other that is.
    /// </summary>
    private void Clear(MatlabCall call, string?[] names)
    {
        if (Evaluator.Doubt is not null || !names.All(IsPlainName)) Skipped.Add(call.At);
        else if (names is [] or ["all"]) Workspace.Clear(null);
        else Array.ForEach(names, name => Workspace.Remove(name!, call.At));
    }

    private static bool IsPlainName(string? text) => text is [_, ..] && text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    /// <summary>Passes over a statement, unless it or a function that it calls can reach into the model.</summary>
    private void Skip(MatlabStatement statement)
    {
        budget.Spend(statement.Words.Count * 10L + globals.Count, statement.At);
        bool isNew = Skipped.Add(statement.At);
        if (statement is MatlabCall { Words: [var first, ..] } && Harmless.Contains(first)) return;
        if (isNew && statement.Words.FirstOrDefault(word => ChangesModel(word, statement.At)) is { } culprit)
        {
            messages.Error(statement.At, Ids.Unsupported,
                $"This call of '{culprit}' can change the model, and is MATLAB that DsgeGen "
                + "does not run. Replace it by plain assignments such as beta = 0.99;.");
        }
        foreach (string name in globals.Where(name => Workspace.Find(name) is not null && Mentions(statement, name)))
            Workspace.Set(name, Outcome.Unknown(Cause.NotRun(statement.At, $"This call, which can change the global '{name}',")),
                statement.At);
    }

    private bool ChangesModel(string word, Place at) =>
        Workspace.Find(word) is null
            && (Opaque.Contains(word) || (Script(word, at) is { } file && WritesToModel().IsMatch(file.Text)));

    private bool Mentions(MatlabStatement statement, string global) => statement.Words.Any(word =>
        Script(word, statement.At) is { } file && file.Text.Contains(global, StringComparison.Ordinal));

    [GeneratedRegex(@"\A(\s|%[^\n]*\n)*function\b", RegexOptions.NonBacktracking)]
    private static partial Regex FunctionFile();

    [GeneratedRegex(@"set_param_value|set_shock_stderr_value|assignin|evalin|M_\.(params|Sigma_e)(\([^=\n]*\))?\s*=[^=]",
        RegexOptions.NonBacktracking)]
    private static partial Regex WritesToModel();
}
