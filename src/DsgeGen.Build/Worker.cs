using System.Reflection;
using System.Text;

namespace DsgeGen.Build;

/// <summary>The process in which the user's code runs. It reads the names of classes, and answers each with a line.</summary>
internal static class Worker
{
    public const string Flag = "--worker";

    /// <summary>Tells our lines from whatever the user's code writes to the same stream.</summary>
    public const string Mark = "DsgeGen outcome:";

    public static readonly Encoding Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void Run(Request request)
    {
        string[] names = new StreamReader(Console.OpenStandardInput(), Encoding).ReadToEnd().Split('\n');
        using var answers = new StreamWriter(Console.OpenStandardOutput(), Encoding) { AutoFlush = true };
        Console.SetOut(TextWriter.Null);
        AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", request.OutputFolder);

        // The runtime's own settings may describe a trimmed program, which this is not.
        foreach (string[] setting in request["setting"].Select(line => line.Split('=', 2)))
            if (!setting[0].StartsWith("System.", StringComparison.Ordinal)) AppContext.SetData(setting[0], setting[1]);

        // If the build is killed, nobody is left to stop a class that hangs.
        using var orphaned = new Timer(_ => Environment.Exit(1));
        var project = new Lazy<Assembly>(() => Dependencies.LoadProject(request));
        foreach (string name in names)
        {
            orphaned.Change(TimeSpan.FromSeconds(request.Seconds!.Value + 30), Timeout.InfiniteTimeSpan);
            answers.Write($"\n{Mark}{Solve(name, project, request).ToLine()}\n");
        }

        // A thread that the user's code started would keep the process alive.
        Environment.Exit(0);
    }

    private static Outcome Solve(string name, Lazy<Assembly> project, Request request)
    {
        try
        {
            return ClassSolver.Solve(project.Value.GetType(name, throwOnError: true)!, Models(project.Value, request));
        }
        catch (Exception failure)
        {
            return new(Outcome.CannotRun,
                $"'{Outcome.ShortName(name)}' was not solved, because the build cannot run it: "
                + $"{failure.GetBaseException().Message} If it needs another machine, say {Outcome.OptOut}.", Lasts: false);
        }
    }

    private static IEnumerable<Type> Models(Assembly project, Request request) =>
        CompiledProject.Models(request.Assembly).Select(project.GetType).OfType<Type>();
}
