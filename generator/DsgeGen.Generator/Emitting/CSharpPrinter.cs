using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>Expressions as C# that computes what the interpreter does, in the same order.</summary>
/// <param name="localOf">The name of the local that holds a node, or null to write the node out.</param>
internal sealed class CSharpPrinter(Func<Expr, string?> localOf) : ExprPrinter
{
    protected override Layout Lay(Expr node) => node.Op switch
    {
        _ when localOf(node) is { } local => Word(local),
        Op.Constant => Word(CSharpText.Number(node.Value)),
        _ when node.Op.IsComparison() => new Layout(Precedence.Conditional, [.. Test(node), " ? 1.0 : 0.0"]),
        Op.If => new Layout(
            Precedence.Conditional, [.. Test(node.A), " ? ", new Piece(node.B, Precedence.Sum), " : ", new Piece(node.C)]),
        Op.Power when Schedule.IsSquare(node) =>
            new Layout(Precedence.Product, new Piece(node.A, Precedence.Atom), " * ", new Piece(node.A, Precedence.Atom)),
        Op.Power => Call("Pow", node),
        Op.Sign => Call("Signum", node),
        _ => Operator(node) ?? Call(node.Op.ToString(), node),
    };

    // The brackets keep "a < b ? c : d" in an argument list from reading as the start of type arguments.
    private Piece[] Test(Expr condition) => condition.Op.IsComparison() && localOf(condition) is null
        ? ["(", .. Operator(condition)!.Pieces, ")"]
        : [new Piece(condition, Precedence.Sum), " != 0.0"];
}
