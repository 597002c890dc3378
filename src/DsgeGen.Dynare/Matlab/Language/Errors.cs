using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab;

/// <summary>Errors and warnings that the code raises itself. An MException is a structure with its fields.</summary>
internal static class Errors
{
    public static Builtin? Find(string name) => name switch
    {
        "error" or "rethrow" or "throw" or "throwAsCaller" => Error,
        "assert" => Assert,
        "warning" => Warning,
        "MException" => call => [Interpreter.ErrorValue(call.Text(0), Formatted(call, 1))],
        "lasterr" => call => [call.Matlab.LastError["message"]!, call.Matlab.LastError["identifier"]!],
        "lasterror" => call => [call.Matlab.LastError],
        "getReport" => call => [(call[0] as Struct)?["message"] ?? throw call.NotRun()],
        _ => null,
    };

    private static Value[] Error(Call call)
    {
        if (call[0] is Struct error)
        {
            throw call.Matlab.Raise(
                (error["identifier"] as Characters)?.Text ?? "", (error["message"] as Characters)?.Text ?? "error", call.At);
        }
        if (call is { Count: 1, Arguments: [{ Count: 0 }] }) return [];
        var (identifier, message) = Message(call, 0);
        throw call.Matlab.Raise(identifier, message, call.At);
    }

    private static Value[] Assert(Call call)
    {
        // With a second number it is Octave's comparison.
        if (call.Count > 1 && call[1] is not Characters) throw call.NotRun();
        if (Operators.Truth(call[0], call.Site)) return [];
        var (identifier, message) = call.Count > 1 ? Message(call, 1) : ("MATLAB:assertion:failed", "Assertion failed");
        throw call.Matlab.Raise(identifier, message, call.At);
    }

    private static Value[] Warning(Call call)
    {
        if (call.Count == 0 || call[0] is Struct or StructArray || call.Text(0) is "on" or "off" or "query" or "error")
            return call.Results == 0 ? [] : [Struct.Of(("identifier", new Characters("all")), ("state", new Characters("on")))];
        call.Site.Spend(100);
        call.Matlab.Messages.Warn(call.At, $"The file warns: {Hints.Quote(Message(call, 0).Text.Trim())}.");
        return [];
    }

    private static (string Identifier, string Text) Message(Call call, int first)
    {
        bool isIdentified = call.Count > first + 1 && call[first] is Characters { Text: var text }
            && text.Contains(':') && !text.Any(c => c is '%' || char.IsWhiteSpace(c));
        return isIdentified ? (call.Text(first), Formatted(call, first + 1)) : ("", Formatted(call, first));
    }

    /// <summary>An error is raised even if the numbers in its message are not known.</summary>
    private static string Formatted(Call call, int first)
    {
        string format = (call[first] as Characters)?.Text ?? call.Name;
        if (call.Count == first + 1) return format;
        try
        {
            return call.Invoke(new Characters("sprintf"), 1, call.Arguments[first..]) is [Characters text] ? text.Text : format;
        }
        catch (NoValue)
        {
            return format;
        }
    }
}
