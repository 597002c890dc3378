using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>The methods of Math, double and DsgeMath that an equation may call.</summary>
internal static class Functions
{
    // These have the same name in C# and in the graph.
    private static readonly Dictionary<string, Op> Direct = Enum.GetValues(typeof(Op)).Cast<Op>()
        .Where(op => op > Op.Negate || op is Op.Min or Op.Max or Op.Atan2)
        .ToDictionary(op => op.ToString());

    /// <summary>The names to suggest for a function that does not exist.</summary>
    public static IEnumerable<string> Names => Direct.Keys.Concat(["Pow", "Clamp"]);

    public static bool IsLibrary(INamedTypeSymbol type) =>
        type.IsDouble()
        || type is { Name: "Math", ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true } }
        || (type.Name == "DsgeMath" && type.IsOurs());

    /// <summary>The function's name, with its class unless a <c>using static</c> has brought it into scope.</summary>
    public static string AsWrittenAt(string name, SyntaxNode place, SemanticModel model) =>
        IsInScope(name, place, model) ? name : WithItsClass(name, place, model);

    public static string WithItsClass(string name, SyntaxNode place, SemanticModel model)
    {
        bool isOurs = Direct.TryGetValue(name, out Op op) && op >= Op.Erf;
        (string space, string owner) = isOurs ? ("DsgeGen", "DsgeMath") : ("System", "Math");
        return IsInScope(owner, place, model) ? $"{owner}.{name}" : $"{space}.{owner}.{name}";
    }

    /// <summary>The call as an expression, or null if the function has no derivative here.</summary>
    public static Expr? Apply(string name, Expr[] arguments) => arguments switch
    {
        [var x] => OfOne(name, x),
        [var x, var y] => OfTwo(name, x, y),
        [var x, var y, var z] => OfThree(name, x, y, z),
        _ => null,
    };

    /// <summary>These have no derivative, and so take only a constant, such as a length.</summary>
    public static Expr? Round(string name, Expr x) => !x.IsConstant ? null : name switch
    {
        "Floor" => x.Graph.Constant(Math.Floor(x.Value)),
        "Ceiling" => x.Graph.Constant(Math.Ceiling(x.Value)),
        "Truncate" => x.Graph.Constant(Math.Truncate(x.Value)),
        "Round" => x.Graph.Constant(Math.Round(x.Value)),
        _ => null,
    };

    private static bool IsInScope(string name, SyntaxNode place, SemanticModel model) => model
        .LookupSymbols(place.SpanStart, name: name)
        .Any(symbol => (symbol as INamedTypeSymbol ?? symbol.ContainingType) is { } type && IsLibrary(type));

    private static Expr? OfOne(string name, Expr x) => name switch
    {
        _ when Direct.TryGetValue(name, out Op op) && op.Arity() == 1 => x.Apply(op),
        "Exp2" => x.Graph.Constant(2).Pow(x),
        "Exp10" => x.Graph.Constant(10).Pow(x),
        "ExpM1" or "Exp2M1" or "Exp10M1" => OfOne(name[..^2], x)! - 1,
        "LogP1" or "Log2P1" or "Log10P1" => OfOne(name[..^2], x + 1),
        "SinPi" or "CosPi" or "TanPi" => OfOne(name[..^2], x * Math.PI),
        "AsinPi" or "AcosPi" or "AtanPi" => OfOne(name[..^2], x)! / Math.PI,
        "DegreesToRadians" => x * Math.PI / 180,
        "RadiansToDegrees" => x * 180 / Math.PI,
        _ => null,
    };

    private static Expr? OfTwo(string name, Expr x, Expr y) => name switch
    {
        _ when Direct.TryGetValue(name, out Op op) && op.Arity() == 2 => x.Graph.Make(op, x, y),
        "Pow" => x.Pow(y),
        "Log" => x.Apply(Op.Log) / y.Apply(Op.Log),
        "Hypot" => (x * x + y * y).Apply(Op.Sqrt),
        "Atan2Pi" => x.Graph.Make(Op.Atan2, x, y) / Math.PI,
        "RootN" when y.IsConstant && y.Value != 0 =>
            y.Value % 2 == 0 ? x.Pow(1 / y) : x.Apply(Op.Sign) * x.Apply(Op.Abs).Pow(1 / y),
        _ => null,
    };

    private static Expr? OfThree(string name, Expr x, Expr y, Expr z) => name switch
    {
        "Clamp" => x.Graph.Make(Op.Min, x.Graph.Make(Op.Max, x, y), z),
        "FusedMultiplyAdd" => x * y + z,
        "Lerp" => x * (1 - z) + y * z,
        "NormalPdf" => ((x - y) / z).Apply(Op.NormalPdf) / z,
        "NormalCdf" => ((x - y) / z).Apply(Op.NormalCdf),
        _ => null,
    };
}
