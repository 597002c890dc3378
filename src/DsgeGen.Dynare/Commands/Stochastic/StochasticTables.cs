using System.Text;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Results;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// Collects the tables of one stoch_simul. Each is made only if something shows it, from what was captured here.
/// </summary>
internal sealed class StochasticTables(Session session, Policy policy, int[] variables)
{
    private readonly List<Action<ResultDescription>> parts = [];
    private readonly string filter = Spectra.FilterName(session);

    /// <summary>The places in the list of the variables that move.</summary>
    private int[] moving = [];

    public void AddNote(string note) => parts.Add(description => description.AddNote(note));

    /// <summary>The model's size, the covariances of its shocks, and the decision rule.</summary>
    public void AddRule()
    {
        if (!session.IsOn("options_.nomodelsummary")) AddSummary();
        if (session.IsOn("options_.nofunctions") || policy.Order == 3) return;
        AddPolicy();
    }

    public void AddPolicy()
    {
        var table = new PolicyTable(session, policy, variables);
        parts.Add(description => description.Put(table.Build()));
    }

    public void AddMoments(string title, double[] means, Numbers covariance, double[]? skewness = null, double[]? kurtosis = null)
    {
        List<int> places = [];
        for (int i = 0; i < means.Length; i++)
        {
            if (covariance[i, i] > (skewness is null ? Autocovariances.Negligible : 0)) places.Add(i);
        }
        moving = [.. places];
        string[] headings = ["mean", "standard deviation", "variance", "skewness", "excess kurtosis"];
        Add("moments", title + filter, variables, headings[..(skewness is null ? 3 : 5)], "F4", (i, column) => column switch
        {
            0 => means[i],
            1 => Math.Sqrt(covariance[i, i]),
            2 => covariance[i, i],
            3 => skewness![i],
            _ => kurtosis![i],
        });
    }

    public void AddShares(Numbers percent, int[] rows, bool withErrors)
    {
        if (percent.Columns < 2) return;
        Add(withErrors ? "measured-decomposition" : "decomposition", $"Variance decomposition in percent{filter}", rows,
            Sources(withErrors), "F2", (i, j) => percent[i, j]);
    }

    public void AddConditionalShares(double[] horizons, Numbers shares, int[] rows, bool withErrors)
    {
        foreach (var (h, horizon) in horizons.Index())
        {
            Add(Invariant($"{(withErrors ? "measured" : "conditional")}-decomposition-{horizon}"),
                Invariant($"Conditional variance decomposition in percent, period {horizon}"), rows, Sources(withErrors), "F2",
                (i, j) => 100 * shares[i, h + j * horizons.Length]);
        }
    }

    public void AddCorrelations(Numbers correlations)
    {
        int[] rows = Moving();
        Add("correlations", $"Correlations{filter}", rows, policy.NamesOf(rows), "F4",
            (i, j) => correlations[moving[i], moving[j]]);
    }

    public void AddAutocorrelations(Value[] matrices)
    {
        string[] lags = new string[matrices.Length];
        for (int k = 0; k < lags.Length; k++) lags[k] = Invariant($"lag {k + 1}");
        Add("autocorrelations", $"Autocorrelations{filter}", Moving(), lags, "F4",
            (i, k) => ((Numbers)matrices[k])[moving[i], moving[i]]);
    }

    public void Show()
    {
        session.Output.Show("stoch_simul", session.At, Describe, session.IsOn("options_.noprint"));
        if (!session.IsOn("options_.TeX") || session.IsOn("options_.noprint")) return;
        foreach (var table in Describe().Tables)
        {
            session.Output.WriteFile($"{session.Text("M_.dname")}/latex/{session.Text("M_.fname")}_{table.Name}.tex",
                Encoding.UTF8.GetBytes(table.Label(session.Output.Glossary).ToLatex()), session.At);
        }
    }

    private ResultDescription Describe()
    {
        var description = new ResultDescription(Invariant($"Solution of order {policy.Order}"));
        foreach (var part in parts) part(description);
        return description;
    }

    private void AddSummary()
    {
        var order = VariableOrder.Of(session);
        var shocks = policy.Linear.Shocks;
        int[] counts = [order.Variables.Length, shocks.Count, order.States.Length, order.Jumpers.Length, order.StaticCount];
        string[] kinds = ["variables", "stochastic shocks", "state variables", "forward-looking variables", "static variables"];
        parts.Add(description =>
            description.Put(ResultTable.Of("summary", "Model summary", "", kinds, ["number"], (i, _) => Cell.Whole(counts[i]))));
        AddCovariance("shock-covariance", "Covariance of the shocks", shocks, session.Array("M_.Sigma_e"));
        if (session.Array("M_.H") is var errors && Array.Exists(errors.Data, entry => entry != 0))
            AddCovariance("error-covariance", "Covariance of the measurement errors", session.Texts("options_.varobs"), errors);
    }

    private void AddCovariance(string kind, string title, IReadOnlyList<string> names, Numbers covariance)
    {
        if (names.Count == 0 || covariance.Count != names.Count * names.Count) return;
        parts.Add(description =>
            description.Put(ResultTable.Of(kind, title, "", names, names, (i, j) => covariance[i + j * names.Count])));
    }

    private void Add(
        string kind, string title, int[] rows, IReadOnlyList<string> columns, string format, Func<int, int, double> at)
    {
        if (rows.Length == 0 || columns.Count == 0) return;
        parts.Add(description => description.Put(
            ResultTable.Of(kind, title, "variable", policy.NamesOf(rows), columns, (i, j) => new Cell(at(i, j), format))));
    }

    private int[] Moving()
    {
        int[] rows = new int[moving.Length];
        for (int i = 0; i < rows.Length; i++) rows[i] = variables[moving[i]];
        return rows;
    }

    private IReadOnlyList<string> Sources(bool withErrors) =>
        withErrors ? [.. policy.Linear.Shocks, "measurement error"] : policy.Linear.Shocks;
}
