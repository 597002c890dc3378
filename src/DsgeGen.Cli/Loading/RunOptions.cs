using System.CommandLine;
using System.Globalization;
using DsgeGen.Cli.Commands;
using DsgeGen.Models;

namespace DsgeGen.Cli.Loading;

/// <summary>The options of a command that gives bands from a stored run.</summary>
internal sealed class RunOptions
{
    public Option<string?> Folder { get; } = TableLoader.Text("--run", "DIR", "A posterior that 'estimate --out' has stored.");

    public Option<int?> Draws { get; } = ToolCommand.Count("--draws", "How many of the run's draws to use: 1000 unless given.");

    public Option<double?> Coverage { get; } = new("--coverage")
    {
        Description = "The probability within the bands: 0.9 unless given.",
        HelpName = "P",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double p) && p is > 0 and < 1)
                return p;
            result.AddError($"--coverage takes a probability between 0 and 1, such as 0.68, not '{text}'.");
            return null;
        },
    };

    public void AddTo(Command command)
    {
        command.Add(Folder);
        command.Add(Draws);
        command.Add(Coverage);
    }

    public Posterior? Load(Invocation call) =>
        call.Get(Folder) is { } folder ? Posterior.Load(folder)
        : call.Has(Draws) ? throw new InputException("--draws counts the draws of a stored run. Give one with --run DIR.")
        : null;

    /// <summary>No error: the estimation may have had the same --set, as a starting value.</summary>
    public static void WarnOfDrawn(Invocation call, IModel model, IEnumerable<string> setNames)
    {
        var calibration = Calibration.Of(model);
        HashSet<int> drawn = [.. model.Definition.Declared.Estimated.Select(item => calibration.SlotOf(item.Quantity))];
        call.Warn(
            from name in setNames
            where drawn.Contains(calibration.SlotOf(Quantities.Find(model.Definition, name)))
            select $"--set {name} changes nothing: '{name}' comes from the run's draws. To hold it fixed, take it out of the "
                + "estimated quantities and estimate again.");
    }
}
