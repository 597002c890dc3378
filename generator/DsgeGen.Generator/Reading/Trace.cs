using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>Where the symbols of one body were written, and the traces of the helpers that it uses.</summary>
internal sealed class Trace
{
    public List<(Expr Symbol, SyntaxNode Node)> Terms { get; } = [];

    public List<Trace> Helpers { get; } = [];

    /// <summary>A copy of what has been added since it had so many terms and helpers.</summary>
    public Trace Since(int terms, int helpers)
    {
        var later = new Trace();
        later.Terms.AddRange(Terms.GetRange(terms, Terms.Count - terms));
        later.Helpers.AddRange(Helpers.GetRange(helpers, Helpers.Count - helpers));
        return later;
    }

    /// <summary>The terms of the bodies, and then those of their helpers.</summary>
    public static IEnumerable<(Expr Symbol, SyntaxNode Node)> AllTerms(params IEnumerable<Trace> roots)
    {
        var pending = new Queue<Trace>(roots);
        var seen = new HashSet<Trace>();
        while (pending.Count > 0)
        {
            Trace trace = pending.Dequeue();
            foreach ((Expr, SyntaxNode) term in trace.Terms) yield return term;
            foreach (Trace helper in trace.Helpers.Where(seen.Add)) pending.Enqueue(helper);
        }
    }
}
