namespace DsgeGen.Dynare;

/// <summary>How to run a whole .mod file.</summary>
public sealed record ModRunOptions
{
    /// <summary>What Dynare's command line would say about reading the file.</summary>
    public ModFileOptions File { get; init; } = new();

    /// <summary>The folder for NAME_results.mat and all that the file saves. Without one nothing is written.</summary>
    public string? Out { get; init; }

    /// <summary>
    /// A MAT-file with the MATLAB variables that the run starts with, as a script would have set them. Those that it ends with
    /// are written to NAME_workspace.mat in <see cref="Out"/>.
    /// </summary>
    public string? Workspace { get; init; }

    /// <summary>What the file's data leave open. A sheet or cells given here take the place of the file's own.</summary>
    public DataFileOptions Format { get; init; } = new();

    /// <summary>Takes the tables and whatever else the file prints, as the run goes.</summary>
    public TextWriter? Output { get; init; }

    /// <summary>The characters in a printed line.</summary>
    public int Width { get; init; } = 120;

    /// <summary>Hears of each note, warning and error as it arises.</summary>
    public Action<ModMessage>? OnMessage { get; init; }

    /// <summary>Hears how a search or a sampler gets on.</summary>
    public IProgress<EstimationProgress>? Progress { get; init; }

    /// <summary>Stops the run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
