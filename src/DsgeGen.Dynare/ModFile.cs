using DsgeGen.Dynare.Import;
using DsgeGen.Dynare.Snapshot;
using DsgeGen.Dynare.Source;
using DsgeGen.Models;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>
/// A Dynare file as one model: the file as it stands at its first computing command, or at its first command for a purpose.
/// Reading one runs no program and writes no file. <see cref="ModProgram"/> carries out a whole file.
/// </summary>
public sealed class ModFile : ICalibratedModel
{
    private readonly Calibration calibration;
    private readonly ModDefinition definition;

    private ModFile(BoundModel loaded, IEnumerable<ModMessage> messages, ModPurpose? purpose)
    {
        Loaded = loaded;
        definition = new ModDefinition(loaded, messages, Purposes.TaskOf(purpose));
        calibration = Calibration.AsDeclared(definition);
        calibration.StableRadius = loaded.StableRadius;
        calibration.SourcesOf = loaded.SourcesOf;
    }

    /// <inheritdoc/>
    public ModelDefinition Definition => calibration.Definition;

    /// <summary>
    /// The notes and warnings. Some name a feature of the file that filtering, estimation or perfect foresight would ignore.
    /// </summary>
    public IReadOnlyList<ModMessage> Messages => definition.Messages;

    /// <summary>The options of the file's commands.</summary>
    public ModFileDefaults Defaults => Loaded.Defaults;

    /// <summary>The variables listed after the first <c>stoch_simul</c>.</summary>
    public IReadOnlyList<string> ListedVariables =>
        [.. Loaded.Commands.FirstOrDefault(command => command.Name == "stoch_simul")?.Names.Select(name => name.Name) ?? []];

    /// <summary>The full paths of the other files that the model was read from: includes and MATLAB scripts.</summary>
    public IReadOnlyList<string> IncludedFiles => Loaded.Included;

    Calibration ICalibratedModel.Calibration => calibration;

    internal BoundModel Loaded { get; }

    /// <summary>Reads a file, in whatever encoding it was saved.</summary>
    /// <exception cref="InputException">The file cannot be read, or a definition is no macro expression.</exception>
    /// <exception cref="ModelException">The file has errors. The message lists them all.</exception>
    public static ModFile Load(string path, ModFileOptions? options = null) => OrThrow(Read(path, options));

    /// <summary>
    /// Reads a file as it stands at its first command for one purpose. Null if it has errors, or asks for what cannot be done for
    /// that purpose.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="purpose">What is to be computed.</param>
    /// <param name="messages">All that bears on the purpose, with each obstacle to it as an error.</param>
    /// <param name="options">How to read the file.</param>
    /// <exception cref="InputException">The file cannot be read, or a definition is no macro expression.</exception>
    public static ModFile? TryLoad(
        string path, ModPurpose purpose, out IReadOnlyList<ModMessage> messages, ModFileOptions? options = null)
    {
        Tasks task = Purposes.TaskOf(purpose);
        (ModFile? file, IReadOnlyList<ModMessage> all) = Examine(path, options, purpose);
        messages = [.. all.Where(message => message.Concerns(task)).Select(message => message.For(task))];
        return messages.Any(message => message.Severity == ModSeverity.Error) ? null : file;
    }

    /// <summary>
    /// Reads a model from text. It can include files only by full path or from <see cref="ModFileOptions.IncludeFolders"/>.
    /// </summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public static ModFile Parse(string text, ModFileOptions? options = null) =>
        OrThrow(Read(new SourceFile("model.mod", text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')),
            null, options));

    /// <summary>Everything there is to say about a file, errors included.</summary>
    /// <exception cref="InputException">The file cannot be read, or a definition is no macro expression.</exception>
    public static IReadOnlyList<ModMessage> Check(string path, ModFileOptions? options = null) => Examine(path, options).Messages;

    /// <inheritdoc/>
    public void CopyParametersTo(Span<double> parameters) => calibration.Parameters.CopyTo(parameters);

    /// <summary>
    /// A number that the file computes from parameters keeps its first value when those change, as in Dynare. This names each
    /// one that a copy of the model, made by <c>With</c>, has left behind.
    /// </summary>
    public IReadOnlyList<ModMessage> WarningsFor(IModel changed)
    {
        ArgumentNullException.ThrowIfNull(changed);
        if (changed.Definition != Definition)
            throw new ArgumentException("The model is no copy of this file's.", nameof(changed));
        return [.. definition.LeftBehind(Calibration.Of(changed))];
    }

    /// <summary>The model as the source of a class with the same results. No file is written.</summary>
    /// <exception cref="InputException">A name in the options is no C# identifier.</exception>
    public ImportedClass Import(ImportOptions? options = null) =>
        ClassWriter.Write(
            Loaded, Messages, Path.GetFileNameWithoutExtension(options?.FileName) ?? Loaded.Model.Name,
            options?.ClassName, options?.Namespace);

    /// <summary>The model's name and its calibration.</summary>
    public override string ToString() => calibration.ToString();

    /// <summary>
    /// As <see cref="Read(string, ModFileOptions?, ModPurpose?)"/>, with the analyzers' findings about the model.
    /// </summary>
    internal static (ModFile? File, IReadOnlyList<ModMessage> Messages) Examine(
        string path, ModFileOptions? options, ModPurpose? purpose = null)
    {
        (ModFile? file, IReadOnlyList<ModMessage> messages) = Read(path, options, purpose);
        return (file, file is null ? messages : [.. messages, .. ModChecks.Run(file.Loaded)]);
    }

    /// <summary>The file, or null if it has errors, and all its messages.</summary>
    internal static (ModFile? File, IReadOnlyList<ModMessage> Messages) Read(
        string path, ModFileOptions? options, ModPurpose? purpose = null) =>
        Read(new SourceFile(path, TextFile.Read(path, Limits.FileBytes)), Path.GetDirectoryName(path), options, purpose);

    internal static (ModFile? File, IReadOnlyList<ModMessage> Messages) Read(SourceFile source, string? folder,
        ModFileOptions? options, ModPurpose? purpose = null)
    {
        var messages = new Messages();
        if (Loader.Load(source, folder, options ?? new ModFileOptions(), purpose, messages) is not { } loaded)
            return (null, messages.InReadingOrder());
        var file = new ModFile(loaded, messages.InReadingOrder(), purpose);
        return (file, file.Messages);
    }

    private static ModFile OrThrow((ModFile? File, IReadOnlyList<ModMessage> Messages) result) =>
        result.File ?? throw new ModelException(
            ModelFailure.InvalidModel,
            string.Join('\n', result.Messages.Where(message => message.Severity == ModSeverity.Error)));
}
