using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// A file without a computing command may call one of Dynare's functions in its place. It is taken at that call.
/// </summary>
internal static class CalledCommands
{
    /// <summary>The name of the command that is put in a call's place. No file can spell it.</summary>
    public const string Name = "the call of Dynare's function";

    private static HashSet<string> Functions => field ??= Keywords.Words(
        "stoch_simul dynare_estimation dynare_identification extended_path det_cond_forecast simul_static_model "
        + "simul_backward_model simul_backward_linear_model simul_backward_nonlinear_model backward_model_irf "
        + "backward_model_forecast");

    public static List<Statement> Marked(List<Statement> statements) =>
        statements.Exists(one => one.Head is { } head && Keywords.Computing.Contains(head.Name))
            ? statements
            : statements.ConvertAll(one => IsCall(one) ? new Command(one.At, Name, [], []) : one);

    private static bool IsCall(Statement statement) =>
        ((statement as MatlabCall)?.Expression ?? (statement as MatlabAssignment)?.Value)
            is CallNode { Target: NameNode function } && Functions.Contains(function.Name);
}
