using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>The source of the members of one compilation. Each file is bound once.</summary>
internal sealed class SourceCode(SemanticModel first, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = new() { [first.SyntaxTree] = first };
    private readonly Dictionary<SyntaxNode, Location?> tooDeep = [];
    private readonly Dictionary<SyntaxNode, IOperation?> operations = [];
    private readonly Dictionary<ISymbol, SyntaxNode?> bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, HashSet<string>> setOnConstruction = new(SymbolEqualityComparer.Default);

    public Compilation Compilation => first.Compilation;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Null unless the compilation refers to the source of its libraries, which then counts as its own.</summary>
    public RebuiltLibraries? Libraries { get; } = RebuiltLibraries.Behind(first.Compilation);

    /// <summary>The types of other assemblies whose source has been asked for.</summary>
    public HashSet<INamedTypeSymbol> Foreign { get; } = new(SymbolEqualityComparer.Default);

    public bool Has(SyntaxTree file) =>
        models.ContainsKey(file) || Compilation.ContainsSyntaxTree(file) || Libraries?.OwnerOf(file) is not null;

    public SemanticModel ModelOf(SyntaxNode node) => models.TryGetValue(node.SyntaxTree, out SemanticModel? model)
        ? model
        : models[node.SyntaxTree] = (Libraries?.OwnerOf(node.SyntaxTree) ?? Compilation).GetSemanticModel(node.SyntaxTree);

    /// <summary>Where a body or an initialiser is nested too deeply to be bound, or null.</summary>
    public Location? TooDeepIn(SyntaxNode code) => tooDeep.TryGetValue(code, out Location? place)
        ? place
        : tooDeep[code] = Nesting.Beyond(code);

    public IOperation? OperationOf(SyntaxNode node)
    {
        if (operations.TryGetValue(node, out IOperation? known)) return known;
        if (node is not ExpressionSyntax && TooDeepIn(node) is not null) return null;
        while (node is ParenthesizedExpressionSyntax brackets) node = brackets.Expression;
        return operations[node] = ModelOf(node).GetOperation(node, cancellation);
    }

    /// <summary>The declarations in this compilation. An IDE also has those of other projects, which a build does not.</summary>
    public IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol)
    {
        if ((symbol as INamedTypeSymbol ?? symbol.ContainingType) is { ContainingAssembly: { } assembly } type
            && !assembly.IsSameAs(Compilation.Assembly)) Foreign.Add(type.OriginalDefinition);
        return symbol.DeclaringSyntaxReferences
            .Where(reference => Has(reference.SyntaxTree))
            .Select(reference => reference.GetSyntax(cancellation));
    }

    /// <summary>The block or arrow clause of a method or of a property's getter.</summary>
    public SyntaxNode? BodyOf(ISymbol member) =>
        bodies.TryGetValue(member, out SyntaxNode? known) ? known : bodies[member] = FindBody(member);

    private SyntaxNode? FindBody(ISymbol member) => member switch
    {
        IPropertySymbol property =>
            (property.PartialImplementationPart ?? property).GetMethod is { } getter ? BodyOf(getter) : null,
        IMethodSymbol method => DeclarationsOf(method.PartialImplementationPart ?? method).FirstOrDefault() switch
        {
            BaseMethodDeclarationSyntax declaration => declaration.Body ?? (SyntaxNode?)declaration.ExpressionBody,
            LocalFunctionStatementSyntax function => function.Body ?? (SyntaxNode?)function.ExpressionBody,
            AccessorDeclarationSyntax accessor => accessor.Body ?? (SyntaxNode?)accessor.ExpressionBody,
            ArrowExpressionClauseSyntax arrow => arrow,
            _ => null,
        },
        _ => null,
    };

    /// <summary>A constructor's written call of another: <c>: base(...)</c>, <c>: this(...)</c>, or a primary one's.</summary>
    public SyntaxNode? ChainedCallOf(IMethodSymbol constructor) => DeclarationsOf(constructor).FirstOrDefault() switch
    {
        ConstructorDeclarationSyntax declaration => declaration.Initializer,
        TypeDeclarationSyntax primary => primary.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>().FirstOrDefault(),
        _ => null,
    };

    public EqualsValueClauseSyntax? InitialiserOf(ISymbol member) => DeclarationsOf(member).FirstOrDefault() switch
    {
        VariableDeclaratorSyntax field => field.Initializer,
        PropertyDeclarationSyntax property => property.Initializer,
        ParameterSyntax positional => positional.Default,
        _ => null,
    };

    /// <summary>Whether a constructor or an init accessor of the type may change the member after its initialiser.</summary>
    public bool IsSetOnConstruction(ISymbol member, INamedTypeSymbol type)
    {
        if (!setOnConstruction.TryGetValue(type, out HashSet<string>? names))
        {
            setOnConstruction[type] = names = NamesWrittenIn(type.GetMembers().OfType<IMethodSymbol>()
                .Where(method => method.MethodKind is MethodKind.Constructor or MethodKind.StaticConstructor || method.IsInitOnly)
                .Select(BodyOf));
        }

        return names.Contains(member.Name);
    }

    public static HashSet<string> NamesWrittenIn(IEnumerable<SyntaxNode?> code, bool inBraces = true) =>
    [
        .. code.SelectMany(root => root?.DescendantNodes() ?? []).OfType<IdentifierNameSyntax>()
            .Where(name => IsWritten(name) && (inBraces || !IsInBraces(name)))
            .Select(name => name.Identifier.ValueText),
    ];

    /// <summary>Whether the name is assigned in the braces of a <c>new</c> or a <c>with</c>.</summary>
    public static bool IsInBraces(SyntaxNode name) =>
        name.Parent is AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax };

    /// <summary>Whether the term, or an element of it, is assigned.</summary>
    public static bool IsWritten(SyntaxNode term) => term.Parent switch
    {
        ElementAccessExpressionSyntax cell => cell.Expression == term && IsWritten(cell),
        AssignmentExpressionSyntax assignment => assignment.Left == term,
        MemberAccessExpressionSyntax access => access.Name == term && IsWritten(access),
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsWritten(tuple),
        ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
        ParenthesizedExpressionSyntax brackets => IsWritten(brackets),
        PrefixUnaryExpressionSyntax prefix =>
            prefix.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression,
        PostfixUnaryExpressionSyntax postfix =>
            !postfix.IsKind(SyntaxKind.SuppressNullableWarningExpression) || IsWritten(postfix),
        RefExpressionSyntax => true,
        _ => false,
    };
}
