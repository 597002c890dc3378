using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>Finds what a user has written about arrays and blocks that the model never reads.</summary>
internal static class StructureSlips
{
    public static void Find(ClassReading reading)
    {
        RefuseUnmarkedBlocks(reading);
        if (!reading.HasStructure) return;
        RefuseLostInputs(reading);
        if (!reading.HasErrors && reading.CompilerError is null) WarnOfLeftOvers(reading);
    }

    // One that an equation uses has been reported there.
    private static void RefuseUnmarkedBlocks(ClassReading reading)
    {
        if (reading.HasErrors) return;
        foreach (ISymbol member in reading.Classes.SelectMany(type => type.GetMembers()))
        {
            if (member is not (IFieldSymbol or IPropertySymbol) || member.IsStatic
                || member.ValueType().ElementOrSelf() is not INamedTypeSymbol { SpecialType: SpecialType.None } type
                || type.IsModel() || !type.HasDeclarations() || reading.Type.Lineage().Exists(type.IsSameAs)
                || reading.AllMembers.Exists(other => other.Symbol.Original().IsSameAs(member.Original()))
                || reading.Source.InitialiserOf(member)?.Value is not { } value
                || !value.DescendantNodesAndSelf().Any(
                    part => part is BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax)) continue;
            reading.Report(new SourceFinding(Rule.UndeclaredName, member.Where(),
                $"'{member.Name}' is not declared in the model, so the equations of its '{type.Name}' are left out. "
                + "Mark it [Block].").With(FixData.MarkAs, Member.Block) with
            { Related = [member.Where()] });
        }
    }

    private static void RefuseLostInputs(ClassReading reading)
    {
        HashSet<string> inputs = [.. reading.AllMembers.Where(m => m.Role == Member.Input).Select(m => m.Symbol.Name)];
        if (inputs.Count == 0) return;
        IEnumerable<IdentifierNameSyntax> writes = reading.Code.SelectMany(code => code.DescendantNodes())
            .OfType<IdentifierNameSyntax>()
            .Where(name => inputs.Contains(name.Identifier.ValueText) && SourceCode.IsWritten(name)
            && !SourceCode.IsInBraces(name));
        foreach (IdentifierNameSyntax name in writes)
        {
            SemanticModel model = reading.Source.ModelOf(name);
            if (model.GetSymbolInfo(name).Symbol is not { } input || input.Attribute(Member.Input) is null
                || name.FirstAncestorOrSelf<BaseMethodDeclarationSyntax>() is not { } declaration
                || model.GetDeclaredSymbol(declaration) is not IMethodSymbol method) continue;
            bool isRead = method.MethodKind == MethodKind.Constructor
                ? name.Parent is not MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax }
                : method.IsVirtual || method.IsOverride || reading.Helpers.Contains(method)
                    || reading.AllMembers.Any(member => member.Symbol.IsSameAs(method));
            if (isRead) continue;
            reading.Findings.RemoveAll(other => other.Properties.TryGetValue(FixData.Input, out string? of) && of == input.Name);
            var finding = new SourceFinding(Rule.NotConnected, name.GetLocation(),
                $"'{input.Name}' is an input, and the model does not see this assignment. Make it in a method marked [Connect].");
            reading.Report(method is { MethodKind: MethodKind.Ordinary, Parameters.Length: 0 }
                ? finding.With(FixData.MarkAs, Member.Connect) with { Related = [method.Where()] }
                : finding);
            inputs.Remove(input.Name);
        }
    }

    // Four numbers for three sectors: the equations stop where another array does.
    private static void WarnOfLeftOvers(ClassReading reading)
    {
        Table[] tables = [.. reading.Heap.Tables.Where(table => table.Member is not null)];
        Dictionary<int, Table> ofLength = tables.Where(table => table.IsDeclared)
            .SelectMany(table => table.Lengths.Select(length => (length, table)))
            .GroupBy(pair => pair.length).ToDictionary(same => same.Key, same => same.First().table);
        bool IsCounted(Table table) => reading.AllMembers.Any(
            member => member.Symbol.IsSameAs(table.Member) && member.Role is Member.Variable or Member.Block or Member.Input);
        // One survival rate for each age is right, though the last is never read.
        HashSet<int> countedLengths = [.. tables.Where(IsCounted).SelectMany(table => table.Lengths)];
        foreach (IGrouping<ISymbol?, Table> uses in tables.GroupBy(table => table.Member, SymbolEqualityComparer.Default))
        {
            Table table = uses.First();
            for (int dimension = 0; dimension < table.Lengths.Length; dimension++)
            {
                int reached = uses.Max(use => use.Reached[dimension]);
                if (reached < 2 || reached >= uses.Min(use => use.Lengths[dimension]) || IsCounted(table)
                    || countedLengths.Contains(table.Lengths[dimension])
                    || !ofLength.TryGetValue(reached, out Table? other)) continue;
                string noun = table.Lengths.Length == 1 ? "element" : dimension == 0 ? "row" : "column";
                reading.Report(Rule.ElementsLeftOver, table.Member!.Where(),
                    $"'{table.Member!.Name}' has {Wording.Count(table.Lengths[dimension], noun)}, but the model reads only the "
                    + $"first {reached}, and '{other.Name}' has {ArrayShape.Describe(other.Lengths)}. Make the two agree.");
            }
        }
    }
}
