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
        if (SymbolOf(reference) is { } symbol) return Mention(symbol, reference.Syntax);
        if (!IsOwn(reference.Instance) || reference is IPropertyReferenceOperation { Arguments.Length: > 0 })
            return Refuse(reference);
        ISymbol member = Dispatch(reference.Member, reference.Instance);
        if (member is IFieldSymbol { AssociatedSymbol: { } property }) return RefuseMutable(property, reference.Syntax);
        if (source.BodyOf(member) is { } getter) return Inline(member, getter, [], reference.Syntax);
        if (member.IsAbstract || !source.DeclarationsOf(member).Any()) return RefuseUnseen(member, reference.Syntax);

        if (member is IFieldSymbol { IsConst: true }) return Refuse(reference);
        if (MemberShape.EarlyReadIn(member, reading) is { } early) return Fail(MemberShape.OfEarlyRead(member, early));

        bool isFixed = member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null }
            && source.InitialiserOf(member) is { Parent: not ParameterSyntax }
            && !source.IsSetOnConstruction(member, member.ContainingType);
        if (!isFixed) return RefuseMutable(member, reference.Syntax);
        if (!IsInitialisedByNow(member)) return RefuseEarlyRead(member, reference.Syntax);
        return Inline(member, source.InitialiserOf(member)!, [], reference.Syntax);
    }

    /// <summary>The variable, shock or parameter of this model that the operation names, if it does.</summary>
    private Expr? SymbolOf(IOperation operation) =>
        operation is IMemberReferenceOperation reference && IsOwn(reference.Instance)
        && reading.Symbols.TryGetValue(reference.Member.Original(), out Expr? symbol)
            ? symbol
            : null;

    private static bool IsOwn(IOperation? instance) =>
        instance is null or IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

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
        Expr value = SymbolOf(dated) ?? Read(dated);
        if (Try(() => Read(date)) is not { IsConstant: true, Value: var lag }) return RefuseDate(term) + value;
        return Shift(value, lag, term);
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
