using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>A field, property or method that carries attributes of the model language.</summary>
internal sealed class Member(ISymbol symbol, AttributeData[] attributes)
{
    public const string Variable = nameof(Variable), Shock = nameof(Shock), Parameter = nameof(Parameter);
    public const string Equation = nameof(Equation), Observable = nameof(Observable);
    public const string SteadyState = nameof(SteadyState), Target = nameof(Target), Bounds = nameof(Bounds);
    public const string Block = nameof(Block), Input = nameof(Input), Connect = nameof(Connect), Shape = nameof(Shape);

    /// <summary>What a member can be. Only a variable can be two of them: it may be observed.</summary>
    public static readonly string[] Roles =
        [Variable, Shock, Parameter, Equation, SteadyState, Target, Observable, Block, Input, Connect];

    private readonly string[] kinds = Array.ConvertAll(attributes, attribute => attribute.Kind());

    /// <summary>The member, or its last override in the model.</summary>
    public ISymbol Symbol => symbol;

    /// <summary>Its attributes of ours. An override replaces those that it repeats.</summary>
    public IReadOnlyList<AttributeData> Attributes => attributes;

    /// <summary>The first of <see cref="Roles"/> that it has, or empty if it has only a prior or bounds.</summary>
    public string Role => field ??= Roles.FirstOrDefault(role => this[role] is not null) ?? "";

    /// <summary>Whether it is a field or property that may be an array of elements.</summary>
    public bool IsStored => Role is Variable or Shock or Parameter or Block;

    /// <summary>Whether it is a method that may run over indices.</summary>
    public bool CanBeIndexed => symbol is IMethodSymbol && Role is Equation or Target or Observable;

    public IEnumerable<AttributeData> Priors => Attributes.Where(IsPrior);

    public AttributeData? this[string kind] => Array.IndexOf(kinds, kind) is >= 0 and var place ? attributes[place] : null;

    /// <summary>
    /// The members of a class and its bases. Those of a base come first, so its enums also fit the derived model.
    /// </summary>
    public static List<Member> Of(INamedTypeSymbol type)
    {
        var members = new List<Member>();
        foreach (ISymbol symbol in type.Lineage().SelectMany(part => part.GetMembers()))
        {
            if (symbol is not (IFieldSymbol or IPropertySymbol or IMethodSymbol)) continue;
            AttributeData[] own = [.. symbol.GetAttributes().Where(attribute => attribute.Kind() != "")];
            int place = symbol.IsOverride
                ? members.FindIndex(member => member.Symbol.Original().IsSameAs(symbol.Original()))
                : -1;
            if (place >= 0)
                members[place] =
                    new Member(symbol, [.. own, .. members[place].Attributes.Where(old => !own.Any(a => Replaces(a, old)))]);
            else if (own.Length > 0) members.Add(new Member(symbol, own));
        }

        return members;
    }

    /// <summary>The name in results, in one of its roles.</summary>
    public string NameAs(string role) => (this[role]?.Argument("Name") ?? this[Role]?.Argument("Name")) as string ?? Symbol.Name;

    public static bool IsPrior(AttributeData attribute) => attribute.Kind().EndsWith("Prior", StringComparison.Ordinal);

    public static bool Replaces(AttributeData later, AttributeData earlier) =>
        later.Kind() == earlier.Kind() || (IsPrior(later) && IsPrior(earlier));
}
