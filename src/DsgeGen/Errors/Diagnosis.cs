namespace DsgeGen;

/// <summary>The computed cause of a failure, and where in the model to look first.</summary>
internal sealed record Diagnosis(string Text, string? Equation = null, string? Parameter = null);
