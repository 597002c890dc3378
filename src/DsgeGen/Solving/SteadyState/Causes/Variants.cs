using DsgeGen.Solving.FirstOrder;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>Changed copies of a model's equations, for experiments.</summary>
internal static class Variants
{
    /// <summary>Replaces variables and shocks in the equations and the targets, whose rows follow. Null keeps a symbol.</summary>
    public static SymbolicModel Substitute(SymbolicModel model, Func<Expr, int, Expr?> replacementInRow)
    {
        Expr In(Expr root, int row) =>
            root.Substitute(SymbolKinds.Dated | SymbolKinds.Steady, symbol => replacementInRow(symbol, row));
        int count = model.Equations.Count;
        return model with
        {
            Equations = [.. model.Equations.Select((one, row) => one with
            {
                Left = In(one.Left, row),
                Right = In(one.Right, row),
                StaticResidual = one.StaticResidual is { } residual ? In(residual, row) : null,
            })],
            Targets =
                [.. model.Targets.Select((one, i) =>
                    one with { Left = In(one.Left, count + i), Right = In(one.Right, count + i) })],
            Observables = [],
            MeasurementCorrelations = [],
        };
    }

    /// <summary>With the user's own terms in place of Dynare's auxiliary variables, whose equations stay.</summary>
    public static SymbolicModel AsWritten(SymbolicModel model)
    {
        Dictionary<int, Expr> terms = [];
        Expr? TermOf(Expr symbol) =>
            symbol.Op == Op.Variable && terms.TryGetValue(symbol.Index, out Expr? term) ? term.Shift(symbol.Lag) : null;
        foreach (EquationDeclaration one in model.Equations)
        {
            if (one.Left.Op == Op.Variable && !SystemNames.IsWritten(one.Name) && one.Name == model.NameOf(one.Left))
                terms[one.Left.Index] = one.Right.Substitute(SymbolKinds.Variable, TermOf);
        }
        return terms.Count == 0 ? model : Substitute(model, (symbol, row) =>
            model.Equations.ElementAtOrDefault(row) is { } own && own.Left == symbol && !SystemNames.IsWritten(own.Name)
                ? null
                : TermOf(symbol));
    }

    /// <summary>The equations and targets, without what the model gives of its steady state.</summary>
    public static SymbolicModel Bare(SymbolicModel model) => model with { SteadyState = [], SteadyProgram = null };
}
