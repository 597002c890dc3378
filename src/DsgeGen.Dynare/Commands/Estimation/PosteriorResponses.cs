using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Solving;

namespace DsgeGen.Dynare.Commands;

/// <summary>bayesian_irf: oo_.PosteriorIRF.dsge, for shocks that are made orthogonal in the order of their declaration.</summary>
internal sealed class PosteriorResponses : PosteriorObjects
{
    private readonly int[] shocks;
    private readonly bool isRelative;
    private readonly DrawnSeries responses;

    public PosteriorResponses(Session session, EstimationSetup setup, int[] variables) : base(session, setup, variables)
    {
        const string path = "options_.irf_shocks";
        int Index(string name) =>
            session.Symbols.Get(new NameNode(session.PlaceOf(path), name), SymbolKind.Shock,
                "irf_shocks lists shocks of varexo").Index;
        shocks = [.. session.Texts(path) is [_, ..] listed
            ? listed.Select(Index).Distinct()
            : Enumerable.Range(0, Shocks.Length)];
        isRelative = session.IsOn("options_.relative_irf");
        string[] names = [.. from shock in shocks from name in Names select $"{name}_{Shocks[shock]}"];
        responses = Keep(new("oo_.PosteriorIRF.dsge", names, session.Count("options_.irf")) { DecilesRunDown = true });
    }

    protected override bool HasDensities => false;

    protected override void Add(double[] point)
    {
        var dynamics = Solve(point);
        var factor = ShockCovariance.Factor(Setup.Likelihood.Model.Calibration);
        double Response(int variable, int shock, int period)
        {
            double sum = 0;
            for (int k = shock; k < Shocks.Length; k++) sum += dynamics.Response(variable, k, period) * factor[k, shock];
            return isRelative && factor[shock, shock] > 0 ? 100 * sum / factor[shock, shock] : sum;
        }

        responses.Add(i =>
            [.. Enumerable.Range(1, responses.Periods).Select(t =>
                Response(Variables[i % Names.Length], shocks[i / Names.Length], t))]);
    }

    protected override ResultDescription Describe()
    {
        var description = new ResultDescription("Posterior responses");
        foreach (var (i, shock) in shocks.Index())
        {
            description.With($"responses-{Shocks[shock]}",
                isRelative ? $"Responses to 100 units of {Shocks[shock]}" : ResultDescription.ResponsesTo(Shocks[shock]),
                responses.Bands(Coverage, Shown, i * Names.Length));
        }
        return description;
    }
}
