using System.Globalization;
using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Analyzers;

/// <summary>Works out the edits that mend a finding about the symbolic model, while the reading is still at hand.</summary>
internal static class FixHints
{
    public static SourceFinding Add(
        SourceFinding located, Finding finding, ClassReading reading, HashSet<ISymbol> used) => finding.Id switch
        {
            Rule.EquationCount when reading.Model.Equations.Count < reading.Model.Variables.Count =>
                located.With(FixData.MarkAs, Member.Equation) with { Related = [.. ForgottenEquations(reading, used)] },
            Rule.ProcessDatedAhead => DateProcessBack(located, finding, reading),
            Rule.StockDatedAhead => RedateStock(located, finding, reading),
            _ => located,
        };

    private static IEnumerable<Location> ForgottenEquations(ClassReading reading, HashSet<ISymbol> used)
    {
        var variables = new HashSet<string>(reading.InRole(Member.Variable).Select(element => element.Symbol.Name));
        return reading.Root.All.Select(instance => instance.Type.OriginalDefinition)
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default).SelectMany(type => type.GetMembers())
            .OfType<IMethodSymbol>()
            .Where(method => method.MethodKind == MethodKind.Ordinary && method.Parameters.All(Arguments.HasRange))
            .Where(method => !used.Contains(method))
            .Where(method => reading.Source.BodyOf(method)?.DescendantNodes().ToList() is { } nodes
                && nodes.Exists(node => node is IdentifierNameSyntax name && variables.Contains(name.Identifier.ValueText))
                && (method.ReturnType.IsDouble()
                    || (method.ReturnType.IsBool() && nodes.Exists(node => node.IsKind(SyntaxKind.EqualsExpression)))))
            .Select(method => method.Where());
    }

    // Shocks come back to the current period, and no further.
    private static SourceFinding DateProcessBack(SourceFinding located, Finding finding, ClassReading reading)
    {
        EquationDeclaration equation = reading.Model.Equations[finding.Entry.Index];
        int periods = finding.Term!.Lag - (reading.Model.Variables[finding.Term.Index].Predetermined ? 1 : 0);
        int forShocks = Math.Max(0, equation.Residual.ShockLead);
        return InOneEquation(located, reading.TraceOf(finding.Entry),
            symbol => symbol.Op == Op.Shock ? forShocks : periods, reading);
    }

    private static SourceFinding RedateStock(SourceFinding located, Finding finding, ClassReading reading)
    {
        SymbolicModel model = reading.Model;
        Member stock = reading.ElementOf(finding.Term!).Member;
        int Periods(Expr symbol) => symbol.Op == Op.Variable && reading.ElementOf(symbol).Member == stock ? 1 : 0;
        if (Traversal.Symbols(model.Equations.Select(equation => equation.Residual))
            .Any(symbol => Periods(symbol) == 1 && symbol.Lag < 0))
            return InOneEquation(located, reading.TraceOf(finding.Entry), Periods, reading);

        IEnumerable<ModelEntry> entries =
        [
            .. model.Equations.Select((_, i) => new ModelEntry(Part.Equation, i)),
            .. model.Observables.Select((_, i) => new ModelEntry(Part.Observable, i)),
        ];
        SourceFinding redated = Redate(located, Trace.AllTerms(entries.Select(reading.TraceOf)), Periods, reading);
        return reading.Source.DeclarationsOf(stock.Symbol).Any()
            ? (redated with { Related = redated.Related.Insert(0, stock[Member.Variable]!.Where()) })
                .With(FixData.CanBePredetermined, stock.Symbol.Name)
            : located;
    }

    // Other equations may share a helper, so a term inside one is not this equation's to change.
    private static SourceFinding InOneEquation(
        SourceFinding located, Trace trace, Func<Expr, int> periods, ClassReading reading) =>
        Trace.AllTerms(trace.Helpers).Any(term => term.Symbol.Has(SymbolKinds.Dated) && periods(term.Symbol) != 0)
            ? located
            : Redate(located, trace.Terms, periods, reading);

    private static SourceFinding Redate(
        SourceFinding located, IEnumerable<(Expr Symbol, SyntaxNode Node)> terms, Func<Expr, int> periods, ClassReading reading)
    {
        var edits = new Dictionary<SyntaxNode, string>();
        foreach ((Expr symbol, SyntaxNode node) in terms.Where(
            term => term.Symbol.Has(SymbolKinds.Dated) && periods(term.Symbol) != 0))
        {
            // A date on a helper's argument follows from the date of what is passed to it.
            SemanticModel file = reading.Source.ModelOf(node);
            ElementAccessExpressionSyntax? dated =
                node is ElementAccessExpressionSyntax access && file.GetTypeInfo(access.Expression).Type.IsDated()
                    ? access : null;
            SyntaxNode name = dated?.Expression ?? node;
            // A whole array takes no date.
            if (file.GetTypeInfo(name).Type.IsSequence()) return located;
            if (file.GetSymbolInfo((name as ElementAccessExpressionSyntax)?.Expression ?? name).Symbol is not { } member
                || !reading.ElementOf(symbol).Symbol.Original().IsSameAs(member.Original()))
            {
                if (node == name) return located;
                continue;
            }

            // With a date it is a double, which these places cannot take.
            if (node == name && node.Parent is MemberAccessExpressionSyntax
                or EqualsValueClauseSyntax { Parent.Parent: VariableDeclarationSyntax { Type.IsVar: true } })
                return located;
            edits[node] = dated is { ArgumentList.Arguments: [{ Expression: var date }] } && !IsNumber(date)
                ? $"{name}[{date} - {periods(symbol).ToString(CultureInfo.InvariantCulture)}]"
                : name + FormulaPrinter.Date(symbol.Lag - periods(symbol));
        }

        return located.With(FixData.Redated, string.Join("\n", edits.Values.Select(text => text.Replace('\n', ' ')))) with
        {
            Related = [.. edits.Keys.Select(node => node.GetLocation())],
        };
    }

    private static bool IsNumber(ExpressionSyntax date) =>
        (date is PrefixUnaryExpressionSyntax sign ? sign.Operand : date) is LiteralExpressionSyntax;
}
