using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

internal sealed partial class BodyReader
{
    // Each period of a lead or lag adds a hidden variable, so a slip of the finger must not ask for millions.
    private const int MaxLag = 1000;

    private Expr ReadMember(IMemberReferenceOperation reference)
    {
        if (reference.Instance is { } holder && ReadPartOf(holder, reference) is { } part) return part;
        if (!CanOwn(reference.Instance)) return Refuse(reference);
        if (OwnerOf(reference.Instance) is not { } owner) return Unknown;
        if (reference is not IPropertyReferenceOperation { Arguments.Length: > 0 } indexer)
            return ReadMember(reference.Member, owner, reference.Instance, reference.Syntax);
        return indexer.Property.GetMethod is { } getter
            ? Call(getter, reference.Instance, owner, ReadArguments(indexer.Arguments), reference.Syntax)
            : LeaveToCompiler(reference.Syntax);
    }

    // The length or an element of a sequence, or a field of a tuple.
    private Expr? ReadPartOf(IOperation holder, IMemberReferenceOperation reference)
    {
        if (holder.Type is INamedTypeSymbol { IsTupleType: true } tuple && reference.Member is IFieldSymbol field)
        {
            int place = tuple.TupleElements.ToList().FindIndex(
                other => other.CorrespondingTupleField?.Name == field.CorrespondingTupleField?.Name);
            return place < 0 ? null : Find<Table>(holder) is { } parts ? ItemsOf(parts)[place] : Unknown;
        }

        if (FieldsOf(holder.Type)?.IndexOf(reference.Member.Name) is int position and >= 0)
            return Find<Table>(holder) is { } record ? ItemsOf(record)[position] : Unknown;
        if (holder.Type.IsDictionary())
        {
            return ReadOfDictionary(
                holder, reference.Member.Name, (reference as IPropertyReferenceOperation)?.Arguments ?? [], reference);
        }

        if (!holder.Type.IsSequence()) return null;
        if (reference is IPropertyReferenceOperation { Arguments: [var index] })
            return ReadElement(holder, [index.Value], reference);
        if (reference.Member.Name is not ("Length" or "Count")) return null;
        return Find<Table>(holder) is { } table ? graph.Constant(table.Items.Count) : Unknown;
    }

    private Expr ReadMember(ISymbol written, Instance owner, IOperation? instance, SyntaxNode term)
    {
        if (filling is not null && state.Locals.TryGetValue(written, out Expr? filled)) return filled;
        Expr? declared = DeclaredIn(owner, written);
        ISymbol member = declared is null ? Dispatch(written, instance, owner) : written;
        if ((declared ?? DeclaredIn(owner, member)) is { } value)
        {
            if (value == Unknown || (filling is not null && !IsSurvey)) return FailQuietly();
            return IsSurvey ? AsSurveyed(owner, member, value) : value.IsSymbol ? Mention(value, term) : value;
        }

        if (InputOf(owner, member) is { } input) return ReadInput(owner, input, term);
        if (member is IFieldSymbol { AssociatedSymbol: { } property }) return RefuseMutable(property, term);
        if (source.BodyOf(member) is { } getter) return Inline(member, owner, getter, [], term);
        if (member.IsAbstract || !source.DeclarationsOf(member).Any()) return RefuseUnseen(member, term);

        if (member is IFieldSymbol { IsConst: true }) return RefuseCode(term);
        if (MemberShape.EarlyReadIn(member, reading) is { } early) return Fail(MemberShape.OfEarlyRead(member, early));
        if (owner.Place is not null && CanBeSetting(member)) return ReadSetting(owner, member, term);

        bool isReadOnly = member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };
        // An array that may change still shows a shape, which generated code checks.
        if (!isReadOnly && IsSurvey && member.IsStatic && member.ValueType().IsTable()
            && source.InitialiserOf(member) is { } first)
        {
            failures++;
            return Blurred(Inline(member, owner, first, [], term));
        }

        if (!isReadOnly || (!IsSurvey && LacksAttribute(member.ValueType()))) return RefuseMutable(member, term);
        if (source.InitialiserOf(member) is not { Parent: not ParameterSyntax }
            || source.IsSetOnConstruction(member, member.ContainingType))
        {
            return ReadFilled(member, term) ?? (member.ValueType().IsTable()
                ? RefuseChanging(member, term, "is filled by a constructor")
                : RefuseMutable(member, term));
        }

        if (!IsInitialisedByNow(member)) return RefuseEarlyRead(member, term);
        return member.ValueType().IsTable()
            ? ReadTable(member, owner, term)
            : Inline(member, owner, source.InitialiserOf(member)!, [], term);
    }

    // An array of variables or a block is no constant, even if it is readonly.
    private static bool LacksAttribute(ITypeSymbol? type) =>
        (type is IArrayTypeSymbol && type.ElementOrSelf().IsDated()) || type.ElementOrSelf().HasDeclarations();

    /// <summary>What a declared member stands for. To the survey, that is what it has been given so far.</summary>
    private Expr? DeclaredIn(Instance owner, ISymbol member)
    {
        IReadOnlyDictionary<ISymbol, Expr> values = IsSurvey ? state.Locals : (member.IsStatic ? reading.Root : owner).Values;
        return values.TryGetValue(member.Original(), out Expr? value) ? value : null;
    }

    /// <summary>The variable, shock or parameter of the present instance that the operation names, if it does.</summary>
    private Expr? SymbolOf(IOperation operation) => operation is IMemberReferenceOperation reference && IsOwn(reference.Instance)
        && DeclaredIn(self, reference.Member) is { IsSymbol: true } symbol
            ? symbol
            : null;

    /// <summary>What stands before a date. That is no mention of it in the current period.</summary>
    private Expr ReadUndated(IOperation dated)
    {
        if (SymbolOf(dated) is { } symbol) return symbol;
        Expr value = Read(dated);
        if (trace.Terms is [.., var last] && last.Node == dated.Syntax) trace.Terms.RemoveAt(trace.Terms.Count - 1);
        return value;
    }

    private Expr Mention(Expr symbol, SyntaxNode term)
    {
        if (initialisers > 0 && callers.First(caller => caller.Body is EqualsValueClauseSyntax) is var initialiser)
        {
            return Fail(Rule.NotDifferentiable, term, $"'{initialiser.Member.Name}' is computed once, and would go stale when "
                + $"'{Excerpt.Of(term)}' changes. Make it a property: write => in place of =.");
        }

        trace.Terms.Add((symbol, term));
        return symbol;
    }

    private Expr ReadDated(IOperation dated, IOperation date, SyntaxNode term)
    {
        Expr value = ReadUndated(dated);
        if (constants.TryGetValue(date, out Expr? written)) return Shift(value, written.Value, term);
        return ReadComputedDate(value, date, term);
    }

    private Expr ReadComputedDate(Expr value, IOperation date, SyntaxNode term)
    {
        if (Try(() => Read(date)) is { IsConstant: true, Value: var lag }) return Shift(value, lag, term);

        // A date from a table may have a mistake of its own, and a counter may come from a loop that could not be read.
        int before = failures;
        if (date.DescendantsAndSelf().Any(
            part => part is IArrayElementReferenceOperation or IPropertyReferenceOperation { Arguments.Length: > 0 }
                || (unrolled > 0 && LocalOf(part) is not null)
                || (self.Place is not null && (part is IMemberReferenceOperation || LocalOf(part) is not null))))
            Read(date);
        return (failures > before ? Unknown : RefuseDate(term)) + value;
    }

    private Expr Shift(Expr value, double lag, SyntaxNode term)
    {
        // Most dates are on a plain variable, which needs no walk.
        if (value.IsSymbol && value.Has(SymbolKinds.Dated) && Math.Abs(value.Lag + lag) <= MaxLag)
            return Mention(graph.Symbol(value.Op, value.Index, value.Lag + (int)lag), term);
        if (value.Symbols(SymbolKinds.Dated).Any(symbol => Math.Abs(symbol.Lag + lag) > MaxLag))
        {
            return value + Fail(Rule.BadDate, term,
                $"'{Excerpt.Of(term)}' is more than {Wording.Count(MaxLag, "period")} away, "
                + "and each period adds a variable to the model. Shorten it.");
        }

        Expr shifted = value.Shift((int)lag);
        foreach (Expr symbol in shifted.Symbols(SymbolKinds.Dated)) Mention(symbol, term);
        return shifted;
    }

    private Expr SteadyStateOf(Expr value, SyntaxNode term)
    {
        Expr atRest = value.AtRest();
        foreach (Expr symbol in atRest.Symbols(SymbolKinds.Steady)) Mention(symbol, term);
        return atRest.Substitute(SymbolKinds.Shock, _ => graph.Zero);
    }

    // Static initialisers run in the order of the text, so one that reads a later field gets zero.
    private bool IsInitialisedByNow(ISymbol member) => !member.IsStatic || callers
        .Where(caller => caller.Body is EqualsValueClauseSyntax && caller.Member.IsStatic)
        .Where(caller => caller.Member.ContainingType.IsSameAs(member.ContainingType))
        .All(caller => member.Where().SourceTree == caller.Body.SyntaxTree
            && member.Where().SourceSpan.Start < caller.Member.Where().SourceSpan.Start);

    private Expr RefuseEarlyRead(ISymbol member, SyntaxNode term) => Fail(Rule.NotDifferentiable, term,
        $"'{member.Name}' may still be 0 here, since static fields are set in the order of the text. "
        + "Declare it earlier, or as a constant.");

    // Without an initialiser, whoever creates the model gives the value.
    private Expr ReadInitialiser(ISymbol member) =>
        source.InitialiserOf(member) is { } initialiser ? Run(member, initialiser, []) : Unknown;

    /// <summary>The compiler has folded these, but their declarations are still a part of the model's text.</summary>
    private void NoteConstantsIn(IOperation constant)
    {
        if (constant is ILiteralOperation or IConversionOperation { Operand: ILiteralOperation }) return;
        var pending = new Stack<IOperation?>([constant]);
        while (pending.Count > 0)
        {
            foreach (IFieldReferenceOperation reference in pending.Pop().DescendantsAndSelf().OfType<IFieldReferenceOperation>())
            {
                if (reference.Field.Where().SourceTree is { } file && ClassShape.IsGeneratedFile(file))
                {
                    Fail(Rule.NotDifferentiable, reference.Syntax,
                        $"'{Excerpt.Of(reference.Syntax)}' is generated from a model, so no model can use it. Write its value.");
                }
                else if (reading.Helpers.Add(reference.Field) && source.InitialiserOf(reference.Field) is { } initialiser)
                    pending.Push(source.OperationOf(initialiser));
            }
        }
    }
}
