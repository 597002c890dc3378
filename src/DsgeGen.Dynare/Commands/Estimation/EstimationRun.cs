using System.Text.RegularExpressions;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Estimation;
using DsgeGen.Results;

namespace DsgeGen.Dynare.Commands;

/// <summary>One estimation on one sample: the start, the mode, the sampler and the smoother, as far as the options ask.</summary>
/// <param name="session">The run.</param>
/// <param name="command">The estimation.</param>
/// <param name="variables">Those that results are given for.</param>
/// <param name="folder">Dynare's M_.dname.</param>
internal sealed partial class EstimationRun(Session session, Command command, int[] variables, string folder)
{
    private readonly EstimatedRow[] rows = EstimatedRow.All(session);

    public static bool Searches(Session session) => session.Find("options_.mode_compute") is not Numbers { Data: [0] };

    /// <summary>The runtime's remedies name the library's options, which a file cannot set.</summary>
    public static string InFileTerms(string warning) => StartsThatReach()
        .Replace(warning, found =>
            found.Groups[1].Success ? "put its values into estimated_params_init" : "other starting values reach")
        .Replace("more restarts (SearchOptions.Starts)", "other starting values")
        .Replace("restarts (SearchOptions.Starts)", "other starting values")
        .Replace("SamplingOptions.Method = Nuts", "mh_replic")
        .Replace("SearchOptions.Starts", "other starting values")
        .Replace(", or use SamplingOptions.Method = Smc if there are several peaks", "")
        .Replace("use SamplingOptions.Method = Smc.", "estimate it with SMC, through 'dsgegen estimate'.")
        .Replace("SamplingOptions.Method = Rwmh", "mh_replic")
        .Replace(", or search more (SamplingOptions.PeakSearches)", "")
        .Replace("SamplingOptions.Draws", "mh_replic");

    public void Run()
    {
        if (rows is [] && !session.IsOn("options_.smoother"))
            throw session.Failure("The file has nothing to estimate. Add an estimated_params block, or the option smoother.");
        double[] start = EstimationStart.Prepare(session, rows);
        if (rows is [] or [{ Prior: null }, ..]) session.Set("options_.mh_replic", Numbers.Of(0));
        bool samples = rows is [{ Prior: not null }, ..]
            && (session.IsOn("options_.mh_replic") || session.IsOn("options_.load_mh_file"));
        bool wantsModeOnly = rows is not [] && session.IsOn("options_.mh_posterior_mode_estimation");
        bool searches = rows is not []
            && (Searches(session) || wantsModeOnly || (samples && PosteriorSample.NeedsNoMode(session)));
        bool hasFile = rows is not [] && session.Text("options_.mode_file") != "";
        var hessian = hasFile ? ModeFile.Read(session, rows, start, searches) : null;

        var sample = Sample.Read(session);
        var setup = new EstimationSetup(session, rows, start, sample);
        sample.Record(session);
        var density = setup.Problem.Density.Evaluate(start);
        if (!density.Succeeded) throw setup.Problem.Explain(start, "There is no likelihood at the starting values.");
        session.Set("oo_.likelihood_at_initial_parameters", Numbers.Of(-density.Value));
        if (!searches && !hasFile)
        {
            if (setup.Likelihood.Doubt(start) is { } doubt) session.Warn(doubt);
            session.Warn(setup.Likelihood.Model.KinkWarnings());
            bool hasPriors = setup.Problem.Quantities.HasPriors;
            session.Output.Show(command.Name, command.At, () => new ResultDescription("Starting values")
                .Fact(["logLikelihood"], "Log likelihood at the starting values", Cell.LogDensity(density.LogLikelihood))
                .Fact(["logPosterior"], "Log posterior at the starting values",
                    Cell.LogDensity(hasPriors ? density.Value : null)));
            if (session.IsOn("options_.smoother")) Smooth(sample, forecasts: true);
            return;
        }

        if (samples && !wantsModeOnly) PosteriorRoom.RequireBeforeSampling(session, variables.Length, sample.Observed.Periods);
        var mode = searches ? FoundMode.Search(session, setup) : FoundMode.Given(setup, start, density, hessian);
        mode.Store(session, rows, searches);
        if (searches) ModeFile.Write(session, folder, rows, mode);
        session.Warn(mode.Warnings(session).Select(InFileTerms));
        session.Output.Show(command.Name, command.At, () => EstimateDescriptions.Of(mode.Report, InFileTerms));
        if (wantsModeOnly) return;
        ParameterSets.Apply(session, rows, samples ? Draw(setup, mode.Point) : mode.Point);
        if (!samples || !session.IsOn("options_.smoother")) Smooth(sample, forecasts: !samples);
        else DecisionRules.Solve(session);
    }

    [GeneratedRegex(@"SearchOptions\.Starts = \d+ reaches( it)?")]
    private static partial Regex StartsThatReach();

    /// <summary>Gives the posterior mean.</summary>
    private double[] Draw(EstimationSetup setup, double[] mode)
    {
        var draws = PosteriorSample.Draw(session, setup, mode);
        draws.Store(session, command);
        ModeFile.Write(session, folder, setup, draws, mode);
        if (draws.Subsample(session) is [_, ..] points)
        {
            if (session.IsOn("options_.bayesian_irf"))
                new PosteriorResponses(session, setup, variables).Store(command.Name, points);
            if (session.IsOn("options_.moments_varendo") && PosteriorMoments.AreComputed(session))
                new PosteriorMoments(session, setup, variables).Store(command.Name, points);
            if (PosteriorPaths.AreAsked(session)) new PosteriorPaths(session, setup, variables).Store(command.Name, points);
        }
        return draws.Mean;
    }

    private void Smooth(Sample sample, bool forecasts)
    {
        var smoothed = SmootherResults.Smooth(session, sample);
        SmootherResults.Store(session, smoothed, variables);
        if (session.IsOn("options_.smoother")) SmootherResults.Show(session, command.Name, smoothed, variables);
        if (forecasts && session.IsOn("options_.forecast")) Forecasts.AfterSample(session, smoothed, variables);
    }
}
