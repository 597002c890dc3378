using System.Collections.Immutable;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

/// <summary>Why something has no value: a sentence with its remedy, and the place to blame.</summary>
internal sealed record Cause(Place At, string Id, string Text)
{
    /// <summary>The place of a cause that arises where none is known. Whoever catches it puts its own there.</summary>
    public static Place Nowhere { get; } = new SourceFile("", "").Start;

    public static Cause Complex { get; } =
        new(Nowhere, Ids.NoValue, "This value is a complex number. Look for a root, power or logarithm of a negative one.");

    /// <summary>MATLAB itself would stop here, so a catch clause takes it. Otherwise MATLAB would go on, and we cannot.</summary>
    public bool IsError { get; init; }

    /// <summary>The number is there, but of an integer class.</summary>
    public bool IsInteger { get; init; }

    public static Cause NotRun(Place at, string what) => new(at, Ids.Unsupported,
        $"{what} is MATLAB that DsgeGen does not run. Compute the number in MATLAB and write it into the file.");

    public Cause Placed(Place at) => ReferenceEquals(At, Nowhere) ? this with { At = at } : this;
}

/// <summary>Abandons an evaluation. It becomes an error only if a result turns out to depend on it.</summary>
internal sealed class NoValue(Cause cause) : Exception(cause.Text)
{
    public Cause Cause => cause;

    public static NoValue NotRun(Place at, string what) => new(Cause.NotRun(at, what));

    /// <summary>What is an error in MATLAB too. The text gives the cause and the remedy.</summary>
    public static NoValue Error(Place at, string text) => new(new Cause(at, Ids.Invalid, text) { IsError = true });
}

/// <summary>Where an element was set, why it has no value if it has none, and the parameters that it was computed from.</summary>
internal sealed record Origin(Place At, Cause? Cause, ImmutableHashSet<Symbol> Sources);

/// <summary>A result, which may be <see cref="Unknown"/>, with the parameters that it was computed from.</summary>
internal sealed record Outcome(Value Value, ImmutableHashSet<Symbol> Sources)
{
    public Cause? Cause => (Value as Unknown)?.Cause ?? (Value as Numbers)?.Cause;

    public static Outcome Without(Cause cause) => new(new Unknown(cause), []);

    public Setting AsSetting(Place at) => Value switch
    {
        Numbers { Count: 1, Cause: null, Imaginary: null } number => new Setting(number[0], at, null, Sources),
        Numbers { Count: 1, Cause: null } => new Setting(double.NaN, at, Cause.Complex.Placed(at), []),
        _ => new Setting(double.NaN, at,
            Cause?.Placed(at) ?? new Cause(at, Ids.Invalid, "This value is not a single number. Pick one element."), []),
    };
}

/// <summary>One number of the model, and where it was last set. Without a value it is NaN and has a cause.</summary>
internal sealed record Setting(double Value, Place At, Cause? Cause, ImmutableHashSet<Symbol> Sources)
{
    public static Setting Of(double value, Place at) => new(value, at, null, []);
}
