using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>Blocks that change the filter and are not carried out. They are in the way only of a command that filters.</summary>
internal sealed class FilterBlocks
{
    private readonly Dictionary<string, Command> read = [];

    public static void Read(Session session, Statement block) => In(session).read[block.Head!.Name] = block.Head;

    /// <summary>Throws if one of them would change the filter.</summary>
    public static void Check(Session session)
    {
        var read = In(session).read;
        if (read.GetValueOrDefault("filter_initial_state") is { } start)
            throw Session.Refusal(start.At, "filter_initial_state is not supported. Remove it, or use a presample.");
        if (read.GetValueOrDefault("heteroskedastic_shocks") is { } scales && session.IsOn("options_.heteroskedastic_filter"))
            throw Session.Refusal(scales.At, "heteroskedastic_shocks is not supported. Remove it, and end the sample earlier.");
    }

    private static FilterBlocks In(Session session) => session.Part(_ => new FilterBlocks());
}
