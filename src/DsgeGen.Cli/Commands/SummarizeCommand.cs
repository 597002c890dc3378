using System.CommandLine;
using DsgeGen.Cli.Output;

namespace DsgeGen.Cli.Commands;

internal sealed class SummarizeCommand : ToolCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder that was given to estimate --out." };

    public SummarizeCommand() : base("summarize", "Merges and summarises the chains of a stored run, finished or not.")
    {
        Aliases.Add("summarise");
        Add(folder);
    }

    public override int Execute(Invocation call)
    {
        PosteriorOutput.Print(call, Posterior.Load(call.Get(folder)));
        return Tool.Success;
    }
}
