using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>Brings the messages of several rehearsals together.</summary>
internal sealed class Findings(Rehearsals rehearsals, Rehearsal main)
{
    private readonly List<ModMessage> said = main.Messages.InReadingOrder();

    public IEnumerable<ModMessage> All => said.Where(message => message.Tasks != Tasks.None);

    /// <summary>What another rehearsal found on its further way stands only in the way of what that one is for.</summary>
    public void Add(Rehearsal? other, Tasks tasks)
    {
        if (other is null || other == main) return;
        foreach (var message in other.Messages.InReadingOrder())
        {
            if (said.Exists(known => known.At == message.At && known.Text == message.Text && known.Concerns(tasks))) continue;
            bool isError = message.Severity == ModSeverity.Error;
            said.Add(message.Tasks != Tasks.All ? message
                : new ModMessage(isError ? ModSeverity.Warning : message.Severity, message.Id, message.Text, message.At)
                {
                    Tasks = tasks,
                    Obstructs = isError,
                });
        }
    }

    /// <summary>Warnings for a program that computes with a file which was loaded for something else.</summary>
    public List<ModMessage> Elsewhere()
    {
        List<ModMessage> warnings = [];
        foreach (var purpose in (ModPurpose[])[ModPurpose.Filter, ModPurpose.Estimate, ModPurpose.Foresight])
        {
            var other = rehearsals.For(purpose);
            if (other == main || other.Stop is not { } stop) continue;
            string loaded = main.Session.At.SeenFrom(stop.At);
            string? change = main.HasOtherNumbersThan(other)
                ? $"The calibration has changed by this line, and the model was loaded as it stands on {loaded}."
                : rehearsals.LeftOutBy(other) is { } code
                    ? $"The MATLAB code from {code.At.SeenFrom(stop.At)} on was not run."
                    : null;
            if (change is null) continue;
            string text = $"{change} ModFile.TryLoad with ModPurpose.{purpose} gives the file as it stands here.";
            warnings.Add(new(ModSeverity.Warning, Ids.Doubtful, text, stop.At) { Tasks = Purposes.TaskOf(purpose) });
        }
        return warnings;
    }
}
