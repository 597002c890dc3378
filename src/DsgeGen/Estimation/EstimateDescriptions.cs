using System.Text.Json.Nodes;
using DsgeGen.Posteriors;
using DsgeGen.Priors;
using DsgeGen.Results;
using DsgeGen.Runs;
using static System.FormattableString;

namespace DsgeGen.Estimation;

/// <summary>How a mode and a posterior are described.</summary>
internal static class EstimateDescriptions
{
    private const string NamesOfShocks =
        "A shock's name stands for its standard deviation, and an observable's for that of its measurement error.";

    public static ResultDescription Of(ModeReport found, Func<string, string>? reword = null)
    {
        (double[] mode, double[] errors) = (found.Point, found.Shape.StandardErrors);
        var description = new ResultDescription(found, "Estimates", found.Warnings.Select(reword ?? Unchanged))
        {
            FactsAre = ("fit", "Fit"),
            Glossary = found.Glossary ?? StoredQuantity.GlossaryOf(found.Quantities),
        };
        Cell Error(int i) => Rounded(errors[i], errors[i]) with { Excuse = found.WhyNoError(i) };
        description.Values(
            "estimates", (found.HasPriors ? "Posterior mode" : "Maximum likelihood") + (found.Converged ? "" : ": not converged"),
            "name", found.Names,
            [
                .. PriorColumns(found.Quantities),
                new("mode", found.HasPriors ? "mode" : "estimate", i => Rounded(mode[i], errors[i])),
                new("standardError", "std. error", Error),
                new(null, found.HasPriors ? null : "bounds", i => found.Quantities[i].Bounds().ToString()),
            ]).Note = NamesOfShocks;
        description.WithVariant(found.Variant);
        PeakTable.Add(description, found.Names, found.Peaks, found.HasPriors);
        description.Fact(["logLikelihood"], "Log likelihood", Cell.LogDensity(found.Density.LogLikelihood));
        description.Fact(["logPrior"], "Log prior", Cell.LogDensity(found.HasPriors ? found.Density.LogPrior : null));
        description.Fact(
            ["logMarginalLikelihood", "laplace"], "Log marginal likelihood (Laplace)", Cell.LogDensity(found.Shape.Laplace));
        description.Member("converged", found.Converged);
        if (found.WasSearched)
        {
            description.Member("verdict", found.Verdict);
            description.AddNote((reword ?? Unchanged)(found.Verdict));
        }

        return WithState(description, found.MissingParts);
    }

    public static ResultDescription Of(Posterior posterior, Func<string, string>? reword = null)
    {
        reword ??= Unchanged;
        IReadOnlyList<Marginal> marginals = posterior.Marginals;
        bool smc = posterior.Sampler.MovesParticles;
        string method = ResultJson.Word(posterior.Method), things = smc ? "particles" : "draws";
        Column Location(string key, string? heading, Func<Marginal, double> value) =>
            new(key, heading, i => Rounded(value(marginals[i]), marginals[i].StandardDeviation));

        var description = new ResultDescription(posterior, "Estimates", posterior.Warnings.Select(reword))
        {
            FactsAre = ("fit", "Fit and sampler"),
            Glossary = posterior.Glossary ?? StoredQuantity.GlossaryOf(posterior.Manifest.Quantities),
        };
        description.Records(
            ["posterior"], "estimates",
            Invariant($"Posterior by {method.ToUpperInvariant()}: {posterior.Chains} x {posterior.DrawsPerChain} {things}"),
            "name", posterior.Names,
            [
                .. PriorColumns(posterior.Manifest.Quantities),
                Location("mean", "mean", m => m.Mean),
                Location("sd", "sd", m => m.StandardDeviation),
                Location("q05", "5%", m => m.Q05),
                Location("median", null, m => m.Median),
                Location("q95", "95%", m => m.Q95),
                new("rhat", "R-hat", i => new Cell(marginals[i].RHat, "F3")),
                new("ess", "ESS", i => Cell.Whole(marginals[i].BulkEss)),
                new("essTail", "tail ESS", i => Cell.Whole(marginals[i].TailEss)),
                new("atBound", null, i => marginals[i].AtBound),
            ]).Note = NamesOfShocks;
        description.WithVariant(posterior.Manifest.Subject.Variant);
        PeakTable.Add(description, posterior.Names, posterior.Peaks?.Summits ?? [], hasPriors: true, posterior.Peaks?.Shares);
        description.Fact(
            ["logMarginalLikelihood", smc ? "smc" : "harmonicMean"],
            $"Log marginal likelihood ({(smc ? "SMC" : "modified harmonic mean")})",
            Cell.LogDensity(posterior.LogMarginalLikelihood));
        description.Member("method", method);
        description.Member("chains", posterior.Chains);
        description.Member("draws", posterior.DrawsPerChain);
        description.Fact(["acceptanceRate"], "Acceptance rate", new Cell(posterior.AcceptanceRate, "F2"));
        description.Member("divergences", posterior.Divergences);
        if (posterior.Sampler.UsesGradient)
            description.Fact(null, "Divergent trajectories", Cell.Whole(posterior.Divergences));
        description.Member("rejections", new JsonObject(
            posterior.Rejections.Select(cause => KeyValuePair.Create(ResultJson.Word(cause.Key), (JsonNode?)cause.Value))));
        if (posterior.Rejections.Count > 0)
            description.AddNote($"Proposals with no likelihood: {FailureWords.List(posterior.Rejections)}");
        description.Member("converged", posterior.Converged);
        description.Member("verdict", posterior.Verdict);
        return WithState(description.AddNote(reword(posterior.Verdict)), posterior.MissingParts);
    }

    public static Prior?[] PriorsOf(IEnumerable<StoredQuantity> quantities) =>
        [.. quantities.Select(quantity => quantity.Prior?.Distribution(quantity.Name))];

    private static string Unchanged(string text) => text;

    private static ResultDescription WithState(ResultDescription description, IEnumerable<int> missingParts)
    {
        description.Member("missingParts", ResultJson.List(missingParts, part => part));
        description.Member(["warnings"], () => ResultJson.Of(description.Warnings));
        return description;
    }

    private static Column[] PriorColumns(IEnumerable<StoredQuantity> quantities)
    {
        Prior?[] priors = PriorsOf(quantities);
        return priors.All(prior => prior is null) ? [] :
        [
            new(null, "prior", i => priors[i]?.Family),
            new(null, "prior mean", i => Rounded(priors[i]?.Mean ?? double.NaN, priors[i]?.Mean ?? 1, least: 3)),
            new(null, "prior sd", i => Rounded(priors[i]?.Deviation ?? double.NaN, priors[i]?.Deviation ?? 1, least: 3)),
        ];
    }

    /// <summary>To four decimals, as Dynare prints them, or as many as give two digits of its uncertainty.</summary>
    private static Cell Rounded(double value, double uncertainty, int least = 4)
    {
        double size = Math.Abs(uncertainty > 0 ? uncertainty : value);
        int decimals = size > 0 && double.IsFinite(size) ? Math.Max(least, 1 - (int)Math.Floor(Math.Log10(size))) : least;
        return new Cell(value, decimals > 8 ? "g6" : Invariant($"F{decimals}"));
    }
}
