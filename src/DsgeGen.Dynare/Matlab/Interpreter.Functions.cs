using System.Text;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

// The user's own code: function files, scripts, anonymous functions, and text that is evaluated.
internal sealed partial class Interpreter
{
    private readonly DepthGuard recursion =
        new(Limits.Recursion, "The nesting of MATLAB calls", "Look for a function that calls itself without end.");
    private readonly DepthGuard scripts =
        new(Limits.Nesting, "The nesting of MATLAB blocks and scripts", "Look for a script that runs itself.");
    private readonly Dictionary<string, CodeFile?> codeFiles = [];
    private readonly Dictionary<SourceFile, CodeFile> readFiles = [];
    private readonly Dictionary<byte[], CodeFile> writtenFiles = [];
    private readonly Dictionary<(string, Place), List<Statement>> texts = [];
    private readonly Dictionary<UserFunction, Dictionary<string, Value>> persistents = [];

    /// <summary>NAME.m, as this run has written it, or else beside the model or on the path.</summary>
    public CodeFile? FindFile(string name, Place at)
    {
        StaleFiles.ThrowIfAmong(name + ".m");
        if (host.WrittenFile(name + ".m") is { } content)
        {
            if (writtenFiles.TryGetValue(content, out var written)) return written;
            Budget.Spend(10L * content.Length, at);
            var source = new SourceFile(name + ".m", Encoding.UTF8.GetString(content).ReplaceLineEndings("\n"));
            return writtenFiles[content] = CodeFile.Of(name, source);
        }
        if (codeFiles.TryGetValue(name, out var file)) return file;
        Budget.Spend(1_000, at);
        if (files.Script(name, at) is { } found && !readFiles.TryGetValue(found, out file))
            readFiles[found] = file = CodeFile.Of(Path.GetFileName(name), found);
        return codeFiles[name] = file;
    }

    /// <summary>After a change of the path or of the working folder, a name may stand for another file.</summary>
    public void ForgetFiles()
    {
        codeFiles.Clear();
        callees.Clear();
    }

    public void DeclarePersistent(string name, Place at)
    {
        var function = Frame.Function ?? throw NoValue.Error(at, "Only a function has persistent variables. Remove this line.");
        if (!persistents.TryGetValue(function, out var store)) persistents[function] = store = [];
        Current.Share(name, store);
    }

    public void RunScript(CodeFile script, Place at)
    {
        using var level = scripts.Enter(at);
        var (frame, file, doubt, jump) = (Frame, Frame.File, Doubt, doubtfulJump);
        // As in Octave, the functions of a script outlive it.
        if (file is not null)
        {
            foreach (var (name, function) in script.Functions) file.Functions[name] = function;
            foreach (var (name, function) in file.Functions) script.Functions.TryAdd(name, function);
        }
        (frame.File, doubtfulJump) = (script, null);
        try
        {
            RunBody(script.Statements, at);
        }
        finally
        {
            (frame.File, Doubt, doubtfulJump) = (file, doubt, jump);
        }
    }

    /// <summary>Runs text as statements, or with results as an expression.</summary>
    public Value[] EvaluateText(string code, int results, Place at)
    {
        using var level = scripts.Enter(at);
        var statements = Parsed(code, at);
        if (results == 0)
        {
            pendingJump = RunBody(statements, at);
            return [];
        }
        if (statements is not [MatlabCall call]) throw NoValue.Error(at, "This text is not an expression. Correct it.");
        List<Value> values = [];
        Expand(call.Expression, values, results);
        return values.Count >= results ? [.. values] : throw TooManyResults("This text", at);
    }

    /// <summary>Runs code with the variables of another function, or of the file.</summary>
    public T Within<T>(Frame frame, Func<T> code)
    {
        var outer = (Frame, dialect, subscript);
        (Frame, dialect, subscript) = (frame, Dialect.Matlab, default);
        var sources = Sources;
        try
        {
            return code();
        }
        finally
        {
            (Frame, dialect, subscript) = outer;
            AddSources(sources);
        }
    }

    private List<Statement> Parsed(string code, Place at)
    {
        Budget.Spend(10 + code.Length / ElementsPerStep, at);
        if (texts.TryGetValue((code, at), out var statements)) return statements;
        Budget.Spend(100 + 10L * code.Length, at);
        if (code.Length > Limits.EvaluatedCharacters)
            throw Limits.Exceeded(at, "The text to evaluate", Limits.EvaluatedCharacters, "Shorten it.");
        if (texts.Count > 1_000) texts.Clear();
        var text = new MappedText.Builder();
        text.Substitute(code, at);
        return texts[(code, at)] = MatlabParser.ReadScript(text.Finish(at.File));
    }

    private Value[] CallUser(UserFunction function, Value[] arguments, int results, Place at)
    {
        using var level = recursion.Enter(at);
        var header = function.Header;
        Budget.Spend(20, at);
        if (results > header.Results.Count && header.Results is not [.., "varargout"])
            throw TooManyResults($"'{header.Name}'", at);
        var variables = new Workspace(Globals);
        var parent = function.Parent is null ? null : ParentOf(function, at);
        string[] shared = parent is null ? []
            : [.. function.Words.Intersect(function.Parent!.Words).Except(header.Arguments).Except(header.Results)];
        foreach (string name in shared) Copy(name, parent!, variables);
        Bind(variables, header.Arguments, arguments, at);
        var frame = new Frame(variables)
        {
            Caller = Frame,
            File = function.File,
            Function = function,
            Arguments = arguments.Length,
            Results = results,
        };
        var (doubt, jump) = (Doubt, doubtfulJump);
        doubtfulJump = null;
        try
        {
            Within(frame, () => RunBody(function.Body, at));
            return ResultsOf(header, variables, results, at);
        }
        finally
        {
            (Doubt, doubtfulJump) = (doubt, jump);
            foreach (string name in shared) Copy(name, variables, parent!);
        }
    }

    private Workspace ParentOf(UserFunction nested, Place at)
    {
        for (var frame = Frame; frame is not null; frame = frame.Caller)
        {
            if (frame.Function == nested.Parent) return frame.Variables;
            if (frame.Function?.Parent is not null) break;
        }
        throw NoValue.NotRun(at, "A nested function that its parent does not call itself");
    }

    private static void Copy(string name, Workspace from, Workspace to)
    {
        if (from.IsGlobal(name)) to.DeclareGlobal(name);
        else if (from.Find(name) is { } value) to.Set(name, value);
    }

    private static void Bind(Workspace variables, IReadOnlyList<string> names, Value[] arguments, Place at)
    {
        int named = names is [.., "varargin"] ? names.Count - 1 : names.Count;
        if (named == names.Count && arguments.Length > named)
            throw NoValue.Error(at, "This call has more arguments than the function takes. Remove some.");
        foreach (var argument in arguments) CheckExtent(argument, at);
        for (int i = 0; i < Math.Min(named, arguments.Length); i++) variables.Set(names[i], new Outcome(arguments[i], []));
        if (named < names.Count)
            variables.Set("varargin", new Outcome(arguments.Length > named ? Cells.Row(arguments[named..]) : Cells.Empty, []));
    }

    private static Value[] ResultsOf(FunctionHeader header, Workspace variables, int results, Place at)
    {
        List<Value> values = [];
        foreach (string name in header.Results.Take(Math.Max(results, 1)))
        {
            var value = variables.Find(name)?.Value ?? (variables.Clouded is { } cloud ? new Unknown(cloud) : null);
            if (value is null && results == 0) break;
            if (value is null) throw NoValue.Error(at, $"'{header.Name}' does not set its result '{name}'. Assign it there.");
            if (name != "varargout") values.Add(value);
            else values.AddRange((value as Cells)?.Items ?? Enumerable.Repeat(value, Math.Max(results, 1)));
        }
        if (values.Count < results) throw TooManyResults($"'{header.Name}'", at);
        return [.. values.Take(Math.Max(results, 1))];
    }

    private FunctionHandle Closure(LambdaNode lambda)
    {
        List<(string Name, Outcome Outcome)> captured = [];
        foreach (string name in lambda.FreeNames)
            if (Current.Find(name) is { } outcome) captured.Add((name, outcome));
        var (file, cloud) = (Frame.File, Current.Clouded);
        Budget.Spend(10 + lambda.FreeNames.Length, lambda.At);
        return new FunctionHandle(lambda.Text, call =>
        {
            using var level = recursion.Enter(call.At);
            Budget.Spend(10 + 2 * captured.Count, call.At);
            var variables = new Workspace(Globals) { Clouded = cloud };
            foreach (var (name, outcome) in captured) variables.Keep(name, outcome);
            Bind(variables, lambda.Parameters, call.Arguments, call.At);
            List<Value> values = [];
            return Within<Value[]>(new Frame(variables) { Caller = Frame, File = file, Arguments = call.Count }, () =>
            {
                try
                {
                    Expand(lambda.Body, values, call.Results);
                }
                catch (NoValue failure) when (!failure.Cause.IsError)
                {
                    var cause = Settled(failure, lambda.At);
                    SpoilReach(lambda.Body, cause);
                    return [.. Enumerable.Repeat(new Unknown(cause), Math.Max(call.Results, 1))];
                }
                return [.. values];
            });
        })
        { Captured = captured.Select(variable => variable.Outcome.Value) };
    }
}
