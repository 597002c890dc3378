using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class EstimationCommands
{
    public static void Register(Handlers handlers)
    {
    }
}
