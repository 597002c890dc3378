namespace DsgeGen.Reading;

/// <summary>The keys under which a diagnostic tells its code fixes what to do.</summary>
internal static class FixData
{
    /// <summary>The text that should stand in place of the term, and of each related one.</summary>
    public const string Replacement = nameof(Replacement);

    /// <summary>The text that should go in at the related place.</summary>
    public const string Inserted = nameof(Inserted);

    /// <summary>The name of an input that has not been given.</summary>
    public const string Input = nameof(Input);

    /// <summary>The attributes that could declare the undeclared name, separated by commas.</summary>
    public const string DeclareAs = nameof(DeclareAs);

    /// <summary>The attributes that could go on the related member, separated by commas.</summary>
    public const string MarkAs = nameof(MarkAs);

    /// <summary>The name of an estimated quantity. The related member, class or attribute is to say whether it is held.</summary>
    public const string Held = nameof(Held);

    /// <summary>The argument by which a class's attribute names that quantity.</summary>
    public const string HeldAs = nameof(HeldAs);

    /// <summary>The type at the diagnostic lacks <c>partial</c>.</summary>
    public const string AddPartial = nameof(AddPartial);

    /// <summary>The new text for each related term, one a line.</summary>
    public const string Redated = nameof(Redated);

    /// <summary>The name of a stock. The first related place is then its [Variable] attribute, and the terms follow.</summary>
    public const string CanBePredetermined = nameof(CanBePredetermined);
}
