namespace DsgeGen;

/// <summary>
/// Marks a partial class or record as a model. The generator reads its members and adds enums, residuals and Jacobians.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DsgeModelAttribute : Attribute
{
    /// <summary>Approximates every variable in logs, unless it says <c>Log = false</c>.</summary>
    public bool LogLinear { get; set; }

    /// <summary>False leaves this class out of a build that solves the models, with <c>DsgeGenSolveOnBuild</c>.</summary>
    public bool SolveOnBuild { get; set; } = true;
}

/// <summary>An attribute that declares a part of a model.</summary>
public abstract class DeclarationAttribute : Attribute
{
    private protected DeclarationAttribute() { }

    /// <summary>The name in results and on the command line, where it is not the member's.</summary>
    public string? Name { get; set; }
}

/// <summary>An attribute that declares something with a symbol: a parameter, variable, shock, observable or block.</summary>
public abstract class LabelledAttribute : DeclarationAttribute
{
    private protected LabelledAttribute() { }

    /// <summary>
    /// The symbol in formulas and LaTeX tables, without dollar signs or a date, as in <c>@"\pi^*"</c>. An array's elements add
    /// their indices. A block's is a superscript on each of its members.
    /// </summary>
    public string? Tex { get; set; }

    /// <summary>
    /// The unit in tables and on axes, as plain text. It changes no number. A block's holds for those of its variables and
    /// observables that give none.
    /// </summary>
    public string? Unit { get; set; }
}

/// <summary>A <see cref="double"/> field or property that is a parameter. Its initialiser is the calibration.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class ParameterAttribute : LabelledAttribute;

/// <summary>A <see cref="Dated"/> field or property that is an endogenous variable.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class VariableAttribute : LabelledAttribute
{
    /// <summary>Where the search for the steady state starts. Without it the solver tries starts of its own.</summary>
    public double Guess { get; set; } = double.NaN;

    /// <summary>Approximates the variable in logs: its responses are log deviations.</summary>
    public bool Log { get; set; }

    /// <summary>
    /// The equations date this stock at the start of the period, as in <c>K[+1] == (1 - Delta) * K + I</c>.
    /// Results still date it at the end.
    /// </summary>
    public bool Predetermined { get; set; }
}

/// <summary>A <see cref="Dated"/> field or property that is a Gaussian shock.</summary>
/// <param name="standardDeviation">The shock's standard deviation.</param>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class ShockAttribute(double standardDeviation = 1) : LabelledAttribute
{
    /// <summary>The shock's standard deviation.</summary>
    public double StandardDeviation { get; } = standardDeviation;
}

/// <summary>Correlates two shocks of the model that it marks.</summary>
/// <param name="first">The member that declares one shock; use <c>nameof</c>.</param>
/// <param name="second">The member that declares the other.</param>
/// <param name="value">The correlation, from -1 to 1.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class CorrelationAttribute(string first, string second, double value) : Attribute
{
    /// <summary>The member that declares one shock.</summary>
    public string First { get; } = first;

    /// <summary>The member that declares the other.</summary>
    public string Second { get; } = second;

    /// <summary>The correlation.</summary>
    public double Value { get; } = value;
}

/// <summary>
/// A method that returns <c>left == right</c>, or a residual that is zero. A lead means the expectation of the whole equation.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EquationAttribute : DeclarationAttribute;

/// <summary>
/// A method that assigns steady states to variables, and values to parameters. Variables left out are solved for.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SteadyStateAttribute : Attribute;

/// <summary>A condition on the steady state that determines a parameter, such as <c>N.Steady == 1.0 / 3</c>.</summary>
/// <param name="parameter">The member that declares the parameter; use <c>nameof</c>. Its calibration starts the search.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class TargetAttribute(string parameter) : DeclarationAttribute
{
    /// <summary>The member that declares the parameter.</summary>
    public string Parameter { get; } = parameter;
}

/// <summary>
/// A variable, or a method of current and past variables, that the data measure. The data are the value as written.
/// </summary>
/// <param name="column">The name of the data column, where it is not the member's.</param>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Method)]
public sealed class ObservableAttribute(string? column = null) : LabelledAttribute
{
    /// <summary>The name of the data column, where it is not the member's.</summary>
    public string? Column { get; } = column;

    /// <summary>The standard deviation of the measurement error. There is none unless it is given.</summary>
    public double MeasurementError { get; set; }
}
