using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

/// <summary>Arithmetic in int and long, where doubles give the very same result: dates, Math.Sign and indicators.</summary>
internal static class Integers
{
    /// <summary>Null where C# would truncate a value that is not yet known, or could overflow.</summary>
    public static Expr? Operate(BinaryOperatorKind kind, ITypeSymbol type, Expr a, Expr b)
    {
        type = (type as INamedTypeSymbol)?.EnumUnderlyingType ?? type;
        if (type.SpecialType is not (SpecialType.System_Int32 or SpecialType.System_Int64)) return null;
        bool areKnown = a.IsConstant && b.IsConstant;
        bool canDivide = areKnown && b.Value != 0, canShift = areKnown && b.Value is >= 0 and < 32;
        Expr? result = kind switch
        {
            BinaryOperatorKind.Add => a + b,
            BinaryOperatorKind.Subtract => a - b,
            BinaryOperatorKind.Multiply => a * b,
            BinaryOperatorKind.Divide when canDivide => a.Graph.Constant(Math.Truncate(a.Value / b.Value)),
            BinaryOperatorKind.Remainder when canDivide => a.Graph.Constant(a.Value % b.Value),
            BinaryOperatorKind.And when areKnown => a.Graph.Constant((long)a.Value & (long)b.Value),
            BinaryOperatorKind.Or when areKnown => a.Graph.Constant((long)a.Value | (long)b.Value),
            BinaryOperatorKind.LeftShift when canShift => a.Graph.Constant((long)a.Value << (int)b.Value),
            BinaryOperatorKind.RightShift when canShift => a.Graph.Constant((long)a.Value >> (int)b.Value),
            _ => null,
        };
        return result is not null && Math.Max(Math.Max(Bound(a), Bound(b)), Bound(result)) <= int.MaxValue ? result : null;
    }

    // No value of the expression is larger in size than this.
    private static double Bound(Expr root)
    {
        if (root.IsConstant) return Math.Abs(root.Value);
        var bounds = new Dictionary<Expr, double>();
        foreach (Expr node in Traversal.PostOrder([root]))
        {
            bounds[node] = node.Op switch
            {
                Op.Constant => Math.Abs(node.Value),
                Op.Sign => 1,
                Op.Negate or Op.Abs => bounds[node.A],
                Op.Add or Op.Subtract => bounds[node.A] + bounds[node.B],
                Op.Multiply => bounds[node.A] * bounds[node.B],
                Op.Min or Op.Max => Math.Max(bounds[node.A], bounds[node.B]),
                Op.If => Math.Max(bounds[node.B], bounds[node.C]),
                _ => double.PositiveInfinity,
            };
        }

        return bounds[root];
    }
}
