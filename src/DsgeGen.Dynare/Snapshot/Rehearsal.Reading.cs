using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Snapshot;

// What a rehearsal has left. Any of it may be unknown, or be what MATLAB code has put in its place.
internal sealed partial class Rehearsal
{
    private static readonly string[] Calibration = ["M_.params", "M_.Sigma_e", "oo_.exo_steady_state"];

    /// <summary>A field of options_, or null if it is not one known number.</summary>
    public double? Number(string field) => Session.Peek($"options_.{field}") is Numbers { Raw: [var x], Cause: null } ? x : null;

    /// <summary>Whether a field of options_ is known to be other than by default.</summary>
    public bool Asks(string field) => Session.Peek($"options_.{field}") is { } value and not Unknown
        && Vocabulary.Defaults.Find(field) is var usual && !ReferenceEquals(value, usual) && !OptionValues.AreSame(value, usual);

    public Place PlaceOf(string field) => Session.PlaceOf($"options_.{field}");

    /// <summary>Of the numbers that both have.</summary>
    public bool HasOtherNumbersThan(Rehearsal other) => other != this && Array.Exists(Calibration, path =>
        Session.Peek(path) is not Numbers own || other.Session.Peek(path) is not Numbers theirs
        || own.Raw.Zip(theirs.Raw).Any(pair => pair.First != pair.Second && !double.IsNaN(pair.First + pair.Second)));

    /// <summary>Whether the task needs the result of a command that was passed over.</summary>
    public bool Misses(Tasks task) => Messages.InReadingOrder().Exists(message =>
        message.Id == Ids.PassedOver && message.For(task).Severity == ModSeverity.Error);

    /// <summary>The error that ends a step, if any.</summary>
    /// <param name="what">What the step reads, for the message if that is unknown.</param>
    /// <param name="step">The step.</param>
    public SourceError? Fault(string what, Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (SourceError error)
        {
            return error;
        }
        catch (NoValue missing)
        {
            var cause = missing.Cause.Placed(Session.At);
            return new(cause.At, cause.Id, $"{what} depends on this. {cause.Text}");
        }
        catch (DsgeException failure)
        {
            return Session.Failure(failure.Message);
        }
    }

    public void Obstruct(SourceError error, Tasks tasks) => Messages.Obstruct(error.At, tasks, error.Message, error.Id);
}
