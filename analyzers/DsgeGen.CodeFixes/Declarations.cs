using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.CodeFixes;

/// <summary>Edits that add, change and remove declarations.</summary>
internal static class Declarations
{
    /// <summary>
    /// A new field, after the last one of its kind. A parameter starts as NaN: any number would be our invention.
    /// </summary>
    public static Edit? Declare(Location use, string role)
    {
        if (NodeAt(use).FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { Members.Count: > 0 } type) return null;
        string name = NodeAt(use).ToString();
        string field = role == "Parameter" ? $"[Parameter] double {name} = double.NaN;" : $"[{role}] Dated {name};";
        MemberDeclarationSyntax? previous = type.Members.LastOrDefault(
            member => member.AttributeLists.SelectMany(list => list.Attributes).Any(a => a.Name.ToString() == role))
            ?? type.Members.LastOrDefault(member => member is FieldDeclarationSyntax);
        MemberDeclarationSyntax neighbour = previous ?? type.Members[0];
        return Edit.Insert(type, previous is null ? neighbour.FullSpan.Start : neighbour.FullSpan.End,
            IndentOf(neighbour) + field + LineEndOf(neighbour));
    }

    /// <summary>Puts an attribute on a member. Fields declared together are split, so that only the wanted ones get it.</summary>
    public static Edit Mark(Location name, string attribute, Location[] wanted)
    {
        SyntaxNode node = NodeAt(name);
        if (node is ParameterSyntax) return Edit.Insert(node, node.SpanStart, $"[property: {attribute}] ");
        MemberDeclarationSyntax member = node.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        if (member is FieldDeclarationSyntax field && !field.Declaration.Variables.All(declarator => IsAmong(declarator, wanted)))
            return Split(field, declarator => IsAmong(declarator, wanted), head => $"[{attribute}] {head}");
        return Edit.Insert(member, member.SpanStart,
            $"[{attribute}]{(member is TypeDeclarationSyntax ? LineEndOf(member) + IndentOf(member) : " ")}");
    }

    /// <summary>Puts an attribute beside the one at the place, in its brackets, or else on the member or class there.</summary>
    public static Edit Join(Location place, string attribute) => NodeAt(place) is AttributeSyntax other
        ? Edit.Insert(other, other.Span.End, $", {attribute}")
        : Mark(place, attribute, [place]);

    public static Edit AddPartial(Location name)
    {
        TypeDeclarationSyntax type = NodeAt(name).FirstAncestorOrSelf<TypeDeclarationSyntax>()!;
        return Edit.Insert(type, type.Keyword.SpanStart, "partial ");
    }

    /// <summary>Removes a member with its documentation, or some of the fields that are declared together.</summary>
    public static Edit? Remove(Location name, Location[] unwanted)
    {
        SyntaxNode node = NodeAt(name);
        if (node is ParameterSyntax || node.FirstAncestorOrSelf<MemberDeclarationSyntax>() is not { } member) return null;
        if (member is FieldDeclarationSyntax { Declaration.Variables: var all }
            && all.Where(v => !IsAmong(v, unwanted)).ToArray() is [_, ..] kept)
            return new Edit(member.SyntaxTree, all.Span, string.Join(", ", kept.AsEnumerable()));

        SourceText text = member.SyntaxTree.GetText();
        int start = member.SpanStart;
        TextLine line = text.Lines.GetLineFromPosition(start);
        bool hasOwnLines = text.ToString(TextSpan.FromBounds(line.Start, start)).Trim().Length == 0
            && member.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia);
        for (int number = line.LineNumber; hasOwnLines; number--)
        {
            start = text.Lines[number].Start;
            if (number == 0 || !text.Lines[number - 1].ToString().TrimStart().StartsWith("///", StringComparison.Ordinal)) break;
        }

        bool endsLine = member.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia);
        return new Edit(member.SyntaxTree,
            TextSpan.FromBounds(start, hasOwnLines || !endsLine ? member.FullSpan.End : member.Span.End), "");
    }

    public static Edit? Predetermine(Location attributePlace, string[] stocks)
    {
        if (NodeAt(attributePlace).FirstAncestorOrSelf<AttributeSyntax>() is not { } attribute) return null;
        IEnumerable<AttributeArgumentSyntax> others =
            attribute.ArgumentList?.Arguments.Where(a => a.NameEquals?.Name.ToString() != "Predetermined") ?? [];
        string marked = $"{attribute.Name}({string.Concat(others.Select(argument => $"{argument}, "))}Predetermined = true)";
        if (attribute.Parent?.Parent is not FieldDeclarationSyntax field) return Edit.Replace(attribute.GetLocation(), marked);
        int offset = attribute.SpanStart - field.SpanStart;
        return Split(field, declarator => stocks.Contains(declarator.Identifier.ValueText),
            head => head.Remove(offset, attribute.Span.Length).Insert(offset, marked));
    }

    // One declaration for each run of fields, in their order, since that is the order of the results.
    private static Edit Split(
        FieldDeclarationSyntax field, Func<VariableDeclaratorSyntax, bool> isChosen, Func<string, string> changeHead)
    {
        SeparatedSyntaxList<VariableDeclaratorSyntax> all = field.Declaration.Variables;
        string head = field.SyntaxTree.GetText().ToString(TextSpan.FromBounds(field.SpanStart, all[0].SpanStart));
        var lines = new List<string>();
        for (int start = 0; start < all.Count;)
        {
            bool chosen = isChosen(all[start]);
            VariableDeclaratorSyntax[] run = [.. all.Skip(start).TakeWhile(declarator => isChosen(declarator) == chosen)];
            lines.Add($"{(chosen ? changeHead(head) : head)}{string.Join(", ", run.AsEnumerable())};");
            start += run.Length;
        }

        return new Edit(field.SyntaxTree, field.Span, string.Join(LineEndOf(field) + IndentOf(field), lines));
    }

    private static bool IsAmong(VariableDeclaratorSyntax declarator, Location[] places) =>
        places.Any(place => place.SourceTree == declarator.SyntaxTree && declarator.Span.Contains(place.SourceSpan));

    private static SyntaxNode NodeAt(Location place) =>
        place.SourceTree!.GetRoot().FindNode(place.SourceSpan, getInnermostNodeForTie: true);

    private static string IndentOf(SyntaxNode node) => new([.. LineOf(node).ToString().TakeWhile(char.IsWhiteSpace)]);

    private static string LineEndOf(SyntaxNode node) =>
        LineOf(node) is var line && line.EndIncludingLineBreak - line.End == 2 ? "\r\n" : "\n";

    private static TextLine LineOf(SyntaxNode node) => node.SyntaxTree.GetText().Lines.GetLineFromPosition(node.SpanStart);
}
