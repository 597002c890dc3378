using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>The spans that a routine takes: its inputs, then its outputs.</summary>
internal static class Signature
{
    public static string NameOf(Input input) => input.ToString().ToLowerInvariant();

    public static IEnumerable<string> Names(Routine routine) =>
        routine.Inputs.Select(NameOf).Concat(routine.Outputs.Select(output => output.Name));

    public static string Arguments(Routine routine) => string.Join(", ", Names(routine));

    public static string Parameters(Routine routine) =>
        string.Join(", ",
            Names(routine).Select((name, i) => $"{(i < routine.Inputs.Count ? "ReadOnlySpan" : "Span")}<double> {name}"));
}
