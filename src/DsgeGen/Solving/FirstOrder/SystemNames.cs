namespace DsgeGen.Solving.FirstOrder;

/// <summary>The names of a linear system's variables and equations, hidden ones included, and of its shocks.</summary>
internal sealed record SystemNames(IReadOnlyList<string> Variables, IReadOnlyList<string> Equations, IReadOnlyList<string> Shocks)
{
    public static SystemNames Of(ModelDefinition model) => new(
        [.. Enumerable.Range(0, model.Size).Select(model.Expanded.VariableName)],
        [.. Enumerable.Range(0, model.Size).Select(model.Expanded.EquationName)],
        model.Shocks);

    public static string Past(string variable) => variable + "[-1]";

    public static string Future(string variable) => variable + "[+1]";

    /// <summary>The dated variable or the shock of a column of the Jacobian.</summary>
    public string Column(int column) => Math.DivRem(column, Variables.Count) switch
    {
        (0, int variable) => Past(Variables[variable]),
        (1, int variable) => Variables[variable],
        (2, int variable) => Future(Variables[variable]),
        _ => Shocks[column - 3 * Variables.Count],
    };
}
