using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using DsgeGen.Cli.Tests.Released;

namespace DsgeGen.Cli.Tests;

/// <summary>An edited run is refused, and one that was only saved again is not. The truth is the untouched run.</summary>
public sealed class EditedRunTests : IDisposable
{
    private const string Model = "runs/autoregression.mod", Estimate = $"estimate {Model} --data runs/autoregression.csv";
    private const string Chains = $"{Estimate} --method rwmh --draws 30 --warmup 20 --chains 2 --seed 9007199254740993";
    private const string Particles = $"{Estimate} --method smc --draws 30", Search = $"{Estimate} --method mode --starts 1";
    private const string Sweep = $"sweep {Model} --over rho=0.5,1.5 --of moments";

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Commands => [Chains, Particles, Search, Sweep];

    private string Folder => scratch.PathOf("run");

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Commands))]
    public void AChangeToAnyValueOfAnyFileIsNoticed(string command)
    {
        Begin(command);
        foreach (string file in Directory.GetFiles(Folder, "*.json"))
        {
            string original = File.ReadAllText(file);
            foreach (var (member, edited) in Edits(JsonNode.Parse(original)))
            {
                File.WriteAllText(file, edited);
                string refusal = Assert.Throws<InputException>(() => StoredRun.Open(Folder).Load()).Message;
                Assert.Contains(member == "$.version" ? "later format" : file, refusal);
            }

            File.WriteAllText(file, original);
        }
    }

    [Theory]
    [InlineData(Chains, "run.json", "\"draws\": 30", "\"draws\": 20")]
    [InlineData(Chains, "chain-2.json", "\"iteration\": 50", "\"iteration\": 49")]
    [InlineData(Chains, "chain-2.json", "\"checksum\"", "\"note\"")]
    [InlineData(Chains, "chain-2.csv", "5", "6")]
    [InlineData(Search, "run.json", "\"sd\": 0.2", "\"sd\": 0.1")]
    [InlineData(Search, "part-2.json", "\"logPrior\": ", "\"logPrior\": 1")]
    [InlineData(Sweep, "run.json", "\"x\"", "\"y\"")]
    [InlineData(Sweep, "part-2.json", "noStableSolution", "indeterminate")]
    public void EveryCommandRefusesAnEditAndItsRemedyLosesNothing(string command, string file, string text, string replacement)
    {
        Begin(command);
        string[] whole = Files();
        Edit(file, text, replacement);
        string[] edited = Files();
        string[] uses = command != Chains ? [] :
        [
            $"{Estimate} --out DIR --resume --draws 40 --chains 3", $"bands {Model} --run DIR",
            $"forecast {Model} --data runs/autoregression.csv --run DIR",
        ];
        string lost = file == "run.json" ? file : Path.ChangeExtension(file, "*");
        foreach (string use in uses.Concat(["summarize DIR", $"{command} --out DIR --resume", $"{command} --out DIR --task 2/2"]))
            Run(use).AssertFails(2, $"{file} is damaged or was edited", $"delete {lost}", "--resume");
        Assert.Equal(edited, Files());

        foreach (string path in Directory.GetFiles(Folder, lost)) File.Delete(path);
        Assert.Equal(0, Run($"{command} --out DIR --resume").Status);
        Assert.Equal(whole, Files());
    }

    [Theory]
    [InlineData(Chains)]
    [InlineData($"{Particles} --peak-searches 0")]
    [InlineData(Search)]
    public void AManifestStrippedOfItsSealDoesNotPassForAnOldOne(string command)
    {
        Begin(command);
        Edit("run.json", "\"revision\"", "\"one\"");
        Edit("run.json", "\"checksum\"", "\"other\"");
        Run("summarize DIR").AssertFails(2, "run.json is damaged or was edited: its checksum is missing");
    }

    [Theory]
    [InlineData("--seed 9007199254740993", "--seed 1", "other options")]
    [InlineData("--draws 30", "--draws 20", "a chain has 30")]
    [InlineData("--chains 2", "--chains 1", "the folder has more")]
    public void ALostManifestIsNotWrittenAgainByAnotherCommand(string option, string other, string cause)
    {
        Begin(Chains);
        File.Delete(Path.Combine(Folder, "run.json"));
        string[] before = Files();
        Run($"{Chains.Replace(option, other)} --out DIR --resume").AssertFails(2, "no run.json", cause);
        Assert.Equal(before, Files());
    }

    [Theory, MemberData(nameof(Commands))]
    public void SavingTheFilesAgainIsNoEdit(string command)
    {
        Begin(command);
        string summary = Run("summarize DIR --json").Output;
        foreach (string file in Directory.GetFiles(Folder))
        {
            bool isJson = file.EndsWith(".json", StringComparison.Ordinal);
            string text = File.ReadAllText(file);
            if (isJson) text = Respelt(JsonNode.Parse(text)).ToJsonString(new() { WriteIndented = true, IndentSize = 4 });
            File.WriteAllText(file, text.ReplaceLineEndings("\r\n"), file.EndsWith("1.json", StringComparison.Ordinal)
                ? Encoding.Unicode
                : new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        }

        Assert.Equal(summary, Run("summarize DIR --json").Output);
        string longer = command.Replace("--draws 30 --warmup", "--draws 40 --warmup");
        Assert.Equal(Run($"{longer} --json").Output, Run($"{longer} --out DIR --resume --json").Output);
    }

    [Theory]
    [InlineData("posterior", "run.json", "\"seed\": 0", "\"seed\": 1", "its id")]
    [InlineData("posterior", "run.json", "\"draws\": 20", "\"draws\": 10", "a chain has 20")]
    [InlineData("posterior", "run.json", "\"chains\": 2", "\"chains\": 1", "the folder has more")]
    [InlineData("posterior", "run.json", "\"name\": \"rho\"", "\"name\": \"beta\"", "columns")]
    [InlineData("posterior", "run.json", "\"sd\": 0.2", "\"sd\": 0.21", "log prior")]
    [InlineData("posterior", "run.json", "\"sd\": 0.2", "\"sd\": 2", "impossible")]
    [InlineData("posterior", "chain-2.json", "\"draws\": 20", "\"draws\": 19", "tally")]
    [InlineData("posterior", "chain-2.json", "\"accepted\": ", "\"accepted\": 1", "tally")]
    [InlineData("trend-smc", "chain-1.json", "\"draws\": 50", "\"draws\": 49", "there are 50")]
    [InlineData("search", "run.json", "\"presample\": 0", "\"presample\": 4", "its id")]
    [InlineData("search", "run.json", "\"starts\": 1", "\"starts\": 0", "the folder has more")]
    [InlineData("search", "part-1.json", "0.456221", "0.556221", "log prior")]
    [InlineData("search", "part-2.json", "\"logPrior\": ", "\"logPrior\": 1, \"was\": ", "log prior")]
    [InlineData("sweep", "run.json", "1.5", "1.6", "not what run.json describes")]
    public void ARunWithoutChecksumsMustAgreeWithItself(string run, string file, string text, string replacement, string cause)
    {
        Release.Argument($"runs/version-1/{run}", scratch);
        Edit(file, text, replacement);
        Run("summarize DIR").AssertFails(2, file, "edited", cause);
    }

    [Theory]
    [InlineData("\"iteration\": 420", "\"iteration\": 400")]
    [InlineData("\"point\": [", "\"point\": [1,")]
    [InlineData("\"point\": [", "\"point\": [1, 2], \"was\": [")]
    [InlineData("\"log\": ", "\"log\": 1, \"was\": ")]
    public void AStateWithoutAChecksumMustFitItsDraws(string text, string replacement)
    {
        Release.Argument("runs/version-1/posterior", scratch);
        Edit("chain-2.json", text, replacement);
        Run($"{Estimate} --out DIR --resume --draws 25").AssertFails(2, "chain-2.json", "state does not fit");
    }

    /// <summary>The file with each value changed in turn, with each member removed, and with a member added.</summary>
    private static IEnumerable<(string Member, string Text)> Edits(JsonNode root)
    {
        static IEnumerable<JsonNode> Within(JsonNode node) => node switch
        {
            JsonObject members => members.SelectMany(member => Within(member.Value)),
            JsonArray items => items.SelectMany(Within),
            _ => node is null ? [] : [node],
        };

        foreach (var (index, leaf) in Within(root).Index().Where(leaf => leaf.Item.GetPath() != "$.revision"))
        {
            JsonNode copy = root.DeepClone(), value = Within(copy).ElementAt(index);
            value.ReplaceWith<JsonNode>(value.GetValueKind() switch
            {
                JsonValueKind.String => (string)value + "x",
                JsonValueKind.Number when value.AsValue().TryGetValue(out ulong whole) => whole + 1,
                JsonValueKind.Number => Math.BitIncrement((double)value),
                _ => !(bool)value,
            });
            yield return (leaf.GetPath(), copy.ToJsonString());
        }

        foreach (string name in root.AsObject().Select(member => member.Key).Except(["revision"]).Append("added"))
        {
            JsonObject copy = root.DeepClone().AsObject();
            if (!copy.Remove(name)) copy[name] = 1;
            yield return (name, copy.ToJsonString());
        }
    }

    /// <summary>With the members in reverse order, and fractions in 17 digits with an exponent.</summary>
    private static JsonNode Respelt(JsonNode node) => node switch
    {
        JsonObject members => new JsonObject(members.Reverse().Select(one => KeyValuePair.Create(one.Key, Respelt(one.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Respelt)]),
        JsonValue value when value.GetValueKind() == JsonValueKind.Number && value.ToJsonString().Contains('.') =>
            JsonNode.Parse(FormattableString.Invariant($"{(double)value:e16}")),
        _ => node?.DeepClone(),
    };

    private void Begin(string command) => Assert.Equal(0, Run($"{command} --out DIR").Status);

    private void Edit(string file, string text, string replacement)
    {
        string path = Path.Combine(Folder, file);
        Assert.Contains(text, File.ReadAllText(path));
        File.WriteAllText(path, File.ReadAllText(path).Replace(text, replacement));
    }

    private string[] Files() => [.. Directory.GetFiles(Folder).Order().Select(path => $"{path}\n{File.ReadAllText(path)}")];

    private ToolRun Run(string command) =>
        ToolRun.Of([.. command.Split(' ').Select(word => word == "DIR" ? Folder : Release.Argument(word, scratch))]);
}
