using DsgeGen.Dynare.Running;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The order in which a file states its covariances. A model lists them so, and stored runs know it by that list.
/// </summary>
internal sealed class StatedPairs
{
    private readonly Dictionary<(string Path, int Low, int High), int> ranks = [];

    public static StatedPairs Of(Session session) => session.Part(_ => new StatedPairs());

    public void Add(string path, int i, int j) => ranks.TryAdd((path, Math.Min(i, j), Math.Max(i, j)), ranks.Count);

    public void Clear() => ranks.Clear();

    /// <summary>Those that MATLAB code has set come last.</summary>
    public Correlation[] InOrder(string path, IEnumerable<Correlation> correlations) =>
    [
        .. correlations.OrderBy(one =>
            ranks.GetValueOrDefault((path, Math.Min(one.First, one.Second), Math.Max(one.First, one.Second)), int.MaxValue)),
    ];
}
