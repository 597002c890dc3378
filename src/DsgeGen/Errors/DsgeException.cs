namespace DsgeGen;

/// <summary>A failure that the user can mend. The message gives the cause, the place and the remedy.</summary>
public abstract class DsgeException : Exception
{
    private protected DsgeException(string message, Exception? cause) : base(message, cause) { }
}

/// <summary>The model has an error or no answer: no steady state, no unique solution, a singular likelihood.</summary>
public sealed class ModelException : DsgeException
{
    private readonly Lazy<string>? diagnosis;

    /// <summary>A failure whose message gives the cause, the place and the remedy.</summary>
    public ModelException(ModelFailure failure, string message, Exception? cause = null) : base(message, cause) =>
        Failure = failure;

    /// <summary>A failure whose cause takes work to find. That is done only if <see cref="Message"/> is read.</summary>
    internal ModelException(ModelFailure failure, string brief, Func<string> diagnose) : this(failure, brief) =>
        diagnosis = new(diagnose);

    /// <summary>The kind of failure.</summary>
    public ModelFailure Failure { get; }

    /// <summary>The cause, the place and the remedy.</summary>
    public override string Message => diagnosis?.Value ?? Brief;

    /// <summary>What is known without a diagnosis, for one failure among many.</summary>
    internal string Brief => base.Message;
}

/// <summary>A file cannot be read or is ambiguous, or a name or an option does not fit the model.</summary>
public sealed class InputException : DsgeException
{
    /// <summary>A failure whose message gives the cause, the place and the remedy.</summary>
    public InputException(string message, Exception? cause = null) : base(message, cause) { }
}
