using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Running;
using DsgeGen.Results;
using DsgeGen.Solving.HigherOrder;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>The coefficients of a decision rule of order 1 or 2, with a column for each listed variable.</summary>
internal sealed class PolicyTable(Session session, Policy policy, int[] variables)
{
    private readonly double tolerance = session.Number("options_.dr_display_tol");
    private readonly string title = "Policy and transition functions" + (session.IsOn("options_.loglinear") ? ", in logs" : "");
    private readonly IReadOnlyList<Auxiliary> auxiliaries = session.Layout.Auxiliaries;
    private readonly List<string> labels = [];
    private readonly List<double[]> rows = [];

    public ResultTable Build()
    {
        var (linear, higher) = (policy.Linear, policy.Higher);
        (int states, string[] arguments) = (linear.States.Length, [.. Array.ConvertAll(linear.States, Lagged), .. linear.Shocks]);
        labels.Clear();
        rows.Clear();
        Add("constant", i => policy.SteadyState[i] + (higher?.Gss[i, 0] ?? 0) / 2);
        if (higher is not null) Add("(of which for risk)", i => higher.Gss[i, 0] / 2);
        for (int a = 0; a < arguments.Length; a++)
            Add(arguments[a], i => a < states ? linear.Transition[i, a] : linear.Impact[i, a - states]);
        for (int a = 0; higher is not null && a < arguments.Length; a++)
        {
            for (int b = 0; b <= a; b++)
                Add($"{arguments[b]} * {arguments[a]}", i => higher.Gzz[i, Packed.Pair(a, b)] / (a == b ? 2 : 1));
        }
        double[][] shown = [.. rows];
        return ResultTable.Of("policy", title, "", [.. labels], policy.NamesOf(variables), (i, j) => new Cell(shown[i][j], "F6"));
    }

    /// <summary>A row whose coefficients are all below dr_display_tol is left out.</summary>
    private void Add(string label, Func<int, double> coefficient)
    {
        double[] row = new double[variables.Length];
        for (int j = 0; j < row.Length; j++) row[j] = coefficient(variables[j]);
        if (Array.TrueForAll(row, value => Math.Abs(value) < tolerance)) return;
        labels.Add(label);
        rows.Add(row);
    }

    /// <summary>An auxiliary variable goes by what it stands for, as in k(-2).</summary>
    private string Lagged(int state)
    {
        foreach (var auxiliary in auxiliaries)
        {
            if (auxiliary.Index != state) continue;
            return auxiliary is { Kind: AuxiliaryKind.VariableLag or AuxiliaryKind.ShockLag, Original: { } original }
                ? Invariant($"{original.Name}({auxiliary.Lag - 1})")
                : $"[{TermText.Of(auxiliary.Meaning)}](-1)";
        }
        return $"{policy.Linear.Variables[state]}(-1)";
    }
}
