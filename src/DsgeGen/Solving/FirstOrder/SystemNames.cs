namespace DsgeGen.Solving.FirstOrder;

/// <summary>The names of a linear system's variables and equations, hidden ones included, and of its shocks.</summary>
internal sealed record SystemNames(IReadOnlyList<string> Variables, IReadOnlyList<string> Equations, IReadOnlyList<string> Shocks)
{
    public static SystemNames Of(ModelDefinition model) => new(
        [.. Enumerable.Range(0, model.Size).Select(model.Expanded.VariableName)],
        [.. Enumerable.Range(0, model.Size).Select(model.Expanded.EquationName)],
        model.Shocks);

    /// <summary>The names without ours and Dynare's for what only carries a lead or lag, unless there are no others.</summary>
    public static string[] Written(IEnumerable<string> names)
    {
        string[] all = [.. names];
        return Array.FindAll(all, IsWritten) is [_, ..] written ? written : all;
    }

    public static bool IsWritten(string name) => !name.StartsWith('{') && !name.StartsWith("AUX_", StringComparison.Ordinal);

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
