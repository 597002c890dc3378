using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Legacy;

/// <summary>MATLAB's variables. A structure is kept field by field, under paths such as "par.beta".</summary>
internal sealed class Workspace(Budget budget)
{
    private readonly Dictionary<string, Outcome> variables = [];
    private readonly HashSet<string> structures = [];

    /// <summary>A statement such as load, which may have created any name.</summary>
    public Cause? Clouded { get; private set; }

    public IEnumerable<string> Names => variables.Keys;

    /// <summary>The variable, or an unknown structure that contains it; null if it was never assigned.</summary>
    public Outcome? Find(string path)
    {
        if (variables.TryGetValue(path, out var found)) return found;
        int dot = path.LastIndexOf('.');
        return dot > 0 && Find(path[..dot]) is { Cause: not null } whole ? whole : null;
    }

    public bool IsStructure(string path) => structures.Contains(path);

    public void Set(string path, Outcome outcome, Place at)
    {
        Remove(path, at);
        variables[path] = outcome;
        for (int dot = path.IndexOf('.'); dot > 0; dot = path.IndexOf('.', dot + 1)) structures.Add(path[..dot]);
    }

    public void Remove(string path, Place at)
    {
        variables.Remove(path);
        if (!structures.Remove(path)) return;
        budget.Spend(variables.Count, at);
        foreach (string field in variables.Keys.Where(key => key.StartsWith(path + ".", StringComparison.Ordinal)).ToList())
            variables.Remove(field);
    }

    /// <summary>Forgets every variable. With a cause, any name may now hold anything.</summary>
    public void Clear(Cause? cause)
    {
        variables.Clear();
        structures.Clear();
        Clouded = cause;
    }
}
