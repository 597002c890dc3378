using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using static DsgeGen.Dynare.Macros.MacroValues;

namespace DsgeGen.Dynare.Macros;

/// <summary>Holds the macro variables and functions, and evaluates expressions over them.</summary>
internal sealed class MacroEvaluator(Budget budget)
{
    private readonly MacroOperators operators = new(budget);
    private readonly DepthGuard depth =
        new(Limits.EvaluationDepth, "The depth of macro calls", "Look for a function that calls itself.");
    private readonly Dictionary<string, (IReadOnlyList<string> Parameters, Node Body)> functions = [];
    private readonly Dictionary<string, object> variables = [];

    /// <summary>
    /// The arguments and loop indices of the function that is being evaluated. No function that it calls sees them.
    /// </summary>
    private Dictionary<string, object>? frame;

    /// <summary>Every name that was looked up, to tell a misspelt -D from a used one.</summary>
    public HashSet<string> NamesRead { get; } = [];

    public void Define(string name, object value) => (frame ?? variables)[name] = value;

    public void Define(string name, IReadOnlyList<string> parameters, Node body) => functions[name] = (parameters, body);

    public object? ValueOf(string name) => frame?.GetValueOrDefault(name) ?? variables.GetValueOrDefault(name);

    /// <summary>For @#echomacrovars: each of these variables and functions, or of all, in words.</summary>
    public IEnumerable<string> Describe(IReadOnlyList<string> names)
    {
        bool IsAsked(string name) => names.Count == 0 || names.Contains(name);
        return variables.Where(pair => IsAsked(pair.Key)).Select(pair => $"{pair.Key} = {Hints.Quote(Print(pair.Value))}")
            .Concat(functions.Where(pair => IsAsked(pair.Key))
                .Select(pair => $"{pair.Key}({string.Join(", ", pair.Value.Parameters)})"));
    }

    public bool IsDefined(string name)
    {
        NamesRead.Add(name);
        return ValueOf(name) is not null || functions.ContainsKey(name);
    }

    public object Evaluate(Node node)
    {
        using var level = depth.Enter(node.At);
        budget.Spend(1, node.At);
        return node switch
        {
            NumberNode number => number.Value,
            StringNode text => text.Value,
            NameNode name => Read(name),
            UnaryNode unary => Unary(unary.Operator, Evaluate(unary.Operand), unary.At),
            ChainNode { Links: [{ Operator: ":" }, ..] } range => Range(range),
            ChainNode chain => Chain(chain),
            IndexNode index => operators.Index(Evaluate(index.Target), [.. index.Indices.Select(Evaluate)], index.At),
            ListNode list => new MacroList([.. list.Items.Select(Evaluate)], list.IsTuple, list.At),
            ComprehensionNode loop => new MacroList(
                [.. Iterate(loop).Select(element => loop.Result is null ? element : Evaluate(loop.Result))],
                isTuple: false, loop.At),
            _ => Call((CallNode)node),
        };
    }

    /// <summary>Yields each element that meets the condition, with the index bound to it. The index outlives the loop.</summary>
    public IEnumerable<object> Iterate(ComprehensionNode loop)
    {
        foreach (object element in Elements(Evaluate(loop.Source), loop.Source.At))
        {
            budget.Spend(1, loop.At);
            Bind(loop.Pattern, element);
            if (loop.Condition is null || Truth(Evaluate(loop.Condition), loop.Condition.At)) yield return element;
        }
    }

    private void Bind(Node pattern, object element)
    {
        if (pattern is not ListNode names)
        {
            Define(((NameNode)pattern).Name, element);
            return;
        }
        if (element is not MacroList tuple || tuple.Items.Count != names.Items.Count)
            throw Error(pattern.At,
                $"These names do not fit the element, {KindOf(element)}. Give one name for each member of a tuple.");
        budget.Spend(names.Items.Count, pattern.At);
        for (int i = 0; i < names.Items.Count; i++) Bind(names.Items[i], tuple.Items[i]);
    }

    private object Read(NameNode name)
    {
        NamesRead.Add(name.Name);
        return ValueOf(name.Name) ?? name.Name.ToLowerInvariant() switch
        {
            "true" => true,
            "false" => false,
            "inf" => double.PositiveInfinity,
            "nan" => (object)double.NaN,
            _ => throw Error(name.At,
                $"The macro variable '{name.Name}' is not defined.{Hints.Nearest(name.Name, variables.Keys)} "
                + $"Define it with @#define before this line, or give {MacroProcessor.Defined(name.Name)} = VALUE."),
        };
    }

    private object Unary(string op, object value, Place at)
    {
        budget.Spend(SizeOf(value), at);
        return op switch { "-" => -Real(value, at), "+" => Real(value, at), "!" => !Truth(value, at), _ => Cast(op, value, at) };
    }

    private MacroList Range(ChainNode range)
    {
        if (range.Links.Count > 2)
            throw Error(range.Links[2].At, "A range has at most three parts. Write from:to or from:step:to.");
        double[] parts =
            [.. range.Links.Select(link => link.Operand).Prepend(range.First).Select(part => Real(Evaluate(part), part.At))];
        return operators.Range(parts[0], parts.Length == 3 ? parts[1] : 1, parts[^1], range.At);
    }

    private object Chain(ChainNode chain)
    {
        object value = Evaluate(chain.First);
        foreach (var (at, op, operand) in chain.Links)
        {
            value = op switch
            {
                "&&" => Truth(value, at) && Truth(Evaluate(operand), operand.At),
                "||" => Truth(value, at) || Truth(Evaluate(operand), operand.At),
                _ => operators.Apply(op, value, Evaluate(operand), at),
            };
        }
        return value;
    }

    private object Call(CallNode call)
    {
        string name = ((NameNode)call.Target).Name;
        if (name.Equals("defined", StringComparison.OrdinalIgnoreCase) && call.Arguments is [NameNode asked])
            return IsDefined(asked.Name);
        object[] arguments = [.. call.Arguments.Select(Evaluate)];
        if (!functions.TryGetValue(name, out var function)) return BuiltIn(name, arguments, call.At);
        if (function.Parameters.Count != arguments.Length)
            throw Error(call.At,
                $"The arguments do not fit {name}({string.Join(", ", function.Parameters)}). Give one for each.");

        var outer = frame;
        frame = [];
        for (int i = 0; i < arguments.Length; i++) Define(function.Parameters[i], arguments[i]);
        try
        {
            return Evaluate(function.Body);
        }
        finally
        {
            frame = outer;
        }
    }

    private object BuiltIn(string name, object[] arguments, Place at) => (name.ToLowerInvariant(), arguments) switch
    {
        ("length", [var value]) => (double)Length(value, at),
        ("empty" or "isempty", [var value]) => Length(value, at) == 0,
        ("sum", [var value]) => Elements(value, at).Aggregate((object)0.0, (sum, item) => operators.Apply("+", sum, item, at)),
        ("isboolean", [var value]) => value is bool,
        ("isreal", [var value]) => value is double,
        ("isstring", [var value]) => value is string,
        ("istuple", [var value]) => value is MacroList { IsTuple: true },
        ("isarray", [var value]) => value is MacroList { IsTuple: false },
        // The macro language's mod is C's, with the sign of the dividend.
        ("mod", [var x, var y]) => Real(x, at) % Real(y, at),
        var (known, _) when ScalarFunctions.Find(known, arguments.Length) is { } function =>
            function([.. arguments.Select(argument => Real(argument, at))]),
        _ => throw Error(at,
            $"No macro function '{name}' takes these arguments. Check the call, or define it with @#define {name}(x) = ..."),
    };

    private static int Length(object value, Place at) => value is string text ? text.Length : Elements(value, at).Count;
}
