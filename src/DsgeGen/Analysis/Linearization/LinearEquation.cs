using DsgeGen.Analysis;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>
/// One equation to first order, in deviations from the steady state: the sum of its left terms equals that of its right.
/// </summary>
public sealed class LinearEquation
{
    internal LinearEquation(string name, IReadOnlyList<LinearTerm> left, IReadOnlyList<LinearTerm> right) =>
        (Name, Left, Right) = (name, left, right);

    /// <summary>The name of the equation.</summary>
    public string Name { get; }

    /// <summary>The terms of the left side.</summary>
    public IReadOnlyList<LinearTerm> Left { get; }

    /// <summary>The terms of the right side.</summary>
    public IReadOnlyList<LinearTerm> Right { get; }

    /// <summary>The name, and the equation with numbers for coefficients.</summary>
    public override string ToString() => $"{Name}: {Sum(Left)} = {Sum(Right)}";

    private static string Sum(IReadOnlyList<LinearTerm> terms) =>
        terms.Count == 0 ? "0" : string.Join(" + ", terms).Replace("+ -", "- ", StringComparison.Ordinal);

    internal IEnumerable<LinearTerm> Terms => Left.Concat(Right);
}

/// <summary>A coefficient times the deviation of a variable, or times a shock.</summary>
public sealed class LinearTerm
{
    internal LinearTerm(
        string name, Expr symbol, int? knownAt, bool inLogs, double coefficient, Expr expression, string formula) =>
        (Name, Symbol, KnownAt, InLogs, Coefficient, Expression, Formula) =
            (name, symbol, knownAt, inLogs, coefficient, expression, formula);

    /// <summary>The variable or shock.</summary>
    public string Name { get; }

    /// <summary>Its date as the equation has it: -1 for the last period, 1 for the next.</summary>
    public int Date => Symbol.Lag;

    /// <summary>The date of the information in a .mod file's EXPECTATION operator around the term, or null for none.</summary>
    public int? KnownAt { get; }

    /// <summary>Whether the deviation is in logs.</summary>
    public bool InLogs { get; }

    /// <summary>The coefficient at the calibration.</summary>
    public double Coefficient { get; }

    /// <summary>The coefficient in parameters, helpers and steady states, such as <c>Alpha * Y.Steady / K.Steady</c>.</summary>
    public string Formula { get; }

    /// <summary>Such as <c>0.33 * K[-1]</c>.</summary>
    public override string ToString() => $"{PlainTable.Number(Coefficient)} * {TextNotation.Dated(this)}";

    internal Expr Symbol { get; }

    internal Expr Expression { get; }
}
