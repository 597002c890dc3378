using DsgeGen.Dynare.Macros;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Binding;

/// <summary>
/// A file after what Dynare's preprocessor does: its macros expanded, its statements parsed, its equations bound.
/// </summary>
internal sealed record ParsedFile(SourceFile Main, NearbyFiles Files, ModSyntax Syntax, Structure Structure, Messages Messages)
{
    /// <summary>M_.fname.</summary>
    public string Name => Structure.Model.Name;

    /// <summary>Null if the macros have errors. Other errors are in the messages.</summary>
    /// <param name="file">The text.</param>
    /// <param name="folder">Where the files that it names are, if it lies in a folder.</param>
    /// <param name="options">What Dynare's command line would say.</param>
    /// <param name="messages">Takes the messages.</param>
    /// <param name="whole">Whether declarations and mistakes after the first computing command count too.</param>
    /// <exception cref="LimitExceeded">The file is too large in some respect.</exception>
    public static ParsedFile? Read(SourceFile file, string? folder, ModFileOptions options, Messages messages, bool whole)
    {
        var firstLine = new FirstLine(file);
        var files = new NearbyFiles(folder,
            options.IncludeFolders.Concat(firstLine.Flags("-I").Select(path => Path.Combine(folder ?? "", path))));
        var definitions = firstLine.Flags("-D").Select(text => text.Split('=', 2))
            .Select(pair => KeyValuePair.Create(pair[0], pair is [_, var value] ? value : "true"));
        if (MacroProcessor.Expand(file, definitions.Concat(options.Definitions), files, messages) is not { } text) return null;
        var syntax = new ModParser(text, messages, options.NoStrict || firstLine.Has("nostrict")) { ReadsAll = whole }.Parse();
        firstLine.Check(messages);
        syntax.AsksStochastic = firstLine.Has("stochastic");
        new ExternalFunctions(syntax, files, messages).WriteOut();
        return new(file, files, syntax, new Structure(Path.GetFileNameWithoutExtension(file.Name), syntax, messages), messages);
    }
}
