using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

/// <summary>Whether each member has the type, the form and the name that its attribute calls for.</summary>
internal static class MemberShape
{
    /// <summary>Reports what is wrong, and returns the members whose bodies are not worth reading.</summary>
    public static HashSet<Member> Check(ClassReading reading)
    {
        RefuseHiding(reading);
        foreach (ISymbol parameter in reading.InRole(Member.Parameter).Select(member => member.Symbol))
        {
            if (EarlyReadIn(parameter, reading) is { } term) reading.Report(OfEarlyRead(parameter, term));
        }

        var misshapen = new HashSet<Member>();
        foreach (Member member in reading.Members)
        {
            if (member.Symbol.ValueType().IsUnknown() || member.Symbol.Name.Length == 0)
                reading.CompilerError ??= member.Symbol.Where();
            else if ((WrongAttributes(member) ?? WrongForm(member, reading)) is { } problem)
                reading.Report(Rule.WrongShape, member.Symbol.Where(), $"'{member.Symbol.Name}' {problem}");
            else continue;
            misshapen.Add(member);
        }

        RefuseRepeatedNames(reading, "name in results",
            [Member.Variable, Member.Shock, Member.Parameter], (member, role) => member.NameAs(role));
        RefuseRepeatedNames(reading, "name in results", [Member.Observable], (member, role) => member.NameAs(role));
        RefuseRepeatedNames(reading, "data column", [Member.Observable],
            (member, role) => member[role]!.Argument(0) as string ?? member.NameAs(role));
        foreach (string role in ClassShape.Enums) RefuseRepeatedNames(reading, "name", [role], (member, _) => member.Symbol.Name);
        return misshapen;
    }

    public static bool HasWrongType(Member member) => member.Symbol.ValueType() is var type && !type.IsUnknown()
        && (member.Role is Member.Variable or Member.Shock
            ? !type.IsDated()
            : member.Role == Member.Parameter && !type.IsDouble());

    /// <summary>The term, if an initialiser reads a member of the instance. C# forbids that, without saying what to do.</summary>
    public static IdentifierNameSyntax? EarlyReadIn(ISymbol member, ClassReading reading)
    {
        return reading.Source.InitialiserOf(member)?.DescendantNodes().OfType<IdentifierNameSyntax>().FirstOrDefault(IsForbidden);

        bool IsForbidden(IdentifierNameSyntax name) =>
            reading.Type.Lineage().SelectMany(type => type.GetMembers(name.Identifier.ValueText)).Any(other => !other.IsStatic)
            && reading.Source.ModelOf(name).GetDiagnostics(name.Span, reading.Source.Cancellation)
                .Any(error => error.Id == "CS0236" && error.Location.SourceSpan == name.Span);
    }

    public static SourceFinding OfEarlyRead(ISymbol member, IdentifierNameSyntax term) => new(Rule.WrongShape, term.GetLocation(),
        $"'{member.Name}' is computed from '{term}', and must follow it. "
        + "Make it a helper: write => in place of =, and no attribute.");

    // The equations of the base class would go on using the member that is hidden.
    private static void RefuseHiding(ClassReading reading)
    {
        foreach (ISymbol hidden in reading.Members.Select(member => member.Symbol))
        {
            if (hidden.DeclaredAccessibility == Accessibility.Private || hidden.ContainingType.IsSameAs(reading.Type)) continue;
            ISymbol? hider = reading.Type.Lineage().SkipWhile(type => !type.IsSameAs(hidden.ContainingType)).Skip(1)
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
            [Member.Variable, Member.Observable] => null,
            [string first, string second, ..] => $"is marked both [{first}] and [{second}]. Keep one.",
            [not (Member.Parameter or Member.Shock or Member.Observable)] when isEstimated =>
                "cannot be estimated. Put priors and bounds on a parameter, a shock or an observable.",
            _ => null,
        };
    }

    private static string? WrongForm(Member member, ClassReading reading)
    {
        ISymbol symbol = member.Symbol;
        ITypeSymbol? type = symbol.ValueType();
        bool takesArguments = symbol is IMethodSymbol { Parameters.Length: > 0 } or IMethodSymbol { IsGenericMethod: true };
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
            Member.Parameter => WrongParameter(symbol, reading),
            _ when takesArguments =>
                $"is marked [{member.Role}], so it cannot take arguments. Remove them, or call it from a method without any.",
            Member.Equation or Member.Target when !type.IsBool() && !type.IsReal() =>
                "must return bool, for left == right, or double, for a residual. Change its return type.",
            Member.SteadyState when symbol is not IMethodSymbol { ReturnsVoid: true } =>
                "gives the steady state by assigning to variables. Change its return type to void.",
            Member.SteadyState when EarlierSteadyState(member, reading) is { } first =>
                $"is a second [SteadyState] method. Remove the attribute, and call it from '{first.Symbol.Name}'.",
            Member.Observable when !type.IsReal() => "is observed, so it must be a number. Change its type to double.",
            Member.Observable
                when symbol is IFieldSymbol || (symbol is IPropertySymbol && reading.Source.BodyOf(symbol) is null) =>
                "is observed, but is neither a variable nor an expression. Add [Variable], or make it a method.",
            _ when reading.Source.BodyOf(symbol) is null => "has no body in this project's source. Write or override it here.",
            _ => null,
        };
    }

    private static Member? EarlierSteadyState(Member member, ClassReading reading) => reading.InRole(Member.SteadyState)
        .TakeWhile(other => other != member)
        .FirstOrDefault(other => other.Symbol.ContainingType.IsSameAs(member.Symbol.ContainingType));

    private static string? WrongParameter(ISymbol symbol, ClassReading reading) => symbol switch
    {
        _ when !symbol.ValueType().IsDouble() => "is a parameter, so it must be a double. Change its type.",
        IFieldSymbol { IsConst: true } => "is a constant, which nothing can change. Remove 'const', or remove [Parameter].",
        IPropertySymbol { GetMethod: null } => "is a parameter, so it must be readable. Give it a getter.",
        _ when !reading.Source.Compilation.IsSymbolAccessibleWithin((symbol as IPropertySymbol)?.GetMethod ?? symbol,
            reading.Type) =>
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
            IFieldReferenceOperation field => field.Field.Attribute(Member.Parameter) is not null,
            IPropertyReferenceOperation property =>
                property.Instance is IInstanceReferenceOperation || IsStaticOfClass(property.Property, reading),
            IInvocationOperation call =>
                call.Instance is IInstanceReferenceOperation || IsStaticOfClass(call.TargetMethod, reading),
            IInstanceReferenceOperation => operation.Parent is not IFieldReferenceOperation,
            _ => false,
        });

    private static bool IsStaticOfClass(ISymbol symbol, ClassReading reading) =>
        reading.InRole(Member.Parameter).Any(parameter => parameter.Symbol.IsStatic)
            && reading.Source.DeclarationsOf(symbol).Any();

    private static void RefuseRepeatedNames(
        ClassReading reading, string what, string[] roles, Func<Member, string, string> nameOf)
    {
        var owners = new Dictionary<string, Member>();
        foreach (string role in roles)
        {
            foreach (Member member in reading.InRole(role).Where(member => member.Symbol.Name.Length > 0))
            {
                string name = nameOf(member, role);
                if (string.IsNullOrWhiteSpace(name))
                    reading.Report(Rule.WrongShape, member.Symbol.Where(),
                        $"The {what} of '{member.Symbol.Name}' is empty. Give it one.");
                else if (owners.TryGetValue(name, out Member? same) && same.Symbol.Name == member.Symbol.Name)
                    reading.Report(Rule.WrongShape, member.Symbol.Where(),
                        $"'{member.Symbol.Name}' is already declared in '{same.Symbol.ContainingType.Name}'. "
                        + "Override that one, or choose another name.");
                else if (owners.TryGetValue(name, out Member? owner))
                    reading.Report(Rule.WrongShape, member.Symbol.Where(),
                        $"'{name}' is already the {what} of '{owner.Symbol.Name}'. Give each its own.");
                else owners[name] = member;
            }
        }
    }
}
