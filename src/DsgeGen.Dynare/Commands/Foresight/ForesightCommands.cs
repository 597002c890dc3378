using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The commands of a perfect-foresight path.</summary>
internal static class ForesightCommands
{
    public static void Register(Handlers handlers)
    {
        string[] solved = ["oo_.endo_simul", "oo_.deterministic_simulation"];
        handlers.Command("perfect_foresight_setup", Setup);
        handlers.Command("perfect_foresight_solver", (session, _) => PathSolution.Run(session), leaves: solved);
        handlers.Command("simul", Simul, leaves: [.. solved, "oo_.exo_simul"]);
        handlers.Command("initval_file", ValuesFile.ReadPath);
        handlers.Command("histval_file", ValuesFile.ReadHistory);
        handlers.Command("rplot", PathDisplay.Plot, leaves: []);
        handlers.Command("dsample", PathDisplay.ChoosePeriods);
        ForesightFunctions.Register(handlers);
    }

    public static void Setup(Session session, Command command)
    {
        if (command.Has("datafile")) ValuesFile.ReadPath(session, command);
        if (session.Runner.Rehearses) PlannedPath.Rehearse(session);
        else if (session.Matlab.Doubt is { } doubt) throw new NoValue(doubt);
        else PathSetup.Run(session);
    }

    private static void Simul(Session session, Command command)
    {
        Setup(session, command);
        PathSolution.Run(session);
    }
}
