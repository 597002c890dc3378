using System.Runtime.Loader;

namespace DsgeGen.Build;

/// <summary>What DsgeGen.targets runs. It prints diagnostics for MSBuild, and leaves the user's code to a worker.</summary>
internal static class Program
{
    // DsgeGen.targets knows these statuses.
    private const int BadTimeout = 2, ReportedErrors = 3;

    public static int Run(Request request, TextWriter output)
    {
        if (request.Seconds is null) return BadTimeout;
        List<(string Class, Outcome Outcome)> found = [];
        try
        {
            found = [.. Outcomes(request).Where(one => one.Outcome != Outcome.Fine)];

            // Only then is the compiler loaded.
            if (found is []) return 0;
            List<(string Line, bool IsError)> placed = Placement.Of(request, found);
            foreach ((string line, _) in placed) output.Write(line + "\n");
            return placed.Exists(one => one.IsError) ? ReportedErrors : 0;
        }
        catch (Exception failure)
        {
            string what = found is [] ? "The models were not solved" : "The solver's findings cannot be placed in the source";
            var trouble = new Outcome(Outcome.CannotRun, $"{what}: {failure.Message}");
            foreach (Outcome outcome in found.Select(one => one.Outcome).Append(trouble))
                output.Write($"{request.Project}: warning {outcome.Id}: {outcome.Message}\n");
            return 0;
        }
    }

    private static int Main(string[] arguments)
    {
        var request = new Request(arguments[0]);
        if (arguments is [_, Worker.Flag])
        {
            Worker.Run(request);
            return 0;
        }

        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Path.Combine(request["compiler"].Single(), name.Name + ".dll") is var path && File.Exists(path)
                ? context.LoadFromAssemblyPath(Path.GetFullPath(path))
                : null;
        using var output = new StreamWriter(Console.OpenStandardOutput(), Worker.Encoding);
        return Run(request, output);
    }

    private static IEnumerable<(string Class, Outcome Outcome)> Outcomes(Request request)
    {
        List<string> classes = CompiledProject.Models(request.Assembly);
        var last = new LastSolve(request);
        Dictionary<string, Outcome> outcomes = last.Read();
        string[] pending = [.. classes.Where(name => !outcomes.ContainsKey(name))];
        if (pending.Length > 0)
        {
            DateTime began = DateTime.UtcNow;
            foreach ((string name, Outcome outcome) in pending.Zip(Supervisor.Solve(request, pending))) outcomes[name] = outcome;
            last.Write(outcomes, began);
        }
        return classes.Select(name => (name, outcomes[name]));
    }
}
