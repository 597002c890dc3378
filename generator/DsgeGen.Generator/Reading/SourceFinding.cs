using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>A mistake, and where it was written.</summary>
internal sealed record SourceFinding(string Id, Location Location, string Message)
{
    /// <summary>What a code fix needs to know, under the keys of <see cref="FixData"/>.</summary>
    public ImmutableDictionary<string, string?> Properties { get; init; } = ImmutableDictionary<string, string?>.Empty;

    /// <summary>Further places that a code fix changes.</summary>
    public ImmutableList<Location> Related { get; init; } = [];

    public SourceFinding With(string key, string? value = "") =>
        value is null ? this : this with { Properties = Properties.SetItem(key, value) };
}
