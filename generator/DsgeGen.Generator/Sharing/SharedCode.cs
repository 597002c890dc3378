using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Generator.Sharing;

/// <summary>
/// Chooses the code of a library that another project's model could need: the blocks, base classes and helpers that it can name,
/// and whatever those name in turn. It goes by names and binds no body, so it may choose too much, and never too little.
/// </summary>
internal sealed class SharedCode
{
    private readonly bool withModels;
    private readonly List<(INamedTypeSymbol Symbol, BaseTypeDeclarationSyntax Syntax)> types = [];
    private readonly List<Declaration> members = [];
    private readonly ILookup<string, INamedTypeSymbol> typesByName;
    private readonly ILookup<string, Declaration> membersByName;
    private readonly ILookup<ISymbol?, Declaration> membersByOwner;
    private readonly HashSet<string> mentioned = [];
    private readonly HashSet<ISymbol> reached = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> complete = new(SymbolEqualityComparer.Default);
    private readonly Queue<Declaration> pending = [];

    public SharedCode(Compilation library, bool withModels, CancellationToken cancellation)
    {
        this.withModels = withModels;
        foreach (SyntaxTree file in library.SyntaxTrees) Index(library.GetSemanticModel(file), cancellation);
        typesByName = types.ToLookup(type => type.Symbol.Name, type => type.Symbol);
        membersByName = members.SelectMany(member => member.Symbols.Select(symbol => (symbol.Name, member)))
            .ToLookup(named => named.Name, named => named.member);
        membersByOwner = members.ToLookup(member => (ISymbol?)member.Owner, SymbolEqualityComparer.Default);

        foreach (INamedTypeSymbol type in types.Select(type => type.Symbol).Where(type => Offers.IsBlockOrBase(type, withModels)))
            Reach(type);
        foreach (Declaration helper in members.Where(member => member.Symbols.Any(Offers.IsHelper))) Keep(helper);
        foreach (SyntaxTree file in library.SyntaxTrees)
        {
            foreach (UsingDirectiveSyntax alias in Outline.UsingsOf(file).Where(directive => directive.Alias is not null))
                Mention(alias);
        }

        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            Follow(pending.Dequeue(), library);
        }
    }

    /// <summary>Every declaration of a type, shared or not.</summary>
    public IReadOnlyList<(INamedTypeSymbol Symbol, BaseTypeDeclarationSyntax Syntax)> Types => types;

    /// <summary>The members that keep their bodies.</summary>
    public HashSet<SyntaxNode> Kept { get; } = [];

    /// <summary>The values of parameters in those members.</summary>
    public HashSet<SyntaxNode> Calibrations { get; } = [];

    private ILookup<string, Declaration> Writers => field ??= members
        .SelectMany(member => member.Syntax.DescendantNodes().OfType<IdentifierNameSyntax>().Where(TableChanges.LooksChanged)
            .Select(name => (name.Identifier.ValueText, member)))
        .ToLookup(write => write.ValueText, write => write.member);

    public bool IsShared(INamedTypeSymbol type) => reached.Contains(type);

    private void Index(SemanticModel file, CancellationToken cancellation)
    {
        foreach (BaseTypeDeclarationSyntax syntax in Outline.DeclarationsOf(file.SyntaxTree).OfType<BaseTypeDeclarationSyntax>())
        {
            if (file.GetDeclaredSymbol(syntax, cancellation) is not { } type) continue;
            types.Add((type, syntax));
            if (syntax is not TypeDeclarationSyntax { Members: var inside } || IsLeftOut(type)) continue;
            foreach (MemberDeclarationSyntax member in inside.Where(member => member is not BaseTypeDeclarationSyntax))
            {
                SyntaxNode[] parts = member is BaseFieldDeclarationSyntax field ? [.. field.Declaration.Variables] : [member];
                IEnumerable<ISymbol?> symbols = parts.Select(part => file.GetDeclaredSymbol(part, cancellation));
                members.Add(new(member, type, [.. symbols.OfType<ISymbol>()]));
            }
        }
    }

    private bool IsLeftOut(INamedTypeSymbol type) => !withModels && type.Lineage().Exists(part => part.IsModel());

    private void Reach(INamedTypeSymbol type, bool whole = false)
    {
        if (IsLeftOut(type)) return;
        whole |= Offers.IsPartOfModels(type);
        bool isNew = whole ? complete.Add(type) : !reached.Contains(type);
        if (!isNew) return;
        reached.Add(type);
        foreach (Declaration member in membersByOwner[type])
        {
            if (whole || member.Symbols.Any(symbol => mentioned.Contains(symbol.Name))) Keep(member);
        }

        foreach (SyntaxReference part in type.DeclaringSyntaxReferences)
        {
            foreach (SyntaxNode head in part.GetSyntax().ChildNodes().Where(node => node is not MemberDeclarationSyntax))
                Mention(head);
        }

        if (type.BaseType?.OriginalDefinition is { } basis && basis.ContainingAssembly.IsSameAs(type.ContainingAssembly))
            Reach(basis, whole);
    }

    private void Keep(Declaration member)
    {
        if (Kept.Add(member.Syntax)) pending.Enqueue(member);
    }

    private void Follow(Declaration member, Compilation library)
    {
        // What an instance holds depends on all its initialisers and constructors.
        bool needsInstance = !member.Owner.IsExtension && member.Symbols.Any(symbol => !symbol.IsStatic);
        if (!(needsInstance ? complete : reached).Contains(member.Owner)) Reach(member.Owner, needsInstance);
        Calibrations.UnionWith(CalibrationValues.In(member.Syntax, member.Symbols, library));
        Mention(member.Syntax);

        // Whether a number or a table is constant depends on all the code that could change it.
        foreach (ISymbol stored in member.Symbols.Where(symbol => symbol is IFieldSymbol { IsConst: false } or IPropertySymbol))
        {
            bool isOpen = stored.ValueType() is IArrayTypeSymbol && stored.DeclaredAccessibility != Accessibility.Private
                && !stored.IsMarked();
            foreach (Declaration writer in Writers[stored.Name].Where(other => isOpen || other.Owner.IsSameAs(member.Owner)))
                Keep(writer);
        }
    }

    private void Mention(SyntaxNode code)
    {
        foreach (string name in NamesIn(code).Where(mentioned.Add))
        {
            foreach (INamedTypeSymbol type in typesByName[name]) Reach(type);
            foreach (Declaration member in membersByName[name])
            {
                if (reached.Contains(member.Owner) || member.Owner.IsExtension || member.Symbols[0].IsStatic) Keep(member);
            }
        }
    }

    private IEnumerable<string> NamesIn(SyntaxNode code) => code.DescendantNodes(node => !Calibrations.Contains(node))
        .Where(node => !Calibrations.Contains(node)).OfType<SimpleNameSyntax>().Select(name => name.Identifier.ValueText);

    private sealed record Declaration(MemberDeclarationSyntax Syntax, INamedTypeSymbol Owner, ISymbol[] Symbols);
}
