namespace DsgeGen;

/// <summary>
/// A variable or shock in an equation: <c>X</c> is this period's, <c>X[-1]</c> the last, <c>X[+1]</c> the next.
/// It lets equations compile as ordinary C#. The generator reads them; nothing runs them, and a Dated holds no results.
/// </summary>
public readonly struct Dated
{
    private readonly double value;

    private Dated(double value) => this.value = value;

    /// <summary>The steady state.</summary>
    public double Steady => value;

    /// <summary>The value a constant number of periods ahead, or back if that is negative.</summary>
    public double this[int periods] => value;

    /// <summary>This period's value.</summary>
    public static implicit operator double(Dated dated) => dated.value;

    /// <summary>Lets a <see cref="SteadyStateAttribute"/> method assign a number to a variable.</summary>
    public static implicit operator Dated(double value) => new(value);
}
