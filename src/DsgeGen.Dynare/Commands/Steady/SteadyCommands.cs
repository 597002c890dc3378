using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class SteadyCommands
{
    public static void Register(Handlers handlers) => handlers.Command("steady", (session, _) =>
        session.Set("oo_.steady_state", Numbers.Column(SteadyStates.Find(session).Values)), leaves: ["oo_.steady_state"]);
}
