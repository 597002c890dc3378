using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab;

/// <summary>Where an operation is carried out: whom it is charged to, and the place to blame.</summary>
internal readonly record struct Site(Interpreter Matlab, Place At)
{
    /// <summary>Counts an array of this size against the limits, and gives the number of its elements.</summary>
    public int Reserve(int[] size)
    {
        if (size.Length > Limits.Dimensions)
            throw Limits.Exceeded(At, "The number of dimensions", Limits.Dimensions, "Use fewer indices.");
        double count = 1;
        foreach (int length in size) count *= length;
        Matlab.Reserve(count, At);
        return (int)count;
    }

    public void Spend(double steps) => Matlab.Budget.Spend((long)Math.Min(steps, int.MaxValue), At);

    public NoValue Error(string text) => NoValue.Error(At, text);

    public NoValue NotRun(string what) => NoValue.NotRun(At, what);

    public NoValue Misfit(Value first, Value second) =>
        Error($"The sizes {string.Join('x', first.Size)} and {string.Join('x', second.Size)} do not fit. Correct one of them.");
}
