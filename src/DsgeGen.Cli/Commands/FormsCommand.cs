using System.CommandLine;
using System.Text.Json.Nodes;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;

namespace DsgeGen.Cli.Commands;

internal sealed class FormsCommand : ModelCommand
{
    private readonly Option<string?> form = AnalysisOptions.Choice(
        "--form", "The model in Klein's or Sims's form, or its solution: as decision rules unless given.",
        "klein", "sims", "rules", "state-space", "abcd", "minimal");

    private readonly Option<string[]> observables = AnalysisOptions.Observables();

    public FormsCommand() : base("forms", "The linearised model or its solution as matrices with named rows and columns.")
    {
        Add(form);
        Add(observables);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        string chosen = call.Get(form) ?? "rules";
        AnalysisOptions.RefuseUnless(
            call, chosen is "state-space" or "abcd" or "minimal", "--form state-space, abcd or minimal", observables);
        Sheet sheet = chosen switch
        {
            "klein" => Of(source.Model.ToKleinForm()),
            "sims" => Of(source.Model.ToSimsForm()),
            _ => OfSolution(call, source.Model.Solve(), chosen),
        };
        call.Report(page => page.AddMatrices(sheet.Equation, sheet.Matrices));
        call.Print(() => ToJson(chosen, sheet), report =>
        {
            report.Line(sheet.Equation + "\n");
            foreach ((string key, NamedMatrix matrix) in sheet.Matrices) report.Table(key, matrix);
        });
    }

    private Sheet OfSolution(Invocation call, Solution solution, string chosen)
    {
        call.Warn(solution.Warnings);
        string[] series = NameList(call.Get(observables));
        return chosen switch
        {
            "state-space" => Of(solution.ToStateSpace(series)),
            "abcd" => Of(solution.ToAbcd(series)),
            "minimal" => Of(solution.ToMinimalAbcd(series)),
            _ => OfRules(solution.DecisionRules()),
        };
    }

    private static Sheet Of(KleinForm f) => new(
        FormattableString.Invariant($"A E x[+1] = B x + C e, where the first {f.PredeterminedCount} of x are predetermined."),
        [("equations", f.A.Rows), ("variables", f.A.Columns), ("shocks", f.C.Columns)],
        [("A", f.A), ("B", f.B), ("C", f.C), ("shockCovariance", f.ShockCovariance)],
        f.PredeterminedCount);

    private static Sheet Of(SimsForm f) => new(
        "Gamma0 s = Gamma1 s[-1] + Psi e + Pi eta, where eta are forecast errors.",
        [("equations", f.Gamma0.Rows), ("variables", f.Gamma0.Columns), ("shocks", f.Psi.Columns), ("errors", f.Pi.Columns)],
        [("Gamma0", f.Gamma0), ("Gamma1", f.Gamma1), ("Psi", f.Psi), ("Pi", f.Pi), ("shockCovariance", f.ShockCovariance)]);

    private static Sheet Of(StateSpaceForm f) => new(
        "s = transition s[-1] + impact e, y = means + observation s + u.",
        [("states", f.Transition.Rows), ("shocks", f.Impact.Columns), ("observables", f.Means.Names)],
        [
            ("transition", f.Transition), ("impact", f.Impact), ("shockCovariance", f.ShockCovariance),
            ("means", new NamedMatrix(f.Means.Names, ["mean"], (i, _) => f.Means.Values[i])),
            ("observation", f.Observation), ("measurementCovariance", f.MeasurementCovariance),
        ]);

    private static Sheet Of(AbcdForm f) => new(
        "x = A x[-1] + B e, y = C x[-1] + D e.",
        [("states", f.A.Rows), ("shocks", f.B.Columns), ("observables", f.C.Rows)],
        [("A", f.A), ("B", f.B), ("C", f.C), ("D", f.D), ("shockCovariance", f.ShockCovariance)]);

    private static Sheet OfRules(NamedMatrix rules) => new(
        "Each variable's deviation from its steady state, per unit of last period's states and of the shocks.",
        [("variables", rules.Rows), ("columns", rules.Columns)],
        [("rules", rules)]);

    // Plain arrays of rows, which NumPy, R and MATLAB take as they are, and so does solve-matrices.
    private static JsonObject ToJson(string form, Sheet sheet)
    {
        var json = new JsonObject { ["form"] = form };
        foreach ((string key, IReadOnlyList<string> names) in sheet.Names) json[key] = JsonResult.Of(names);
        if (sheet.Predetermined is { } count) json["predetermined"] = count;
        foreach ((string key, NamedMatrix matrix) in sheet.Matrices)
            json[key] =
                new JsonArray([.. matrix.Rows.Select((_, i) => JsonResult.Of(matrix.Columns.Select((_, j) => matrix[i, j])))]);
        return json;
    }

    private sealed record Sheet(
        string Equation, (string Key, IReadOnlyList<string> Names)[] Names, (string Key, NamedMatrix Matrix)[] Matrices,
        int? Predetermined = null);
}
