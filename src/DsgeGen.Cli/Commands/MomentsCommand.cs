using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using DsgeGen.Analysis;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;
using static System.FormattableString;

namespace DsgeGen.Cli.Commands;

internal sealed class MomentsCommand : ModelCommand
{
    private readonly MomentFlags flags = new();
    private readonly Option<string[]> variables = AnalysisOptions.Variables("variables or observables");
    private readonly Option<int?> lags = Count("--lags", "The last lag of the autocorrelations: 5 unless given.", least: 0);

    private readonly Option<string[]> horizons = new("--horizons")
    {
        Description = "The horizons of the forecast error decompositions: 1,4,8,40 unless given.",
        HelpName = "N,...",
    };

    public MomentsCommand() : base("moments", "Means, covariances, autocorrelations and variance decompositions.")
    {
        foreach (Option option in (Option[])[variables, lags, horizons, .. flags.All]) Add(option);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        MomentOptions options = flags.Read(call, source.Defaults.HpFilter);
        options = options with { Lags = call.Get(lags) ?? source.Defaults.AutocorrelationLags ?? options.Lags };
        if (NameList(call.Get(horizons)) is [_, ..] given) options = options with { Horizons = [.. given.Select(Horizon)] };
        ModelDefinition model = source.Model.Definition;
        string[] known = [.. model.Variables.Union(model.Observables)];
        string[] wanted =
            [.. NameList(call.Get(variables)).Select(name => known[Text.Names.Find(known, name, "variable or observable")])];
        Solution solution = source.Model.Solve();
        if (wanted.Except(model.Variables).ToArray() is [_, ..] observables)
            solution = new Observation(solution, observables).BesideVariables();
        var shown = new Selection(solution.Variables, AnalysisOptions.Shown(solution.Variables, wanted));
        SolutionMoments moments = solution.Moments(options);
        call.Warn(moments.Warnings);
        call.Report(page => page.Content.Add(moments));
        call.Print(() => ToJson(moments, shown, options), report => Write(report, moments, shown, options));
    }

    private static int Horizon(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int horizon)
        ? horizon
        : throw new InputException($"--horizons takes whole numbers, as in 1,4,8, not '{text}'.");

    private static JsonObject ToJson(SolutionMoments moments, Selection shown, MomentOptions options) => new()
    {
        ["hpFilter"] = JsonResult.Of(options.HpFilter),
        ["inLogs"] = JsonResult.Of(shown.Names.Intersect(moments.InLogs)),
        ["mean"] = JsonResult.Of(shown.Of(moments.Means)),
        ["standardDeviation"] = JsonResult.Of(shown.Of(moments.StandardDeviations)),
        ["variance"] = JsonResult.Of(shown.Of(moments.Variances)),
        ["covariance"] = JsonResult.Of(shown.Square(moments.Covariances)),
        ["correlation"] = JsonResult.Of(shown.Square(moments.Correlations)),
        ["autocorrelation"] =
            JsonResult.ByName(shown.Names, i => JsonResult.Of(moments.Autocorrelations.Series[shown.Places[i]])),
        ["varianceDecomposition"] = JsonResult.Of(shown.Rows(moments.VarianceDecomposition)),
        ["varianceDecompositionByHorizon"] = new JsonObject(moments.VarianceDecompositionByHorizon.Select(shares =>
            KeyValuePair.Create(Invariant($"{shares.Key}"), (JsonNode?)JsonResult.Of(shown.Rows(shares.Value))))),
    };

    private static void Write(TextReport report, SolutionMoments moments, Selection shown, MomentOptions options)
    {
        report.Table(
            moments.Title, "variable", ("mean", shown.Of(moments.Means)), ("std. dev.", shown.Of(moments.StandardDeviations)),
            ("variance", shown.Of(moments.Variances)));
        foreach (string note in SolutionMoments.NoteOnLogs([.. shown.Names.Intersect(moments.InLogs)])) report.Line(note + "\n");
        report.Table("Correlations", "", shown.Names, shown.Names, (i, j) =>
            Fixed(moments.Correlations[shown.Places[i], shown.Places[j]], "F4"));
        if (options.Lags > 0)
        {
            report.Table("Autocorrelations, by lag", "variable", shown.Names, TextReport.PeriodNumbers(options.Lags),
                (i, lag) => Fixed(moments.Autocorrelations.Series[shown.Places[i]][lag], "F4"));
        }

        WriteShares("Variance decomposition, in percent", moments.VarianceDecomposition);
        foreach ((int horizon, NamedMatrix shares) in moments.VarianceDecompositionByHorizon)
            WriteShares(Invariant($"Forecast error variance decomposition at horizon {horizon}, in percent"), shares);

        void WriteShares(string heading, NamedMatrix shares) =>
            report.Table(
                heading, "variable", shown.Names, shares.Columns, (i, j) => Fixed(100 * shares[shown.Places[i], j], "F2"));
    }

    private static string Fixed(double value, string format) =>
        double.IsNaN(value) ? "-" : (Math.Round(value, 4) + 0.0).ToString(format, CultureInfo.InvariantCulture);

    private sealed class Selection(IReadOnlyList<string> all, int[] places)
    {
        public int[] Places => places;

        public string[] Names { get; } = [.. places.Select(i => all[i])];

        public NamedValues Of(NamedValues values) => new(Names, [.. places.Select(i => values.Values[i])]);

        public NamedMatrix Rows(NamedMatrix matrix) => new(Names, matrix.Columns, (i, j) => matrix[places[i], j]);

        public NamedMatrix Square(NamedMatrix matrix) => new(Names, Names, (i, j) => matrix[places[i], places[j]]);
    }
}
