using System.CommandLine;
using System.Globalization;
using DsgeGen.Cli.Output;

namespace DsgeGen.Cli.Commands;

/// <summary>A command of the tool. It reports a failure by throwing a <see cref="DsgeException"/>.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description) : base(name, description)
    {
        Add(Json);
        if (name is not ("check" or "import")) ReportRequest.AddTo(this);
    }

    public static Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object instead of tables." };

    /// <summary>Runs the command and gives its exit status.</summary>
    public abstract int Execute(Invocation call);

    /// <summary>An option that takes a whole number within limits.</summary>
    internal static Option<int?> Count(string name, string description, int least = 1, int most = 10_000_000) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= least && count <= most) return count;
            result.AddError(FormattableString.Invariant($"{name} takes a whole number from {least} to {most}, not '{text}'."));
            return null;
        },
    };
}
