using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The commands and functions that only write or print. No later result depends on them.</summary>
internal static class WritingCommands
{
    public static void Register(Handlers handlers)
    {
        void Command(string name, Action<Session, Command> run) => handlers.Command(name, (session, command) =>
        {
            if (!session.Runner.Rehearses) run(session, command);
        });

        void Function(string name, Action<Session> run) => handlers.Function(name, (session, _) =>
        {
            if (!session.Runner.Rehearses) run(session);
            return [];
        });

        Command("write_latex_dynamic_model", (session, command) => new LatexEquations(session, command).Dynamic());
        Command("write_latex_static_model", (session, command) => new LatexEquations(session, command).Static());
        Command("write_latex_original_model", (session, command) => new LatexEquations(session, command).Original());
        Command("write_latex_steady_state_model", (session, command) => new LatexEquations(session, command).SteadyState());
        Command("model_info", ModelInfo.Show);
        Command("dynatype", SeriesFiles.Type);
        Command("dynasave", SeriesFiles.Save);
        Function("write_latex_definitions", LatexTables.Definitions);
        Function("write_latex_parameter_table", LatexTables.Parameters);
        Function("write_latex_prior_table", LatexTables.Priors);
        Function("collect_latex_files", LatexFiles.Collect);
    }
}
