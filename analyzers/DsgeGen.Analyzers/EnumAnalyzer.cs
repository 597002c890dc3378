using System.Collections.Immutable;
using DsgeGen.Reading;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Analyzers;

/// <summary>
/// Reports an enum of another model, or of the wrong role, where the types of a call show it. The library's generated overloads
/// take any enum, and would refuse it only when the program runs.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EnumAnalyzer : DiagnosticAnalyzer
{
    private static DiagnosticDescriptor Descriptor => Descriptors.Of(Rule.WrongEnum);

    private static readonly string[] Series = [Member.Variable, Member.Observable];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Descriptor];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(CheckCall, OperationKind.Invocation);
        context.RegisterOperationAction(CheckIndex, OperationKind.PropertyReference);
    }

    private static void CheckCall(OperationAnalysisContext context)
    {
        if (context.Operation is IInvocationOperation { TargetMethod.IsExtensionMethod: true } call)
        {
            var arguments = call.Arguments.ToLookup(argument => argument.Parameter?.Ordinal == 0);
            Check(context, call.TargetMethod, arguments[true].FirstOrDefault()?.Value, arguments[false]);
        }
    }

    private static void CheckIndex(OperationAnalysisContext context)
    {
        if (context.Operation is IPropertyReferenceOperation { Property.IsIndexer: true } index)
            Check(context, index.Property, index.Instance, index.Arguments);
    }

    private static void Check(
        OperationAnalysisContext context, ISymbol member, IOperation? receiver, IEnumerable<IArgumentOperation> arguments)
    {
        if (receiver is null || !IsEnumOverload(member) || Written(receiver).Type is not INamedTypeSymbol type) return;

        // A model has its enums as the arguments of IModel, and a typed result as its own.
        INamedTypeSymbol[] own = [.. type.AllInterfaces.Where(one => one.Name == "IModel").Prepend(type)
            .SelectMany(one => one.TypeArguments).OfType<INamedTypeSymbol>().Where(IsModelEnum)];
        foreach (IArgumentOperation argument in arguments)
        {
            string[] roles = RolesOf(member, argument.Parameter!, own);
            foreach ((IOperation place, INamedTypeSymbol given) in EnumsIn(argument.Value))
            {
                if (MistakeOf(given, own, roles) is { } mistake)
                    context.ReportDiagnostic(Diagnostic.Create(Descriptor, place.Syntax.GetLocation(), mistake));
            }
        }
    }

    private static string? MistakeOf(INamedTypeSymbol given, INamedTypeSymbol[] own, string[] roles)
    {
        string name = $"'{given.ContainingType.Name}.{given.Name}'";
        if (own.Length > 0 && !own.Any(one => AreRelated(one.ContainingType, given.ContainingType)))
            return $"{name} belongs to another model than '{own[0].ContainingType.Name}'. Use that model's own enum.";
        return roles.Contains(given.Name) ? null : $"{name} does not fit here. Give a member of {Wording.List(roles, "or")}.";
    }

    private static bool IsEnumOverload(ISymbol member) =>
        member.ContainingAssembly?.Name is "DsgeGen" or "DsgeGen.Reports" && ClassShape.IsGenerated(member);

    private static bool IsModelEnum(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Enum, ContainingType: not null } && type.Attribute("DefinedBy") is not null;

    // A variable of a base class's type may hold a derived model.
    private static bool AreRelated(INamedTypeSymbol one, INamedTypeSymbol other) =>
        one.Lineage().Exists(type => type.OriginalDefinition.IsSameAs(other.OriginalDefinition))
        || other.Lineage().Exists(type => type.OriginalDefinition.IsSameAs(one.OriginalDefinition));

    private static string[] RolesOf(ISymbol member, IParameterSymbol parameter, INamedTypeSymbol[] own) =>
        (member is IMethodSymbol method && parameter.Name == "first" ? method.Parameters[^1] : parameter).Name switch
        {
            _ when member is IPropertySymbol && own is [var only] => Series.Contains(only.Name) ? Series : [only.Name],
            "shock" or "shocks" => [Member.Shock],
            "variable" or "variables" or "observables" or "decompose" or "response" or "cause" => Series,
            "name" or "parameter" when member is IMethodSymbol => [Member.Parameter, Member.Shock, Member.Observable],
            "equation" => [Member.Equation],
            _ => ClassShape.Enums,
        };

    private static IOperation Written(IOperation value) =>
        value is IConversionOperation { IsImplicit: true } conversion ? Written(conversion.Operand) : value;

    // A member, a pair that starts with one, or a list of either.
    private static IEnumerable<(IOperation Place, INamedTypeSymbol Enum)> EnumsIn(IOperation value) => Written(value) switch
    {
        ITupleOperation pair => EnumsIn(pair.Elements[0]),
        IArrayCreationOperation { Initializer: { } list } => list.ElementValues.SelectMany(EnumsIn),
        ICollectionExpressionOperation list => list.Elements.SelectMany(EnumsIn),
        var one => EnumOf(one.Type) is { } type ? [(one, type)] : [],
    };

    private static INamedTypeSymbol? EnumOf(ITypeSymbol? type) => type switch
    {
        INamedTypeSymbol named when IsModelEnum(named) => named,
        INamedTypeSymbol { TypeArguments: [var first, ..] } => EnumOf(first),
        IArrayTypeSymbol array => EnumOf(array.ElementType),
        _ => null,
    };
}
