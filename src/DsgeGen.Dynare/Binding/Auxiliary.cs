using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>The numbers are those of M_.aux_vars.type.</summary>
internal enum AuxiliaryKind
{
    VariableLead = 0,
    VariableLag = 1,
    ShockLead = 2,
    ShockLag = 3,
    Expectation = 4,
    ForwardDifference = 5,
    Difference = 8,
    DifferenceLag = 9,
}

/// <summary>A variable that Dynare adds to the model.</summary>
/// <param name="Symbol">Its name, and its place among the variables.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="Meaning">What it stands for.</param>
/// <param name="Original">
/// The variable or shock that it is a lag or a difference of, which may be auxiliary itself. Null for any other expression.
/// </param>
/// <param name="Lag">
/// The date of the original. For a lag, the auxiliary variable in period t equals the original in period t + Lag.
/// </param>
internal sealed record Auxiliary(Symbol Symbol, AuxiliaryKind Kind, Term Meaning, Symbol? Original = null, int Lag = 0)
{
    public int Index => Symbol.Index;
}
