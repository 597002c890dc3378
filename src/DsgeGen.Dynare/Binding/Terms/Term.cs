using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// A part of an equation as Dynare holds it. Which auxiliary variables it makes, and in which order, depends on how it simplifies
/// and numbers these, and the runtime's graph does both otherwise. Equal terms are one object.
/// </summary>
internal sealed class Term
{
    public const string Number = "number", Name = "name", Negate = "negate", Equation = "=";
    public const string Diff = "diff", Expectation = "expectation", SteadyState = "steady_state";

    public Term(int id, string operation, Term[] operands)
    {
        (Id, Operation, Operands) = (id, operation, operands);
        foreach (var operand in operands)
            (VariableLead, ShockLead) = (Math.Max(VariableLead, operand.VariableLead), Math.Max(ShockLead, operand.ShockLead));
    }

    /// <summary>The order of creation.</summary>
    public int Id { get; }

    /// <summary>One of the constants above, an operator as written, or a function's name in lower case.</summary>
    public string Operation { get; }

    public Term[] Operands { get; }

    public Term A => Operands[0];

    public Term B => Operands[1];

    /// <summary>A number's value. It is never negative.</summary>
    public double Value { get; init; }

    /// <summary>A number as it was written. Dynare takes 0 for nothing, but not 0.0.</summary>
    public string? Text { get; init; }

    public Symbol? Symbol { get; init; }

    /// <summary>The date of a name, or of what an expectation knows.</summary>
    public int Lag { get; init; }

    /// <summary>The longest lead of a variable in the term, or zero.</summary>
    public int VariableLead { get; init; }

    /// <summary>The longest lead of a shock in the term, or zero.</summary>
    public int ShockLead { get; init; }

    /// <summary>The value of a number with or without a sign; otherwise null.</summary>
    public double? Constant => Operation == Number ? Value : Operation == Negate && A.Operation == Number ? -A.Value : null;

    public bool IsDated =>
        Symbol?.Kind is SymbolKind.Variable or SymbolKind.Shock or SymbolKind.DeterministicShock or SymbolKind.Trend;

    /// <summary>
    /// Each term once, operands first. Those that fail <paramref name="enter"/> are left out with all below them.
    /// </summary>
    public static IEnumerable<Term> PostOrder(IEnumerable<Term> roots, Func<Term, bool>? enter = null)
    {
        var seen = new HashSet<Term>();
        var path = new Stack<(Term Term, int Next)>();
        foreach (var root in roots)
        {
            if (enter?.Invoke(root) != false && seen.Add(root)) path.Push((root, 0));
            while (path.TryPop(out var step))
            {
                if (step.Next == step.Term.Operands.Length)
                {
                    yield return step.Term;
                    continue;
                }
                path.Push((step.Term, step.Next + 1));
                var operand = step.Term.Operands[step.Next];
                if (enter?.Invoke(operand) != false && seen.Add(operand)) path.Push((operand, 0));
            }
        }
    }

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => Id;
}
