using DsgeGen.Analysis;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Results;
using DsgeGen.Solving;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>A VAR with a constant, fitted by least squares to data simulated from a solution, beside that solution.</summary>
public sealed class StructuralVar : IResult
{
    private const int MostPeriods = 100_000;

    // Both in the series' own units, and driven by the same named shocks of variance 1.
    private readonly StateSystem fitted, truth;
    private readonly string[] inLogs;

    internal StructuralVar(Solution solution, StructuralVarOptions options)
    {
        // An observable is in the units of its data, which are levels even if its variable is in logs.
        inLogs = solution.Calibration is { } own ? [.. own.NamesInLogs().Except(own.Definition.Observables)] : [];
        var observed = new Observation(solution, options.Observables);
        (StateSystem model, string[] shocks) = observed.ActiveSystem();
        string[] series = observed.Names;
        Identification = options.Identification
            ?? (series.Length == shocks.Length ? VarIdentification.ModelImpact : VarIdentification.Recursive);
        if (Identification == VarIdentification.ModelImpact || series.Length > shocks.Length)
            ImpactRank.RequireSquare(series, shocks);
        ImpactRank.RequireIndependentRows(model, series);

        model = model with { C = model.C.ScaleRows(observed.Units), D = model.D.ScaleRows(observed.Units) };
        var fit = new VarFit(model, options);
        bool recursive = Identification == VarIdentification.Recursive;
        truth = recursive ? model.DrivenBy(VarFit.Triangularising(model.D)) : model;
        fitted = fit.System(recursive ? fit.ResidualFactor : fit.ImpactNearest(model.D));

        (Observables, Shocks, Warnings) = (series, recursive ? series : shocks, solution.Warnings);
        Coefficients = [.. Enumerable.Range(0, options.Lags)
            .Select(lag => fit.Coefficients.ColumnRange(lag * series.Length, series.Length).Named(series, series))];
        ResidualCovariance = (fit.ResidualFactor * fit.ResidualFactor.Transpose()).Named(series, series);
    }

    /// <summary>The series of the VAR.</summary>
    public IReadOnlyList<string> Observables { get; }

    /// <summary>The model's shocks or, under recursive identification, the series.</summary>
    public IReadOnlyList<string> Shocks { get; }

    /// <summary>How the shocks were identified.</summary>
    public VarIdentification Identification { get; }

    /// <summary>The estimated coefficients of each lag, from the first.</summary>
    public IReadOnlyList<NamedMatrix> Coefficients { get; }

    /// <summary>The covariance of the residuals.</summary>
    public NamedMatrix ResidualCovariance { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The VAR's responses to one standard deviation of an identified shock.</summary>
    /// <exception cref="InputException">The shock is unknown, or the number of periods impossible.</exception>
    public NamedSeries ImpulseResponse(string shock, int periods = 40) => Respond(fitted, shock, periods);

    /// <summary>
    /// The model's responses to the same shock. Under recursive identification that is the combination of the model's shocks
    /// which meets the same zero restrictions at impact.
    /// </summary>
    /// <exception cref="InputException">The shock is unknown, or the number of periods impossible.</exception>
    public NamedSeries ModelImpulseResponse(string shock, int periods = 40) => Respond(truth, shock, periods);

    /// <summary>The VAR's responses beside the model's, its coefficients, and its residuals' covariance.</summary>
    /// <inheritdoc cref="Solution.Describe(int)"/>
    public ResultDescription Describe(int periods = 20)
    {
        Simulator.RequireRoom(2 * Observables.Count, Shocks.Count, periods, MostPeriods);
        bool recursive = Identification == VarIdentification.Recursive;
        var description = new ResultDescription(this, "Structural VAR", Warnings) { InLogs = inLogs };
        description.Member("identification", recursive ? "recursive" : "model");
        foreach (string shock in Shocks)
        {
            (NamedSeries model, NamedSeries own) = (ModelImpulseResponse(shock, periods), ImpulseResponse(shock, periods));
            description.Member(["irf", shock], own);
            description.Member(["modelIrf", shock], model);
            string title = ResultDescription.ResponsesTo(recursive ? $"the recursive shock to {shock}" : shock);
            description.Put(ResultTable.Of("responses", title, [("model", model), ("VAR", own)]), shock);
        }

        Invertibility.DescribeCoefficients(description, "coefficients", Coefficients);
        description.Matrix(
            ["residualCovariance"], "residual-covariance", "Covariance of the VAR's residuals", ResidualCovariance);
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>The coefficients and the residuals' covariance, and the warnings.</summary>
    public override string ToString() => Describe(periods: 1).Summary("coefficients", "residual-covariance");

    private NamedSeries Respond(StateSystem system, string shock, int periods)
    {
        Require.InRange(periods, 1, MostPeriods, "The number of periods");
        StateSystem single = system.DrivenBy(Matrix.Identity(Shocks.Count).ColumnRange(Names.Find(Shocks, shock, "shock"), 1));
        double[][,] responses = [.. single.Responses().Take(periods).Select(response => response.ToArray())];
        return new NamedSeries(Observables, periods, (i, t) => responses[t][i, 0]);
    }
}
