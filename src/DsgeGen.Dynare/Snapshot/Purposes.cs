using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Snapshot;

internal static class Purposes
{
    /// <summary>The messages that bear on a purpose are those for this task.</summary>
    public static Tasks TaskOf(ModPurpose? purpose) => purpose switch
    {
        ModPurpose.Solve => Tasks.Solve,
        ModPurpose.Simulate => Tasks.Simulate,
        ModPurpose.Foresight => Tasks.Foresight,
        ModPurpose.Filter or ModPurpose.Forecast => Tasks.Filter,
        ModPurpose.Estimate or ModPurpose.StoredRun => Tasks.Estimate,
        _ => Tasks.None,
    };
}
