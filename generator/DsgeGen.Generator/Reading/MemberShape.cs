using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

/// <summary>Whether each member has the type, the form and the name that its attribute calls for.</summary>
internal static class MemberShape
{
    /// <summary>Checks the class of the model or of a block, and adds it to the reading.</summary>
    public static void Check(ClassReading reading, Instance first)
    {
        reading.AllMembers.AddRange(first.Members);
        reading.Classes.AddRange([.. first.Type.Lineage().Where(type => !reading.Classes.Exists(type.IsSameAs))]);
        RefuseHiding(reading, first);
        foreach (ISymbol stored in first.Members.Where(member => member.Role is Member.Parameter or Member.Block
            || member.Symbol.ValueType() is IArrayTypeSymbol).Select(member => member.Symbol))
        {
            if (EarlyReadIn(stored, reading) is { } term) reading.Report(OfEarlyRead(stored, term));
        }

        foreach (Member member in first.Members)
        {
            if (member.Symbol.ValueType().ElementOrSelf().IsUnknown() || member.Symbol.Name.Length == 0)
                reading.CompilerError ??= member.Symbol.Where();
            else if ((WrongAttributes(member) ?? WrongStructure(member, first, reading) ?? WrongForm(member, first, reading))
                is { } problem) reading.Report(Rule.WrongShape, member.Symbol.Where(), $"'{member.Symbol.Name}' {problem}");
            else continue;
            reading.Misshapen.Add(member);
        }
    }

    public static bool HasWrongType(Member member) => member.Symbol.ValueType().ElementOrSelf() is var type && !type.IsUnknown()
        && (member.Role is Member.Variable or Member.Shock
            ? !type.IsDated()
            : member.Role == Member.Parameter && !type.IsDouble());

    /// <summary>The term, if an initialiser reads a member of the instance. C# forbids that, without saying what to do.</summary>
    public static IdentifierNameSyntax? EarlyReadIn(ISymbol member, ClassReading reading)
    {
        return reading.Source.InitialiserOf(member)?.DescendantNodes().OfType<IdentifierNameSyntax>().FirstOrDefault(IsForbidden);

        bool IsForbidden(IdentifierNameSyntax name) =>
            member.ContainingType.Lineage().SelectMany(type => type.GetMembers(name.Identifier.ValueText))
                .Any(other => !other.IsStatic)
            && reading.Source.ModelOf(name).GetDiagnostics(name.Span, reading.Source.Cancellation)
                .Any(error => error.Id == "CS0236" && error.Location.SourceSpan == name.Span);
    }

    public static SourceFinding OfEarlyRead(ISymbol member, IdentifierNameSyntax term) => new(Rule.WrongShape, term.GetLocation(),
        $"'{member.Name}' is computed from '{term}', and must follow it. " + member switch
        {
            _ when member.ValueType().ElementOrSelf().HasDeclarations() =>
                "Mark the block's member [Input], and assign it in a method marked [Connect].",
            _ when term.FirstAncestorOrSelf<ArrayRankSpecifierSyntax>() is not null => "Give its length by a const int.",
            _ => "Make it a helper: write => in place of =, and no attribute.",
        });

    // The equations of the base class would go on using the member that is hidden.
    private static void RefuseHiding(ClassReading reading, Instance owner)
    {
        foreach (ISymbol hidden in owner.Members.Select(member => member.Symbol))
        {
            if (hidden.DeclaredAccessibility == Accessibility.Private || hidden.ContainingType.IsSameAs(owner.Type)) continue;
            ISymbol? hider = owner.Type.Lineage().SkipWhile(type => !type.IsSameAs(hidden.ContainingType)).Skip(1)
                .SelectMany(type => type.GetMembers(hidden.Name))
                .FirstOrDefault(other => other is not IMethodSymbol { Parameters.Length: > 0 });
            if (hider is null) continue;
            reading.Report(Rule.WrongShape, hider.Where(), $"'{hidden.Name}' hides a member of '{hidden.ContainingType.Name}' "
                + "that is still a part of the model. Make that one virtual and override it, or choose another name.");
        }
    }

    private static string? WrongAttributes(Member member)
    {
        string[] roles = [.. Member.Roles.Where(role => member[role] is not null)];
        bool isEstimated = member.Priors.Any() || member[Member.Bounds] is not null;
        return roles switch
        {
            [] when isEstimated => "has a prior or bounds, but is not declared. Add [Parameter], [Shock] or [Observable].",
            [] when member.Attributes.FirstOrDefault(EstimationMarks.IsMark) is { } mark =>
                $"is marked [{mark.Kind()}], but is not declared. Put the attribute on the override of an estimated member.",
            [] when member[Member.Shape] is not null =>
                "has a [Shape], but is not declared. Add [Parameter], [Variable], [Shock], [Block] or [Input].",
            [Member.Variable, Member.Observable] => null,
            [string first, string second, ..] => $"is marked both [{first}] and [{second}]. Keep one.",
            [not (Member.Parameter or Member.Shock or Member.Observable)] when isEstimated =>
                "cannot be estimated. Put priors and bounds on a parameter, a shock or an observable.",
            _ => null,
        };
    }

    private static string? WrongStructure(Member member, Instance owner, ClassReading reading)
    {
        ISymbol symbol = member.Symbol;
        ITypeSymbol? type = symbol.ValueType();
        bool isHeld = member.IsStored || member.Role == Member.Input;
        return type switch
        {
            not IArrayTypeSymbol when member[Member.Shape] is not null => "has a [Shape], but is no array. Remove the attribute.",
            IArrayTypeSymbol { Rank: > 2 } when member.IsStored =>
                "has more than two dimensions. Use an array of blocks that each hold an array.",
            IArrayTypeSymbol { ElementType: IArrayTypeSymbol inner } when member.IsStored =>
                $"is an array of arrays. Write {inner.ElementType}[,] for rows and columns.",
            not IArrayTypeSymbol when member.IsStored && type.ItemType() is { } item =>
                $"needs a length that is fixed when the model is built. Change its type to {item}[].",
            _ when symbol.IsStatic && isHeld && (owner.Place is not null || member.Role is Member.Block or Member.Input) =>
                "is static, but each instance of a block has members of its own. Remove 'static'.",
            _ when member.Role is Member.Block or Member.Input && reading.Source.BodyOf(symbol) is not null =>
                $"is marked [{member.Role}], but is computed by its getter. "
                + "Remove the attribute to make it a helper, or the getter.",
            _ when member.Role == Member.Block
                && type.ElementOrSelf() is not { IsReferenceType: true, SpecialType: SpecialType.None } =>
                "is a block, so its type must be a class with the usual attributes. Change its type.",
            _ when (member.Role is Member.Block || (member.Role is Member.Parameter && owner.Place is not null))
                && symbol.ContainingType.IsGenericType
                && !reading.Source.Compilation.IsSymbolAccessibleWithin(symbol, reading.Type) =>
                $"belongs to a generic block, so '{reading.Type.Name}' must be able to read it. Make it public.",
            _ => null,
        };
    }

    private static string? WrongForm(Member member, Instance owner, ClassReading reading)
    {
        ISymbol symbol = member.Symbol;
        ITypeSymbol? type = member.IsStored ? symbol.ValueType().ElementOrSelf() : symbol.ValueType();
        bool takesArguments = symbol is IMethodSymbol method && (method.IsGenericMethod
            || method.Parameters.Any(argument => !member.CanBeIndexed || !Arguments.CanBeIndex(argument)));
        return member.Role switch
        {
            _ when !symbol.CanBeReferencedByName =>
                "has no name of its own. Put the attribute on an ordinary field, property or method.",
            _ when symbol.Name == "value__" => "is a name that C# forbids in the generated enums. Rename it.",
            Member.Variable or Member.Shock when !type.IsDated() =>
                $"is a {member.Role.ToLowerInvariant()}, so it needs dates. Change its type to Dated.",
            Member.Variable or Member.Shock when reading.Source.BodyOf(symbol) is not null =>
                "is computed by its getter. Remove the attribute to make it a helper, "
                + "or remove the getter and write an equation.",
            Member.Variable or Member.Shock => null,
            Member.Parameter => WrongParameter(symbol, owner, reading),
            Member.Block or Member.Input => null,
            _ when takesArguments && member.CanBeIndexed =>
                $"is marked [{member.Role}], so it cannot take arguments, except an enum or an int marked [Over]. "
                + "Remove them, or call it from a method without any.",
            _ when takesArguments =>
                $"is marked [{member.Role}], so it cannot take arguments. Remove them, or call it from a method without any.",
            Member.Equation or Member.Target or Member.Observable when type.IsSequence() && symbol is not IFieldSymbol =>
                "returns several values. Let it return one, and give it an argument such as [Over(N)] int i.",
            Member.Equation or Member.Target when !type.IsBool() && !type.IsReal() =>
                "must return bool, for left == right, or double, for a residual. Change its return type.",
            Member.SteadyState when symbol is not IMethodSymbol { ReturnsVoid: true } =>
                "gives the steady state by assigning to variables. Change its return type to void.",
            Member.Connect when symbol is not IMethodSymbol { ReturnsVoid: true } =>
                "gives inputs by assigning to them. Change its return type to void.",
            Member.SteadyState when EarlierSteadyState(member, owner) is { } first =>
                $"is a second [SteadyState] method. Remove the attribute, and call it from '{first.Symbol.Name}'.",
            Member.Observable when !type.IsReal() => "is observed, so it must be a number. Change its type to double.",
            Member.Observable
                when symbol is IFieldSymbol || (symbol is IPropertySymbol && reading.Source.BodyOf(symbol) is null) =>
                "is observed, but is neither a variable nor an expression. Add [Variable], or make it a method.",
            _ when reading.Source.BodyOf(symbol) is null => "has no body in this project's source. Write or override it here.",
            _ => null,
        };
    }

    private static Member? EarlierSteadyState(Member member, Instance owner) => owner.Members
        .Where(other => other.Role == Member.SteadyState)
        .TakeWhile(other => other != member)
        .FirstOrDefault(other => other.Symbol.ContainingType.IsSameAs(member.Symbol.ContainingType));

    private static string? WrongParameter(ISymbol symbol, Instance owner, ClassReading reading) => symbol switch
    {
        _ when !symbol.ValueType().ElementOrSelf().IsDouble() => "is a parameter, so it must be a double. Change its type.",
        IFieldSymbol { IsConst: true } => "is a constant, which nothing can change. Remove 'const', or remove [Parameter].",
        IPropertySymbol { GetMethod: null } => "is a parameter, so it must be readable. Give it a getter.",
        _ when owner.Place is null && !LibraryReader.IsReachedAnyway(symbol, reading)
            && !reading.Source.Compilation.IsSymbolAccessibleWithin(
                (symbol as IPropertySymbol)?.GetMethod ?? symbol, reading.Type) =>
            $"is a parameter that '{reading.Type.Name}' inherits but cannot read. Make it protected.",
        _ when IsComputed(symbol, reading) =>
            "is computed from other members, and would go stale when they are set or estimated. "
            + "Remove [Parameter] to make it a helper.",
        _ => null,
    };

    // A getter may return a constant or a backing field. Anything else of the class may depend on another parameter.
    private static bool IsComputed(ISymbol parameter, ClassReading reading) =>
        reading.Source.BodyOf(parameter) is { } getter
        && reading.Source.OperationOf(getter).DescendantsAndSelf().Any(operation => operation switch
        {
            IFieldReferenceOperation field =>
                (field.Field.Attribute(Member.Parameter) ?? field.Field.Attribute(Member.Input)) is not null,
            IPropertyReferenceOperation property =>
                property.Instance is IInstanceReferenceOperation || IsStaticOfClass(property.Property, reading),
            IInvocationOperation call =>
                call.Instance is IInstanceReferenceOperation || IsStaticOfClass(call.TargetMethod, reading),
            IInstanceReferenceOperation => operation.Parent is not IFieldReferenceOperation,
            _ => false,
        });

    private static bool IsStaticOfClass(ISymbol symbol, ClassReading reading) =>
        reading.Members.Any(member => member.Role == Member.Parameter && member.Symbol.IsStatic)
            && reading.Source.DeclarationsOf(symbol).Any();
}
