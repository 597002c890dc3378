using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Each NAME.json under tests/data/programs is what Dynare 5.3 left after the whole of NAME.mod.</summary>
public class RecordedRunTests
{
    private static readonly string Folder = Repository.File("tests/data/programs");

    public static TheoryData<string> Cases =>
    [
        .. Directory.GetFiles(Folder, "*.json", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path)[..^".json".Length]).Order(),
    ];

    [Theory, MemberData(nameof(Cases))]
    public void TheFileLeavesWhatDynareLeaves(string name)
    {
        string path = Path.Join(Folder, name + ".mod");
        string stated = Regex.Match(File.ReadAllText(path), @"^// tolerance: (\S+)", RegexOptions.Multiline).Groups[1].Value;
        var recorded = JsonNode.Parse(File.ReadAllText(Path.Join(Folder, name + ".json")));
        AssertHolds(ModProgram.Run(path).ToJsonObject(), recorded, double.Parse(stated, CultureInfo.InvariantCulture), "");
    }

    /// <summary>A series or matrix is judged against its largest value, or 0.01. MATLAB does not tell x from [x].</summary>
    private static void AssertHolds(JsonNode actual, JsonNode expected, double tolerance, string path, double? scale = null)
    {
        while (actual is JsonArray { Count: 1 } one) actual = one[0];
        while (expected is JsonArray { Count: 1 } one) expected = one[0];
        if (expected is JsonObject members)
        {
            foreach (var (key, value) in members.Where(member => member.Value is not JsonObject { Count: 0 }))
            {
                Assert.True(actual is JsonObject found && found.ContainsKey(key), $"{path}.{key} is missing");
                AssertHolds(actual[key], value, tolerance, $"{path}.{key}");
            }
            return;
        }
        scale ??= Math.Max(0.01, Largest(expected));
        if (expected is JsonArray items)
        {
            Assert.True((actual as JsonArray)?.Count == items.Count, $"{path} should have {items.Count} items");
            for (int i = 0; i < items.Count; i++) AssertHolds(actual[i], items[i], tolerance, $"{path}[{i}]", scale);
            return;
        }
        bool same = NumberIn(expected) is { } number
            ? Math.Abs((NumberIn(actual) ?? double.NaN) - number) <= tolerance * scale
            : JsonNode.DeepEquals(actual, expected);
        Assert.True(same, $"{path} is {actual?.ToJsonString() ?? "null"}, and should be {expected?.ToJsonString() ?? "null"}");
    }

    private static double? NumberIn(JsonNode node) =>
        node is JsonValue value && value.TryGetValue(out double number) ? number : null;

    private static double Largest(JsonNode node) =>
        node is JsonArray items ? items.Select(Largest).DefaultIfEmpty().Max() : Math.Abs(NumberIn(node) ?? 0);
}
