using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// Lists, iterators and dictionaries. Like an array, each has a length that is known when the model is built.
internal sealed partial class BodyReader
{
    // How many branches on unknown conditions are around the code.
    private int openBranches;

    // What the steady state has assigned so far, in order.
    private readonly List<Expr> assignedAtRest = [];

    private Expr ReadList(IObjectCreationOperation creation)
    {
        List<Expr> items = [];
        if (creation.Arguments is [{ Value: var given }] && !given.Type.IsInteger()
            && (Enumerate(given) is not { } copied || !Gather(copied, items))) return Unknown;
        foreach (IOperation line in creation.Initializer?.Initializers ?? [])
            items.Add(line is IInvocationOperation { Arguments: [var item] } ? Read(item.Value) : Refuse(line));
        return NewTable(items);
    }

    private Expr AddToList(IInvocationOperation call)
    {
        if (Find<Table>(call.Instance!) is not { } list) return Unknown + SalvageAll(call.Arguments.Select(a => a.Value.Syntax));
        List<Expr> items = [];
        if (call.TargetMethod.Name == "Add") items.Add(Read(call.Arguments[0].Value));
        else if (Enumerate(call.Arguments[0].Value) is not { } more || !Gather(more, items)) return Unknown;
        foreach (Expr item in items) Append(list, item, call);
        return graph.Zero;
    }

    private void Append(Table list, Expr value, IOperation term)
    {
        if (list.Depth != functions)
        {
            RefuseStore(list, term);
            return;
        }

        // After a return in a branch, the list matters only if it is what has been returned.
        bool mayBeOver = !HasReturned.IsConstant
            && callers.FirstOrDefault(caller => !caller.IsVoid)?.Member.ValueType().IsNumber() != true;
        if (list.OpenBranches != openBranches || mayBeOver)
        {
            Fail(Rule.NotKnownAtBuild, term.Syntax, $"Whether '{Excerpt.Of(term.Syntax)}' runs is not known when the model is "
                + "built, but the length of a list must be. Always add an item, and choose its value with ?: instead.");
        }

        Expr kept = Keep("value", value, term.Syntax);
        list.Append(kept);
        if (state.Cells.TryGetValue(list, out ImmutableList<Expr>? items))
            state = state with { Cells = state.Cells.SetItem(list, items.Add(kept)) };
    }

    private static bool IsIterator(ISymbol member, SyntaxNode body) => member.ValueType().IsSequence() && body is BlockSyntax
        && body.DescendantNodes(node => node is not LocalFunctionStatementSyntax).OfType<YieldStatementSyntax>().Any();

    // C# runs an iterator in turns with its reader, and here it runs at once. So nothing that it reads may change meanwhile.
    private void Yield(IReturnOperation step)
    {
        if (callers.Peek() is not { Yielded: { } list } iterator) GiveUp(step);
        else if (!IsSurvey && (iterator.Member is IMethodSymbol { MethodKind: MethodKind.LocalFunction }
            ? CapturedBy(source.OperationOf(iterator.Body)!).Any(local => local is not IMethodSymbol
                && !Declares(iterator.Body, local)) || !iterator.HasFixedArguments
            : !iterator.HasFixedArguments))
        {
            Fail(Rule.NotDifferentiable, step.Syntax, $"'{iterator.Member.Name}' runs late, and reads locals of its caller "
                + "that may change by then. Add the items to a List, and return that.");
        }
        else
        {
            Expr value = Read(step.ReturnedValue!);
            Freeze(value);
            Append(list, value, step);
        }
    }

    private IEnumerable<Expr?> Replay(Table yielded, Location iterator)
    {
        int before = assignedAtRest.Count;
        foreach (Expr item in yielded.Items)
        {
            if (assignedAtRest.Count > before && ReadsAny(item, assignedAtRest.Skip(before)))
            {
                Fail(new SourceFinding(Rule.NotDifferentiable, iterator,
                    "The steady state changes what this iterator reads, between its items. Call ToArray on it first."));
            }

            yield return item;
        }
    }

    private bool ReadsAny(Expr value, IEnumerable<Expr> targets) => heap[value] switch
    {
        null => value.AtRest().Symbols(SymbolKinds.Steady | SymbolKinds.Parameter).Intersect(targets).Any(),
        Table table => table.Items.Exists(item => ReadsAny(item, targets)),
        var other => other is not (Instance or string),
    };

    private void AssignEntry(IOperation holder, IOperation index, IOperation whole, Expr value)
    {
        if (Find<Table>(holder) is not { Keys: { } keys } table || KeyOf(index) is not { } key) return;
        int place = keys.FindIndex(other => IsSameKey(other, key));
        if (place >= 0) Store(table, place, value, whole);
        else Append(table, value, whole);
        if (table.Items.Count > keys.Count) keys.Add(key);
    }

    private Expr ReadDictionary(IObjectCreationOperation creation)
    {
        if (creation.Arguments.Any(argument => !argument.Value.Type.IsInteger())) return Refuse(creation);
        (List<Expr> keys, List<Expr> values) = ([], []);
        foreach (IOperation line in creation.Initializer?.Initializers ?? [])
        {
            (IOperation Key, IOperation Value)? entry = line switch
            {
                IInvocationOperation { Arguments: [var first, var second] } => (first.Value, second.Value),
                ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var index] } } assignment =>
                    (index.Value, assignment.Value),
                _ => null,
            };
            if (entry is null) return Refuse(line);
            if (KeyOf(entry.Value.Key) is not { } key) return Unknown;
            int place = keys.FindIndex(other => IsSameKey(other, key));
            if (place < 0) keys.Add(key);
            if (place < 0) values.Add(Read(entry.Value.Value));
            else values[place] = Read(entry.Value.Value);
        }

        return NewTable(new Table([keys.Count], [.. values]) { Keys = keys });
    }

    /// <summary>A number, a text, a block, or a tuple of those. Null after a failure.</summary>
    private Expr? KeyOf(IOperation key)
    {
        int before = failures;
        Expr value = Known(Read(key));
        bool isKnown = heap[value] is Table parts
            ? key.Type is { IsTupleType: true } && parts.Items.TrueForAll(part => part.IsConstant && heap[part] is not Table)
            : value.IsConstant && key.Type is not { IsRecord: true };
        if (failures == before && !isKnown) RefuseUnknown(key, "The key", value);
        return failures == before ? value : null;
    }

    private bool IsSameKey(Expr first, Expr second) =>
        first == second || (heap[first] is Table a && heap[second] is Table b && a.Items.SequenceEqual(b.Items));

    private Expr ReadOfDictionary(IOperation holder, string member, IEnumerable<IArgumentOperation> arguments, IOperation whole)
    {
        if (Find<Table>(holder) is not { } table) return Unknown;
        if (table.Keys is not { } keys) return Refuse(whole);
        if (member == "Count") return graph.Constant(keys.Count);
        if (member is "Keys" or "Values") return NewTable(member == "Keys" ? keys : ItemsOf(table));
        if (member is not ("this[]" or "ContainsKey")) return Refuse(whole);
        if (KeyOf(arguments.First().Value) is not { } key) return Unknown;
        int place = keys.FindIndex(other => IsSameKey(other, key));
        if (member == "ContainsKey") return place < 0 ? graph.Zero : graph.One;
        return place >= 0 ? ItemsOf(table)[place] : Fail(Rule.IndexOutOfRange, whole.Syntax,
            $"'{Excerpt.Of(whole.Syntax)}' has no entry{ValuesIn(whole)}. Add one, or guard this term with ContainsKey.");
    }
}
