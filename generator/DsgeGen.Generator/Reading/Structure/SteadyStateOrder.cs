using DsgeGen.Symbolics;

namespace DsgeGen.Reading;

/// <summary>
/// Merges the steady-state steps of a model and its blocks. Each keeps its own order, and waits at a step until the others have
/// assigned what that step reads. So an owner can give its blocks a rate, and then add up their outputs.
/// </summary>
internal static class SteadyStateOrder
{
    /// <param name="steps">All steps, as they were read.</param>
    /// <param name="sequences">The steps of each instance, a block before its owner.</param>
    public static List<int> Of(IReadOnlyList<Assignment> steps, IReadOnlyList<Queue<int>> sequences)
    {
        Expr[][] reads = [.. steps.Select(step => step.Value.Symbols(SymbolKinds.Steady | SymbolKinds.Parameter).ToArray())];
        // The sequences that have yet to assign each symbol, once for each time.
        Dictionary<Expr, List<int>> writers = sequences
            .SelectMany((sequence, index) => sequence.Select(step => (steps[step].Target, index)))
            .GroupBy(write => write.Target).ToDictionary(same => same.Key, same => same.Select(write => write.index).ToList());
        var assigned = new HashSet<(Expr Symbol, int Sequence)>();
        var order = new List<int>();
        while (order.Count < steps.Count)
        {
            int before = order.Count;
            for (int index = 0; index < sequences.Count; index++)
            {
                while (sequences[index].Count > 0 && IsReady(index)) Take(index);
            }

            // They wait for one another. The check of reads before assignment will say where.
            if (order.Count == before) Take(Enumerable.Range(0, sequences.Count).First(index => sequences[index].Count > 0));
        }

        return order;

        // Where both assign a symbol, the owner has the last word.
        bool IsReady(int index) => sequences[index].Peek() is var step && writers[steps[step].Target][0] == index
            && Array.TrueForAll(reads[step], symbol => assigned.Contains((symbol, index))
                ? writers[symbol].TrueForAll(writer => writer >= index)
                : !writers.TryGetValue(symbol, out List<int>? pending) || pending.TrueForAll(writer => writer == index));

        void Take(int index)
        {
            int step = sequences[index].Dequeue();
            writers[steps[step].Target].Remove(index);
            assigned.Add((steps[step].Target, index));
            order.Add(step);
        }
    }
}
