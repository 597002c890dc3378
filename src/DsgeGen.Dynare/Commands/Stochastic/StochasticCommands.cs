using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class StochasticCommands
{
    public static void Register(Handlers handlers)
    {
    }
}
