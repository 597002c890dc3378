using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Matlab;

// Code that is run for one point of a search or a sampler, and must have no bearing on the next.
internal sealed partial class Interpreter
{
    /// <summary>The draws of code that runs <see cref="Aside"/>, the same each time. Null otherwise.</summary>
    public RandomStream? AsideDraws { get; private set; }

    /// <summary>Runs code that prints nothing, and then puts every variable back as it was.</summary>
    public T Aside<T>(Func<T> run)
    {
        ShareGlobals();
        foreach (var value in persistents.Values.SelectMany(store => store.Values)) value.IsPrivate = false;
        Action[] undo = [Undo(Globals), Undo(Assigned), Undo(persistents), .. persistents.Values.Select(Undo)];
        var own = Base.Names.ToList().ConvertAll(name => (name, Base.Find(name)!));
        var outer = (Base.Clouded, AsideDraws);
        AsideDraws = new(0);
        try
        {
            return run();
        }
        finally
        {
            foreach (var step in undo) step();
            foreach (string name in Base.Names.Reverse().ToList()) Base.Remove(name);
            foreach (var (name, outcome) in own) Base.Set(name, outcome);
            (Base.Clouded, AsideDraws) = outer;
        }
    }

    /// <summary>What gives a dictionary its present entries again.</summary>
    public static Action Undo<TKey, TValue>(Dictionary<TKey, TValue> entries) where TKey : notnull
    {
        var before = entries.ToArray();
        return () =>
        {
            entries.Clear();
            foreach (var (key, value) in before) entries[key] = value;
        };
    }
}
