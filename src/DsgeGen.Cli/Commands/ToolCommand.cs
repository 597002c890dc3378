namespace DsgeGen.Cli.Commands;

/// <summary>What a command can do beyond printing its result, and so which of the shared options it takes.</summary>
[Flags]
internal enum Abilities
{
    None = 0,

    /// <summary>--report, --export and --plot.</summary>
    Report = 1,

    /// <summary>--compare: the command gives its page the result of each calibration.</summary>
    Compare = 2,

    /// <summary>--risk-adjusted: the command needs no more of a model than its linear solution.</summary>
    RiskAdjustment = 4,

    /// <summary>--at-start: the command works at one point, which a .mod file may give as the start of its estimation.</summary>
    StartingValues = 8,
}

/// <summary>A command of the tool. It reports a failure by throwing a <see cref="DsgeException"/>.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, Abilities abilities) : base(name, description)
    {
        Add(Invocation.Json);
        if (abilities.HasFlag(Abilities.Report)) Add(ReportRequest.Options);
    }

    /// <summary>Runs the command and gives its exit status.</summary>
    public abstract int Execute(Invocation call);

    protected void Add(params Option[] options)
    {
        foreach (Option option in options) Options.Add(option);
    }
}
