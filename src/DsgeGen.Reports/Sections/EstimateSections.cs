using DsgeGen.Estimation;
using DsgeGen.Optimization;
using DsgeGen.Priors;
using DsgeGen.Reports.Drawing;
using DsgeGen.Reports.Pages;
using OxyPlot;
using static System.FormattableString;

namespace DsgeGen.Reports.Sections;

/// <summary>Estimates: their table, priors against posteriors, and traces.</summary>
internal static class EstimateSections
{
    private const int MostQuantities = 96, MostChains = 8;

    /// <summary>The points of a panel of traces, over all its chains, however many draws there are.</summary>
    private const int TracePoints = 800;

    /// <summary>A prior with a pole is cut off at this many times the posterior's peak.</summary>
    private const double TallestPrior = 3;

    private static readonly Pen Shade = Pen.Tint(0.18), Centre = Pen.Data with { Thickness = 0.8 };

    public static void Write(Contents page, ResultDescription description, ModeReport found)
    {
        (double[] mode, double[] errors, bool bayesian) = (found.Point, found.Shape.StandardErrors, found.HasPriors);
        Prior?[] priors = EstimateDescriptions.PriorsOf(found.Quantities);
        string estimate = bayesian ? "mode" : "estimate";
        WriteTables(page, description);

        Panel Peak(int i)
        {
            Interval bounds = found.Quantities[i].Bounds();
            return Density(found.Names[i], Densities.OfMode(mode[i], errors[i], bounds), mode[i], priors[i], bounds);
        }

        page.Begin(bayesian ? "Priors and posteriors" : "Precision");
        Draw(
            page, bayesian ? "posteriors" : "precision",
            bayesian ? "Priors, and the posterior's normal approximation at its mode" : "The estimates' normal approximation",
            found.Names, Peak, Legend(priors, "normal approximation", estimate));
    }

    public static void Write(Contents page, ResultDescription description, Posterior posterior)
    {
        IReadOnlyList<Marginal> marginals = posterior.Marginals;
        Prior?[] priors = EstimateDescriptions.PriorsOf(posterior.Manifest.Quantities);
        bool smc = posterior.Sampler.MovesParticles, hasPriors = priors.Any(prior => prior is not null);
        WriteTables(page, description);

        Panel Marginal(int i)
        {
            double[] sorted = [.. posterior.Draws(posterior.Names[i]).SelectMany(chain => chain)];
            Array.Sort(sorted);
            Interval bounds = posterior.Manifest.Quantities[i].Bounds();
            DataPoint[] curve = Densities.OfDraws(sorted, marginals[i].BulkEss, bounds);
            return Density(posterior.Names[i], curve, marginals[i].Mean, priors[i], bounds);
        }

        string title = hasPriors ? "Priors and posteriors" : "Posteriors";
        page.Begin(title);
        Draw(page, "posteriors", title, posterior.Names, Marginal, Legend(priors, "posterior", "posterior mean"));

        // Particles come in no order.
        if (!smc) WriteTraces(page, posterior);
    }

    private static void WriteTables(Contents page, ResultDescription description)
    {
        page.Begin(description);
        foreach (string kind in (string[])["estimates", "fixed", "peaks", "fit"])
            foreach (ResultTable table in page.Take(description, kind)) page.Table(table);
    }

    private static void WriteTraces(Contents page, Posterior posterior)
    {
        int chains = Math.Min(posterior.Chains, MostChains), points = TracePoints / Math.Max(2, chains);
        Key[] legend = [.. Enumerable.Range(0, chains)
            .Select(chain => new Key(Invariant($"chain {chain + 1}"), Pen.Line(chain) with { Dashes = null }))];
        Panel Trace(int i)
        {
            var panel = new Panel(posterior.Names[i], "draw", "value") { Counts = true };
            foreach ((double[] draws, Key key) in posterior.Draws(posterior.Names[i]).Zip(legend))
            {
                int count = Math.Min(points, draws.Length), stride = posterior.DrawsPerChain / Math.Max(1, draws.Length);
                var places = Enumerable.Range(1, count).Select(k => (int)((long)k * draws.Length / count));
                panel.Line(
                    [.. places.Select(k => new DataPoint(k * stride, draws[k - 1]))],
                    new Pen(OxyColor.FromAColor(170, key.Pen.Color), 0.6));
            }

            return panel.Spanning(0, posterior.DrawsPerChain);
        }

        page.Begin("Traces");
        Draw(page, "traces", "The chains after their warm-up", posterior.Names, Trace, legend, fold: true);
        if (posterior.DrawsPerChain > points) page.Add(Invariant($"A line joins {points} evenly spaced draws."));
        if (posterior.Chains > chains) page.Add(Invariant($"These are the first {chains} of {posterior.Chains} chains."));
    }

    private static void Draw(
        Contents page, string name, string title, IReadOnlyList<string> names, Func<int, Panel> panel, Key[] legend,
        bool fold = false)
    {
        string[] asked = page.Subject.Asked(names);
        List<string> all = [.. names];
        IEnumerable<string> shown = asked.Length > 0 ? asked : names.Take(MostQuantities);
        page.Figure(name, title, shown.Select(one => panel(all.IndexOf(one))), legend, most: 20, fold: fold);
        if (asked.Length == 0) page.Add(Subject.LeftOut(MostQuantities, names.Count, "estimates"));
    }

    private static Panel Density(string name, DataPoint[] posterior, double centre, Prior? prior, Interval bounds)
    {
        var range = posterior.Length > 0 ? new Interval(posterior[0].X, posterior[^1].X) : new Interval(centre, centre);
        DataPoint[] before = prior is null ? [] : Densities.OfPrior(prior, bounds, range);
        double peak =
            (posterior.Length > 0 ? posterior : before).Select(point => point.Y).Where(double.IsFinite).DefaultIfEmpty(1).Max();
        double height = posterior.Length > 0 ? posterior.MinBy(point => Math.Abs(point.X - centre)).Y : peak;
        return new Panel(name, "", "density") { StandsOnZero = true }
            .Band([.. posterior.Select(point => new DataPoint(point.X, 0))], posterior, Shade)
            .Line([.. before.Select(point => point.Y <= TallestPrior * peak ? point : new(point.X, double.NaN))], Pen.Muted)
            .Line([new(centre, 0), new(centre, height)], Centre)
            .Line(posterior, Pen.Main);
    }

    private static Key[] Legend(Prior?[] priors, string curve, string centre) =>
    [
        .. priors.OfType<Prior>().Take(1).Select(_ => new Key("prior", Pen.Muted)),
        new(curve, Pen.Main), new(centre, Centre),
    ];
}
