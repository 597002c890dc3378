using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class SmoothingCommands
{
    public static void Register(Handlers handlers)
    {
        DataCommands.Register(handlers);
    }
}
