namespace DsgeGen.Dynare.Matlab;

/// <summary>The variables of a file or of a function.</summary>
internal sealed class Workspace(Dictionary<string, Value> globals)
{
    private readonly OrderedDictionary<string, Outcome> variables = [];

    /// <summary>For each global or persistent name, where its value is kept.</summary>
    private Dictionary<string, Dictionary<string, Value>>? shared;

    /// <summary>A statement that was not run, and that may have created any name.</summary>
    public Cause? Clouded { get; set; }

    /// <summary>The variables that are not global.</summary>
    public IEnumerable<string> Names => variables.Keys;

    /// <summary>The global and the persistent variables.</summary>
    public IEnumerable<string> SharedNames => shared?.Keys ?? Enumerable.Empty<string>();

    public long Weight => variables.Values.Sum(variable => variable.Value.Extent.Weight);

    public Outcome? Find(string name)
    {
        var found = Peek(name);
        found?.Value.IsPrivate = false;
        return found;
    }

    public void Set(string name, Outcome outcome)
    {
        outcome.Value.IsPrivate = false;
        Keep(name, outcome);
    }

    /// <summary>As <see cref="Find"/>, for code that does not hold on to the value, which therefore stays private.</summary>
    public Outcome? Peek(string name) =>
        variables.TryGetValue(name, out var found) ? found
        : shared?.GetValueOrDefault(name)?.GetValueOrDefault(name) is { } value ? new Outcome(value, [])
        : null;

    /// <summary>As <see cref="Set"/>, for a value that stays private.</summary>
    public void Keep(string name, Outcome outcome)
    {
        if (shared?.GetValueOrDefault(name) is { } store) store[name] = outcome.Value;
        else variables[name] = outcome;
    }

    public bool IsGlobal(string name) => shared?.GetValueOrDefault(name) == globals;

    public void DeclareGlobal(string name) => Share(name, globals);

    /// <summary>A variable that exists gives its value to a store that has none.</summary>
    public void Share(string name, Dictionary<string, Value> store)
    {
        variables.Remove(name, out var local);
        (shared ??= [])[name] = store;
        store.TryAdd(name, local?.Value ?? Numbers.Empty);
    }

    /// <summary>A global lives on for the functions that declare it.</summary>
    public void Remove(string name)
    {
        variables.Remove(name);
        shared?.Remove(name);
    }

    /// <summary>From here on, any name but a global one may hold anything.</summary>
    public void Cloud(Cause cause)
    {
        var unknown = Outcome.Without(cause);
        for (int i = 0; i < variables.Count; i++) variables.SetAt(i, unknown);
        Clouded = cause;
    }
}
