using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Turns an expression into the symbolic graph. A subclass says what a name means. After an error it goes on, to find the next.
/// </summary>
internal abstract class ExpressionBinder(Graph graph, SymbolTable symbols, Messages messages)
{
    private readonly DepthGuard depth =
        new(Limits.EvaluationDepth, "The depth of this expression", "Look for a definition that uses itself.");

    protected Budget Terms { get; } = new(Limits.ModelTerms, "The number of terms in the model", "Make it smaller.");

    protected Graph Graph => graph;

    protected SymbolTable Symbols => symbols;

    /// <summary>The expression with every date moved by <paramref name="shift"/> periods.</summary>
    public Expr Bind(Node node, int shift = 0)
    {
        using var level = depth.Enter(node.At);
        Terms.Spend(1, node.At);
        try
        {
            return node switch
            {
                NumberNode number => graph.Constant(number.Value),
                NameNode name => Name(name, null, shift),
                CallNode call => Call(call, shift),
                UnaryNode unary => unary.Operator == "-" ? -Bind(unary.Operand, shift) : Bind(unary.Operand, shift),
                ChainNode chain => chain.Links.Aggregate(Bind(chain.First, shift),
                    (left, link) => Binary(link.Operator, left, Bind(link.Operand, shift))),
                _ => throw new SourceError(node.At, Ids.Invalid,
                    "Strings, matrices and fields cannot stand here. Use a number or a declared name."),
            };
        }
        catch (SourceError error)
        {
            messages.Error(error);
            return graph.Constant(double.NaN);
        }
    }

    /// <summary>A name, with the brackets that follow it if any do.</summary>
    protected abstract Expr Name(NameNode name, IReadOnlyList<Node>? brackets, int shift);

    /// <summary>An operator that only this kind of expression has, or null.</summary>
    protected virtual Expr? Special(CallNode call, int shift) => null;

    public static int? WholeNumber(IReadOnlyList<Node> brackets) => brackets switch
    {
        [NumberNode number] when double.IsInteger(number.Value) => (int)Math.Min(number.Value, int.MaxValue / 4),
        [UnaryNode { Operand: NumberNode number } sign] => WholeNumber([number]) * (sign.Operator == "-" ? -1 : 1),
        _ => null,
    };

    /// <summary>Whether there is a function of this name for so many arguments.</summary>
    public static bool Takes(string function, int count) => function is "logncdf" or "lognpdf" or "logninv"
        ? count is 1 or 3
        : ModelFunctions.All.TryGetValue(function, out var op) && (count == op.Arity() || (count == 3 && op >= Op.NormalPdf));

    /// <summary>An operator or a function, applied to operands that fit it.</summary>
    public static Expr Operate(string operation, Place at, Expr[] operands) =>
        !char.IsLetter(operation[0]) ? Binary(operation, operands[0], operands[1])
        : ModelFunctions.All.TryGetValue(operation, out var op) ? Apply(new NameNode(at, operation), op, operands)
        : LogNormal(new NameNode(at, operation), operands);

    protected Expr? Constant(string name) =>
        name.Equals("inf", StringComparison.OrdinalIgnoreCase) ? graph.Constant(double.PositiveInfinity) : null;

    protected static SourceError UnknownFunction(NameNode name) => new(name.At, Ids.Unsupported,
        $"'{name.Name}' is not one of Dynare's functions, and external functions are not supported."
        + $"{Hints.Nearest(name.Name, ModelFunctions.All.Keys)} Write its formula out.");

    private static Expr Binary(string op, Expr left, Expr right) => op switch
    {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "^" => left.Pow(right),
        "<" => left.Graph.Make(Op.Less, left, right),
        ">" => left.Graph.Make(Op.Less, right, left),
        "<=" => left.Graph.Make(Op.LessOrEqual, left, right),
        ">=" => left.Graph.Make(Op.LessOrEqual, right, left),
        "==" => left.Graph.Make(Op.Equal, left, right),
        _ => left.Graph.Make(Op.NotEqual, left, right),
    };

    private Expr Call(CallNode call, int shift)
    {
        if (call.Target is NameNode declared && symbols.Find(declared.Name) is not null && !IsFunctionCall(declared, call))
            return Name(declared, call.Arguments, shift);
        if (Special(call, shift) is { } special) return special;
        if (call.Target is not NameNode name)
            throw UnknownFunction(new NameNode(call.At, (call.Target as FieldNode)?.Name ?? "This"));
        if (name.Name is "logncdf" or "lognpdf" or "logninv")
            return LogNormal(name, [.. call.Arguments.Select(argument => Bind(argument, shift))]);
        return ModelFunctions.All.TryGetValue(name.Name, out var op)
            ? Apply(name, op, [.. call.Arguments.Select(argument => Bind(argument, shift))])
            : Name(name, call.Arguments, shift);
    }

    /// <summary>An old file may declare a name that a later Dynare made a function, such as sign.</summary>
    private static bool IsFunctionCall(NameNode name, CallNode call) =>
        ModelFunctions.All.ContainsKey(name.Name) && WholeNumber(call.Arguments) is null;

    private static Expr Apply(NameNode name, Op op, Expr[] arguments) => (op, arguments) switch
    {
        (Op.NormalCdf, [var x, var mean, var deviation]) => ((x - mean) / deviation).Apply(op),
        (Op.NormalPdf, [var x, var mean, var deviation]) => ((x - mean) / deviation).Apply(op) / deviation,
        (Op.NormalQuantile, [var p, var mean, var deviation]) => mean + deviation * p.Apply(op),
        _ when arguments.Length == op.Arity() => arguments[0].Graph.Make(op, arguments[0], arguments.ElementAtOrDefault(1)),
        _ => throw new SourceError(name.At, Ids.Invalid, $"{name.Name} takes "
            + (op >= Op.NormalPdf ? "one argument or three" : op.Arity() == 2 ? "two arguments" : "one argument")
            + ". Correct the call."),
    };

    /// <summary>MATLAB's log-normal functions, which models of financial frictions call.</summary>
    private static Expr LogNormal(NameNode name, Expr[] arguments) => (name.Name, arguments) switch
    {
        ("logninv", _) => Apply(name, Op.NormalQuantile, arguments).Apply(Op.Exp),
        ("logncdf", [var x, .. var rest]) => Apply(name, Op.NormalCdf, [x.Apply(Op.Log), .. rest]),
        (_, [var x, .. var rest]) => Apply(name, Op.NormalPdf, [x.Apply(Op.Log), .. rest]) / x,
        _ => Apply(name, Op.NormalCdf, arguments),
    };
}
