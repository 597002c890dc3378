using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

internal sealed partial class Interpreter
{
    private static readonly HashSet<string> DynareFunctions = Keywords.Words(
        "exp log ln log10 sqrt cbrt abs sign sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
        + "max min normcdf normpdf erf erfc inf nan");

    private readonly Dictionary<string, Callee?> callees = [];

    /// <summary>One of Dynare's statements or functions is running, and has not called back.</summary>
    private bool isHostsTurn;

    /// <summary>
    /// Calls a handle, or the function that a string names. A result may be <see cref="Unknown"/>. A call by one of Dynare's
    /// commands has a budget of its own, since an estimation calls a steady-state file without end.
    /// </summary>
    /// <exception cref="NoValue">The call fails as a whole.</exception>
    public Value[] Invoke(Value function, Value[] arguments, int results, Place at)
    {
        if (isHostsTurn) return WithOwnBudget(() => Invoke(function, arguments, results, at));
        var outer = dialect;
        dialect = Dialect.Matlab;
        try
        {
            Elements.Shared(arguments);
            var values = function switch
            {
                FunctionHandle handle => CallHandle(handle, arguments, results, at),
                Characters { Text: ['@', ..] } code => Invoke(EvaluateText(code.Text, 1, at)[0], arguments, results, at),
                Characters name => CallHandle(Handle(name.Text), arguments, results, at),
                _ => throw NoValue.Error(at, $"A {function.ClassName} cannot be called. Give a function's name or a handle."),
            };
            return values.Length >= results ? Elements.Shared(values) : throw TooManyResults("This function", at);
        }
        finally
        {
            dialect = outer;
            ShareGlobals();
        }
    }

    /// <summary>How many arguments and results the function in NAME.m beside the model declares; null if there is none.</summary>
    public (int Arguments, int Results)? Signature(string name, Place at) =>
        FindFile(name, at)?.Main?.Header is { } header ? (header.Arguments.Count, header.Results.Count) : null;

    /// <summary>What a name that is no variable stands for; null if nothing that we can run.</summary>
    public Callee? Resolve(string name, Place at)
    {
        if (Frame.File is { Functions: { Count: > 0 } local } && local.TryGetValue(name, out var function))
            return new Callee(name) { Function = function };
        if (callees.TryGetValue(name, out var known) && known is { Script: null }) return known;
        var file = FindFile(name, at);
        return callees[name] =
            file?.Main is { } main ? new Callee(name) { Function = main }
            : file is not null ? new Callee(name) { Script = file }
            : host.Function(name) is { } hosted ? new Callee(name) { Builtin = hosted, IsHosts = true }
            : (Language.Find(name) ?? (NeverRun.Contains(name) ? null : Library.Find(name))) is { } builtin
                ? new Callee(name) { Builtin = builtin }
                : null;
    }

    public FunctionHandle Handle(string name)
    {
        var local = Frame.File?.Functions.GetValueOrDefault(name);
        return new FunctionHandle(name, call =>
        {
            if (local is not null) return CallUser(local, call.Arguments, call.Results, call.At);
            var callee = Resolve(name, call.At) ?? throw Undefined(name, isCall: true, call.At);
            return Call(callee, call.Arguments, call.Results, call.At);
        });
    }

    private static NoValue TooManyResults(string function, Place at) =>
        NoValue.Error(at, $"{function} gives fewer results than are asked for. Ask for fewer.");

    private Value[] CallHandle(FunctionHandle handle, Value[] arguments, int results, Place at)
    {
        Limits.CheckStack(at);
        return handle.Body(new Call(this, handle.Text, arguments, results, at));
    }

    private Value CallByName(string name, IReadOnlyList<Node>? nodes, int results, Place at)
    {
        // Dynare's own functions may be written in any case.
        if (dialect == Dialect.Dynare && name.ToLowerInvariant() is var lower && DynareFunctions.Contains(lower))
        {
            name = lower == "ln" ? "log" : lower;
            if (name is "inf" or "nan" && nodes is null) return Numbers.Of(name == "inf" ? double.PositiveInfinity : double.NaN);
            if (nodes is not null && ScalarFunctions.Find(name, nodes.Count) is { } scalar)
                return CallScalar(name, scalar, nodes, at);
        }
        // Code that was not run may have defined pi or gamma, but hardly a name that is called with arguments.
        if (nodes is null && results > 0 && Current.Clouded is { } cloud
            && name is not ("inf" or "Inf" or "NaN" or "true" or "false"))
            throw new NoValue(cloud);
        var callee = Resolve(name, at) ?? throw Undefined(name, nodes is not null, at);
        var arguments = nodes is null ? []
            : callee.TakesUnknowns ? LenientArguments(nodes)
            : callee.OnlyMeasures && nodes is [NameNode measured, ..] ? [Peek(measured), .. Arguments(nodes.Skip(1))]
            : Arguments(nodes);
        return ValueList.Of(Call(callee, arguments, results, at));
    }

    /// <summary>The library has the cases that leave the real numbers.</summary>
    private Value CallScalar(string name, Func<double[], double> scalar, IReadOnlyList<Node> nodes, Place at)
    {
        var arguments = Arguments(nodes);
        bool areScalars = arguments.Length == nodes.Count && arguments.All(value => value is Numbers { IsRealScalar: true });
        double result = areScalars ? scalar([.. arguments.Select(value => ((Numbers)value)[0])]) : double.NaN;
        return double.IsNaN(result)
            ? ValueList.Of(Call(Resolve(name, at) ?? throw Undefined(name, isCall: true, at), arguments, 1, at))
            : Numbers.Of(result);
    }

    private Value[] Arguments(IEnumerable<Node> nodes)
    {
        List<Value> values = [];
        foreach (var node in nodes) Expand(node, values);
        return [.. values];
    }

    /// <summary>An argument without a value is passed as unknown, unless it could stand for any number of arguments.</summary>
    private Value[] LenientArguments(IReadOnlyList<Node> nodes)
    {
        List<Value> values = [];
        foreach (var node in nodes)
        {
            try
            {
                Expand(node, values);
            }
            catch (NoValue failure) when (!failure.Cause.IsError && !MayBeList(node))
            {
                var cause = Settled(failure, node.At);
                SpoilReach(node, cause);
                values.Add(new Unknown(cause));
            }
        }
        return [.. values];
    }

    private static bool MayBeList(Node node) => node is IndexNode cells && cells.Indices.Any(index =>
        index is NameNode { Name: ":" } or ChainNode { Links: [{ Operator: ":" }, ..] } or MatrixNode);

    private Value[] Call(Callee callee, Value[] arguments, int results, Place at)
    {
        Budget.Spend(4, at);
        if (callee.Function is { } function) return CallUser(function, arguments, results, at);
        if (callee.Script is { } script)
        {
            if (arguments.Length + results > 0)
                throw NoValue.Error(at, $"'{callee.Name}' is a script, and has no arguments or results. Make it a function.");
            RunScript(script, at);
            return [];
        }
        for (int i = 0; i < arguments.Length; i++)
            if (arguments[i] is Unknown unknown && (i == 0 || !callee.TakesUnknowns)) throw new NoValue(unknown.Cause);
        var call = new Call(this, callee.Name, arguments, results, at);
        var values = callee.IsHosts ? CallHost(callee.Builtin!, call) : callee.Builtin!(call);
        if (values.Length < results) throw NoValue.NotRun(at, $"This call of '{callee.Name}' with several results");
        return values.Length > Math.Max(results, 1) ? values[..Math.Max(results, 1)] : values;
    }

    private Value[] CallHost(Builtin function, Call call)
    {
        Budget.Spend(100, call.At);
        if (host.ChangesResults(call.Name)) RefuseAfterHazard();
        return ByHost(() => function(call));
    }

    private T ByHost<T>(Func<T> run)
    {
        bool outer = isHostsTurn;
        isHostsTurn = true;
        ShareGlobals();
        try
        {
            return run();
        }
        finally
        {
            isHostsTurn = outer;
            ShareGlobals();
        }
    }

    private NoValue Undefined(string name, bool isCall, Place at)
    {
        string root = name.Split('.')[0];
        if (Current.Clouded is { } cloud && !NeverRun.Contains(name)) return new NoValue(cloud);
        if (isCall || NeverRun.Contains(name) || NeverRun.IsWithoutArguments(root)) return NoValue.NotRun(at, Hints.Quote(name));
        string hint = Hints.Nearest(root, Current.Names.Concat(Current.SharedNames));
        Budget.Spend(10L * Current.Names.Count(), at);
        string text = $"'{root}' has no value at this point.{hint} Correct the name, or assign it above this line.";
        return new NoValue(new Cause(at, Ids.Undeclared, text) { IsError = true });
    }
}
