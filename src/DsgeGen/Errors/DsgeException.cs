namespace DsgeGen;

/// <summary>A failure that the user can mend. The message gives the cause, the place and the remedy.</summary>
public abstract class DsgeException : Exception
{
    private protected DsgeException(string message, Exception? cause) : base(message, cause) { }
}

/// <summary>The model has an error or no answer: no steady state, no unique solution, a singular likelihood.</summary>
public sealed class ModelException : DsgeException
{
    private readonly Lazy<Diagnosis>? diagnosis;

    /// <summary>A failure whose message gives the cause, the place and the remedy.</summary>
    public ModelException(ModelFailure failure, string message, Exception? cause = null) : base(message, cause) =>
        Failure = failure;

    /// <summary>A failure whose cause takes work to find. That is done only if <see cref="Message"/> is read.</summary>
    internal ModelException(ModelFailure failure, string brief, Func<string> diagnose)
        : this(failure, brief, () => new Diagnosis(diagnose())) { }

    /// <summary>The same, for a cause that has a place.</summary>
    internal ModelException(ModelFailure failure, string brief, Func<Diagnosis> diagnose) : this(failure, brief) =>
        diagnosis = new(() =>
        {
            try
            {
                return diagnose();
            }
            catch (Exception thrown)
            {
                // Reading a message must not throw, and the search may run a user's code at other values.
                return new($"{brief} The search for the cause stopped: {thrown.Message}");
            }
        });

    /// <summary>The kind of failure.</summary>
    public ModelFailure Failure { get; }

    /// <summary>The cause, the place and the remedy.</summary>
    public override string Message => Diagnosis.Text;

    /// <summary>What is known without a diagnosis, for one failure among many.</summary>
    internal string Brief => base.Message;

    internal Diagnosis Diagnosis => diagnosis?.Value ?? new(Brief);
}

/// <summary>A file cannot be read or is ambiguous, or a name or an option does not fit the model.</summary>
public sealed class InputException : DsgeException
{
    /// <summary>A failure whose message gives the cause, the place and the remedy.</summary>
    public InputException(string message, Exception? cause = null) : base(message, cause) { }
}
