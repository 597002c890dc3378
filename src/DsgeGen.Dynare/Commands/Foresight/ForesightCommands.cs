using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class ForesightCommands
{
    public static void Register(Handlers handlers)
    {
    }
}
