using DsgeGen.Estimation;
using DsgeGen.Reports.Pages;
using DsgeGen.Reports.Sections;
using DsgeGen.Results;

namespace DsgeGen.Reports;

// One method for each kind of result. What a section holds is in Sections/.
public sealed partial class Report
{
    private const int UsualPeriods = 40;

    /// <summary>
    /// Any result or description. Series become figures and all else tables, and a result of the library gets its own figures.
    /// </summary>
    public Report Add(IResult result) => With(result, (page, _) =>
    {
        ResultDescription description = result.Describe();
        if (description.Origin is null) Write(page, description);
        else ProgramSections.Write(page, description, Write);
    });

    /// <summary>A model's equations, typeset, and its parameters and shocks.</summary>
    public Report Add(IModel model) => With(model, ModelSection.Write);

    /// <summary>The linearised equations, with numbers and with formulas for coefficients.</summary>
    public Report Add(Linearization linearization) => Add((IResult)linearization);

    /// <summary>The responses to each shock, and the steady state with standard deviations.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report Add(Solution solution, int periods = UsualPeriods) => Add([("", solution)], periods);

    /// <summary>Several calibrations or models, with a line for each in every panel and a column in the table.</summary>
    /// <exception cref="InputException">
    /// There are none, a variable is in logs in only some, or the periods are impossible.
    /// </exception>
    public Report Add(IEnumerable<(string Label, Solution Solution)> solutions, int periods = UsualPeriods) =>
        Compare(solutions, solution => solution.Describe(periods), SolutionSections.Write);

    /// <summary>The generalised responses, the deterministic and stochastic steady states, and the moments.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report Add(HigherOrderSolution solution, int periods = UsualPeriods) => Add([("", solution)], periods);

    /// <inheritdoc cref="Add(IEnumerable{ValueTuple{string, Solution}}, int)"/>
    public Report Add(IEnumerable<(string Label, HigherOrderSolution Solution)> solutions, int periods = UsualPeriods) =>
        Compare(solutions, solution => solution.Describe(periods), SolutionSections.Write);

    /// <summary>The moments, autocorrelations and variance decompositions.</summary>
    public Report Add(SolutionMoments moments) => Add((IResult)moments);

    /// <summary>The roots, in the complex plane and as a table, and the verdict.</summary>
    public Report Add(Determinacy determinacy) => Add((IResult)determinacy);

    /// <summary>The verdict, and the eigenvalues that decide it.</summary>
    public Report Add(Invertibility invertibility) => Add((IResult)invertibility);

    /// <summary>The verdict, and how independent each parameter's effect is.</summary>
    public Report Add(IdentificationResult identification) => Add((IResult)identification);

    /// <summary>The VAR's responses beside the model's.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report Add(StructuralVar fit, int periods = 20) => With(fit, (_, _) => Add(fit.Describe(periods)));

    /// <summary>The paths, each against its terminal value.</summary>
    public Report Add(ForesightResult foresight) => Add([("", foresight)]);

    /// <summary>The paths of several calibrations or experiments, with a line for each in every panel.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public Report Add(IEnumerable<(string Label, ForesightResult Foresight)> experiments) =>
        Compare(experiments, foresight => foresight.Describe(), PathSections.WriteForesight);

    /// <summary>The likelihood, the smoothed shocks and variables, and historical decompositions.</summary>
    /// <param name="filtered">The result of filtering.</param>
    /// <param name="decompose">The variables to decompose: those to plot, or else the observed ones, unless given.</param>
    /// <exception cref="InputException">A name is not a variable's.</exception>
    public Report Add(FilterResult filtered, params IEnumerable<string> decompose) =>
        With(filtered, (_, _) => Add(filtered.Describe(decompose)));

    /// <summary>The estimates with their standard errors, and each against its prior.</summary>
    public Report Add(ModeEstimate estimate) => Add((IResult)estimate);

    /// <summary>The summary of the draws, priors against posteriors, and the chains' traces.</summary>
    public Report Add(Posterior posterior) => Add((IResult)posterior);

    /// <summary>Responses with their bands, and variance decompositions.</summary>
    public Report Add(PosteriorBands bands) => Add((IResult)bands);

    /// <summary>The forecast with its band, after the last of the data if they are given.</summary>
    /// <exception cref="InputException">The data do not fit the report's model.</exception>
    public Report Add(Forecast forecast, DataSet? history = null) => Add([forecast], history);

    /// <summary>A fan chart of one forecast, made with several values of <see cref="ForecastOptions.Coverage"/>.</summary>
    /// <exception cref="InputException">
    /// There are none, they are different forecasts, or the data do not fit the model.
    /// </exception>
    public Report Add(IEnumerable<Forecast> fan, DataSet? history = null) =>
        With(fan, (page, _) => BandSections.WriteFan(page, [.. fan], history));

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
        With(ResultTable.Of(title, title, Cases(series)), (page, table) =>
        {
            page.Begin(title);
            PathSections.Draw(page, table, new Unit(unit));
        });

    /// <summary>Any matrix, as a table.</summary>
    public Report Add(string title, NamedMatrix matrix) =>
        Add(title, matrix, part => part.Matrix(null, title, title, matrix));

    /// <summary>Any named numbers, as a table.</summary>
    public Report Add(string title, NamedValues values) =>
        Add(title, values, part => part.Values(title, title, "name", values.Names, new Column(null, "value", values)));

    /// <summary>Each group of a sweep's numbers against its first parameter, or its map of determinacy.</summary>
    public Report Add(SweepResult sweep) => Add((IResult)sweep);

    /// <summary>Numbers against the parameter of a sweep, with a line for each value of a second one.</summary>
    /// <exception cref="InputException">The sweep is not over one parameter or two.</exception>
    public Report Add(string title, IReadOnlyList<SweepPoint<NamedValues>> sweep) =>
        With(sweep, (page, _) => SweepSections.Write(page, title, sweep));

    /// <summary>A map of where a sweep of <c>Solve</c> or <c>CheckDeterminacy</c> finds one stable solution.</summary>
    /// <exception cref="InputException">The sweep is not over one parameter or two.</exception>
    public Report AddDeterminacyMap<T>(IReadOnlyList<SweepPoint<T>> sweep) => With(sweep, SweepSections.WriteMap);

    private static void Write(Contents page, ResultDescription description)
    {
        page.Warn(description.Warnings);
        page.Subject.TurnTo(description);
        switch (description.Source)
        {
            case Solution or HigherOrderSolution: SolutionSections.Write(page, [new("", description)]); break;
            case ForesightResult: PathSections.WriteForesight(page, [new("", description)]); break;
            case Linearization linear: ModelSection.Write(page, description, linear); break;
            case SolutionMoments moments: MomentSections.Write(page, description, moments); break;
            case Determinacy roots: DiagnosisSections.Write(page, description, roots); break;
            case Invertibility verdict: DiagnosisSections.Write(page, description, verdict); break;
            case IdentificationResult verdict: DiagnosisSections.Write(page, description, verdict); break;
            case StructuralVar: ResponseFigures.Write(page, description); break;
            case FilterResult filtered: HistorySections.Write(page, description, filtered); break;
            case ModeReport found: EstimateSections.Write(page, description, found); break;
            case Posterior posterior: EstimateSections.Write(page, description, posterior); break;
            case PosteriorBands bands: BandSections.Write(page, description, bands); break;
            case Forecast forecast: BandSections.Write(page, description, [forecast], history: null); break;
            case SweepResult sweep: SweepSections.Write(page, description, sweep); break;
            case null when description.Origin is not null: ProgramSections.WriteSeries(page, description); break;
            default:
                page.Begin(description);
                HistorySections.WriteDecompositions(page, page.Take(description, "decomposition"), description.InLogs);
                break;
        }

        PathSections.WriteRest(page, description);
    }

    private static (string Label, T Result)[] Cases<T>(IEnumerable<(string Label, T Result)> given) where T : class
    {
        ArgumentNullException.ThrowIfNull(given);
        (string Label, T Result)[] cases = [.. given];
        if (cases.Any(one => one.Label is null || one.Result is null)) throw new ArgumentNullException(nameof(given));
        return cases.Length > 0 ? cases : throw new InputException("There is nothing to compare. Give at least one result.");
    }

    private Report Compare<T>(
        IEnumerable<(string Label, T Result)> given, Func<T, ResultDescription> describe, Action<Contents, Case[]> write)
        where T : class
    {
        Case[] cases = [.. Cases(given).Select(one => new Case(one.Label, describe(one.Result)))];
        Contents.Subject.TurnTo(cases.Select(one => one.Description));
        write(Contents, cases);
        Contents.Warn(cases.SelectMany(one => one.Warnings));
        if (cases is [Case only]) PathSections.WriteRest(Contents, only.Description);
        return this;
    }

    private Report Add(string title, IResult numbers, Func<ResultDescription, ResultTable> describe) => With(numbers, (page, _) =>
    {
        page.Begin(title);
        ResultTable table = describe(new ResultDescription(title));
        table.IsAdded = true;
        page.Table(table);
    });

    private Report With<T>(T result, Action<Contents, T> write) where T : class
    {
        ArgumentNullException.ThrowIfNull(result);
        Contents.Subject.TurnTo([]);
        write(Contents, result);
        return this;
    }
}
