namespace DsgeGen.Dynare.Matlab;

/// <summary>One structure, with its fields in order. A field may be <see cref="Unknown"/>.</summary>
internal sealed class Struct : Value
{
    /// <summary>Shared by all copies that have the same fields.</summary>
    private readonly Dictionary<string, int> places;
    private readonly Value[] values;

    private Struct(Dictionary<string, int> places, Value[] values) => (this.places, this.values) = (places, values);

    public static Struct Empty { get; } = new([], []);

    public override string ClassName => "struct";

    public IReadOnlyList<string> Fields
    {
        get
        {
            if (field is not null) return field;
            var names = new string[places.Count];
            foreach (var (name, place) in places) names[place] = name;
            return field = names;
        }
    }

    protected override IEnumerable<Value> Parts => values;

    /// <summary>Null if there is no such field.</summary>
    public Value? this[string name] => Stored(name) is Deferred later ? later.Result : Stored(name);

    public static Struct Of(params IEnumerable<(string Name, Value Value)> fields) => Empty.With(fields);

    public bool Has(string name) => places.ContainsKey(name);

    /// <summary>The field as it is held, which computes nothing that is <see cref="Deferred"/>.</summary>
    public Value? Stored(string name) => places.TryGetValue(name, out int place) ? values[place] : null;

    public Struct With(string name, Value value)
    {
        if (!places.TryGetValue(name, out int place)) return new(new(places) { [name] = values.Length }, [.. values, value]);
        Value[] items = [.. values];
        items[place] = value;
        return new(places, items);
    }

    public Struct With(params IEnumerable<(string Name, Value Value)> fields)
    {
        var names = places;
        List<Value> items = [.. values];
        foreach (var (name, value) in fields)
        {
            if (names.TryGetValue(name, out int place))
            {
                items[place] = value;
                continue;
            }
            if (names == places) names = new(places);
            names[name] = items.Count;
            items.Add(value);
        }
        return new(names, [.. items]);
    }

    /// <summary>A copy that an assignment may write into. The fields are now shared.</summary>
    public Struct PrivateCopy()
    {
        foreach (var value in values) value.IsPrivate = false;
        return new(places, [.. values]) { IsPrivate = true };
    }

    /// <summary>Writes into a private structure. The weight is that of the field before.</summary>
    public Struct Overwrite(string name, Value value, long weight)
    {
        if (!places.TryGetValue(name, out int place))
            return new(new(places) { [name] = values.Length }, [.. values, value]) { IsPrivate = true };
        values[place] = value;
        Replaced(weight, value);
        return this;
    }

    public Struct Without(string name) =>
        Has(name) ? Of(Fields.Where(other => other != name).Select(other => (other, Stored(other)!))) : this;

    /// <summary>The value at a path such as "dr.ghx", or the unknown structure that would hold it, or null.</summary>
    public Value? Find(string path)
    {
        int dot = path.IndexOf('.');
        if (dot < 0) return this[path];
        return this[path[..dot]] switch { Struct inner => inner.Find(path[(dot + 1)..]), Unknown whole => whole, _ => null };
    }

    /// <summary>A copy with the value at a path, and any structures on the way. Null takes the field out.</summary>
    public Struct WithPath(string path, Value? value)
    {
        int dot = path.IndexOf('.');
        if (dot < 0) return value is null ? Without(path) : With(path, value);
        var inner = this[path[..dot]] as Struct;
        return inner is null && value is null ? this : With(path[..dot], (inner ?? Empty).WithPath(path[(dot + 1)..], value));
    }
}
