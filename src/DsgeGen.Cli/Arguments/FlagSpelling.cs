using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace DsgeGen.Cli.Arguments;

/// <summary>
/// The library's messages name its own options, and the tool's user has flags. By rule <c>SamplingOptions.Method = Smc</c>
/// becomes <c>--method smc</c>; the tables hold what does not follow the rule.
/// </summary>
internal static partial class FlagSpelling
{
    // The first test spares most commands the start-up time of a regular expression.
    public static string Of(string message) =>
        Array.Exists(
            ["ptions.", "()", "(to)", "(order)", "(axes)", "(periods)", "(lags)", "WithLogs(", "Fix("],
            part => message.Contains(part, StringComparison.Ordinal))
            ? Mention().Replace(message, Spell)
            : message;

    /// <summary>Respells the messages in a result. The source of an imported class is no message.</summary>
    public static JsonNode In(JsonNode node)
    {
        if (node is JsonValue value && value.TryGetValue(out string? text) && Of(text) is var spelt && spelt != text)
            node.ReplaceWith(spelt);
        JsonNode?[] parts = node switch
        {
            JsonObject members => [.. members.Where(member => member.Key != "source").Select(member => member.Value)],
            JsonArray { Count: > 0 } items when items[0]?.GetValueKind() is not (null or JsonValueKind.Number) => [.. items],
            _ => [],
        };
        foreach (JsonNode? part in parts) if (part is not null) In(part);
        return node;
    }

    private static string Spell(Match mention)
    {
        string Part(string name) => mention.Groups[name].Value;
        if (Part("fixed") is [_, ..] held) return $"--fix {Argument($"{held}={Part("at")}")}";
        if (Part("call") is [_, ..] call)
            return Call(call) ?? $"--log {Argument(string.Join(',', mention.Groups["logged"].Captures), ",")}".TrimEnd();
        if (Part("type") is [_, ..] type && !IsOurs(type)) return mention.Value;
        if (mention.Groups["left"].Captures is { Count: > 0 } lefts)
            return string.Join(' ', lefts.Zip(mention.Groups["right"].Captures, (left, right) =>
                $"{Flag(Part("option"))} {Argument($"{left.Value}={right.Value}")}"));

        string[] values = [.. mention.Groups["value"].Captures.Select(value => Value(value.Value))];
        string flag = Flag(Part("option")), joined = string.Join(" or ", values);
        if (Part("key") is [_, ..] key) return values is [] ? $"{flag} {key}" : $"{flag} {key}={mention.Groups["value"]}";
        return values is [] ? flag : $"{flag} {joined}";
    }

    /// <summary>The text of a C# string as a shell takes it. Double quotes are preferred, for Windows.</summary>
    private static string Argument(string literal, string harmless = "")
    {
        string text = Escape().Replace(literal, "$1");
        return text.All(c => char.IsLetterOrDigit(c) || $"=_-./:+{harmless}".Contains(c, StringComparison.Ordinal)) ? text
            : text.AsSpan().ContainsAny("\"$`!\\") ? $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'"
            : $"\"{text}\"";
    }

    private static bool IsOurs(string type) =>
        type is "ModFileOptions" or "ModRunOptions" or "ReportOptions"
        || typeof(IModel).Assembly.GetType($"DsgeGen.{type}") is not null;

    private static string? Call(string call) => call switch
    {
        "With()" => "--set",
        "Fix()" => "--fix",
        "ToJson()" => "--json",
        "AtStartingValues()" => "--at-start",
        "ModProgram.Run()" => "'dsgegen run'",
        "FindMode()" => "--method mode",
        "MaximizeLikelihood()" => "--method ml",
        "Solve(order)" => "--order",
        "Sweep(axes)" => "--over",
        "Simulate(periods)" or "ImpulseResponse(periods)" or "Describe(periods)" => "--periods",
        "Describe(lags)" => "--lags",
        "DataSet.StartingAt()" => "--first-date",
        "DataSet.Window()" => "--from and --to",
        "DataSet.Window(to)" => "--to",
        _ => null,
    };

    private static string Flag(string option) => option switch
    {
        "Directory" => "--out",
        "Columns" => "--column",
        "Start" => "--init",
        "DecimalMark" => "--decimal",
        "ControlledShocks" => "--controlled",
        "Posterior" => "--run",
        "SimulatedPeriods" or "SamplePeriods" => "--simulate",
        "Definitions" => "-D",
        "IncludeFolders" => "-I",
        _ => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(option),
    };

    private static string Value(string value) => value switch
    {
        "DayFirst" => "dmy",
        "MonthFirst" => "mdy",
        "SteadyState" => "steady-state",
        "FILE" => value,
        _ => value.ToLowerInvariant(),
    };

    // What stands in quotes or in a file's name is the user's own.
    [GeneratedRegex("""
        (?<![\w./\\']) (?:
            (?<call> (?:With|Fix|ToJson|AtStartingValues|ModProgram\.Run|FindMode|MaximizeLikelihood
                    |DataSet\.StartingAt|DataSet\.Window) \(\)
                | (?:Simulate|ImpulseResponse|Describe) \(periods\) | Describe\(lags\)
                | DataSet\.Window\(to\) | Solve\(order\) | Sweep\(axes\) | WithLogs\( (?: "(?<logged>[^"]+)" (?:,\ )? )* \) )
          | Fix\("(?<fixed>[^"]+)",\ (?<at>[-+.\dE]+)\)
          | (?: (?<type>[A-Z]\w*Options) | options ) \. (?<option>[A-Z]\w*) \b(?!\.\w) (?: \["(?<key>\w+)"\] )?
                (?: \ =\ (?<value>-?\w+(?:\.\d+)?) (?: \ or\ (?<value>[A-Z]\w+) )?
                  | \ =\ \[ (?: \("(?<left>(?:[^"\\]|\\.)*)",\ "(?<right>(?:[^"\\]|\\.)*)"\) (?:,\ )? )+ \] )? )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Mention();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
