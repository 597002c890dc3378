using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Finds code that may change a readonly array, list or dictionary, under its own name or another.</summary>
internal sealed class TableChanges(SourceCode source)
{
    private readonly HashSet<ISymbol> followed = new(SymbolEqualityComparer.Default);

    /// <summary>The first such statement, or null.</summary>
    public static SyntaxNode? Find(ISymbol table, SourceCode source, SyntaxNode? except = null) =>
        new TableChanges(source).FirstChange(table, FilesThatSee(table, source), except)?.FirstAncestorOrSelf<SyntaxNode>(
            node => node is AssignmentExpressionSyntax or StatementSyntax or MemberDeclarationSyntax);

    /// <summary>Whether the syntax alone suggests that the code changes what the name holds.</summary>
    public static bool LooksChanged(SyntaxNode name) => SourceCode.IsWritten(name) || WholeOf(name).Parent switch
    {
        MemberAccessExpressionSyntax part => SourceCode.IsWritten(part) || Resizes(part.Name.Identifier.ValueText),
        ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } =>
            Rearranges(call.Expression.GetLastToken().ValueText) || IsProcedureOfConstructor(call),
        _ => false,
    };

    private static IEnumerable<SyntaxNode> FilesThatSee(ISymbol member, SourceCode source) =>
        source.Compilation.SyntaxTrees.Concat(source.Libraries?.Files ?? [])
            .Where(file => member.DeclaredAccessibility != Accessibility.Private
                || member.ContainingType.Locations.Any(part => part.SourceTree == file))
            .Where(file => !ClassShape.IsGeneratedFile(file))
            .Where(file => file.GetText(source.Cancellation).ToString().Contains(member.Name))
            .Select(file => file.GetRoot(source.Cancellation));

    private static SyntaxNode WholeOf(SyntaxNode name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    private static bool Resizes(string method) =>
        method is "Add" or "AddRange" or "TryAdd" or "Insert" or "InsertRange" or "Remove" or "RemoveAt" or "RemoveAll"
            or "RemoveRange";

    private static bool Rearranges(string method) =>
        method is "Copy" or "CopyTo" or "Fill" or "Clear" or "Sort" or "Reverse" or "Shuffle" or "SetValue";

    private static bool IsProcedureOfConstructor(InvocationExpressionSyntax call) =>
        call.Parent is ExpressionStatementSyntax or ArrowExpressionClauseSyntax
        && call.FirstAncestorOrSelf<ConstructorDeclarationSyntax>() is not null;

    private IdentifierNameSyntax? FirstChange(ISymbol holder, IEnumerable<SyntaxNode> scope, SyntaxNode? except = null) =>
        !followed.Add(holder) ? null : scope
            .SelectMany(code => code.DescendantNodes(node => node != except).OfType<IdentifierNameSyntax>())
            .FirstOrDefault(name => name.Identifier.ValueText == holder.Name && MayChange(name, holder));

    // The syntax is asked first, since it costs less.
    private bool MayChange(IdentifierNameSyntax name, ISymbol holder)
    {
        SyntaxNode whole = WholeOf(name), term = whole;
        while (term.Parent is ElementAccessExpressionSyntax cell && cell.Expression == term) term = cell;
        bool IsHolder() => holder.IsSameAs(SymbolAt(name)?.OriginalDefinition);
        // A local that is given another array has not changed this one.
        if (SourceCode.IsWritten(term)) return (term != whole || holder is IFieldSymbol or IPropertySymbol) && IsHolder();
        return term.Parent switch
        {
            MemberAccessExpressionSyntax part when SourceCode.IsWritten(part) => IsHolder(),
            MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } =>
                IsHolder() && IsChangedBy(call, null),
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } argument when term == whole =>
                IsHolder() && IsChangedBy(call, argument),
            (EqualsValueClauseSyntax or ArrowExpressionClauseSyntax)
                and { Parent: (VariableDeclaratorSyntax or PropertyDeclarationSyntax) and var alias } =>
                IsHolder() && IsChangedAs(source.ModelOf(alias).GetDeclaredSymbol(alias), alias),
            ForEachStatementSyntax loop => IsHolder() && IsChangedAs(source.ModelOf(loop).GetDeclaredSymbol(loop), loop),
            _ => false,
        };
    }

    private bool IsChangedAs(ISymbol? alias, SyntaxNode declaration) => alias switch
    {
        ILocalSymbol local => local.Type.IsTable()
            && FirstChange(local, [declaration.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? declaration]) is not null,
        // A parameter or a guess that starts from the table is meant to change on its own.
        IFieldSymbol or IPropertySymbol => alias.ValueType().IsTable() && !alias.IsMarked()
            && FirstChange(alias, FilesThatSee(alias, source)) is not null,
        _ => false,
    };

    // Without an argument, the table stands before the dot.
    private bool IsChangedBy(InvocationExpressionSyntax call, ArgumentSyntax? argument)
    {
        if (SymbolAt(call) is not IMethodSymbol method) return false;
        IMethodSymbol declared = (method.ReducedFrom ?? method).OriginalDefinition;
        int place = argument is null ? 0
            : argument.NameColon is { Name.Identifier.ValueText: var label }
                ? declared.Parameters.FirstOrDefault(parameter => parameter.Name == label)?.Ordinal ?? 0
            : call.ArgumentList.Arguments.IndexOf(argument) + (method.ReducedFrom is null ? 0 : 1);
        if (source.BodyOf(declared) is { } body)
        {
            return (argument is not null || method.IsExtensionMethod) && place < declared.Parameters.Length
                && FirstChange(declared.Parameters[place], [body]) is not null;
        }

        return method.Name switch
        {
            "Copy" or "ConstrainedCopy" => place > 0,
            "CopyTo" => argument is not null,
            "AsSpan" => call.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax next }
                && IsChangedBy(next, null),
            var name when Rearranges(name) => method.ReturnsVoid,
            var name when Resizes(name) => argument is null && method.ContainingType.Name != "ImmutableArray",
            _ => argument is not null && IsProcedureOfConstructor(call) && !method.ContainingType.IsOfSystem(),
        };
    }

    private ISymbol? SymbolAt(SyntaxNode node) => source.ModelOf(node).GetSymbolInfo(node, source.Cancellation).Symbol;
}
