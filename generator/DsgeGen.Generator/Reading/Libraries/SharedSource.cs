using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Reading;

/// <summary>
/// The source that a library carries for the models of other projects. It is stored in AssemblyMetadata attributes, which a
/// reference assembly keeps, and which need no type of ours.
/// </summary>
internal sealed class SharedSource
{
    /// <summary>The project's property that turns sharing on or off.</summary>
    public const string Property = "DsgeGenShareSource";

    /// <summary>Raise it when an older reader would misread what is stored.</summary>
    public const string Format = "1";

    // The runtime's LibraryVersions reads the fingerprints under the same key.
    private const string Prefix = "DsgeGen.", FileKey = "File:", FingerprintKey = "Fingerprint:";

    public string StoredFormat { get; private set; } = Format;

    /// <summary>The version of C#, such as "14.0".</summary>
    public string Language { get; set; } = "";

    /// <summary>Null if this compiler does not know it.</summary>
    public LanguageVersion? Version => LanguageVersionFacts.TryParse(Language, out LanguageVersion known) ? known : null;

    public bool ChecksOverflow { get; set; }

    /// <summary>The libraries that its source may name. Its metadata omits one that only lent it constants.</summary>
    public List<string> Uses { get; } = [];

    public List<(string Name, string Text)> Files { get; } = [];

    /// <summary>For each outermost class whose code is shared, a hash of that code and of the classes that it names.</summary>
    public SortedDictionary<string, string> Fingerprints { get; } = new(StringComparer.Ordinal);

    /// <summary>Why this compiler cannot read it, if so.</summary>
    public string? Obstacle => StoredFormat != Format
        ? $"It is stored in format {StoredFormat}, and this release of DsgeGen reads format {Format}. Update the package DsgeGen."
        : Version is not null ? null
        : $"It is written in C# {Language}, which this compiler does not know. Update the .NET SDK.";

    public static bool UsesDsgeGen(IAssemblySymbol assembly) =>
        assembly.Modules.Any(module => module.ReferencedAssemblies.Any(other => other.Name == "DsgeGen"));

    /// <summary>What the assembly carries, or null.</summary>
    public static SharedSource? Of(IAssemblySymbol assembly)
    {
        SharedSource? source = null;
        foreach (AttributeData attribute in assembly.GetAttributes())
        {
            if (attribute.AttributeClass?.Name == "AssemblyMetadataAttribute" && attribute.Argument(0) is string key
                && key.StartsWith(Prefix, StringComparison.Ordinal) && attribute.Argument(1) is string value)
                (source ??= new()).Add(key.Substring(Prefix.Length), value);
        }

        return source;
    }

    /// <summary>The name under which the class around a symbol has its fingerprint.</summary>
    public static string KeyOf(ISymbol symbol)
    {
        while (symbol.ContainingType is { } outer) symbol = outer;
        return symbol.OriginalDefinition.ToDisplayString();
    }

    /// <summary>The keys and values of the attributes.</summary>
    public IEnumerable<(string Key, string Value)> Entries()
    {
        yield return (Prefix + nameof(Format), Format);
        yield return (Prefix + nameof(Language), Language);
        if (ChecksOverflow) yield return (Prefix + nameof(ChecksOverflow), "true");
        foreach (string library in Uses) yield return (Prefix + nameof(Uses), library);
        foreach (KeyValuePair<string, string> type in Fingerprints) yield return (Prefix + FingerprintKey + type.Key, type.Value);

        // The number tells files of one name apart.
        for (int i = 0; i < Files.Count; i++)
            yield return ($"{Prefix}{FileKey}{i.ToString(CultureInfo.InvariantCulture)}/{Files[i].Name}", Files[i].Text);
    }

    private void Add(string key, string value)
    {
        if (key == nameof(Format)) StoredFormat = value;
        else if (key == nameof(Language)) Language = value;
        else if (key == nameof(ChecksOverflow)) ChecksOverflow = true;
        else if (key == nameof(Uses)) Uses.Add(value);
        else if (key.StartsWith(FileKey, StringComparison.Ordinal)) Files.Add((key.Substring(FileKey.Length), value));
        else if (key.StartsWith(FingerprintKey, StringComparison.Ordinal))
            Fingerprints[key.Substring(FingerprintKey.Length)] = value;
    }
}
