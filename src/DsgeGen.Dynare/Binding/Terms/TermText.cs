using System.Text;
using static System.FormattableString;

namespace DsgeGen.Dynare.Binding;

/// <summary>A term in the syntax of the model block, as M_.aux_vars.orig_expr has it.</summary>
internal static class TermText
{
    private const int Atom = 9;

    public static string Of(Term root)
    {
        var text = new StringBuilder();
        var pending = new Stack<object>([root]);
        while (pending.TryPop(out object? next))
        {
            if (next is not Term term) text.Append(next);
            else foreach (object part in Parts(term).Reverse()) pending.Push(part);
        }
        return text.ToString();
    }

    private static IEnumerable<object> Parts(Term term) => term.Operation switch
    {
        Term.Number => [term.Text!],
        Term.Name => [term.Lag == 0 ? term.Symbol!.Name : Invariant($"{term.Symbol!.Name}({term.Lag})")],
        Term.Negate => ["(-", .. Bracketed(term.A, Rank(term.A) < Atom), ")"],
        Term.Expectation => [Invariant($"EXPECTATION({term.Lag})("), term.A, ")"],
        Term.SteadyState => ["STEADY_STATE(", term.A, ")"],
        _ when Rank(term) is var rank and < Atom =>
        [
            .. Bracketed(term.A, Rank(term.A) < rank || (term.Operation == "^" && Rank(term.A) == rank)), term.Operation,
            .. Bracketed(term.B, Rank(term.B) < rank || (term.Operation is not ("+" or "*") && Rank(term.B) == rank)),
        ],
        _ => [term.Operation + "(", .. term.Operands.SelectMany(operand => new object[] { ",", operand }).Skip(1), ")"],
    };

    private static object[] Bracketed(Term term, bool needed) => needed ? ["(", term, ")"] : [term];

    private static int Rank(Term term) => term.Operation switch
    {
        Term.Equation => 0,
        "==" or "!=" => 1,
        "<" or ">" or "<=" or ">=" => 2,
        "+" or "-" => 3,
        "*" or "/" => 4,
        "^" => 5,
        _ => Atom,
    };
}
