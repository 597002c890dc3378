using DsgeGen.Estimation;
using DsgeGen.Models;
using DsgeGen.Priors;
using DsgeGen.Reports.Pages;
using DsgeGen.Reports.Sections;

namespace DsgeGen.Reports;

// A result with what else its reader looks for, as on the tool's pages. What cannot be computed is left out, with a warning.
public sealed partial class Report
{
    /// <summary>The draws behind the bands on the page of an estimation, which is to be quick.</summary>
    private const int BandDraws = 300;

    /// <summary>A solution with its variance decomposition and, if the report has a model, its roots.</summary>
    /// <exception cref="InputException">The number of periods is impossible.</exception>
    public Report AddInFull(Solution solution, int periods = UsualPeriods)
    {
        Add(solution, periods);
        if (solution.Shocks.Count > 1)
        {
            Try("variance decomposition", () =>
            {
                SolutionMoments all = solution.Moments(new MomentOptions { Lags = 0 });
                MomentSections.WriteShares(
                    Contents, all.Describe(), all.VarianceDecomposition, all.VarianceDecompositionByHorizon);
            });
        }

        if (Contents.Subject.Model is { } model && solution.Calibration?.Method.IsFirstOrder != false)
            Try("roots", () => Add((solution.Calibration is { } own ? new CalibratedModel(own) : model).CheckDeterminacy()));
        return this;
    }

    /// <summary>Estimates, with the responses and the smoothed history at them.</summary>
    /// <param name="estimate">The estimates.</param>
    /// <param name="data">The data that they come from.</param>
    /// <param name="filter">How those were filtered.</param>
    /// <param name="periods">The length of the responses.</param>
    public Report AddInFull(ModeEstimate estimate, DataSet data, FilterOptions? filter = null, int periods = UsualPeriods)
    {
        Add(estimate);
        Try("responses", () => Add(estimate.Model.Solve(), periods), "at the estimates");
        Try("smoothed shocks", () => Add(estimate.Model.Filter(data, filter)), "at the estimates");
        return this;
    }

    /// <summary>A posterior of the report's model, with bands of its responses and the smoothed history at its mean.</summary>
    /// <param name="posterior">The draws.</param>
    /// <param name="data">The data that they come from.</param>
    /// <param name="filter">How those were filtered.</param>
    /// <param name="periods">The length of the responses.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The report has no model, or one that estimates other quantities.</exception>
    public Report AddInFull(
        Posterior posterior, DataSet data, FilterOptions? filter = null, int periods = UsualPeriods,
        CancellationToken cancellationToken = default)
    {
        IModel model = Contents.Subject.Model
            ?? throw new InputException("This report has no model to solve at the draws. Give it to the report's constructor.");
        model = SampledVariant.Of(model, posterior.Manifest);
        var quantities = EstimatedSet.Of(model);
        var atMean = new CalibratedModel(quantities.Apply(model, [.. quantities.Names.Select(name => posterior[name].Mean)]));
        var options = new BandOptions { Draws = BandDraws, Periods = periods };
        Add(posterior);
        Try("responses", () => Add(model.PosteriorBands(posterior, options, cancellationToken)));
        Try("smoothed shocks", () => Add(atMean.Filter(data, filter)), "at the posterior mean");
        return this;
    }

    /// <param name="what">For the warning.</param>
    /// <param name="add">Adds sections.</param>
    /// <param name="where">Says in their headings which calibration they are of.</param>
    private void Try(string what, Action add, string where = "")
    {
        List<Section> sections = Contents.Sections;
        int first = sections.Count;
        try
        {
            add();
        }
        catch (DsgeException failure)
        {
            Contents.Omissions.Add($"The report has no {what}. {failure.Message}");
        }

        for (int i = first; i < sections.Count; i++)
            sections[i] = sections[i] with { Title = $"{sections[i].Title} {where}".TrimEnd() };
    }
}
