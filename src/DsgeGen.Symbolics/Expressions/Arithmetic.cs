#if NET
using MathNet.Numerics;
#endif

namespace DsgeGen.Symbolics;

/// <summary>The value of each operation.</summary>
internal static class Arithmetic
{
    private const double SqrtTwoPi = 2.5066282746310007;

    /// <summary>
    /// False for what this build cannot compute. Inside the compiler there is no numerical library,
    /// so a check at build time must pass over an expression with such a function.
    /// </summary>
    public static bool CanApply(Op op) =>
#if NET
        op.Arity() > 0;
#else
        op.Arity() > 0 && op is not (Op.Erf or Op.Erfc or Op.NormalCdf or Op.NormalQuantile);
#endif

    /// <summary>Applies an operation of one operand, ignoring y, or of two.</summary>
    public static double Apply(Op op, double x, double y) => op switch
    {
        Op.Add => x + y,
        Op.Subtract => x - y,
        Op.Multiply => x * y,
        Op.Divide => x / y,
        Op.Power => y == 2 ? x * x : Math.Pow(x, y),
        Op.Min => Math.Min(x, y),
        Op.Max => Math.Max(x, y),
        Op.Atan2 => Math.Atan2(x, y),
        Op.Less => x < y ? 1 : 0,
        Op.LessOrEqual => x <= y ? 1 : 0,
        Op.Equal => x == y ? 1 : 0,
        Op.NotEqual => x != y ? 1 : 0,
        Op.Expectation => x,
        Op.Negate => -x,
        Op.Exp => Math.Exp(x),
        Op.Log => Math.Log(x),
        Op.Log10 => Math.Log10(x),
        Op.Sqrt => Math.Sqrt(x),
        Op.Sin => Math.Sin(x),
        Op.Cos => Math.Cos(x),
        Op.Tan => Math.Tan(x),
        Op.Asin => Math.Asin(x),
        Op.Acos => Math.Acos(x),
        Op.Atan => Math.Atan(x),
        Op.Sinh => Math.Sinh(x),
        Op.Cosh => Math.Cosh(x),
        Op.Tanh => Math.Tanh(x),
        Op.Abs => Math.Abs(x),
        Op.Sign => x > 0 ? 1 : x < 0 ? -1 : x,   // Math.Sign throws on NaN
        Op.NormalPdf => Math.Exp(-0.5 * x * x) / SqrtTwoPi,
#if NET
        Op.Log2 => Math.Log2(x),
        Op.Cbrt => Math.Cbrt(x),
        Op.Asinh => Math.Asinh(x),
        Op.Acosh => Math.Acosh(x),
        Op.Atanh => Math.Atanh(x),
        Op.Erf => SpecialFunctions.Erf(x),
        Op.Erfc => SpecialFunctions.Erfc(x),
        Op.NormalCdf => 0.5 * SpecialFunctions.Erfc(-x / Math.Sqrt(2)),
        Op.NormalQuantile => x is >= 0 and <= 1 ? -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * x) : double.NaN,
#else
        Op.Log2 => Math.Log(x, 2),
        Op.Cbrt => x < 0 ? -Math.Pow(-x, 1.0 / 3) : Math.Pow(x, 1.0 / 3),
        Op.Asinh => (x < 0 ? -1 : 1) * Math.Log(Math.Abs(x) + Math.Sqrt(x * x + 1)),
        Op.Acosh => Math.Log(x + Math.Sqrt(x * x - 1)),
        Op.Atanh => 0.5 * Math.Log((1 + x) / (1 - x)),
        Op.Erf or Op.Erfc or Op.NormalCdf or Op.NormalQuantile => double.NaN,
#endif
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an operation of one or two operands."),
    };

    public static bool IsFinite(double x) => Math.Abs(x) <= double.MaxValue;
}
