namespace DsgeGen.Reading;

/// <summary>The keys under which a diagnostic tells its code fixes what to do.</summary>
internal static class FixData
{
    /// <summary>The text that should stand in place of the term, and of each related one.</summary>
    public const string Replacement = nameof(Replacement);

    /// <summary>The attributes that could declare the undeclared name, separated by commas.</summary>
    public const string DeclareAs = nameof(DeclareAs);

    /// <summary>The attributes that could go on the related member, separated by commas.</summary>
    public const string MarkAs = nameof(MarkAs);

    /// <summary>The type at the diagnostic lacks <c>partial</c>.</summary>
    public const string AddPartial = nameof(AddPartial);

    /// <summary>Nothing refers to the declaration, so it can go.</summary>
    public const string Removable = nameof(Removable);

    /// <summary>The name of the variable whose dates are wrong.</summary>
    public const string Variable = nameof(Variable);
}
