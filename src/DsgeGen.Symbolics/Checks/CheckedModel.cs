namespace DsgeGen.Symbolics;

/// <summary>A model to check, with what only its front end knows.</summary>
internal sealed class CheckedModel(SymbolicModel model)
{
    private Evaluation? calibrated;

    public SymbolicModel Model => model;

    /// <summary>The messages should speak Dynare's language, not C#.</summary>
    public bool IsDynare { get; init; }

    /// <summary>No declaration is missing or in doubt, so the counts mean something.</summary>
    public bool IsFullyDeclared { get; init; } = true;

    /// <summary>Every term was read. Otherwise NaN stands for those that were not, and an absence proves nothing.</summary>
    public bool IsFullyRead { get; init; } = true;

    /// <summary>A parameter's calibration, or NaN. Null takes it from the declaration.</summary>
    public Func<int, double>? Calibration { get; init; }

    /// <summary>Whether the source mentions a symbol in some place that the symbolic model does not show.</summary>
    public Func<Expr, bool> IsMentioned { get; init; } = _ => false;

    /// <summary>The variables and shocks of each equation, with their dates as written. X == X has none.</summary>
    public Expr[][] DatedSymbols => field ??=
    [
        .. model.Equations.Select(equation =>
            equation.Left == equation.Right
                ? []
                : Traversal.Symbols([equation.Left, equation.Right], SymbolKinds.Dated).ToArray()),
    ];

    public double ValueOf(Expr parameter) => Calibration?.Invoke(parameter.Index) ?? model.Parameters[parameter.Index].Value;

    /// <summary>The value at the calibration, or NaN if the expression has more than parameters in it.</summary>
    public double Evaluate(Expr expression) =>
        (calibrated ??= new(symbol => symbol.Op == Op.Parameter ? ValueOf(symbol) : double.NaN))[expression];

    /// <summary>The date at the end of the period, which for a predetermined variable is one before the written one.</summary>
    public int EndOfPeriodLag(Expr symbol) =>
        symbol.Lag - (symbol.Op == Op.Variable && model.Variables[symbol.Index].Predetermined ? 1 : 0);

    /// <summary>A variable or shock at a date, as the user would write it.</summary>
    public string Written(Expr symbol, int lag)
    {
        string date = FormulaPrinter.Date(lag);
        return model.NameOf(symbol) + (IsDynare ? date.Replace('[', '(').Replace(']', ')') : date);
    }
}
