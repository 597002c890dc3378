using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>An expression in any of the three dialects, with its names not yet looked up.</summary>
internal abstract record Node(Place At)
{
    /// <summary>This node and all below it.</summary>
    public IEnumerable<Node> Descendants()
    {
        var pending = new Stack<Node>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            foreach (var child in node.Children.Reverse()) pending.Push(child);
        }
    }

    private IEnumerable<Node> Children => this switch
    {
        CallNode call => call.Arguments.Prepend(call.Target),
        IndexNode index => index.Indices.Prepend(index.Target),
        FieldNode member => [member.Target],
        DynamicFieldNode member => [member.Target, member.Name],
        LambdaNode lambda => [lambda.Body],
        UnaryNode unary => [unary.Operand],
        ChainNode chain => chain.Links.Select(link => link.Operand).Prepend(chain.First),
        MatrixNode matrix => matrix.Rows.SelectMany(row => row),
        ListNode list => list.Items,
        _ => [],
    };
}

internal sealed record NumberNode(Place At, double Value) : Node(At)
{
    /// <summary>The digits as they were written.</summary>
    public string? Text { get; init; }
}

internal sealed record ImaginaryNode(Place At, double Value) : Node(At);

internal sealed record StringNode(Place At, string Value) : Node(At)
{
    /// <summary>MATLAB's "string", as opposed to its 'characters'.</summary>
    public bool IsString { get; init; }
}

internal sealed record NameNode(Place At, string Name) : Node(At);

/// <summary>Round brackets after an operand: a call, a lead or lag, or a MATLAB index.</summary>
internal sealed record CallNode(Place At, Node Target, IReadOnlyList<Node> Arguments) : Node(At);

/// <summary>A macro's <c>v[i]</c> or MATLAB's <c>c{i}</c>.</summary>
internal sealed record IndexNode(Place At, Node Target, IReadOnlyList<Node> Indices) : Node(At);

internal sealed record FieldNode(Place At, Node Target, string Name) : Node(At);

/// <summary>MATLAB's <c>s.(name)</c>.</summary>
internal sealed record DynamicFieldNode(Place At, Node Target, Node Name) : Node(At);

/// <summary>MATLAB's <c>@name</c>.</summary>
internal sealed record HandleNode(Place At, string Name) : Node(At);

/// <summary>MATLAB's <c>@(x) body</c>.</summary>
internal sealed record LambdaNode(Place At, IReadOnlyList<string> Parameters, Node Body, string Text) : Node(At)
{
    /// <summary>The names in the body that are not parameters.</summary>
    public string[] FreeNames =>
        field ??= [.. Body.Descendants().OfType<NameNode>().Select(name => name.Name).Except(Parameters)];
}

/// <summary>A sign, a negation, a transposition or a macro's cast.</summary>
internal sealed record UnaryNode(Place At, string Operator, Node Operand) : Node(At);

/// <summary>Operators of one precedence, applied from the left. Being flat, a sum of any length costs no recursion.</summary>
internal sealed record ChainNode(Place At, Node First, IReadOnlyList<Link> Links) : Node(At);

internal sealed record Link(Place At, string Operator, Node Operand);

internal sealed record MatrixNode(Place At, IReadOnlyList<IReadOnlyList<Node>> Rows) : Node(At);

/// <summary>A macro's array or tuple.</summary>
internal sealed record ListNode(Place At, IReadOnlyList<Node> Items, bool IsTuple) : Node(At);

/// <summary><c>[Result for Pattern in Source when Condition]</c>; without a result, the element itself.</summary>
internal sealed record ComprehensionNode(Place At, Node? Result, Node Pattern, Node Source, Node? Condition) : Node(At);

/// <summary>MATLAB that was not understood, and so has no value, with the function that it starts with.</summary>
internal sealed record OpaqueNode(Place At, string? Function = null) : Node(At);
