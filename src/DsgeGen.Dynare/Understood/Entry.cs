using DsgeGen.Dynare.Matlab;

namespace DsgeGen.Dynare.Understood;

/// <summary>What becomes of something that a file can say.</summary>
internal enum Support { CarriedOut, ChangesNoNumber, Refused }

/// <summary>
/// A command, block or declaration with its options; or options_ or M_, with the fields that bear on every command.
/// </summary>
/// <param name="Name">The keyword.</param>
/// <param name="Support">What becomes of it.</param>
/// <param name="Remark">For the manual. For what is refused it is also the message's remedy.</param>
internal sealed record Entry(string Name, Support Support, string Remark)
{
    public List<OptionEntry> Options { get; } = [];

    /// <summary>The commands whose options it has too.</summary>
    public List<Entry> Includes { get; } = [];

    /// <summary>Its own come first, and so count where both have one of a name.</summary>
    public IReadOnlyList<OptionEntry> AllOptions => field ??= Includes.Count == 0
        ? Options
        : Options.Concat(Includes.SelectMany(other => other.AllOptions))
            .DistinctBy(option => option.Name ?? $".{option.Field}").ToList();
}

/// <summary>An option, a field of options_ that a command reads, or both.</summary>
/// <param name="Name">In lower case. Null for a field that only MATLAB code can set; "*" for any option.</param>
/// <param name="Support">What becomes of it. One that is refused may still be given its default.</param>
/// <param name="Field">Its path in options_, if it is kept there and so carries over to later commands.</param>
/// <param name="Default">The field's first value; null if it has none.</param>
/// <param name="Sets">What the option stores if it is written without a value, where that is not true.</param>
/// <param name="Remark">For the manual. For what is refused it is also the message's remedy.</param>
internal sealed record OptionEntry(string? Name, Support Support, string? Field, Value? Default, Value? Sets, string Remark);
