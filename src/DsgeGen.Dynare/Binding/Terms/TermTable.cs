using System.Globalization;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>Makes terms, with the simplifications that decide whether Dynare sees a variable in an equation.</summary>
internal sealed class TermTable
{
    private readonly Dictionary<Key, Term> terms = [];
    private readonly Graph scratch = new();
    private readonly Term minusOne;
    private readonly Place at;

    /// <param name="at">The model block, to blame if it grows too large.</param>
    public TermTable(Place at)
    {
        this.at = at;
        // Dynare starts with these nine, so that its numbers of terms are ours.
        (Zero, One) = (Number(0), Number(1));
        Number(2);
        Number(3);
        minusOne = Number(-1);
        Number(double.NaN);
        Number(double.NegativeInfinity);
        Number(Math.PI);
    }

    public Term Zero { get; }

    public Term One { get; }

    public Term Number(double value, string? text = null)
    {
        if (value < 0) return Make(Term.Negate, Number(-value));
        text ??= (value + 0.0).ToString("G16", CultureInfo.InvariantCulture);
        var key = new Key(Term.Number, text, 0, 0, 0, 0);
        return terms.GetValueOrDefault(key)
            ?? Add(key, new Term(terms.Count, Term.Number, []) { Value = value + 0.0, Text = text });
    }

    /// <param name="symbol">What is named.</param>
    /// <param name="lag">Its date.</param>
    /// <param name="definition">What a model-local variable stands for.</param>
    public Term Name(Symbol symbol, int lag = 0, Term? definition = null)
    {
        var key = new Key(Term.Name, symbol, lag, 0, 0, 0);
        return terms.GetValueOrDefault(key) ?? Add(key, new Term(terms.Count, Term.Name, [])
        {
            Symbol = symbol,
            Lag = lag,
            VariableLead = definition?.VariableLead ?? (symbol.Kind == SymbolKind.Variable ? Math.Max(lag, 0) : 0),
            ShockLead = definition?.ShockLead ?? (symbol.Kind == SymbolKind.Shock ? Math.Max(lag, 0) : 0),
        });
    }

    public Term Expectation(int knownAt, Term operand) => Intern(Term.Expectation, [operand], knownAt);

    public Term Make(string operation, params Term[] operands)
    {
        if (Simplified(operation, operands) is { } simpler) return simpler;
        if (operation is "+" or "*" && operands[0].Id > operands[1].Id) operands = [operands[1], operands[0]];
        return Folded(operation, operands) ?? Intern(operation, operands, 0);
    }

    /// <summary>Rebuilds the roots from the bottom up. What the change returns is not visited again.</summary>
    /// <param name="roots">The terms.</param>
    /// <param name="change">Gets each term, and that term with its operands rewritten.</param>
    /// <param name="descend">Whether to rewrite the operands of a term, or to hand it to the change as it is.</param>
    public Term[] Rewrite(IReadOnlyList<Term> roots, Func<Term, Term, Term> change, Func<Term, bool>? descend = null)
    {
        var done = new Dictionary<Term, Term>();
        bool Enter(Term term)
        {
            if (done.ContainsKey(term)) return false;
            if (descend?.Invoke(term) != false) return true;
            done[term] = change(term, term);
            return false;
        }

        foreach (var term in Term.PostOrder(roots, Enter))
        {
            var operands = Array.ConvertAll(term.Operands, operand => done[operand]);
            done[term] = change(term, operands.AsSpan().SequenceEqual(term.Operands) ? term
                : term.Operation == Term.Expectation ? Expectation(term.Lag, operands[0])
                : Make(term.Operation, operands));
        }
        return [.. roots.Select(root => done[root])];
    }

    /// <summary>A change of the names that were there. It leaves alone one that a simplification uncovers, as in x*y/y.</summary>
    public static Func<Term, Term, Term> OfNames(Func<Term, Term> change) =>
        (term, rebuilt) => term.Symbol is null ? rebuilt : change(term);

    /// <summary>Moves every date by a number of periods. The term has no model-local variable.</summary>
    public Term Shift(Term root, int periods) => periods == 0 ? root : Rewrite([root], (term, rebuilt) =>
        term.IsDated ? Name(term.Symbol!, term.Lag + periods)
        : term.Operation == Term.Expectation ? Expectation(term.Lag + periods, rebuilt.A)
        : rebuilt)[0];

    /// <summary>Dates each predetermined variable one period earlier.</summary>
    public Term[] AtEndOfPeriod(IReadOnlyList<Term> roots) =>
        Rewrite(roots, OfNames(name => name.Symbol!.Predetermined ? Name(name.Symbol, name.Lag - 1) : name));

    private Term? Simplified(string operation, Term[] operands) => (operation, operands) switch
    {
        ("+", [var a, var b]) => Sum(a, b),
        ("-", [var a, var b]) => Difference(a, b),
        ("*", [var a, var b]) => Product(a, b),
        ("/", [var a, var b]) => Quotient(a, b),
        ("^", [var a, var b]) => b == Zero ? One : a == Zero || a == One || b == One ? a : null,
        (Term.Negate, [var a]) => a == Zero ? a : a.Operation == Term.Negate ? a.A : null,
        ("log" or "log10", [{ Operation: "/" } a]) when a.A == One => Make(Term.Negate, Make(operation, a.B)),
        _ => null,
    };

    private Term? Sum(Term a, Term b) =>
        b == Zero ? a
        : a == Zero ? b
        : b.Operation == Term.Negate ? Make("-", a, b.A)
        : a.Operation == Term.Negate ? Make("-", b, a.A)
        : Undone(a, "-", b) ?? Undone(b, "-", a);

    private Term? Difference(Term a, Term b) =>
        b == Zero ? a
        : a == Zero ? Make(Term.Negate, b)
        : a == b ? Zero
        : b.Operation == Term.Negate ? Make("+", a, b.A)
        : Undone(a, "+", b);

    private Term? Product(Term a, Term b) =>
        a == Zero || b == One ? a
        : b == Zero || a == One ? b
        : a == minusOne ? Make(Term.Negate, b)
        : b == minusOne ? Make(Term.Negate, a)
        : Undone(a, "/", b) ?? Undone(b, "/", a);

    private Term? Quotient(Term a, Term b) =>
        b == Zero ? null
        : b == One || a == Zero ? a
        : a == b ? One
        : b.Operation == "/" && b.A == One ? Make("*", a, b.B)
        : Undone(a, "*", b);

    /// <summary>x, if the term is x with the operation and the operand applied to it.</summary>
    private static Term? Undone(Term term, string operation, Term operand) =>
        term.Operation != operation ? null
        : term.B == operand ? term.A
        : term.A == operand && operation is "+" or "*" ? term.B
        : null;

    private Term? Folded(string operation, Term[] operands)
    {
        if (operation is Term.Negate or Term.Equation || !Array.TrueForAll(operands, operand => operand.Constant is not null))
            return null;
        if (operation is Term.Diff or Term.SteadyState) return operation == Term.Diff ? Zero : operands[0];
        var value = ExpressionBinder.Operate(operation, at,
            Array.ConvertAll(operands, term => scratch.Constant(term.Constant!.Value)));
        return Number(new Evaluation(_ => double.NaN)[value]);
    }

    private Term Intern(string operation, Term[] operands, int lag)
    {
        int Id(int i) => i < operands.Length ? operands[i].Id : -1;
        var key = new Key(operation, null, lag, Id(0), Id(1), Id(2));
        return terms.GetValueOrDefault(key) ?? Add(key, new Term(terms.Count, operation, operands) { Lag = lag });
    }

    private Term Add(Key key, Term term) => terms.Count < Limits.ModelTerms
        ? terms[key] = term
        : throw Limits.Exceeded(at, "The number of terms in the model",
            Limits.ModelTerms, "Make it smaller, or shorten its leads.");

    /// <summary>A class, since a dictionary of a struct is compiled at every start of the tool.</summary>
    private sealed record Key(string Operation, object? Leaf, int Lag, int A, int B, int C);
}
