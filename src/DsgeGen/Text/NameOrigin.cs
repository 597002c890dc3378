using System.Runtime.CompilerServices;

namespace DsgeGen.Text;

/// <summary>What a name can stand for. These are also the names of a model's enums.</summary>
[Flags]
internal enum Roles
{
    Variable = 1,
    Shock = 2,
    Parameter = 4,
    Equation = 8,
    Observable = 16,

    /// <summary>A number of the calibration: a parameter, or a shock's or an observable's standard deviation.</summary>
    Quantity = Parameter | Shock | Observable,
}

/// <summary>The model that declares a name.</summary>
internal sealed class NameOwner(string name)
{
    public string Name => name;

    /// <summary>The full names of the classes that it derives from, whose enums also fit it.</summary>
    public IReadOnlyList<string> Bases { get; set; } = [];

    /// <summary>A stored run knows only what its model was called.</summary>
    public bool IsStored { get; init; }
}

/// <summary>
/// The model and the role of a name. It is attached to the string object itself, and so passes through options and results,
/// which hold plain strings, to the one place where names are matched. An equal string from elsewhere has none.
/// </summary>
internal sealed record NameOrigin(NameOwner Model, Roles Roles)
{
    private static readonly ConditionalWeakTable<string, NameOrigin> Known = [];

    /// <summary>Set only if the name was made from an enum: the full name of the class that has the enum.</summary>
    public string? Class { get; init; }

    /// <summary>An observable's column in the data, if that is not its name.</summary>
    public string? Column { get; init; }

    /// <summary>A correlation with its pair in the other order.</summary>
    public string? Reversed { get; init; }

    /// <summary>The origin of a name that was made from an enum, or else null.</summary>
    public static NameOrigin? OfMember(string? name) => Of(name) is { Class: not null } origin ? origin : null;

    /// <summary>The name under which data hold a series: an observable's enum stands for its column.</summary>
    /// <exception cref="InputException">The enum is of parameters or equations.</exception>
    public static string ColumnOf(string name) => OfMember(name) switch
    {
        { Roles: Roles.Parameter or Roles.Equation } origin =>
            throw new InputException($"'{name}' is {origin}, and so no series. Give an observable, a variable or a shock."),
        { Column: { } column } origin => origin.Copy(column),
        _ => name,
    };

    /// <summary>Checks a name before it is taken apart, which would lose its origin. Any plain string passes.</summary>
    /// <exception cref="InputException">It was made from an enum of another model, or of none of these roles.</exception>
    public static void Require(string name, NameOwner model, Roles roles, string kind)
    {
        if (OfMember(name) is not { } origin) return;
        if (!origin.Fits(model)) throw origin.Foreign(name, model);
        if ((origin.Roles & roles) == 0) throw new InputException($"'{name}' is {origin}. Give a {kind} here.");
    }

    /// <summary>Copies of a run's names, which then answer only to the enums of its model in these roles.</summary>
    public static string[] OfRun(string model, Roles roles, IEnumerable<string> names)
    {
        var stored = new NameOrigin(new(model) { IsStored = true }, roles);
        return [.. names.Select(name => (Of(name) is { } live ? new(live.Model, live.Roles & roles) : stored).Copy(name))];
    }

    /// <summary>Attaches this origin to a string that a model owns, unless it has one.</summary>
    public void Mark(string name) => Known.TryAdd(name, this);

    /// <summary>An equal string with this origin.</summary>
    public string Copy(string name)
    {
        string copy = new(name);
        Mark(copy);
        return copy;
    }

    /// <summary>The places of the names that an enum's member stands for: spelled so, of its model and in its role.</summary>
    /// <exception cref="InputException">The names are another model's.</exception>
    public int[] PlacesIn(IReadOnlyList<string> names, string member)
    {
        NameOwner[] owners = [.. names.Select(name => Of(name)?.Model).OfType<NameOwner>().Distinct()];
        if (owners is [var other, ..] && !owners.Any(Fits)) throw Foreign(member, other);
        bool IsMeant(string name) => (name == member || name == Reversed)
            && (Of(name) is not { } held || (Fits(held.Model) && (held.Roles & Roles) != 0));
        return [.. Enumerable.Range(0, names.Count).Where(i => IsMeant(names[i]))];
    }

    /// <summary>Such as: a parameter of the model 'Rbc'.</summary>
    public override string ToString()
    {
        string role = Reversed is null ? Roles.ToString().ToLowerInvariant() : "correlation";
        return $"{(role[0] is 'e' or 'o' ? "an" : "a")} {role} of the model '{Model.Name}'";
    }

    private static NameOrigin? Of(string? name) => name is not null && Known.TryGetValue(name, out var origin) ? origin : null;

    private bool Fits(NameOwner held) =>
        held == Model || held.Bases.Contains(Class) || (held.IsStored && held.Name == Model.Name);

    private InputException Foreign(string member, NameOwner other) => new(
        $"'{member}' is {this}, but this is {(other.Name == Model.Name ? "another" : "the")} model '{other.Name}'. "
        + "Use that model's own enum, or write the name as a string.");
}
