using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class WritingCommands
{
    public static void Register(Handlers handlers)
    {
    }
}
