using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>The M_, oo_ and options_ that a calibration is read from: the run's own, or those that MATLAB code passes.</summary>
internal sealed record SteadyInputs(Struct Model, Struct Results, Struct Options)
{
    /// <summary>Dynare's solve_tolf: the cube root of the machine's precision.</summary>
    public const double DefaultTolerance = 6.055454452393343e-6;

    /// <summary>False where the shocks' covariance plays no part, and so need have no value. It is then zero.</summary>
    public bool NeedsCovariance { get; init; } = true;

    /// <summary>For a command that only shows what is wrong: a parameter or a guess may be NaN.</summary>
    public bool AllowsNaN { get; init; }

    /// <summary>The largest residual that Dynare lets pass.</summary>
    public double Tolerance => Option("solve_tolf") is > 0 and var given ? given : DefaultTolerance;

    /// <summary>Whether a steady state that the file gives is taken on trust.</summary>
    public bool IsUnchecked => Option("steadystate.nocheck") != 0 || Option("diffuse_filter") != 0;

    /// <summary>MATLAB code can turn a given steady state off, and so have it searched for.</summary>
    public bool UsesGiven => Options["steadystate_flag"] is not Numbers { Raw: [0] };

    public static SteadyInputs Of(Session session) =>
        new(Whole(session, "M_"), Whole(session, "oo_"), Whole(session, "options_"));

    /// <summary>From the arguments of a call, at these places.</summary>
    public static SteadyInputs Of(Call call, int model, int results, int options) =>
        new(Argument(call, model, "M_"), Argument(call, results, "oo_"), Argument(call, options, "options_"));

    /// <summary>A copy with another value at a path such as "oo_.steady_state".</summary>
    public SteadyInputs With(string path, Value value) => path.Split('.', 2) switch
    {
        ["M_", var rest] => this with { Model = Model.WithPath(rest, value) },
        ["oo_", var rest] => this with { Results = Results.WithPath(rest, value) },
        var parts => this with { Options = Options.WithPath(parts[1], value) },
    };

    /// <summary>A copy with these two options set so that a given steady state is checked, or is not.</summary>
    public SteadyInputs Checking(bool checks) =>
        With("options_.steadystate.nocheck", Numbers.Of(!checks)).With("options_.diffuse_filter", Numbers.Of(false));

    /// <summary>A copy for the equations alone.</summary>
    public SteadyInputs WithoutGiven() => With("options_.steadystate_flag", Numbers.Of(0));

    /// <summary>The array at a path in M_ or oo_. One that is unknown as a whole is so in each element.</summary>
    public Numbers Array(Session session, string path, int count) => Peek(path) switch
    {
        Unknown { Cause: var cause } => new([count, 1], Numbers.Filled(count, 1, double.NaN).Raw)
        {
            Origins = [.. Enumerable.Repeat(new Origin(cause.At, cause, []), count)],
        },
        Numbers numbers when numbers.Count == count => numbers,
        null or { Count: 0 } when count == 0 => Numbers.Empty,
        _ => throw new SourceError(session.PlaceOf(path), Ids.Invalid, FormattableString.Invariant(
            $"{path} has to hold {count} number{(count == 1 ? "" : "s")}. Correct what it is set to.")),
    };

    public Value? Peek(string path) =>
        (path.StartsWith("M_", StringComparison.Ordinal) ? Model : Results).Find(path[(path.IndexOf('.') + 1)..]);

    /// <summary>Zero if it is not set.</summary>
    public double Option(string path) => Options.Find(path) is { Count: > 0 } and Numbers number ? number[0] : 0;

    private static Struct Whole(Session session, string name) => session.Find(name) as Struct
        ?? throw new SourceError(session.PlaceOf(name), Ids.Invalid,
            $"{name} no longer holds Dynare's structure. Give this variable another name.");

    private static Struct Argument(Call call, int index, string name) => call[index] as Struct
        ?? throw NoValue.Error(call.At,
            FormattableString.Invariant($"'{call.Name}' takes {name} as argument {index + 1}. Pass it there."));
}
