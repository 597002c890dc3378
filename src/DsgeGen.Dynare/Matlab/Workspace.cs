namespace DsgeGen.Dynare.Matlab;

/// <summary>The variables of a file or of a function.</summary>
internal sealed class Workspace(Dictionary<string, Value> globals)
{
    private readonly OrderedDictionary<string, Outcome> variables = [];
    private readonly HashSet<string> globalNames = [];

    /// <summary>A statement that was not run, and that may have created any name.</summary>
    public Cause? Clouded { get; set; }

    /// <summary>The variables that are not global.</summary>
    public IEnumerable<string> Names => variables.Keys;

    public Outcome? Find(string name) =>
        globalNames.Contains(name) ? new Outcome(globals[name], []) : variables.GetValueOrDefault(name);

    public void Set(string name, Outcome outcome)
    {
        if (globalNames.Contains(name)) globals[name] = outcome.Value;
        else variables[name] = outcome;
    }

    public void DeclareGlobal(string name)
    {
        globalNames.Add(name);
        globals.TryAdd(name, Numbers.Empty);
    }
}
