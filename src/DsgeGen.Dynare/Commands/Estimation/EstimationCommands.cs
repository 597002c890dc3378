using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

internal static class EstimationCommands
{
    public static void Register(Handlers handlers)
    {
        foreach (string suffix in (string[])["", "_init", "_bounds", "_remove"])
            handlers.Block<EstimationBlock>($"estimated_params{suffix}", (session, block) => new EstimatedBlocks(session, block).Run());
    }
}
