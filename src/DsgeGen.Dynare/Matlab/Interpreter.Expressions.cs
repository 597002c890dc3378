using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

internal sealed partial class Interpreter
{
    /// <summary>The array that <c>end</c> refers to, and which of how many indices is being evaluated.</summary>
    private (Value? Array, int Position, int Count) subscript;

    /// <summary>"a.b.c" for a name with fields; null for anything else.</summary>
    private static string? PathOf(Node node) => node switch
    {
        NameNode name => name.Name,
        FieldNode member when PathOf(member.Target) is { } whole => $"{whole}.{member.Name}",
        _ => null,
    };

    /// <summary>One value, which the caller may keep.</summary>
    private Value Evaluate(Node node) => Taken(Peek(node));

    /// <summary>One value, which stays private.</summary>
    private Value Peek(Node node) => Evaluate(node, 1) is var value && value is ValueList list
        ? throw NoValue.Error(node.At, FormattableString.Invariant(
            $"This gives {list.Items.Length} values where one is needed. Correct the index or the call."))
        : value;

    private Value Taken(Value value)
    {
        value.IsPrivate = false;
        if (value is not Numbers { Origins: { } origins }) return value;
        Budget.Spent += origins.Length / ElementsPerStep;
        foreach (var origin in origins)
            if (origin is not null) AddSources(origin.Sources);
        return value;
    }

    /// <summary>Adds all the values that an expression gives.</summary>
    private void Expand(Node node, List<Value> values, int results = 1)
    {
        var value = Evaluate(node, results);
        if (value is not ValueList list) values.Add(Taken(value));
        else values.AddRange(list.Items.Select(Taken));
    }

    /// <summary>A value, or a <see cref="ValueList"/>.</summary>
    private Value Evaluate(Node node, int results)
    {
        Budget.Spent++;
        if (node is NumberNode number) return Numbers.Of(number.Value);
        if (node is NameNode name) return Named(name, results);
        Limits.CheckStack(node.At);
        var site = new Site(this, node.At);
        return node switch
        {
            ChainNode { Links: [{ Operator: ":" }, ..] } range => Range(range, site),
            ChainNode chain => Chain(chain),
            CallNode call => Applied(call, results),
            FieldNode member => FunctionName(member) is { } function
                ? CallByName(function, null, results, node.At)
                : Field(Peek(member.Target), member.Name, site),
            StringNode text => Text(text),
            IndexNode cell => Contents(Peek(cell.Target), cell.Indices, site),
            DynamicFieldNode member => Field(Peek(member.Target), FieldName(member.Name), site),
            UnaryNode { Operator: "{}", Operand: MatrixNode cells } => Matrix(cells, asCells: true),
            UnaryNode unary => Operators.Unary(unary.Operator, Evaluate(unary.Operand), site),
            MatrixNode matrix => Matrix(matrix, asCells: false),
            ImaginaryNode imaginary => Elements.Tidy([1, 1], [0], [imaginary.Value]),
            HandleNode handle => Handle(handle.Name),
            LambdaNode lambda => Closure(lambda),
            OpaqueNode { Function: { } function } => throw site.NotRun($"This call of '{function}'"),
            _ => throw site.NotRun("This expression"),
        };
    }

    private static Characters Text(StringNode text) => new(text.Value) { IsString = text.IsString };

    private Value Named(NameNode name, int results)
    {
        if (Variable(name) is { } value) return value;
        if (name.Name == ":") return Indexing.Colon;
        return name.Name == "end" && subscript.Array is { } array
            ? Numbers.Of(Indexing.End(array.Size, subscript.Position, subscript.Count))
            : CallByName(name.Name, null, results, name.At);
    }

    /// <summary>
    /// Dynare hands its own expressions to MATLAB too, after replacing each declared name by the place where it keeps that
    /// number. In MATLAB statements the same name is only a variable of the workspace.
    /// </summary>
    private Value? Variable(NameNode name)
    {
        if (dialect == Dialect.Dynare && host.Declared(name.Name, name.At) is { } setting)
        {
            AddSources(setting.Sources);
            return setting.Cause is null ? Numbers.Of(setting.Value) : throw new NoValue(setting.Cause);
        }
        if (Current.Peek(name.Name) is not { } variable) return null;
        AddSources(variable.Sources);
        return variable.Value;
    }

    /// <summary>The name of a function in a package, such as "model.static"; null if the path starts with a variable.</summary>
    private string? FunctionName(FieldNode member)
    {
        var root = member.Target;
        while (root is FieldNode inner) root = inner.Target;
        return root is NameNode name && Current.Peek(name.Name) is null ? PathOf(member) : null;
    }

    private Value Applied(CallNode call, int results)
    {
        Value? target;
        if (call.Target is NameNode name)
        {
            if (dialect == Dialect.Dynare && host.Declared(name.Name, name.At) is not null)
            {
                throw new NoValue(new Cause(call.At, Ids.Timing,
                    $"'{name.Name}' takes no lead or lag outside the model block. Remove the brackets, or put '*' before them."));
            }
            target = Variable(name);
            if (target is null) return CallByName(name.Name, call.Arguments, results, call.At);
        }
        else if (call.Target is FieldNode member && FunctionName(member) is { } function)
        {
            return CallByName(function, call.Arguments, results, call.At);
        }
        else
        {
            target = Peek(call.Target);
        }
        if (target is FunctionHandle handle)
            return ValueList.Of(CallHandle(handle, LenientArguments(call.Arguments), results, call.At));
        var indices = Indices(target, call.Arguments);
        var site = new Site(this, call.At);
        var picked = Indexing.Pick(target, indices, site);
        if (call.Target is FieldNode { Name: "params", Target: NameNode { Name: "M_" } }) AddParameters(target, indices, site);
        return picked;
    }

    /// <summary>What is read from M_.params in the file itself comes from those parameters.</summary>
    private void AddParameters(Value parameters, Value[] indices, Site site)
    {
        if (Current != Base || indices.Length == 0 || Globals.GetValueOrDefault("M_") is not Struct model) return;
        if (model["param_names"] is not Cells names || names.Count != parameters.Count || model["params"] != parameters) return;
        foreach (int position in Indexing.Select(parameters.Size, indices, site).Positions)
            if (names.Items[position] is Characters name && host.Declared(name.Text, site.At) is { } read)
                AddSources(read.Sources);
    }

    private Value[] Indices(Value array, IReadOnlyList<Node> nodes)
    {
        if (array is Unknown unknown) throw new NoValue(unknown.Cause);
        var outer = subscript;
        try
        {
            var indices = new Value[nodes.Count];
            bool hasList = false;
            for (int i = 0; i < indices.Length; i++)
            {
                subscript = (array, i, indices.Length);
                indices[i] = Taken(Evaluate(nodes[i], 1));
                hasList |= indices[i] is ValueList;
            }
            return hasList ? [.. indices.SelectMany(index => (index as ValueList)?.Items ?? [index])] : indices;
        }
        finally
        {
            subscript = outer;
        }
    }

    private Value Contents(Value target, IReadOnlyList<Node> nodes, Site site)
    {
        var indices = Indices(target, nodes);
        if (target is Characters { IsString: true } text) target = Cells.Row(new Characters(text.Text));
        if (target is not Cells cells)
            throw site.Error($"Braces pick from a cell array, not a {target.ClassName}. Use round brackets.");
        if (indices.Length == 0) indices = [Indexing.Colon];
        if (Indexing.Single(cells.Size, indices) is >= 0 and var only)
            return cells.IsStrings && cells.Items[only] is Characters item ? new Characters(item.Text) : cells.Items[only];
        return ValueList.Of([.. Indexing.Select(cells.Size, indices, site).Positions.Select(position => cells.Items[position])]);
    }

    private string FieldName(Node node) => Evaluate(node) is { Rows: 1 } and Characters name
        ? name.Text
        : throw NoValue.Error(node.At, "The name of a field has to be text. Correct what stands in the brackets.");

    private Value Field(Value target, string name, Site site)
    {
        if (target is Struct one && one[name] is { } value) return value;
        var structs = Elements.Structs(target)
            ?? throw site.Error($"A {target.ClassName} has no field {Hints.Quote(name)}. Correct the name before the point.");
        site.Spend(structs.Count);
        if (structs.Fields.Contains(name)) return ValueList.Of([.. structs.Items.Select(item => item[name]!)]);
        site.Spend(10.0 * structs.Fields.Count);
        // Dynare's own structures have fields that ours lack, so MATLAB may well find this one.
        if (target is Struct missing && IsDynares(missing))
        {
            throw new NoValue(new Cause(site.At, Ids.NoValue, $"The field {Hints.Quote(name)} has no value at this point."
                + $"{Hints.Nearest(name, structs.Fields)} Correct the name, or run the command that sets it above this line."));
        }
        throw site.Error($"There is no field {Hints.Quote(name)}.{Hints.Nearest(name, structs.Fields)} Correct the name.");
    }

    private bool IsDynares(Struct structure) => Globals.Values.OfType<Struct>().Any(global =>
        global == structure || global.Stored("dr") == structure);

    private Value Range(ChainNode range, Site site)
    {
        var numbers = Bounds(range) is var (first, step, last) ? Operators.Range(first, step, last, site) : Numbers.Row();
        return range.First is StringNode ? Concatenation.Join([new Characters(""), numbers], 1, site) : numbers;
    }

    /// <summary>Null if a part is empty, as the range then is.</summary>
    private (double First, double Step, double Last)? Bounds(ChainNode range)
    {
        if (range.Links.Count > 2) throw NoValue.NotRun(range.At, "A range of more than three parts");
        double[] Part(Node node) => Elements.Numeric(Evaluate(node), new Site(this, node.At)).Data;
        double[] first = Part(range.First), step = range.Links.Count == 2 ? Part(range.Links[0].Operand) : [1];
        return (first, step, Part(range.Links[^1].Operand)) is ([var a, ..], [var b, ..], [var c, ..]) ? (a, b, c) : null;
    }

    private Value Chain(ChainNode chain)
    {
        var value = Evaluate(chain.First);
        for (int i = 0; i < chain.Links.Count; i++)
        {
            var (at, op, operand) = chain.Links[i];
            var site = new Site(this, at);
            value = op switch
            {
                "&&" => Numbers.Of(Operators.Truth(value, site) && Operators.Truth(Evaluate(operand), site)),
                "||" => Numbers.Of(Operators.Truth(value, site) || Operators.Truth(Evaluate(operand), site)),
                "'" or ".'" => Operators.Unary(op, value, site),
                _ => Operators.Binary(op, value, Evaluate(operand), site),
            };
        }
        return value;
    }

    private Value Matrix(MatrixNode matrix, bool asCells)
    {
        var site = new Site(this, matrix.At);
        List<Value> rows = [];
        foreach (var row in matrix.Rows)
        {
            List<Value> parts = [];
            foreach (var node in row) Expand(node, parts);
            Reserve(8.0 * parts.Count, matrix.At);
            rows.Add(asCells ? Cells.Row([.. parts]) : Concatenation.Join(parts, 1, site));
        }
        return rows.Count == 0 ? asCells ? Cells.Empty : Numbers.Empty : Concatenation.Join(rows, 0, site);
    }

    /// <summary>None or several values, as c{:} or a function gives them. It is never stored.</summary>
    private sealed class ValueList(Value[] items) : Value
    {
        public Value[] Items => items;

        public override string ClassName => "list";

        public static Value Of(Value[] items) => items is [var only] ? only : new ValueList(items);
    }
}
