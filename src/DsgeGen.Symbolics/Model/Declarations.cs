namespace DsgeGen.Symbolics;

/// <param name="Name">The name in results and on the command line.</param>
internal abstract record Declaration(string Name)
{
    /// <summary>A documentation comment or a long name.</summary>
    public string? Description { get; init; }

    /// <summary>An element has that of its array. Its indices and blocks are added where it is typeset.</summary>
    public string? TexName { get; init; }

    /// <summary>Plain text, such as "percent".</summary>
    public string? Unit { get; init; }
}

/// <summary>The TeX name of what is no declaration: a helper, or an instance of a block such as Technology[1].</summary>
internal sealed record NamedTex(string Name, string Tex);

internal sealed record VariableDeclaration(string Name) : Declaration(Name)
{
    /// <summary>Where the search for the steady state starts.</summary>
    public double? Guess { get; init; }

    public bool Log { get; init; }

    /// <summary>The equations date it at the start of the period. <see cref="ExpandedModel"/> dates it at the end.</summary>
    public bool Predetermined { get; init; }
}

internal sealed record ShockDeclaration(string Name, double StandardDeviation) : Declaration(Name)
{
    /// <summary>The value in the steady state. Only a .mod file's initval makes it other than zero.</summary>
    public double Mean { get; init; }
}

/// <param name="Name">The name in results and on the command line.</param>
/// <param name="Value">The calibration; NaN where there is none, or where only an instance of the class knows it.</param>
internal sealed record ParameterDeclaration(string Name, double Value) : Declaration(Name);

/// <summary>Left = Right. An equation given as a residual has zero on the right.</summary>
internal sealed record EquationDeclaration(string Name, Expr Left, Expr Right) : Declaration(Name)
{
    /// <summary>A residual that stands in for this equation in the steady state: Dynare's [static] tag.</summary>
    public Expr? StaticResidual { get; init; }

    public Expr Residual => Left - Right;
}

/// <summary>A further steady-state equation, Left = Right, that determines a parameter.</summary>
internal sealed record TargetDeclaration(string Name, int Parameter, Expr Left, Expr Right) : Declaration(Name);

/// <param name="Name">The declared name.</param>
/// <param name="Value">An expression of current and past variables.</param>
internal sealed record ObservableDeclaration(string Name, Expr Value) : Declaration(Name)
{
    /// <summary>The name of the data column, where it is not the declared name.</summary>
    public string? Column { get; init; }

    /// <summary>The value is a variable marked as observed, and is dated as in results even if it is predetermined.</summary>
    public bool IsVariable { get; init; }

    /// <summary>The standard deviation of the measurement error.</summary>
    public double MeasurementError { get; init; }

    /// <summary>The slope of a linear trend in the data, as an expression of parameters: Dynare's observation_trends.</summary>
    public Expr? Trend { get; init; }
}

/// <summary>
/// One step of the given steady state. <paramref name="Target"/> is a Steady, Parameter or Local symbol.
/// <paramref name="Value"/> has no dated variable; a symbol in it means what the steps before left there.
/// </summary>
internal sealed record Assignment(Expr Target, Expr Value);

/// <summary>The correlation of two shocks, or of two observables' measurement errors.</summary>
internal sealed record Correlation(int First, int Second, double Value)
{
    /// <summary>
    /// The pairs that two names stand for: one element with each, all within one array, or two arrays element by element. Null
    /// if their lengths differ.
    /// </summary>
    public static IEnumerable<(T A, T B)>? Pairs<T>(T[] left, T[] right) where T : IEquatable<T> =>
        left.Length == 1 && right.Length == 1 ? [(left[0], right[0])]
        : left.Length == 1 || right.Length == 1 ? left.SelectMany(_ => right, (a, b) => (a, b)).Where(p => !p.a.Equals(p.b))
        : left.SequenceEqual(right) ? left.SelectMany((_, i) => left.Skip(i + 1), (a, b) => (a, b))
        : left.Length == right.Length ? left.Zip(right, (a, b) => (a, b))
        : null;
}

/// <summary>A covariance that stays as it is while a standard deviation is estimated, so that its correlation moves.</summary>
internal sealed record HeldCovariance(Quantity Correlation, double Value);

/// <summary>A sub-expression that the user named: a helper, a local or a # variable. It only makes output readable.</summary>
internal sealed record NamedExpression(string Name, Expr Value);
