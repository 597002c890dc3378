using System.Collections.Concurrent;
using System.Diagnostics;

namespace DsgeGen.Build;

/// <summary>Has a <see cref="Worker"/> solve classes, and starts another for the rest when one hangs or dies.</summary>
internal static class Supervisor
{
    private const int LinesOfLastWords = 4, LettersOfLastWords = 400;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50), LastOutput = TimeSpan.FromSeconds(2);

    public static List<Outcome> Solve(Request request, string[] classes)
    {
        List<Outcome> outcomes = [];
        while (outcomes.Count < classes.Length) outcomes.AddRange(InOneProcess(request, classes[outcomes.Count..]));
        return outcomes;
    }

    /// <summary>The outcomes up to and including that of the first class which gives no answer.</summary>
    private static List<Outcome> InOneProcess(Request request, string[] classes)
    {
        using Process worker = Start(request);
        var answers = new BlockingCollection<Outcome>();
        var complaints = new ConcurrentQueue<string>();
        Thread output = Follow(worker.StandardOutput, line =>
        {
            if (line.StartsWith(Worker.Mark, StringComparison.Ordinal)) answers.Add(Outcome.Parse(line[Worker.Mark.Length..]));
        });
        Thread errors = Follow(worker.StandardError, line =>
        {
            if (complaints.Count < LinesOfLastWords) complaints.Enqueue(line[..Math.Min(line.Length, LettersOfLastWords)]);
        });

        List<Outcome> outcomes = [];
        try
        {
            worker.StandardInput.Write(string.Join('\n', classes));
            worker.StandardInput.Close();
            foreach (string name in classes.Select(Outcome.ShortName))
            {
                if (NextAnswer() is not { } answer)
                    return [.. outcomes, worker.HasExited ? Ended(name) : OutOfTime(name, request.Seconds!.Value)];
                outcomes.Add(answer);
                complaints.Clear();
            }
            return outcomes;
        }
        finally
        {
            worker.Kill(entireProcessTree: true);
            worker.WaitForExit(LastOutput);
        }

        Outcome? NextAnswer()
        {
            Outcome? answer;
            for (var clock = Stopwatch.StartNew(); !worker.HasExited;)
            {
                if (answers.TryTake(out answer, Glance)) return answer;
                if (clock.Elapsed.TotalSeconds > request.Seconds) return null;
            }

            // Not for ever: a process that the user's code started may hold the pipe open.
            if (answers.Count == 0) output.Join(LastOutput);
            return answers.TryTake(out answer) ? answer : null;
        }

        Outcome Ended(string name)
        {
            errors.Join(LastOutput);
            string said = complaints.IsEmpty ? "" : $" It wrote: \"{string.Join('\n', complaints).Trim()}\".";
            return new(Outcome.ProcessEnded,
                $"'{name}' was not solved, because the process that ran it ended with status {worker.ExitCode}.{said} "
                + "Look in its initialisers and its constructor for Environment.Exit or endless recursion, "
                + $"or say {Outcome.OptOut}.", Lasts: false);
        }
    }

    private static Outcome OutOfTime(string name, double seconds) => new(Outcome.OutOfTime, FormattableString.Invariant(
        $"'{name}' was not solved within {seconds} s. If no initialiser hangs, raise the property DsgeGenSolveTimeout, or say ")
        + $"{Outcome.OptOut}.");

    private static Process Start(Request request)
    {
        var start = new ProcessStartInfo(
            request["dotnet"].Single(), ["exec", typeof(Worker).Assembly.Location, request.FullPath, Worker.Flag])
        {
            WorkingDirectory = request.ProjectFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Worker.Encoding,
            StandardOutputEncoding = Worker.Encoding,
            CreateNoWindow = true,
        };

        // An initialiser must parse numbers as it does in the program.
        if (request["setting"].Contains("System.Globalization.Invariant=true", StringComparer.OrdinalIgnoreCase))
            start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        return Process.Start(start)!;
    }

    private static Thread Follow(StreamReader stream, Action<string> read)
    {
        var thread = new Thread(() =>
        {
            using (stream)
                while (stream.ReadLine() is { } line) read(line);
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }
}
