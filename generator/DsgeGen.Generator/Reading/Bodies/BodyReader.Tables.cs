using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// A readonly array, list or dictionary is a table of constants if nothing changes it once it is filled.
internal sealed partial class BodyReader
{
    private readonly Dictionary<(Instance?, ISymbol), Expr> tables = [];

    // The static constructor that is being run, with its fields as locals.
    private IMethodSymbol? filling;

    private Expr ReadTable(ISymbol member, Instance owner, SyntaxNode term)
    {
        (Instance?, ISymbol) key = (member.IsStatic ? null : owner, member);
        if (tables.TryGetValue(key, out Expr? known)) return known;
        if (TableChanges.Find(member, source) is { } change)
            return RefuseChanging(member, term, $"may be changed by '{Excerpt.Of(change)}'");

        int before = failures;
        Expr value = Inline(member, owner, source.InitialiserOf(member)!, [], term);
        if (heap[value] is not Table table || failures > before) return value;
        return table.IsBlank ? RefuseChanging(member, term, "is created without its values") : tables[key] = Seal(member, value);
    }

    private Expr Seal(ISymbol member, Expr value)
    {
        Freeze(value);
        if (heap[value] is Table table) (table.Member, table.Name) = (table.Member ?? member, table.Name ?? member.Name);
        return value;
    }

    /// <summary>A table or a number as the static constructor leaves it. Null if that cannot be read.</summary>
    private Expr? ReadFilled(ISymbol member, SyntaxNode term)
    {
        (INamedTypeSymbol type, isPlainCode) = (member.ContainingType, false);
        if (!member.IsStatic || !(member.ValueType().IsTable() || member.ValueType().IsNumber()) || filling is not null
            || type.StaticConstructors is not [var constructor] || source.BodyOf(constructor) is not { } body) return null;
        // The initialisers of its class run before the constructor.
        if (callers.Any(caller => caller is { Body: EqualsValueClauseSyntax, Member.IsStatic: true }
            && caller.Member.ContainingType.IsSameAs(type))) return null;
        if (tables.TryGetValue((null, member), out Expr? known)) return known;
        if (TableChanges.Find(member, source, except: body) is { } change)
            return RefuseChanging(member, term, $"may be changed by '{Excerpt.Of(change)}'");

        (State outer, filling, state) = (state, constructor, Start(graph));
        functions++;
        Expr? value = Try(() =>
        {
            foreach (ISymbol other in type.GetMembers().Where(other => other.IsStatic && source.IsSetOnConstruction(other, type)))
            {
                if (source.InitialiserOf(other) is { } initialiser) SetField(other, Run(other, initialiser, []));
            }

            Run(constructor, body, []);
            return Seal(member, state.Locals.TryGetValue(member, out Expr? filled) ? filled : Unknown);
        });
        functions--;
        (state, filling) = (outer, null);
        return value is { Contains: SymbolKinds.None } && value != Unknown ? tables[(null, member)] = value : null;
    }

    private void FillField(IOperation target, Expr value)
    {
        if (target is IMemberReferenceOperation { Instance: null, Member: var member } && IsStorage(member)
            && member.ContainingType.IsSameAs(filling!.ContainingType) && callers.Peek().Member.IsSameAs(filling))
            SetField(member, value);
        else FailQuietly();
    }

    private void SetField(ISymbol member, Expr value) =>
        state = state with { Locals = state.Locals.SetItem(member.Original(), value) };
}
