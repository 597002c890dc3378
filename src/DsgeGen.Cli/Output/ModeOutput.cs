using System.Globalization;
using System.Text.Json.Nodes;
using DsgeGen.Estimation.Priors;

namespace DsgeGen.Cli.Output;

/// <summary>The result of maximum likelihood or a mode search.</summary>
internal static class ModeOutput
{
    public static JsonObject Json(ModeEstimate estimate) => new()
    {
        ["mode"] = JsonResult.Of(estimate.Mode),
        ["standardError"] = JsonResult.Of(estimate.StandardErrors),
        ["logLikelihood"] = JsonResult.Of(estimate.LogLikelihood),
        ["logPrior"] = JsonResult.Of(estimate.LogPrior),
        ["logMarginalLikelihood"] = new JsonObject { ["laplace"] = JsonResult.Of(estimate.LogMarginalLikelihood) },
        ["converged"] = estimate.Converged,
        ["warnings"] = JsonResult.Of(estimate.Warnings),
    };

    public static void Write(TextReport report, ModeEstimate estimate)
    {
        bool bayesian = estimate.LogPrior is not null;
        string title = (bayesian ? "Posterior mode" : "Maximum likelihood") + (estimate.Converged ? "" : ": not converged");
        string[] columns = bayesian ? ["mode", "std. error", "prior (mean, sd)"] : ["estimate", "std. error", "bounds"];
        report.Table(title, "", estimate.Mode.Names, columns, (i, column) => column switch
        {
            0 => TextReport.Number(estimate.Mode.Values[i]),
            1 when estimate.Report.Shape.ReachedBounds[i] is not null => "on a bound",
            1 => TextReport.Number(estimate.StandardErrors.Values[i]),
            _ => estimate.Quantities[i].Prior is { } prior ? Describe(prior) : estimate.Quantities[i].Bounds.ToString(),
        });
        report.Line($"Log likelihood: {Height(estimate.LogLikelihood)}");
        if (!bayesian) return;
        report.Line($"Log prior: {Height(estimate.LogPrior)}");
        report.Line($"Log marginal likelihood (Laplace): {Height(estimate.LogMarginalLikelihood)}");
    }

    /// <summary>Log densities are compared by their differences, so they get fixed decimals.</summary>
    public static string Height(double? value) => value?.ToString("0.0000", CultureInfo.InvariantCulture) ?? "-";

    private static string Describe(Prior prior) =>
        $"{prior.Family} ({TextReport.Number(prior.Mean)}, {TextReport.Number(prior.Deviation)})";
}
