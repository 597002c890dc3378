using System.Collections.Immutable;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using static System.FormattableString;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// Writes out the external functions of the model block whose files hold only assignments of plain arithmetic. Each argument and
/// each assignment becomes a model-local variable, so that no formula is copied twice.
/// </summary>
internal sealed class ExternalFunctions(ModSyntax syntax, NearbyFiles files, Messages messages)
{
    /// <summary>Those whose meaning in MATLAB is that in the model block.</summary>
    private static readonly HashSet<string> Functions = Keywords.Words(
        "exp log log10 sqrt cbrt sign abs sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc max min "
        + "normcdf normpdf norminv logncdf lognpdf logninv");

    private static readonly HashSet<string> Operators = Keywords.Words("+ - * / ^ .* ./ .^ < > <= >= ==");

    private readonly DepthGuard depth = new(Limits.Nesting, "The depth of external functions", "Look for one that calls itself.");
    private readonly Dictionary<string, Formula?> formulas = [];
    private int calls;

    private sealed record Formula(string Result, string[] Arguments, List<Statement> Body);

    public void WriteOut()
    {
        if (syntax.ExternalFunctions.Count == 0) return;
        foreach (var local in syntax.Locals.Values.ToList())
            syntax.Locals[local.Name.Name] = local with { Value = InModel(local.Value) };
        foreach (var (i, equation) in syntax.Equations.ToList().Index())
            syntax.Equations[i] =
                equation with { Left = InModel(equation.Left), Right = equation.Right is { } right ? InModel(right) : null };
    }

    private Node InModel(Node node)
    {
        try
        {
            return Map(node, InModel) is var mapped && mapped is CallNode { Target: NameNode name } call
                && syntax.ExternalFunctions.Contains(name.Name) && FormulaOf(name) is { } formula
                    ? Inline(name, formula, call.Arguments)
                    : mapped;
        }
        catch (SourceError error)
        {
            messages.Error(error);
            return new NumberNode(node.At, double.NaN);
        }
    }

    private static Node Map(Node node, Func<Node, Node> change) => node switch
    {
        CallNode call => call with { Arguments = [.. call.Arguments.Select(change)] },
        UnaryNode unary => unary with { Operand = change(unary.Operand) },
        ChainNode chain => chain with
        {
            First = change(chain.First),
            Links = [.. chain.Links.Select(link =>
                link with { Operator = link.Operator.TrimStart('.'), Operand = change(link.Operand) })],
        },
        _ => node,
    };

    private Formula? FormulaOf(NameNode name)
    {
        if (formulas.TryGetValue(name.Name, out var known)) return known;
        return formulas[name.Name] = files.Script(name.Name, name.At) is { } file ? Read(file) : null;
    }

    /// <summary>Null unless the file holds one function and nothing else. Its further results are the derivatives.</summary>
    private static Formula? Read(SourceFile file) =>
        MatlabParser.ReadScript(MappedText.Of(file))
            is [MatlabBlock { Clauses: [({ Function: { Results: [var result, ..] } head }, var body)] }]
            ? new(result, [.. head.Arguments], body)
            : null;

    private Node Inline(NameNode name, Formula formula, IReadOnlyList<Node> arguments)
    {
        using var level = depth.Enter(name.At);
        if (arguments.Count != formula.Arguments.Length)
        {
            throw new SourceError(name.At, Ids.Invalid,
                $"The arguments do not fit {name.Name}({string.Join(", ", formula.Arguments)}). Give one for each.");
        }
        string prefix = Invariant($"{name.Name}{++calls}");
        var values = ImmutableDictionary<string, Func<Node>>.Empty;
        foreach (var (parameter, argument) in formula.Arguments.Zip(arguments))
            values = values.SetItem(parameter, Once(prefix, parameter, () => argument));
        foreach (var statement in formula.Body)
        {
            if (statement is not MatlabAssignment { Targets: [NameNode target] } step) throw NotPlain(name, statement.At);
            // What the result does not depend on, such as the derivatives, is never looked at.
            var earlier = values;
            values = values.SetItem(target.Name, Once(prefix, target.Name, () => InFunction(name, step.Value, earlier)));
        }
        return values.TryGetValue(formula.Result, out var result) ? result() : throw NotPlain(name, name.At);
    }

    private Func<Node> Once(string prefix, string name, Func<Node> make)
    {
        NameNode? local = null;
        return () => local ??= Define($"{prefix}_{name}", make());
    }

    private NameNode Define(string name, Node value)
    {
        while (syntax.Symbols.Find(name) is not null) name += "_";
        var local = new NameNode(value.At, name);
        syntax.Symbols.Declare(local, SymbolKind.ModelLocal);
        syntax.Locals[name] = new NameAssignment(local, value);
        return local;
    }

    private Node InFunction(NameNode function, Node node, ImmutableDictionary<string, Func<Node>> values)
    {
        using var level = depth.Enter(node.At);
        Node Inner(Node part) => InFunction(function, part, values);
        return node switch
        {
            NumberNode => node,
            NameNode name when values.TryGetValue(name.Name, out var value) => value(),
            NameNode { Name: "pi" } => new NumberNode(node.At, Math.PI),
            UnaryNode { Operator: "-" or "+" } => Map(node, Inner),
            ChainNode chain when chain.Links.All(link => Operators.Contains(link.Operator)) => Map(node, Inner),
            CallNode { Target: NameNode name } call when !values.ContainsKey(name.Name) && FormulaOf(name) is { } formula =>
                Inline(name, formula, [.. call.Arguments.Select(Inner)]),
            CallNode { Target: NameNode name } when !values.ContainsKey(name.Name) && Functions.Contains(name.Name)
                && syntax.Symbols.Find(name.Name) is null => Map(node, Inner),
            _ => throw NotPlain(function, node.At),
        };
    }

    private static SourceError NotPlain(NameNode function, Place at) => new(function.At, Ids.Unsupported,
        $"The external function '{function.Name}' is not supported, because {at.SeenFrom(function.At)} is more than "
        + "an assignment of plain arithmetic. Write its formula out.");
}
