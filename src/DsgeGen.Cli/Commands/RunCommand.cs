using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private readonly ModFileLoader loader = new();
    private readonly TableOptions table = new("observable");
    private readonly Argument<string> input = new("FILE") { Description = "A Dynare .mod file." };
    private readonly Option<string?> folder =
        Flags.Text("--out", "DIR", "Write NAME_results.mat, and all that the file saves, into this folder.");
    private readonly Option<string?> workspace = Flags.Text(
        "--workspace", "FILE",
        "Start with the variables of this MAT-file. --out then writes the last ones to NAME_workspace.mat.");

    public RunCommand() : base("run", "Carry out a whole Dynare file, statement by statement.", Abilities.Report)
    {
        Add(input);
        Add([folder, workspace, .. loader.All, .. table.All]);
    }

    public override int Execute(Invocation call)
    {
        string path = call.Get(input);
        if (!ModFileLoader.Accepts(path))
            throw new InputException(
                $"'{path}' is no Dynare file. Give run a .mod file; for a class, use a command such as solve.");
        ModRun run = ModProgram.TryRun(path, new ModRunOptions
        {
            File = loader.Options(call),
            Out = call.Get(folder),
            Workspace = call.Get(workspace),
            Format = table.Read(call),
            Output = call.WantsJson ? null : call.Screen,
            Width = call.Width,
            OnMessage = message => call.Note(message.ToString()),
            Progress = call.Progress<EstimationProgress>(step => step.ToString()),
            Cancellation = call.Cancellation,
        });
        call.Reports.Title = Path.GetFileName(path);
        call.Reports.Add(page =>
        {
            foreach (IResult result in run.Results) page.Add(result);
        });
        if (!run.IsComplete) return ExitStatus.ModelFailed;
        call.Print(run.WriteJson, lines: []);
        return ExitStatus.Success;
    }
}
