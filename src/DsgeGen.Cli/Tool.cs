using System.CommandLine.Help;
using System.CommandLine.Parsing;
using DsgeGen.Cli.Commands;
using static DsgeGen.Cli.Running.ExitStatus;

namespace DsgeGen.Cli;

/// <summary>
/// The command line: parses the arguments, runs a command, and turns each failure into a message and an exit status.
/// </summary>
internal static class Tool
{
    public static int Run(string[] args, TextWriter output, TextWriter error, Terminal? terminal = null)
    {
        try
        {
            return Execute(args, output, error, terminal ?? Terminal.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Not even a message can be written, as when the log's disk is full.
            return WrongUsage;
        }
    }

    public static ParseResult Parse(string[] args)
    {
        // Not a RootCommand, whose help would give the assembly's name.
        var root = new Command(
            "dsgegen", "Solves, filters and estimates DSGE models, written as C# classes or Dynare .mod files.")
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
        };

        // Making a command takes start-up time, so the list is followed only as far as the one asked for.
        foreach (ToolCommand command in Commands())
        {
            root.Add(command);
            if (args is [string first, ..] && first == command.Name) break;
        }

        // A file name may start with @, so response files are off.
        return root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static int Execute(string[] args, TextWriter output, TextWriter error, Terminal terminal)
    {
        ParseResult parsed = Parse(args);
        if (parsed.Errors.Count > 0) return ReportUsage(parsed, error);
        if (parsed.Action is not null || parsed.CommandResult.Command is not ToolCommand chosen)
            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error });

        using var call = new Invocation(parsed, output, error, terminal);
        return Guarded(call, () =>
        {
            call.Reports.Check();
            int status = chosen.Execute(call);
            call.Reports.Write();
            return status;
        });
    }

    private static IEnumerable<ToolCommand> Commands()
    {
        yield return new SolveCommand();
        yield return new RunCommand();
        yield return new CheckCommand();
        yield return new SimulateCommand();
        yield return new FilterCommand();
        yield return new EstimateCommand();
        yield return new SummarizeCommand();
        yield return new ForecastCommand();
        yield return new BandsCommand();
        yield return new IdentifyCommand();
        yield return new ForesightCommand();
        yield return new MomentsCommand();
        yield return new DeterminacyCommand();
        yield return new SunspotsCommand();
        yield return new SweepCommand();
        yield return new LinearizeCommand();
        yield return new FormsCommand();
        yield return new SolveMatricesCommand();
        yield return new InvertibilityCommand();
        yield return new SvarCommand();
        yield return new ImportCommand();
    }

    private static int ReportUsage(ParseResult parsed, TextWriter error)
    {
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Options.Select(option => option.Name), .. command.Subcommands.Select(sub => sub.Name)];
        string? unknown = parsed.Tokens
            .Where(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            .Select(token => token.Value)
            .FirstOrDefault() ?? (command is not ToolCommand && parsed.UnmatchedTokens is [string first, ..] ? first : null);
        if (unknown is not null) error.WriteLine($"error: '{unknown}' is not known here. {Text.Names.Suggest(known, unknown)}");
        else foreach (ParseError problem in parsed.Errors) error.WriteLine($"error: {problem.Message}");
        error.WriteLine($"Run 'dsgegen {(command is ToolCommand ? command.Name + " " : "")}--help' for the usage.");
        return WrongUsage;
    }

    private static int Guarded(Invocation call, Func<int> run)
    {
        try
        {
            return run();
        }
        catch (Exception thrown)
        {
            (int status, string message) =
                Describe(thrown is AggregateException many ? many.Flatten().InnerExceptions[0] : thrown, call);
            call.Note($"error: {message}");
            return status;
        }
    }

    private static (int Status, string Message) Describe(Exception failure, Invocation call) => failure switch
    {
        ModelException => (ModelFailed, failure.Message),
        InputException => (WrongUsage, failure.Message),
        IOException or UnauthorizedAccessException =>
            (WrongUsage, $"{failure.Message.TrimEnd('.')}. Check the path, its permissions and the free space."),
        OperationCanceledException => (Interrupted, "Interrupted."),
        OutOfMemoryException => (ModelFailed, call.OutOfMemory()),
        _ => (ModelFailed,
            $"DsgeGen failed inside: {failure.GetType().Name}: {failure.Message} Please report it with the model and command."),
    };
}
