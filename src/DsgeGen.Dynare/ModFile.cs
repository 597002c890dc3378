using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Import;
using DsgeGen.Dynare.Legacy;
using DsgeGen.Dynare.Source;
using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>
/// A Dynare file as a model: the file as it stands at its first computing command. Reading one runs no program and writes no
/// file.
/// </summary>
public sealed class ModFile : ICalibratedModel
{
    private readonly Calibration calibration;

    private ModFile(BoundModel loaded, IEnumerable<ModMessage> messages)
    {
        Loaded = loaded;
        calibration = Calibration.AsDeclared(new ModDefinition(loaded));
        var estimated = loaded.Model.Estimated.Select(declaration => declaration.Quantity).ToHashSet();
        Messages = [.. messages, .. Stale(estimated.Contains, "estimated", Tasks.Estimate)];
    }

    /// <inheritdoc/>
    public ModelDefinition Definition => calibration.Definition;

    /// <summary>
    /// The notes and warnings. Some name a feature of the file that filtering, estimation or perfect foresight would ignore.
    /// </summary>
    public IReadOnlyList<ModMessage> Messages { get; }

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

    /// <summary>Reads a file for one purpose. Null if it has errors, or asks for what cannot be done for that purpose.</summary>
    /// <param name="path">The file.</param>
    /// <param name="purpose">What is to be computed.</param>
    /// <param name="messages">All that bears on the purpose, with each obstacle to it as an error.</param>
    /// <param name="options">How to read the file.</param>
    /// <exception cref="InputException">The file cannot be read, or a definition is no macro expression.</exception>
    public static ModFile? TryLoad(
        string path, ModPurpose purpose, out IReadOnlyList<ModMessage> messages, ModFileOptions? options = null)
    {
        Tasks task = purpose switch
        {
            ModPurpose.Solve => Tasks.Solve,
            ModPurpose.Simulate => Tasks.Simulate,
            ModPurpose.Foresight => Tasks.Foresight,
            ModPurpose.Filter => Tasks.Filter,
            ModPurpose.Estimate => Tasks.Estimate,
            _ => Tasks.None,
        };
        (ModFile? file, IReadOnlyList<ModMessage> all) = Examine(path, options);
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
        var other = Calibration.Of(changed);
        return [.. Stale(quantity => !other[quantity].Equals(calibration[quantity]), "changed", Tasks.All)];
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
    /// As <see cref="Read(string, ModFileOptions?)"/>, with the analyzers' findings about a model that could be read.
    /// </summary>
    private static (ModFile? File, IReadOnlyList<ModMessage> Messages) Examine(string path, ModFileOptions? options)
    {
        (ModFile? file, IReadOnlyList<ModMessage> messages) = Read(path, options);
        return (file, file is null ? messages : [.. messages, .. ModChecks.Run(file.Loaded)]);
    }

    /// <summary>The file, or null if it has errors, and all its messages.</summary>
    internal static (ModFile? File, IReadOnlyList<ModMessage> Messages) Read(string path, ModFileOptions? options) =>
        Read(new SourceFile(path, TextFile.Read(path, Limits.FileBytes)), Path.GetDirectoryName(path), options);

    internal static (ModFile? File, IReadOnlyList<ModMessage> Messages) Read(SourceFile source, string? folder,
        ModFileOptions? options)
    {
        var messages = new Messages();
        if (new Loader(source, folder, options ?? new ModFileOptions(), messages).Load() is not { } loaded)
            return (null, messages.InReadingOrder());
        var file = new ModFile(loaded, messages.InReadingOrder());
        return (file, file.Messages);
    }

    private static ModFile OrThrow((ModFile? File, IReadOnlyList<ModMessage> Messages) result) =>
        result.File ?? throw new ModelException(
            ModelFailure.InvalidModel,
            string.Join('\n', result.Messages.Where(message => message.Severity == ModSeverity.Error)));

    private IEnumerable<ModMessage> Stale(Func<Quantity, bool> moves, string how, Tasks tasks)
    {
        foreach (var derived in Loaded.Derived.Where(derived => !moves(derived.Quantity)))
        {
            string[] moved = [.. derived.Parameters.Where(i => moves(new Quantity(QuantityKind.Parameter, i)))
                .Select(i => Definition.Parameters[i])];
            if (moved.Length == 0) continue;
            string remedy = derived.Quantity.Kind == QuantityKind.Parameter
                ? "To make it follow, define it with # in the model block or assign it in steady_state_model."
                : "To make it follow, multiply the shock by the parameter in the equations.";
            string text = $"{derived.Description} was computed from {Names.List(moved)} and keeps its first value when "
                + $"{(moved.Length == 1 ? "that is" : "those are")} {how}, as in Dynare. {remedy}";
            yield return new ModMessage(ModSeverity.Warning, Ids.Stale, text, derived.At) { Tasks = tasks };
        }
    }
}
