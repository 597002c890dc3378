using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// evaluate_prior, evaluate_likelihood and evaluate_posterior_kernel(POINT, M_, estim_params_, oo_, options_, bayestopt_).
/// The point is a vector, or a name such as 'posterior mode'.
/// </summary>
internal static class DensityFunctions
{
    private static readonly string[] Passed = ["M_", "estim_params_", "oo_", "options_", "bayestopt_"];

    public static void Register(Handlers handlers)
    {
        Add(handlers, "evaluate_prior", (_, rows, point) => LogPrior(rows, point));
        Add(handlers, "evaluate_likelihood", LogLikelihood);
        Add(handlers, "evaluate_posterior_kernel", (session, rows, point) =>
            LogPrior(rows, point) + LogLikelihood(session, rows, point));
    }

    private static void Add(Handlers handlers, string name, Func<Session, EstimatedRow[], double[], double> density) =>
        handlers.Function(name, (session, call) => Evaluate(session, call, density), computes: true);

    private static Value[] Evaluate(Session session, Call call, Func<Session, EstimatedRow[], double[], double> density)
    {
        if (call.Count != 1 + Passed.Length) throw call.NotRun();
        return SmootherCommand.Aside<Value[]>(session, [.. Passed, "dataset_", "dataset_info"], () =>
        {
            foreach (var (i, name) in Passed.Index()) session.Set(name, call[1 + i]);
            var rows = EstimatedRow.All(session);
            double[] point = call[0] is Characters ? ParameterSets.Point(session, rows, call.Text(0)) : call.Numeric(0).Data;
            return point.Length == rows.Length
                ? [Numbers.Of(density(session, rows, point)), Numbers.Column(point)]
                : throw NoValue.Error(call.At,
                    $"'{call.Name}' needs one number for each line of estimated_params. Correct its argument.");
        });
    }

    private static double LogPrior(EstimatedRow[] rows, double[] point) =>
        rows.Select((row, i) => row.Distribution()?.LogDensity(point[i]) ?? 0).Sum();

    private static double LogLikelihood(Session session, EstimatedRow[] rows, double[] point)
    {
        session.Runner.Review("estimation");
        if (EstimationLimits.Of(session, null, withRestrictions: false).FirstOrDefault(one => one.Refuses) is { } limit)
            throw Session.Refusal(limit.At, limit.Text);
        LogLinear.UndoLogs(session);
        var density = new EstimationSetup(session, rows, point, Sample.Read(session)).Unbounded(point).Density.Evaluate(point);
        return density.Succeeded ? density.LogLikelihood : double.NegativeInfinity;
    }
}
