using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>Something in the file that its model, calibration and filter's options do not hold.</summary>
/// <param name="At">Where the file asks for it.</param>
/// <param name="Text">The cause and the remedy.</param>
/// <param name="Tasks">The computations that it bears on.</param>
/// <param name="Refuses">Whether they would give other numbers than Dynare's. Otherwise it is a warning.</param>
internal sealed record EstimationLimit(Place At, string Text, Tasks Tasks, bool Refuses = true);

/// <summary>What makes a likelihood or a posterior differ from that of the declarations.</summary>
internal sealed class EstimationLimits
{
    /// <summary>The first statement such as x.prior(...) that the run has come to.</summary>
    public Place? PriorStatement { get; set; }

    public static EstimationLimits In(Session session) => session.Part(_ => new EstimationLimits());

    /// <param name="session">The run.</param>
    /// <param name="estimation">The command, once its options are stored; null if the file has none.</param>
    /// <param name="withRestrictions">Also lists what only a whole run adds to the prior.</param>
    public static IEnumerable<EstimationLimit> Of(Session session, Command? estimation, bool withRestrictions)
    {
        EstimationLimit Option(string name, string field, string remedy) => new(session.PlaceOf($"options_.{field}"),
            $"This option {name} changes the likelihood, and is not supported. {remedy}", Tasks.Likelihood);

        if (In(session).PriorStatement is { } prior)
            yield return new(prior, "A prior given outside estimated_params (prior) is not supported. Remove this statement.",
                Tasks.Likelihood);
        if ((EstimatedLines.Of(session).PriorWeight ?? session.Symbols.Find("dsge_prior_weight")?.At) is { } weight)
            yield return new(weight, "DSGE-VAR estimation is not supported. Remove dsge_prior_weight.", Tasks.Likelihood);
        if (session.IsOn("options_.dsge_var"))
            yield return Option("dsge_var", "dsge_var", "Remove the option to estimate the model itself.");
        if (session.IsOn("options_.partial_information"))
            yield return Option("partial_information", "partial_information", "Remove the option.");
        if (estimation is not null && session.Number("options_.order") != 1)
            yield return Option("order", "order", "Set order=1.");
        if (session.Find("options_.mode_compute") is Matlab.Numbers { Data: [11] })
            yield return Option("mode_compute=11", "mode_compute", "It is a particle filter. Choose another optimiser.");
        if (KnownPath(session) is { } path) yield return path;
        if (!withRestrictions) yield break;
        foreach (var (what, at) in PriorRestrictions.Asked(session))
            yield return new(at, $"{what} changes the prior, which only a run of the whole file takes into account. "
                + "Use ModProgram.Run(), or remove it.", Tasks.Estimate);
    }

    private static EstimationLimit? KnownPath(Session session)
    {
        var declared = session.Declared;
        if (declared.Shocks.Length == declared.StochasticCount) return null;
        var known = ShockPaths.Known(session).Where(value => value.Shock >= declared.StochasticCount);
        if (known.Select(value => declared.Shocks[value.Shock]).FirstOrDefault() is not { } shock) return null;
        var paths = session.File.Syntax.Statements.OfType<ShocksBlock>().SelectMany(block => block.Paths);
        return new(paths.FirstOrDefault(path => path.Shock.Name == shock.Name)?.Shock.At ?? shock.At,
            $"The likelihood does not use the path of '{shock.Name}': as in Dynare, a varexo_det stays at its steady state "
            + "within the sample. To use the series, make it an observed variable with a shock of its own.",
            Tasks.Likelihood, Refuses: false);
    }
}
