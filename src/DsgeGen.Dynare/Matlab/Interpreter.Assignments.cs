using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

internal sealed partial class Interpreter
{
    /// <summary>An array up to this size that goes into a field or a cell takes its sources along.</summary>
    private const int MostTracked = 1_000;

    /// <summary>Is told of each assignment to a whole variable, with its place.</summary>
    public Action<string, Value, Place>? Watcher { get; set; }

    /// <summary>Sets a variable as an assignment at that place would.</summary>
    public void Assign(Workspace variables, string name, Value value, Place at)
    {
        CheckExtent(value, at);
        Watcher?.Invoke(name, value, at);
        variables.Set(name, new Outcome(value, Sources));
        if (variables == Base || variables.IsGlobal(name)) Assigned[name] = at;
    }

    private void Assign(MatlabAssignment assignment)
    {
        if (assignment.Targets is [(NameNode or CallNode) and var target])
        {
            bool deletes = target is CallNode
                && assignment.Value is MatrixNode { Rows.Count: 0 } or StringNode { Value: "", IsString: false };
            var value = deletes ? null : Evaluate(assignment.Value, 1);
            if (value is ValueList list) value = list.Items.Length > 0 ? list.Items[0] : throw TooFew(assignment);
            if (value is Unknown) Skipped.Add(assignment.At);
            Store(target, value is null ? null : Taken(value), spoils: false);
        }
        else
        {
            Node[] targets = [.. assignment.Targets.SelectMany(Separate)];
            List<Value> values = [];
            Expand(assignment.Value, values, targets.Length);
            if (values.Count < targets.Length) throw TooFew(assignment);
            for (int i = 0; i < targets.Length; i++)
            {
                if (values[i] is Unknown) Skipped.Add(assignment.At);
                Store(targets[i], values[i], spoils: false);
            }
        }
        if (!assignment.Prints || !host.Listens) return;
        foreach (var shown in assignment.Targets)
            if (Steps(shown).Root is { } root && Current.Peek(root.Name) is { } variable)
                Show(root.Name, variable.Value, root.At);
    }

    private static NoValue TooFew(MatlabAssignment assignment) =>
        NoValue.Error(assignment.At, "The right side gives fewer values than the left side takes. Correct one of them.");

    /// <summary>c{1:2} and the field of an array of structures stand for several targets.</summary>
    private IEnumerable<Node> Separate(Node target)
    {
        if (target is IndexNode { Indices: [ChainNode { Links: [{ Operator: ":" }, ..] } or NameNode { Name: ":" }] } cells)
        {
            var array = cells.Target is NameNode name ? Current.Peek(name.Name)?.Value ?? Cells.Empty : Peek(cells.Target);
            return Indexing.Positions(Indices(array, cells.Indices)[0], array.Count, new Site(this, target.At))
                .Select(position => cells with { Indices = [new NumberNode(target.At, position + 1)] });
        }
        if (target is FieldNode { Target: NameNode whole } member && Current.Peek(whole.Name)?.Value is StructArray structs)
        {
            return Enumerable.Range(1, structs.Count).Select(index =>
                member with { Target = new CallNode(target.At, whole, [new NumberNode(target.At, index)]) });
        }
        return [target];
    }

    /// <summary>The variable that a target changes, and the indices and fields that follow it.</summary>
    private static (NameNode? Root, List<Node> Steps) Steps(Node target)
    {
        List<Node> steps = [];
        while (target is CallNode or IndexNode or FieldNode or DynamicFieldNode)
        {
            steps.Insert(0, target);
            target = (target as CallNode)?.Target ?? (target as IndexNode)?.Target ?? (target as FieldNode)?.Target
                ?? ((DynamicFieldNode)target).Target;
        }
        return (target as NameNode, steps);
    }

    /// <param name="target">The left side.</param>
    /// <param name="value">Null deletes.</param>
    /// <param name="spoils">The value is unknown, and takes the place of whatever cannot be indexed.</param>
    private void Store(Node target, Value? value, bool spoils)
    {
        if (target is NameNode plain)
        {
            if (plain.Name == "~") return;
            Assign(Current, plain.Name, value!, target.At);
            return;
        }
        var (root, steps) = Steps(target);
        if (root is null)
        {
            if (spoils) return;
            throw NoValue.Error(target.At, "This cannot be assigned to. Put a variable on the left.");
        }
        Budget.Spent += 2 * steps.Count;
        var old = Current.Peek(root.Name);
        var before = old?.Value ?? (Current.Clouded is { } cloud && steps[0] is not FieldNode ? new Unknown(cloud) : null);
        var change = new Change(steps, value, spoils) { Path = root.Name };
        var after = Changed(before, change, 0);
        CheckExtent(after, target.At);
        var read = Sources;
        if (change.KeepsSources) Sources = [];
        if (old is not null) AddSources(old.Sources);
        Current.Keep(root.Name, new Outcome(after, Sources));
        Sources = read;
        if (Current == Base || Current.IsGlobal(root.Name)) Assigned[change.Path] = target.At;
    }

    private Value Changed(Value? old, Change change, int depth)
    {
        if (depth == change.Steps.Count) return Tracked(change, old);
        if (old is Unknown) return old;
        try
        {
            var step = change.Steps[depth];
            var site = new Site(this, step.At);
            if (step is FieldNode or DynamicFieldNode) return ChangedField(old, change, depth, site);
            change.IsPathComplete = true;
            var nodes = (step as CallNode)?.Arguments ?? ((IndexNode)step).Indices;
            if (Doubt is not null && !nodes.All(IsLiteral)) throw new NoValue(Doubt);
            var indices = Indices(old ??= EmptyFor(change.Value), nodes);
            if (step is IndexNode || depth < change.Steps.Count - 1) return ChangedItem(old, indices, change, depth, site);
            var array = change.Value is null
                ? IndexedAssignment.Delete(old, indices, site)
                : IndexedAssignment.Put(old, indices, change.Value, site);
            change.KeepsSources = array is Numbers { Origins: not null };
            return array;
        }
        catch (NoValue) when (change.Spoils)
        {
            Budget.Spent += FailureCost;
            return change.Value!;
        }
    }

    /// <summary>An array that an assignment creates has the class of its value.</summary>
    private static Value EmptyFor(Value? value) => value is Numbers { IsLogical: true } or Characters { IsString: false }
        ? Elements.Gather(value, [0, 0], [])
        : Numbers.Empty;

    private Struct ChangedField(Value? old, Change change, int depth, Site site)
    {
        var step = change.Steps[depth];
        if (Doubt is not null && step is DynamicFieldNode { Name: not StringNode }) throw new NoValue(Doubt);
        string name = (step as FieldNode)?.Name ?? FieldName(((DynamicFieldNode)step).Name);
        if (!change.IsPathComplete) change.Path += "." + name;
        var structure = old as Struct ?? (old is null or { Count: 0 } ? Struct.Empty : throw site.Error(
            $"The field {Hints.Quote(name)} cannot be set in this {old.ClassName} array. Pick one structure."));
        if (!structure.IsPrivate || !structure.Has(name)) Reserve(8.0 * structure.Fields.Count, site.At);
        if (!structure.IsPrivate) structure = structure.PrivateCopy();
        var part = depth == change.Steps.Count - 1 ? structure.Stored(name) : structure[name];
        if (structure.Stored(name) is Deferred) part!.IsPrivate = false;
        long weight = structure.Stored(name)?.Extent.Weight ?? 0;
        return structure.Overwrite(name, Changed(part, change, depth + 1), weight);
    }

    /// <summary>c{i} = ..., or s(i).name = ..., with whatever follows.</summary>
    private Value ChangedItem(Value old, Value[] indices, Change change, int depth, Site site)
    {
        bool isCell = change.Steps[depth] is IndexNode;
        if (old is Numbers or Characters && old.Count == 0) old = isCell ? Cells.Empty : new StructArray([0, 0], [], []);
        if (isCell ? old is not Cells : old is not (Struct or StructArray))
            throw site.Error($"A {old.ClassName} cannot be indexed in this way. Correct the brackets.");
        if (indices.Length == 0) throw site.Error("The brackets on the left hold no index. Remove them.");
        for (int d = 0; d < indices.Length; d++)
        {
            if (indices[d] is Numbers { IsRealScalar: true, IsLogical: false }) continue;
            int length = Math.Max(1, Indexing.End(old.Size, d, indices.Length));
            indices[d] = Indexing.Positions(indices[d], length, site) is [var only]
                ? Numbers.Of(only + 1)
                : throw site.Error("The left side picks none or several elements, and takes one value. Correct the index.");
        }
        int position = Indexing.Single(old.Size, indices);
        if (old is Struct && position == 0) return Changed(old, change, depth + 1);
        if (position >= 0 && !old.IsPrivate) (old = Elements.Resize(old, old.Size, site)).IsPrivate = true;
        var item = position < 0 ? null : isCell ? ((Cells)old).Items[position] : ((StructArray)old).Items[position];
        long weight = item?.Extent.Weight ?? 0;
        var changed = Changed(item, change, depth + 1);
        if (changed == item)
        {
            old.Replaced(weight, changed);
            return old;
        }
        bool isPrivate = changed.IsPrivate;
        var array = IndexedAssignment.Put(old, indices, isCell ? Cells.Row(changed) : changed, site);
        changed.IsPrivate = isPrivate;
        return array;
    }

    /// <summary>The value for a field or a cell, with this statement as the origin of its elements where that matters.</summary>
    private Value Tracked(Change change, Value? old)
    {
        if (change.Value is not Numbers { Origins: null } numbers) return change.Value!;
        if ((old is not Numbers { Origins: not null } && Sources.IsEmpty) || numbers.Count > MostTracked) return numbers;
        change.KeepsSources = true;
        var origins = new Origin?[numbers.Count];
        Array.Fill(origins, new Origin(change.Steps[0].At, null, Sources));
        return Elements.Tidy(numbers.Size, numbers.Raw, numbers.Imaginary, origins, numbers.IsLogical);
    }

    private static bool IsLiteral(Node node) => node.Descendants().All(part => part is not NameNode { Name: not ":" });

    /// <summary>An assignment to a part of a variable, on its way down.</summary>
    private sealed record Change(List<Node> Steps, Value? Value, bool Spoils)
    {
        /// <summary>The variable and its fields, up to the first index.</summary>
        public required string Path { get; set; }

        public bool IsPathComplete { get; set; }

        /// <summary>The elements record their sources, so the variable need not.</summary>
        public bool KeepsSources { get; set; }
    }
}
