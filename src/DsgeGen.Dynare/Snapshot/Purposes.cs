using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Which computations a purpose stands for, and which a statement bears on.</summary>
internal static class Purposes
{
    /// <summary>The remedy for all that a single computation leaves out.</summary>
    public const string Whole = "ModProgram.Run() carries out the whole file.";

    /// <summary>What stoch_simul stands for.</summary>
    public const Tasks Linear = Tasks.Solve | Tasks.Simulate;

    /// <summary>The messages that bear on a purpose are those for this task.</summary>
    public static Tasks TaskOf(ModPurpose? purpose) => purpose switch
    {
        ModPurpose.Solve => Tasks.Solve,
        ModPurpose.Simulate => Tasks.Simulate,
        ModPurpose.Foresight => Tasks.Foresight,
        ModPurpose.Filter => Tasks.Filter,
        ModPurpose.Forecast => Tasks.Filter | Tasks.Forecast,
        ModPurpose.StoredRun => Tasks.Forecast,
        ModPurpose.Estimate => Tasks.Estimate,
        _ => Tasks.None,
    };

    /// <summary>Whether a file that is loaded for the purpose may be meant for one of the tasks.</summary>
    public static bool Needs(ModPurpose? purpose, Tasks tasks) => TaskOf(purpose) is var own && (own == 0 || (own & tasks) != 0);

    /// <summary>The only computations that a fault in the statement can change. Null if it can change the model.</summary>
    public static Tasks? OnlyUserOf(Command head) => head.Name switch
    {
        "estimation" or "calib_smoother" or "data" or "set_time" or "filter_initial_state" or "heteroskedastic_shocks" =>
            Tasks.Likelihood,
        "irf_calibration" or "moment_calibration" => Tasks.Estimate,
        "simul" or "perfect_foresight_setup" or "perfect_foresight_solver" or "initval_file" or "histval_file" => Tasks.Foresight,
        "shock_groups" or "conditional_forecast_paths" or "dsample" => Tasks.None,
        _ => null,
    };
}
