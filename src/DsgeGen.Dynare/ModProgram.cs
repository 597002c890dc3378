using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.DataFiles;
using DsgeGen.Dynare.Matlab.Builtins;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>Runs a Dynare file from its first statement to its last. No statement can run a program.</summary>
public static class ModProgram
{
    /// <summary>Carries out the whole file.</summary>
    /// <exception cref="InputException">The file cannot be read, or the folder for results cannot be written.</exception>
    /// <exception cref="ModelException">The file has errors, or a command fails or is refused.</exception>
    public static ModRun Run(string path, ModRunOptions? options = null) =>
        TryRun(path, options) is var run && run.IsComplete ? run : throw new ModelException(
            ModelFailure.InvalidModel, string.Join('\n', run.Messages.Where(message => message.Severity == ModSeverity.Error)));

    /// <summary>Carries out the file as far as it can, and keeps what it has computed before an error.</summary>
    /// <exception cref="InputException">The file cannot be read, or the folder for results cannot be written.</exception>
    public static ModRun TryRun(string path, ModRunOptions? options = null)
    {
        if (options?.Out is { } folder) OutputFile.ThrowIfUnwritableFolder(folder);
        return Run(new SourceFile(path, TextFile.Read(path, Limits.FileBytes)), Path.GetDirectoryName(path), options ?? new());
    }

    internal static ModRun Run(SourceFile source, string? folder, ModRunOptions options)
    {
        var messages = new Messages { Listener = options.OnMessage };
        Session? session = null;
        bool hasRun = false;
        try
        {
            var file = ParsedFile.Read(source, folder, options.File, messages, whole: true);
            if (file is not null) Preview.Check(file);
            if (file is not null && !messages.HasErrors)
                messages.Try(() => session = new Session(file, AllCommands.Handlers, OutputFor(options, messages)));
            session?.Layout.ObservedFaults.ForEach(messages.Error);
            if (messages.HasErrors) return new ModRun(session, messages.InReadingOrder());
            if (options.Workspace is { } path) RunFiles.Restore(session!.Matlab, path, source.Start);
            hasRun = true;
            var format = session!.Part(_ => new GivenFormat(options.Format));
            session.Runner.Run();
            Streams.CloseAll(session.Matlab);
            if (!messages.HasErrors) format.WarnIfUnused(session);
            if (!messages.HasErrors) Afterword.Say(session);
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
        }
        catch (OutOfMemoryException)
        {
            messages.Stop(Limits.OutOfMemory(source.Start));
        }
        finally
        {
            if (hasRun && options.Out is { } target) SaveResults(session!, source, target, options.Workspace is not null);
        }
        return new ModRun(session, messages.InReadingOrder());
    }

    /// <summary>After an error or an interruption too, so that what has been computed is not lost.</summary>
    private static void SaveResults(Session session, SourceFile source, string folder, bool withWorkspace)
    {
        string stem = Path.Join(folder, Path.GetFileNameWithoutExtension(source.Name));
        try
        {
            Save(stem + "_results.mat", RunFiles.Results(session.Matlab, source.Start));
            if (withWorkspace) Save(stem + "_workspace.mat", RunFiles.Workspace(session.Matlab, source.Start));
        }
        catch (LimitExceeded limit)
        {
            session.Messages.Stop(limit);
        }
    }

    private static Output OutputFor(ModRunOptions options, Messages messages) => new(messages)
    {
        Screen = options.Output is { } writer ? writer.Write : null,
        Width = options.Width,
        Disk = options.Out is { } folder ? (name, content) => Save(Path.Join(folder, name), content) : null,
        Progress = options.Progress,
        Cancellation = options.Cancellation,
    };

    private static void Save(string path, byte[] content)
    {
        OutputFile.CreateFolder(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, content);
    }
}
