using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

internal static class AllCommands
{
    public static Handlers Handlers { get; } = Register();

    private static Handlers Register()
    {
        var handlers = new Handlers();
        ParameterFunctions.Register(handlers);
        ValueCommands.Register(handlers);
        SteadyCommands.Register(handlers);
        StochasticCommands.Register(handlers);
        ForesightCommands.Register(handlers);
        EstimationCommands.Register(handlers);
        SmoothingCommands.Register(handlers);
        WritingCommands.Register(handlers);
        return handlers;
    }
}
