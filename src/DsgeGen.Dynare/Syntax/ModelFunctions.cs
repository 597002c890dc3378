using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Syntax;

/// <summary>The functions that Dynare's own expressions have.</summary>
internal static class ModelFunctions
{
    public static readonly Dictionary<string, Op> All = new(StringComparer.OrdinalIgnoreCase)
    {
        ["exp"] = Op.Exp,
        ["log"] = Op.Log,
        ["ln"] = Op.Log,
        ["log10"] = Op.Log10,
        ["sqrt"] = Op.Sqrt,
        ["cbrt"] = Op.Cbrt,
        ["sign"] = Op.Sign,
        ["abs"] = Op.Abs,
        ["sin"] = Op.Sin,
        ["cos"] = Op.Cos,
        ["tan"] = Op.Tan,
        ["asin"] = Op.Asin,
        ["acos"] = Op.Acos,
        ["atan"] = Op.Atan,
        ["sinh"] = Op.Sinh,
        ["cosh"] = Op.Cosh,
        ["tanh"] = Op.Tanh,
        ["asinh"] = Op.Asinh,
        ["acosh"] = Op.Acosh,
        ["atanh"] = Op.Atanh,
        ["erf"] = Op.Erf,
        ["erfc"] = Op.Erfc,
        ["max"] = Op.Max,
        ["min"] = Op.Min,
        ["normcdf"] = Op.NormalCdf,
        ["normpdf"] = Op.NormalPdf,
        ["norminv"] = Op.NormalQuantile,
    };

    public static bool IsBuiltIn(Node target) =>
        target is NameNode { Name: var name }
            && (All.ContainsKey(name) || name.Equals("expectation", StringComparison.OrdinalIgnoreCase));
}
