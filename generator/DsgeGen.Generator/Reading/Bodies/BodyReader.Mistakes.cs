using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// What cannot be read is named, and replaced by the sum of its readable parts, so that later checks still see its variables.
internal sealed partial class BodyReader
{
    private readonly Dictionary<string, int> findingOfName = [];
    private readonly HashSet<SyntaxNode> salvaging = [];

    private Expr Refuse(IOperation operation)
    {
        if (operation.Syntax.ContainsDiagnostics || operation.Type is { TypeKind: TypeKind.Error })
            return LeaveToCompiler(operation.Syntax);
        return RefuseCode(operation.Syntax);
    }

    private Expr RefuseCode(SyntaxNode term) => Fail(Rule.NotDifferentiable, term,
        $"'{Excerpt.Of(term)}' cannot be differentiated. "
        + "Use arithmetic, ?:, if, loops, locals, arrays, the functions of Math, and helpers of the model or its blocks.");

    private Expr RefuseUnseen(ISymbol member, SyntaxNode term) => Fail(Rule.NotDifferentiable, term,
        $"'{member.Name}' has no body in this project's source, so it cannot be differentiated. Write its formula as a helper"
        + $"{LibraryReader.OtherRemedy(member, reading)}.");

    private Expr RefuseDate(SyntaxNode term) => Fail(Rule.BadDate, term,
        $"The date in '{Excerpt.Of(term)}' is not a constant whole number. Write it as in [-1] or [+2], or use a const int.");

    private Expr RefuseMutable(ISymbol member, SyntaxNode term)
    {
        ITypeSymbol? type = member.ValueType();
        // A prior on a member without a role has been reported at the member.
        if (type.IsUnknown() || reading.AllMembers.Any(other => other.Symbol.IsSameAs(member))) return LeaveToCompiler(term);
        if (isTrial) return FailQuietly();
        bool isInModel = reading.Classes.Contains(member.ContainingType, SymbolEqualityComparer.Default);
        bool isInBlock = !reading.Type.Lineage().Contains(member.ContainingType, SymbolEqualityComparer.Default);
        string constant = type is IArrayTypeSymbol ? "static readonly" : "a constant";
        (string? marks, string remedy) = type.ElementOrSelf() switch
        {
            var item when isInModel && item.IsDated() => isInBlock
                ? ("Variable,Shock,Input", "Mark it [Variable] or [Shock], or [Input] if it comes from outside the block.")
                : ("Variable,Shock", "Mark it [Variable] or [Shock]."),
            var item when isInModel && item.IsDouble() => ("Parameter", $"Mark it [Parameter], or make it {constant}."),
            var item when isInModel && item.HasDeclarations() => isInBlock
                ? ("Block,Input", "Mark it [Block], or [Input] if it stands for another block.")
                : ("Block", "Mark it [Block]."),
            _ => (null, $"Make it {constant}, or a double of the model marked [Parameter]."),
        };
        var finding = new SourceFinding(Rule.UndeclaredName, term.GetLocation(),
            $"'{member.Name}' can change, but is not declared in the model. {remedy}");
        return FailOnce(member.ToDisplayString(),
            finding.With(FixData.MarkAs, marks) with { Related = [member.Where()] }, relateRepeats: false);
    }

    private Expr RefuseChanging(ISymbol table, SyntaxNode term, string reason) => FailOnce(table.ToDisplayString(),
        new SourceFinding(Rule.UndeclaredName, term.GetLocation(), $"'{table.Name}' {reason}, so it is no table of constants. "
            + "Make it a readonly array that its initialiser fills, or an array marked [Parameter]."), relateRepeats: false);

    /// <summary>A name that lacks its declaration is one mistake, however often it is used.</summary>
    private Expr FailOnce(string name, SourceFinding finding, bool relateRepeats)
    {
        if (isTrial || !findingOfName.TryGetValue(name, out int index))
        {
            int count = reading.Findings.Count;
            Fail(finding);
            if (reading.Findings.Count > count) findingOfName[name] = count;
            return Unknown;
        }

        failures++;
        SourceFinding first = reading.Findings[index];
        if (relateRepeats && first.Location != finding.Location && !first.Related.Contains(finding.Location))
            reading.Findings[index] = first with { Related = first.Related.Add(finding.Location) };
        return Unknown;
    }

    private Expr Salvage(IOperation invalid) => invalid.Syntax switch
    {
        IdentifierNameSyntax name => SalvageName(name),
        StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax => RefuseCode(invalid.Syntax),
        InvocationExpressionSyntax call => SalvageCall(call),
        ElementAccessExpressionSyntax access => SalvageDate(access),
        MemberAccessExpressionSyntax access => SalvageAll([access.Expression]) + LeaveToCompiler(access),
        var other => invalid.ChildOperations.Aggregate(LeaveToCompiler(other), (sum, child) => sum + Read(child)),
    };

    // An argument that is left out has the syntax of its whole call, so a term may lead back to itself.
    private Expr SalvageAll(IEnumerable<SyntaxNode> terms)
    {
        Expr sum = Unknown;
        foreach (SyntaxNode term in terms.Where(salvaging.Add))
        {
            IOperation? operation = source.OperationOf(term);
            if (operation is IInvalidOperation || (operation?.Type is { } type && (type.IsReal() || type.IsUnknown())))
                sum += Read(operation);
            salvaging.Remove(term);
        }

        return sum;
    }

    private Expr SalvageName(IdentifierNameSyntax name)
    {
        SemanticModel model = source.ModelOf(name);
        string text = name.Identifier.ValueText;
        if (name.IsMissing || !model.LookupSymbols(name.SpanStart, name: text).IsEmpty) return LeaveToCompiler(name);
        if (isTrial) return FailQuietly();
        return Arguments.OfUndeclaredIndex(name, reading) is { } index
            ? FailOnce($"{text} in {index.Related[0]}", index, relateRepeats: false)
            : FailOnce(text, UndeclaredName.At(name, reading), relateRepeats: true);
    }

    private Expr SalvageCall(InvocationExpressionSyntax call)
    {
        SeparatedSyntaxList<ArgumentSyntax> arguments = call.ArgumentList.Arguments;
        SymbolInfo callee = source.ModelOf(call).GetSymbolInfo(call.Expression, source.Cancellation);
        ISymbol? member = callee.Symbol ?? callee.CandidateSymbols.FirstOrDefault();
        ITypeSymbol? type = (member as ILocalSymbol)?.Type ?? (member as IParameterSymbol)?.Type ?? member?.ValueType();
        if (member is null && call.Expression is ElementAccessExpressionSyntax indexed)
            (member, type) = (source.ModelOf(call).GetSymbolInfo(indexed.Expression).Symbol, source.OperationOf(indexed)?.Type);
        if (member is not (null or IMethodSymbol) && type is IArrayTypeSymbol && arguments.Count > 0)
        {
            string mended = $"{call.Expression}[{arguments}]";
            return Fail(new SourceFinding(Rule.RoundBrackets, call.GetLocation(),
                $"An index goes in square brackets, and counts from 0. Write '{Excerpt.Of(mended)}'.")
                .With(FixData.Replacement, mended));
        }

        if (member is not (null or IMethodSymbol) && arguments is [var only] && source.OperationOf(only.Expression) is { } date
            && date.Type.IsInteger() && NumberOf(date) is { } lag)
        {
            Expr value = DeclaredIn(self, member) is { IsSymbol: true } symbol ? symbol : Unknown;
            if (!type.IsDated()) return RefuseUndated(call, call.Expression, value);
            string mended = $"{call.Expression}[{(lag > 0 && only.Expression is LiteralExpressionSyntax ? "+" : "")}{only}]";
            Fail(new SourceFinding(Rule.RoundBrackets, call.GetLocation(),
                $"A lead or lag goes in square brackets. Write '{Excerpt.Of(mended)}'.").With(FixData.Replacement, mended));
            return Shift(value, lag, call);
        }

        Expr function =
            call.Expression is IdentifierNameSyntax name && member is null ? SalvageName(name) : LeaveToCompiler(call);
        return function + SalvageAll(arguments.Select(argument => argument.Expression));
    }

    private Expr SalvageDate(ElementAccessExpressionSyntax access)
    {
        if (source.OperationOf(access.Expression) is not { } target) return LeaveToCompiler(access);
        if (access.Expression is IdentifierNameSyntax name && MathConstants.IsNamedBy(name, source))
            return FailOnce(name.Identifier.ValueText, UndeclaredName.At(name, reading), relateRepeats: true);
        int before = failures;
        Expr value = Read(target);
        if (failures > before || access.ContainsDiagnostics) return value + LeaveToCompiler(access);
        if (target.Type.IsSequence())
            return SalvageAll(access.ArgumentList.Arguments.Select(index => index.Expression))
                + RefuseIndices(access, target.Type);
        return target.Type.IsDated() ? value + RefuseDate(access) : RefuseUndated(access, access.Expression, value);
    }

    private Expr RefuseUndated(SyntaxNode term, ExpressionSyntax target, Expr value)
    {
        string problem = value.Op == Op.Parameter
            ? "is a parameter, which is the same in every period. Remove the date, or declare it as a variable."
            : heap[value] is Instance ? "is a block, so it takes no date. Put the date after the name of its variable."
            : "is a plain number, so it takes no date. Date the variables in it, or make it a helper of type Dated.";
        return value + Fail(Rule.BadDate, term, $"'{Excerpt.Of(target)}' {problem}");
    }
}
