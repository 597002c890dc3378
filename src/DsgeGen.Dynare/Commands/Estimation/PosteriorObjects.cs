using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>The posterior distribution of things that follow from the parameters, from a subsample of the draws.</summary>
internal abstract class PosteriorObjects(Session session, EstimationSetup setup, int[] variables)
{
    private readonly List<DrawnSeries> all = [];

    protected Session Session => session;

    protected EstimationSetup Setup => setup;

    protected int[] Variables => variables;

    protected string[] Names { get; } = [.. variables.Select(i => session.Layout.Model.Variables[i].Name)];

    protected string[] Shocks { get; } =
        [.. session.Declared.Shocks[..session.Declared.StochasticCount].Select(shock => shock.Name)];

    /// <summary>The names that tables show. Auxiliary variables come last.</summary>
    protected string[] Shown => Names[..variables.Count(i => i < session.Declared.Variables.Length)];

    /// <summary>The listed variables that are observed, with their places in varobs.</summary>
    protected (string Name, int Variable, int Observable)[] Measured { get; } =
    [
        .. session.Layout.Observed.Select((symbol, i) => (symbol.Name, symbol.Index, i))
            .Where(one => variables.Contains(one.Index)),
    ];

    protected double Coverage { get; } = PosteriorSample.Coverage(session);

    /// <summary>Whether Dynare also estimates a density for each number.</summary>
    protected virtual bool HasDensities => true;

    public void Store(string command, double[][] draws)
    {
        PosteriorRoom.Require(
            session, draws.Length, all.Sum(series => series.Names.Length),
            all.Sum(series => (double)series.Names.Length * series.Periods));
        foreach (var (i, point) in draws.Index())
        {
            session.Output.Cancellation.ThrowIfCancellationRequested();
            session.Output.Progress?.Report(new("Evaluating the draws", (double)i / draws.Length));
            Add(point);
        }
        foreach (var series in all) session.Merge(series.Path, series.Summarise(Coverage));
        if (HasDensities && session.IsOn("options_.estimation.moments_posterior_density.indicator"))
        {
            session.Messages.Note(session.At, "Series and moments get no field density in oo_, only their deciles and intervals. "
                + "The option no_posterior_kernel_density asks for just that.");
        }
        session.Output.Show(command, session.At, Describe);
    }

    /// <summary>Adds one draw to each of the series.</summary>
    protected abstract void Add(double[] point);

    /// <summary>It may be called after the run, and so reads only the series.</summary>
    protected abstract ResultDescription Describe();

    protected DrawnSeries Keep(DrawnSeries series)
    {
        all.Add(series);
        return series;
    }

    protected void LeaveUnknown(string path, string option) => session.Set(path, new Unknown(new(session.At, Ids.Unsupported,
        $"This result of {option} is not computed over the draws of a sampler. Compute it at one point, after estimation.")));

    /// <summary>The solution at a draw.</summary>
    protected PointDynamics Solve(double[] point)
    {
        setup.Likelihood.MoveTo(point);
        var model = setup.Likelihood.Model;
        return model.Prepare() == ModelFailure.None ? new(model, LinearRule.InLogs(session)) : throw model.Explain();
    }
}
