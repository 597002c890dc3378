namespace DsgeGen.Solving;

/// <summary>What can be seen where a steady-state solver stopped.</summary>
/// <param name="Finding">The failure and its place.</param>
/// <param name="Remedy">What to do if no cause is found.</param>
/// <param name="Rows">The equations at fault. None if they are not known.</param>
/// <param name="Targets">A line on each target that is involved.</param>
internal sealed record Symptom(string Finding, string Remedy, int[] Rows, string Targets = "")
{
    /// <summary>The finding is itself the cause.</summary>
    public bool IsCause { get; init; }

    /// <summary>The equations contradict each other, so that no start can help.</summary>
    public bool IsContradiction { get; init; }

    /// <summary>The finding traces a value that is not finite to its inputs.</summary>
    public bool IsTraced { get; init; }

    public override string ToString() => Remedy.Length == 0 ? Finding : $"{Finding}\n{Remedy}{Targets}";
}
