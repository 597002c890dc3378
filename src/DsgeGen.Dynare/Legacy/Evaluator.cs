using System.Collections.Immutable;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using static DsgeGen.Dynare.Legacy.MatrixOperators;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// Evaluates expressions outside the model. Dynare hands its own to MATLAB too, after replacing each declared name by the
/// place where it keeps that number; in MATLAB statements the same name is only a variable of the workspace.
/// </summary>
internal sealed class Evaluator(IDynareState state, Workspace workspace, Budget budget)
{
    private const int NodeCost = 20, FailureCost = 2_000;

    private readonly DepthGuard depth = new(Limits.EvaluationDepth, "The depth of this expression", "Break it into named parts.");
    private ImmutableHashSet<Symbol> sources = [];
    private Dialect dialect;
    private int? lastIndex;

    public MatrixOperators Operators { get; } = new(budget);

    private MatlabFunctions Functions => field ??= new(Operators);

    /// <summary>Set inside a branch that may or may not be taken: nothing computed there can be trusted.</summary>
    public Cause? Doubt { get; set; }

    public Outcome Evaluate(Node node, Dialect language) => Attempt(language, () => Value(node));

    /// <summary>Runs a computation that uses <see cref="Value"/>, and notes which parameters it read.</summary>
    public Outcome Attempt(Dialect language, Func<Value> compute)
    {
        if (Doubt is not null) return Outcome.Unknown(Doubt);
        dialect = language;
        sources = [];
        lastIndex = null;
        try
        {
            return new Outcome(compute(), null, sources);
        }
        catch (NoValue failure)
        {
            budget.Spend(FailureCost, failure.Cause.At);
            return Outcome.Unknown(failure.Cause);
        }
    }

    /// <summary>"a.b.c" for a name with fields; null for anything else.</summary>
    public static string? PathOf(Node node) => node switch
    {
        NameNode name => name.Name,
        FieldNode member when PathOf(member.Target) is { } whole => $"{whole}.{member.Name}",
        _ => null,
    };

    public Value Value(Node node)
    {
        using var level = depth.Enter(node.At);
        budget.Spend(NodeCost, node.At);
        return node switch
        {
            NumberNode number => Numbers.Of(number.Value),
            StringNode text => new Characters(text.Value),
            NameNode { Name: "end" } when lastIndex is { } last => Numbers.Of(last),
            NameNode or FieldNode when PathOf(node) is { } path => Named(path, null, node.At),
            CallNode call when PathOf(call.Target) is { } path => Named(path, call.Arguments, node.At),
            IndexNode cell
                when Value(cell.Target) is Strings list && Index(list, cell.Indices, cell.At) is { Items: [var only] } =>
                new Characters(only),
            UnaryNode { Operator: "{}", Operand: MatrixNode cells } => Cell(cells),
            UnaryNode unary => Unary(unary.Operator, Numeric(Value(unary.Operand), unary.At), unary.At),
            ChainNode { Links: [{ Operator: ":" }, ..] } range => Range(range),
            ChainNode chain => Chain(chain),
            MatrixNode matrix => Matrix(matrix),
            OpaqueNode { Function: { } function } => throw NoValue.NotRun(node.At, $"This call of '{function}'"),
            _ => throw NoValue.NotRun(node.At, "This expression"),
        };
    }

    /// <summary>The cells that the indices pick; without indices, all.</summary>
    public IndexedCells Select(IReadOnlyList<Node>? indices, int rows, int columns, Place at)
    {
        if (indices is null or [])
        {
            Operators.Reserve(rows, columns, at);
            return IndexedCells.All(rows, columns);
        }
        int? outer = lastIndex;
        var values = new Numbers?[indices.Count];
        for (int i = 0; i < values.Length; i++)
        {
            lastIndex = values.Length == 1 ? rows * columns : i == 0 ? rows : columns;
            values[i] = indices[i] is NameNode { Name: ":" } ? null : Numeric(Value(indices[i]), at);
        }
        lastIndex = outer;
        return IndexedCells.Of(values, rows, columns, Operators, at);
    }

    public Value Use(Outcome outcome, Place at)
    {
        AddSources(outcome.Sources, at);
        return outcome.Value ?? throw new NoValue(outcome.Cause!);
    }

    private double Use(Setting setting, Place at)
    {
        AddSources(setting.Sources, at);
        return setting.Cause is null ? setting.Value : throw new NoValue(setting.Cause);
    }

    private void AddSources(ImmutableHashSet<Symbol> more, Place at)
    {
        budget.Spend(more.Count * 4, at);
        sources = sources.IsEmpty ? more : sources.Union(more);
    }

    private Value Named(string path, IReadOnlyList<Node>? arguments, Place at)
    {
        if (dialect == Dialect.Dynare && state.Symbols.Find(path) is { Index: >= 0 } symbol)
        {
            return arguments is null ? Numbers.Of(Use(state.Read(symbol, at), at)) : throw new NoValue(new Cause(at, Ids.Timing,
                $"'{path}' takes no lead or lag outside the model block. Remove the brackets, or put '*' before them."));
        }
        if (state.Array(path) is { } array)
        {
            var selection = Select(arguments, array.Rows, array.Columns, at);
            var numbers = selection.Within(array.Rows, array.Columns, at).Select(i => Use(array.Read(i, at), at));
            return Numbers.Of(selection.Rows, selection.Columns, numbers);
        }
        var variable = workspace.Find(path) is { } outcome ? Use(outcome, at) : state.Constant(path);
        if (variable is not null && arguments is not null)
            return variable is Strings list ? Index(list, arguments, at) : Index(Numeric(variable, at), arguments, at);
        if (variable is not null) return variable;
        // A load may have defined pi or gamma, but hardly a name that is called with arguments.
        if (arguments is null && workspace.Clouded is { } cloud && path is not ("inf" or "Inf")) throw new NoValue(cloud);
        return Call(path, [.. (arguments ?? []).Select(Value)], at)
            ?? throw new NoValue(Unknown(path, arguments is not null, at));
    }

    private Value? Call(string name, Value[] arguments, Place at) => (name, arguments) switch
    {
        ("get_param_by_name", [Characters text]) when state.Symbols.Find(text.Text) is { Kind: SymbolKind.Parameter } parameter =>
            Numbers.Of(Use(state.Read(parameter, at), at)),
        ("get_shock_stderr_by_name", [Characters text]) when state.Symbols.Find(text.Text) is { Kind: SymbolKind.Shock } shock
            && state.Array("M_.Sigma_e") is { } covariance =>
            Numbers.Of(Math.Sqrt(Use(covariance.Read(shock.Index * (covariance.Rows + 1), at), at))),
        ("exist", [Characters text, Characters { Text: "var" }]) => Numbers.Of(Exists(text.Text, at) ? 1.0 : 0.0),
        ("exist", [Characters text]) when Exists(text.Text, at) => Numbers.Of(1),
        // Dynare's own functions may be written in any case.
        _ => Functions.Call(name, arguments, at)
            ?? (dialect == Dialect.Dynare ? Functions.Call(name.ToLowerInvariant(), arguments, at) : null),
    };

    private bool Exists(string name, Place at) => workspace.Find(name) is { } outcome
        ? Use(outcome, at) is not null
        : workspace.IsStructure(name) || (workspace.Clouded is { } cloud ? throw new NoValue(cloud) : false);

    private Cause Unknown(string path, bool isCall, Place at)
    {
        if (isCall || path is "rand" or "randn" || path.Contains('.') || workspace.IsStructure(path))
            return Cause.NotRun(at, $"'{path}'");
        string hint = Hints.Nearest(path,
            state.Symbols.All.Select(symbol => symbol.Name).Concat(workspace.Names).Where(name => name != path));
        budget.Spend(FailureCost * 10, at);
        return new Cause(at, Ids.Undeclared,
            $"'{path}' has no value at this point.{hint} Correct the name, or assign it above this line.");
    }

    private Strings Index(Strings list, IReadOnlyList<Node> indices, Place at) =>
        new([.. Select(indices, list.Items.Count, 1, at).Within(list.Items.Count, 1, at).Select(i => list.Items[i])]);

    private Numbers Index(Numbers numbers, IReadOnlyList<Node> indices, Place at)
    {
        var (rows, columns) = (numbers.Matrix.RowCount, numbers.Matrix.ColumnCount);
        var selection = Select(indices, rows, columns, at);
        var picked = selection.Within(rows, columns, at).Select(i => numbers[i]);
        return Numbers.Of(selection.Rows, selection.Columns, picked) with { IsLogical = numbers.IsLogical };
    }

    private Numbers Unary(string op, Numbers operand, Place at) => op switch
    {
        "-" => Operators.Map(x => -x[0], [operand], at),
        "~" => Operators.Apply("==", operand, Numbers.Of(0), at),
        "'" or ".'" => Transposed(Operators.Map(x => x[0], [operand], at) with { IsLogical = operand.IsLogical }),
        _ => operand with { IsLogical = false },
    };

    private Numbers Range(ChainNode range)
    {
        if (range.Links.Count > 2) throw NoValue.NotRun(range.At, "A range of more than three parts");
        double[] parts =
            [.. range.Links.Select(link => link.Operand).Prepend(range.First).Select(part => Scalar(Value(part), part.At))];
        return Operators.Range(parts[0], parts.Length == 3 ? parts[1] : 1, parts[^1], range.At);
    }

    private Value Chain(ChainNode chain)
    {
        var value = Value(chain.First);
        foreach (var (at, op, operand) in chain.Links)
        {
            value = op switch
            {
                "'" or ".'" => Unary(op, Numeric(value, at), at),
                "&&" => Numbers.Of(Truth(value, at) && Truth(Value(operand), at)),
                "||" => Numbers.Of(Truth(value, at) || Truth(Value(operand), at)),
                _ => Operators.Apply(op, Numeric(value, at), Numeric(Value(operand), at), at),
            };
        }
        return value;
    }

    private Value Matrix(MatrixNode matrix)
    {
        List<List<Value>> rows = [.. matrix.Rows.Select(row => row.Select(Value).ToList())];
        if (rows is not [var only] || !only.TrueForAll(part => part is Characters))
            return Operators.Concatenate(rows.Select(row => row.Select(part => Numeric(part, matrix.At))), matrix.At);
        string[] parts = [.. only.Select(part => ((Characters)part).Text)];
        Operators.Reserve(1, parts.Sum(part => (double)part.Length), matrix.At);
        return new Characters(string.Concat(parts));
    }

    private Strings Cell(MatrixNode cells)
    {
        if (cells.Rows.Count > 1 && cells.Rows.Any(row => row.Count > 1)) throw NoValue.NotRun(cells.At, "A table of cells");
        string TextOf(Node cell) => (Value(cell) as Characters)?.Text ?? throw NoValue.NotRun(cell.At, "This cell");
        return new([.. cells.Rows.SelectMany(row => row).Select(TextOf)]);
    }
}
