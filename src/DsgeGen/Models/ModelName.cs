using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// An argument that is a member of a model's enum, such as <c>Rbc.Parameter.Beta</c>, or a string. Both convert to it unasked.
/// </summary>
public readonly struct ModelName
{
    private readonly string? name;

    private ModelName(string name) => this.name = name;

    /// <summary>A name as it is typed.</summary>
    public static implicit operator ModelName(string name) => new(name);

    /// <inheritdoc cref="ModelNameExtensions.Name"/>
    public static implicit operator ModelName(Enum member) => new(member.Name());

    /// <summary>The name <c>corr(a,b)</c> of the correlation of two shocks, or of two observables' measurement errors.</summary>
    /// <exception cref="InputException">They are not two different shocks or observables of one model.</exception>
    public static string Correlation<TName>(TName first, TName second) where TName : struct, Enum
    {
        var (a, b) = (first.Name(), second.Name());
        return NameOrigin.OfMember(a) is { Roles: Roles.Shock or Roles.Observable } origin && a != b
            ? (origin with { Column = null, Reversed = $"corr({b},{a})" }).Copy($"corr({a},{b})")
            : throw new InputException($"corr({a},{b}) needs two different shocks, or two different observables.");
    }

    /// <summary>The name of a variable's past value, such as <c>K[-1]</c>, as decision rules have it.</summary>
    /// <exception cref="InputException">It is no variable, or the lag is not 1 or more.</exception>
    public static string Lagged(Enum variable, int lag = 1)
    {
        string name = variable.Name();
        NameOrigin origin = NameOrigin.OfMember(name)!;
        if (origin.Roles != Roles.Variable) throw new InputException($"'{name}' is {origin}. Give a variable here.");
        return lag >= 1
            ? origin.Copy(FormattableString.Invariant($"{name}[-{lag}]"))
            : throw new InputException($"The lag of '{name}' must be 1 or more: 1 is the period before.");
    }

    /// <summary>The name.</summary>
    public override string ToString() => name ?? "";
}

/// <summary>The names of the members of a model's enums.</summary>
public static class ModelNameExtensions
{
    private static readonly ConditionalWeakTable<Type, string[]> NamesByEnum = [];

    /// <summary>
    /// The member's name in results, such as <c>P[0]</c> for <c>P_0</c>, for an option that holds strings. The library refuses
    /// this string, as it does the member, for another model or in another role.
    /// </summary>
    /// <exception cref="InputException">The enum is no model's, or the value none of its members.</exception>
    public static string Name(this Enum member)
    {
        ArgumentNullException.ThrowIfNull(member);
        string[] names = NamesByEnum.GetValue(member.GetType(), NamesOf);
        return names.ElementAtOrDefault((int)(object)member) ?? throw new InputException(
            $"{member} is no member of {member.GetType().DeclaringType!.Name}.{member.GetType().Name}.");
    }

    /// <summary>The <see cref="Name"/> of each member, such as of each element of an array.</summary>
    /// <exception cref="InputException">The enum is no model's, or a value none of its members.</exception>
    public static string[] Names<TName>(this IEnumerable<TName> members) where TName : struct, Enum =>
        [.. members.Select(member => member.Name())];

    internal static string[] NamesOf(Type type)
    {
        ModelDefinition model = type.GetCustomAttribute<DefinedByAttribute>()?.Definition ?? throw new InputException(
            $"'{type.Name}' is not an enum of a model. Give a member of its Variable, Shock, Parameter, Equation or Observable.");
        var origin = new NameOrigin(model.Owner, Enum.Parse<Roles>(type.Name)) { Class = type.DeclaringType!.FullName };
        return origin.Roles switch
        {
            Roles.Variable => [.. model.Variables.Select(origin.Copy)],
            Roles.Shock => [.. model.Shocks.Select(origin.Copy)],
            Roles.Parameter => [.. model.Parameters.Select(origin.Copy)],
            Roles.Equation => [.. model.Equations.Select(origin.Copy)],
            _ => [.. model.Declared.Observables.Select(one => (origin with { Column = one.Column }).Copy(one.Name))],
        };
    }
}

/// <summary>For generated code: leads from an enum to the definition of its model.</summary>
/// <param name="definition">The class whose static property <c>Instance</c> is that definition.</param>
[AttributeUsage(AttributeTargets.Enum), EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DefinedByAttribute([DynamicallyAccessedMembers(DefinedByAttribute.Kept)] Type definition)
    : Attribute, INamesMembers
{
    private const DynamicallyAccessedMemberTypes Kept = DynamicallyAccessedMemberTypes.PublicProperties;

    [DynamicallyAccessedMembers(Kept)]
    private readonly Type type = definition;

    internal ModelDefinition Definition =>
        (ModelDefinition)type.GetProperty("Instance")!.GetValue(null, BindingFlags.DoNotWrapExceptions, null, null, null)!;

    string[] INamesMembers.NamesOf(Type members) => ModelNameExtensions.NamesOf(members);
}
