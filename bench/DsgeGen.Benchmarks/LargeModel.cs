using System.Text.RegularExpressions;

namespace DsgeGen.Benchmarks;

/// <summary>
/// Ten Smets-Wouters 2007 economies of 40 variables in a ring. Each one's spending follows its neighbour's output, so the model
/// does not fall into blocks.
/// </summary>
internal static partial class LargeModel
{
    private const int Economies = 10;

    public static string Text =>
        field ??= Build(Comment().Replace(File.ReadAllText(Repository.ModFile("smets_wouters_2007")), ""));

    private static string Build(string one)
    {
        string variables = Between("var ", ";"), shocks = Between("varexo ", ";"), equations = Between("model(linear);", "end;");
        HashSet<string> local = [.. Name().Matches($"{variables} {shocks}").Select(match => match.Value)];
        string linked = Definition().Replace(equations, "").Replace("+ e_g", "+ e_g + 0.002*neighbour", StringComparison.Ordinal);
        return $"""
            var {InEach(variables)};
            varexo {InEach(shocks)};
            parameters {Between("parameters ", "model(linear);")}
            model(linear);
            {string.Join('\n', Definition().Matches(equations))}
            {InEach(linked)}
            end;
            steady_state_model; {InEach(Between("steady_state_model;", "end;"))} end;
            shocks; {InEach(Between("shocks;", "end;"))} end;

            """;

        string Between(string first, string last) => one.Split(first, 2)[1].Split(last, 2)[0];

        string InEach(string text) => string.Join('\n', Enumerable.Range(0, Economies).Select(i => Name().Replace(text, name =>
            name.Value == "neighbour" ? $"y_{(i + 1) % Economies}" : local.Contains(name.Value) ? $"{name}_{i}" : name.Value)));
    }

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"[a-z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex("#[^;]*;")]
    private static partial Regex Definition();
}
