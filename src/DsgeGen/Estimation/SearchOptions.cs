namespace DsgeGen;

/// <summary>How to search for the maximum of a likelihood or the mode of a posterior.</summary>
public sealed record SearchOptions
{
    /// <summary>Restarts from random points, besides the search from the starting values. The best result is kept.</summary>
    public int Starts { get; init; }

    /// <summary>Fixes the restarts, whatever the number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>The most threads to use; one for each core by default.</summary>
    public int? Threads { get; init; }

    /// <summary>How the likelihood is computed.</summary>
    public FilterOptions Filter { get; init; } = new();
}
