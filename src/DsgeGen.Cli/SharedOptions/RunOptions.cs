namespace DsgeGen.Cli.SharedOptions;

/// <summary>The options of a command that gives bands from a stored run.</summary>
internal sealed class RunOptions
{
    public Option<string?> Folder { get; } = Flags.Text("--run", "DIR", "A posterior that 'estimate --out' has stored.");

    public Option<int?> Draws { get; } = Flags.Count("--draws", "How many of the run's draws to use: 1000 unless given.");

    public Option<double?> Coverage { get; } =
        Flags.Probability("--coverage", "The probability within the bands: 0.9 unless given.");

    public Option[] All => [Folder, Draws, Coverage];

    public Posterior? Load(Invocation call) =>
        call.Get(Folder) is { } folder ? Posterior.Load(folder)
        : call.Has(Draws) ? throw new InputException("--draws counts the draws of a stored run. Give one with --run DIR.")
        : null;
}
