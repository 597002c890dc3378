using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// An input stands for the expression that a [Connect] method assigns to it, once and before anything reads it.
internal sealed partial class BodyReader
{
    private readonly Dictionary<(Instance, Member), (Expr Value, Trace Trace)> inputs = [];
    private readonly HashSet<(Instance, Member)> connected = [];
    private readonly Dictionary<(Table, int), (Expr Value, Trace Trace)> inputItems = [];
    private bool isConnecting;

    /// <summary>Only a [Connect] method, and the void methods that it calls, may give inputs.</summary>
    private bool IsConnecting => isConnecting && functions == 0;

    public void ReadConnections(Instance owner, ISymbol method)
    {
        if (WasCalledByOwner(owner, method)) return;
        Begin(owner, null, new Trace());
        isConnecting = true;
        Run(method, source.BodyOf(method)!, []);
        isConnecting = false;
        // A lambda that was given as an input may still read them.
        foreach (Table table in created) (table.Items, table.Depth) = (ItemsOf(table), null);
        created.Clear();
    }

    private static Member? InputOf(Instance owner, ISymbol member) => owner.Members
        .FirstOrDefault(input => input.Role == Member.Input && input.Symbol.Original().IsSameAs(member.Original()));

    private Expr ReadInput(Instance block, Member input, SyntaxNode term)
    {
        if (IsSurvey || reading.Misshapen.Contains(input)) return FailQuietly();
        if (!inputs.TryGetValue((block, input), out var given))
        {
            if (isUntaken) return FailQuietly();
            int before = failures;
            given = (DefaultOf(block, input, term), new Trace());
            if (failures > before) return Unknown;
            inputs[(block, input)] = given;
        }

        trace.Helpers.Add(given.Trace);
        return given.Value;
    }

    // Without a connection: the number that it was created with, an array to fill, or null if it may be that.
    private Expr DefaultOf(Instance block, Member input, SyntaxNode term)
    {
        ITypeSymbol type = input.Symbol.ValueType()!;
        Given? given = reading.Survey.Of(block)[input.Symbol];
        if (BlankShapeOf(block, input) is { } axes)
        {
            int[] lengths = [.. axes.Select(axis => axis.Length)];
            return heap.Add(new Table(lengths, [.. Axis.Combinations(axes).Select(_ => graph.Zero)])
            {
                IsInput = true,
                Axes = axes,
                Member = input.Symbol,
                Name = block.Prefix + input.Symbol.Name,
            });
        }

        if (type.IsReferenceType && (given is null || given.Value.Is(0)))
        {
            if (type.NullableAnnotation != NullableAnnotation.Annotated) return RefuseUnconnected(block, input);
            block.LeftOut.Add(input.Symbol);
            return graph.Zero;
        }

        return given is { IsExact: true } && type.ElementOrSelf().IsNumber()
            ? ReadSetting(block, input.Symbol, term)
            : RefuseUnconnected(block, input);
    }

    private Axis[]? BlankShapeOf(Instance block, Member input)
    {
        if (input.Symbol.ValueType() is not IArrayTypeSymbol) return null;
        Table? table = reading.Survey.TableOf(block, input.Symbol);
        if (table is { IsBlank: false }) return null;
        return input[Member.Shape] is { } shape
            ? ArrayShape.Stated(input, shape, reading)
            : table?.Lengths.Select(length => Axis.Range(0, length)).ToArray();
    }

    private Expr ReadInputItem(Table table, int offset, SyntaxNode term)
    {
        if (inputItems.TryGetValue((table, offset), out var given))
        {
            trace.Helpers.Add(given.Trace);
            return given.Value;
        }

        string name = $"{table.Name}[{string.Join(",", Axis.Combinations(table.Axes!).ElementAt(offset))}]";
        return FailOnce($"the input {table.Member}", new SourceFinding(Rule.NotConnected, term.GetLocation(),
            $"Nothing is given for the input '{name}'. Assign it in a method of the block's owner that is marked [Connect].")
            .With(FixData.Input, table.Member!.Name), relateRepeats: false);
    }

    private void Connect(IOperation target, Expr value)
    {
        if (target is not IMemberReferenceOperation reference || !CanOwn(reference.Instance))
        {
            RefuseConnection(target.Syntax);
            return;
        }

        if (OwnerOf(reference.Instance) is not { } block) return;
        if (InputOf(block, Dispatch(reference.Member, reference.Instance, block)) is not { } input)
        {
            RefuseConnection(target.Syntax);
            return;
        }

        string name = $"'{block.Prefix}{input.Symbol.Name}'";
        if (!CanConnect(name, inputs.ContainsKey((block, input)), !connected.Add((block, input)), target.Syntax)) return;
        if (heap[value] is Table given && BlankShapeOf(block, input) is { } axes && !given.Has(axes))
            RefuseShape(target.Syntax, [.. axes.Select(axis => axis.Length)], given);
        Freeze(value);
        inputs[(block, input)] = (value, trace);
    }

    private void ConnectItem(Table table, int offset, Expr value, SyntaxNode term)
    {
        bool isGiven = inputItems.ContainsKey((table, offset));
        if (CanConnect($"An element of '{table.Name}'", isGiven, isGiven, term)) inputItems[(table, offset)] = (value, trace);
    }

    private bool CanConnect(string subject, bool hasValue, bool isRepeated, SyntaxNode term)
    {
        if (state.Tentative is not null)
        {
            Fail(Rule.NotKnownAtBuild, term,
                $"{subject} is given under a condition that is not known when the model is built. "
                + "Choose its value with ?: instead.");
        }
        else if (hasValue)
        {
            Fail(Rule.NotConnected, term, isRepeated
                ? $"{subject} is given twice. Keep one of the two."
                : $"{subject} is given after it has been read. Give it first.");
        }

        return !hasValue;
    }

    private Expr RefuseUnconnected(Instance block, Member input)
    {
        string name = input.Symbol.Name;
        (ISymbol holder, Instance owner, string target) = block.Place is { } place
            ? (place.Symbol, place.Owner, $"{place.Symbol.Name}{place.Subscript}.{name}")
            : (input.Symbol, block, name);
        string message = isConnecting
            ? $"The input '{block.Prefix}{name}' is read before it has been given. Assign it first."
            : $"Nothing is given for the input '{block.Prefix}{name}'. "
                + $"Write '{target} = ...;' in a method of '{owner.Type.Name}' that is marked [Connect].";
        return FailOnce($"the input {input.Symbol} of {holder}",
            new SourceFinding(Rule.NotConnected, holder.Where(), message).With(FixData.Input, name), relateRepeats: false);
    }

    private void RefuseConnection(SyntaxNode target) => Fail(Rule.NotConnected, target,
        $"[Connect] assigns only to inputs, and '{Excerpt.Of(target)}' is none. Mark it [Input], or write an equation.");
}
