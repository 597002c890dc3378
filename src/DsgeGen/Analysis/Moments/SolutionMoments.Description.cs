using System.Text.Json.Nodes;
using DsgeGen.Results;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen;

public sealed partial class SolutionMoments : IResult
{
    /// <summary>The moments, correlations, autocorrelations and variance decompositions.</summary>
    /// <param name="variables">The series to describe, in this order. None stands for all.</param>
    /// <exception cref="InputException">A name is unknown.</exception>
    public ResultDescription Describe(params IEnumerable<string> variables)
    {
        int[] places = [.. Names.FindAll(Means.Names, variables, "variable or observable").Distinct()];
        if (places is []) places = [.. Enumerable.Range(0, Means.Count)];
        string[] names = [.. places.Select(i => Means.Names[i])], inLogs = [.. names.Intersect(this.inLogs)];
        Column Of(string key, string heading, NamedValues values) => new(key, heading, i => values.Values[places[i]]);
        NamedMatrix Square(NamedMatrix matrix) => new(names, names, (i, j) => matrix[places[i], places[j]]);
        NamedMatrix Rows(NamedMatrix matrix) => new(names, matrix.Columns, (i, j) => matrix[places[i], j]);

        var description = new ResultDescription(this, "Moments", Warnings) { Glossary = glossary };
        if (remark is not null) description.AddNote(remark);
        description.Member("hpFilter", ResultJson.Of(options.HpFilter));
        description.Member("inLogs", ResultJson.Of(inLogs));
        string title =
            (options.SimulatedPeriods is { } n ? Invariant($"Moments of {n} simulated periods") : "Theoretical moments")
            + (options.HpFilter is { } lambda ? Invariant($", HP-filtered with smoothing {lambda}") : "");
        ResultTable moments = description.Values(
            "moments", title, "variable", names, Of("mean", "mean", Means),
            Of("standardDeviation", "standard deviation", StandardDeviations), Of("variance", "variance", Variances));
        if (inLogs.Length > 0)
            moments.Note = $"Moments are in logs for {ElementNames.Joined(inLogs)}. "
                + "The mean there is a level: exp of the mean of the log.";

        description.Matrix(["covariance"], "covariances", "Covariances", Square(Covariances)).IsDetail = true;
        description.Matrix(["correlation"], "correlations", "Correlations", Square(Correlations), format: "F4");
        var byLag = new NamedSeries(names, places.Select(i => Autocorrelations.Series[i]));
        ResultTable lags = description.Series(["autocorrelation"], "autocorrelations", "Autocorrelations", byLag, "lag");
        lags.ShowAcross("variable", [.. Enumerable.Range(0, options.Lags)], "F4");
        lags.IsDetail = options.Lags == 0;

        DescribeShares(description, Rows(VarianceDecomposition), horizon: null);
        description.Member("varianceDecompositionByHorizon", new JsonObject());
        foreach ((int horizon, NamedMatrix shares) in VarianceDecompositionByHorizon)
            DescribeShares(description, Rows(shares), Invariant($"{horizon}"));
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>A table of the means, standard deviations and variances, and the warnings.</summary>
    public override string ToString() => Describe().Summary("moments");

    /// <summary>The shocks' shares in the variance or, given a horizon, in that of the forecast error.</summary>
    /// <param name="description">Gets the table, in percent.</param>
    /// <param name="shares">The shares, as fractions.</param>
    /// <param name="horizon">The horizon, if there is one.</param>
    /// <param name="json">What JSON has in place of the shares.</param>
    internal static ResultTable DescribeShares(
        ResultDescription description, NamedMatrix shares, string? horizon, Func<JsonNode>? json = null)
    {
        string[] path = horizon is null ? ["varianceDecomposition"] : ["varianceDecompositionByHorizon", horizon];
        string what = horizon is null ? "Variance decomposition" : $"Forecast error variance decomposition at horizon {horizon}";
        description.Member(path, json ?? (() => ResultJson.Of(shares)));
        return description.Matrix(
            null, horizon is null ? "variance-decomposition" : "variance-decomposition-at",
            $"{what}, in percent{(json is null ? "" : " (posterior means)")}", shares, "variable", "F2", factor: 100, horizon);
    }
}
