using DsgeGen.Reports.Pages;
using DsgeGen.Reports.Sections;

namespace DsgeGen.Reports;

// One method for each kind of result. What a section holds is in Sections/.
public sealed partial class Report
{
    private const int UsualPeriods = 40;

    /// <summary>A model's equations, typeset, and its parameters and shocks.</summary>
    public Report Add(IModel model) => With(model, ModelSection.Write);

    /// <summary>The linearised equations, with numbers and with formulas for coefficients.</summary>
    public Report Add(Linearization linearization) => With(linearization, ModelSection.Write);

    /// <summary>The responses to each shock, and the steady state with standard deviations.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report Add(Solution solution, int periods = UsualPeriods) => Add([("", solution)], periods);

    /// <summary>Several calibrations or models, with a line for each in every panel and a column in the table.</summary>
    /// <exception cref="InputException">
    /// There are none, a variable is in logs in only some, or the periods are impossible.
    /// </exception>
    public Report Add(IEnumerable<(string Label, Solution Solution)> solutions, int periods = UsualPeriods) =>
        With(
            Cases(solutions),
            (page, cases) => SolutionSections.Write(page, [.. cases.Select(c => Solved.Of(c.Label, c.Result, periods))]));

    /// <summary>The generalised responses, the deterministic and stochastic steady states, and the moments.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report Add(HigherOrderSolution solution, int periods = UsualPeriods) => Add([("", solution)], periods);

    /// <inheritdoc cref="Add(IEnumerable{ValueTuple{string, Solution}}, int)"/>
    public Report Add(IEnumerable<(string Label, HigherOrderSolution Solution)> solutions, int periods = UsualPeriods) =>
        With(
            Cases(solutions),
            (page, cases) => SolutionSections.Write(page, [.. cases.Select(c => Solved.Of(c.Label, c.Result, periods))]));

    /// <summary>The moments, autocorrelations and variance decompositions.</summary>
    public Report Add(SolutionMoments moments) => With(moments, MomentSections.Write);

    /// <summary>The roots, in the complex plane and as a table, and the verdict.</summary>
    public Report Add(Determinacy determinacy) => With(determinacy, DiagnosisSections.Write);

    /// <summary>The verdict, and the eigenvalues that decide it.</summary>
    public Report Add(Invertibility invertibility) => With(invertibility, DiagnosisSections.Write);

    /// <summary>The verdict, and how independent each parameter's effect is.</summary>
    public Report Add(IdentificationResult identification) => With(identification, DiagnosisSections.Write);

    /// <summary>The VAR's responses beside the model's.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report Add(StructuralVar fit, int periods = 20) => With(fit, (page, _) => SolutionSections.Write(page, fit, periods));

    /// <summary>The paths, each against its terminal value.</summary>
    public Report Add(ForesightResult foresight) => Add([("", foresight)]);

    /// <summary>The paths of several calibrations or experiments, with a line for each in every panel.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public Report Add(IEnumerable<(string Label, ForesightResult Foresight)> experiments) =>
        With(Cases(experiments), PathSections.Write);

    /// <summary>The likelihood, the smoothed shocks and variables, and historical decompositions.</summary>
    /// <param name="filtered">The result of filtering.</param>
    /// <param name="decompose">The variables to decompose: those to plot, or else the observed ones, unless given.</param>
    /// <exception cref="InputException">A name is not a variable's.</exception>
    public Report Add(FilterResult filtered, params IEnumerable<string> decompose) =>
        With(filtered, (page, _) => HistorySections.Write(page, filtered, [.. decompose]));

    /// <summary>The estimates with their standard errors, and each against its prior.</summary>
    public Report Add(ModeEstimate estimate) => With(estimate, (page, _) => EstimateSections.Write(page, estimate.Report));

    /// <summary>The summary of the draws, priors against posteriors, and the chains' traces.</summary>
    public Report Add(Posterior posterior) => With(posterior, EstimateSections.Write);

    /// <summary>Responses with their bands, and variance decompositions.</summary>
    public Report Add(PosteriorBands bands) => With(bands, BandSections.Write);

    /// <summary>The forecast with its band, after the last of the data if they are given.</summary>
    /// <exception cref="InputException">The data do not fit the report's model.</exception>
    public Report Add(Forecast forecast, DataSet? history = null) => Add([forecast], history);

    /// <summary>A fan chart of one forecast, made with several values of <see cref="ForecastOptions.Coverage"/>.</summary>
    /// <exception cref="InputException">
    /// There are none, they are different forecasts, or the data do not fit the model.
    /// </exception>
    public Report Add(IEnumerable<Forecast> fan, DataSet? history = null) =>
        With(fan, (page, _) => BandSections.Write(page, [.. fan], history));

    /// <summary>Any series, such as a simulation, with a panel for each.</summary>
    /// <param name="title">The caption, from which the figure gets its name.</param>
    /// <param name="series">The series.</param>
    /// <param name="unit">The title of the vertical axes.</param>
    public Report Add(string title, NamedSeries series, string unit = "level") => Add(title, [("", series)], unit);

    /// <summary>Several sets of series, with a line for each in every panel.</summary>
    /// <param name="title">The caption, from which the figure gets its name.</param>
    /// <param name="series">The sets, each with its label in the legend.</param>
    /// <param name="unit">The title of the vertical axes.</param>
    /// <exception cref="InputException">There are none.</exception>
    public Report Add(string title, IEnumerable<(string Label, NamedSeries Series)> series, string unit = "level") =>
        With(Cases(series), (page, cases) => PathSections.Write(page, title, cases, unit));

    /// <summary>Any matrix, as a table.</summary>
    public Report Add(string title, NamedMatrix matrix) => With(matrix, (page, _) =>
    {
        page.Begin(title);
        page.Matrix(title, title, matrix);
    });

    /// <summary>Any named numbers, as a table.</summary>
    public Report Add(string title, NamedValues values) => With(values, (page, _) =>
    {
        page.Begin(title);
        page.Values(title, title, "name", values.Names, [("value", values)]);
    });

    /// <summary>Numbers against the parameter of a sweep, with a line for each value of a second one.</summary>
    /// <exception cref="InputException">The sweep is not over one parameter or two.</exception>
    public Report Add(string title, IReadOnlyList<SweepPoint<NamedValues>> sweep) =>
        With(sweep, (page, _) => SweepSections.Write(page, title, sweep));

    /// <summary>A map of where a sweep of <c>Solve</c> or <c>CheckDeterminacy</c> finds one stable solution.</summary>
    /// <exception cref="InputException">The sweep is not over one parameter or two.</exception>
    public Report AddDeterminacyMap<T>(IReadOnlyList<SweepPoint<T>> sweep) => With(sweep, SweepSections.WriteMap);

    private static (string Label, T Result)[] Cases<T>(IEnumerable<(string Label, T Result)> given) where T : class
    {
        ArgumentNullException.ThrowIfNull(given);
        (string Label, T Result)[] cases = [.. given];
        if (cases.Any(one => one.Label is null || one.Result is null)) throw new ArgumentNullException(nameof(given));
        return cases.Length > 0 ? cases : throw new InputException("There is nothing to compare. Give at least one result.");
    }

    private Report With<T>(T result, Action<Contents, T> write) where T : class
    {
        ArgumentNullException.ThrowIfNull(result);
        write(Contents, result);
        return this;
    }
}
