using System.Text.Json;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Cli.Loading;

/// <summary>
/// A model in Klein's or Sims's form as a JSON object, such as <c>forms --json</c> or MATLAB's jsonencode writes.
/// </summary>
internal sealed class MatrixFile
{
    private const int MostColumns = 2_000;

    private static readonly string[] CommonKeys = ["variables", "shocks", "shockCovariance", "form", "equations", "errors"];
    private static readonly string[] KleinKeys = ["A", "B", "C", "predetermined"], SimsKeys = ["Gamma0", "Gamma1", "Psi", "Pi"];

    private readonly string path;
    private readonly bool isSims;
    private readonly Dictionary<string, JsonElement> members = [];

    /// <exception cref="InputException">The file is unreadable, is no JSON object, or has an unknown or repeated key.</exception>
    public MatrixFile(string path)
    {
        this.path = path;
        JsonProperty[] given = [.. Parse().EnumerateObject()];
        isSims = given.Any(member => Names.Matches(SimsKeys, member.Name).Length > 0);
        string[] keys = [.. isSims ? SimsKeys : KleinKeys, .. CommonKeys];
        foreach (JsonProperty member in given)
        {
            if (Names.Matches(keys, member.Name) is not [int key])
                throw Error(
                    $"'{member.Name}' is no part of {(isSims ? "Sims" : "Klein")}'s form. {Names.Suggest(keys, member.Name)}");
            if (!members.TryAdd(keys[key], member.Value)) throw Error($"'{keys[key]}' is given twice. Remove one.");
        }
    }

    public Solution Solve()
    {
        double[,] square = Matrix(isSims ? "Gamma0" : "A", null);
        int size = square.GetLength(0);
        double[,]? covariance = members.ContainsKey("shockCovariance") ? Matrix("shockCovariance", null) : null;
        (string[]? variables, string[]? shocks) = (NameList("variables"), NameList("shocks"));
        return isSims
            ? new SimsForm(square, Matrix("Gamma1", size), Matrix("Psi", size), Matrix("Pi", size), variables, shocks, covariance)
                .Solve()
            : new KleinForm(square, Matrix("B", size), Matrix("C", size), Predetermined(), variables, shocks, covariance).Solve();
    }

    private JsonElement Parse()
    {
        var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        try
        {
            JsonElement root = JsonElement.Parse(TextFile.Read(path, 64 * TextFile.Megabyte), options);
            return root.ValueKind == JsonValueKind.Object
                ? root
                : throw Error("it must hold one JSON object, with a key for each matrix.");
        }
        catch (JsonException failure)
        {
            throw Error(Invariant($"line {failure.LineNumber + 1}, column {failure.BytePositionInLine + 1} is not JSON. ")
                + "Write a matrix as a list of rows, as in \"A\": [[1, 0], [0.5, 1]].");
        }
    }

    private JsonElement Required(string key) => members.TryGetValue(key, out JsonElement value)
        ? value
        : throw Error($"'{key}' is missing. Give {Names.List(KleinKeys)}, or else {Names.List(SimsKeys)}.");

    private int Predetermined() =>
        Required("predetermined") is { ValueKind: JsonValueKind.Number } value && value.TryGetDouble(out double count)
            && count == (int)count
            ? (int)count
            : throw Error("'predetermined' must be a whole number: how many of the first variables are known a period ahead.");

    private string[]? NameList(string key) => members.TryGetValue(key, out JsonElement names)
        ? [.. Items(names).Select(name => name.ValueKind == JsonValueKind.String && name.GetString() is { Length: > 0 } text
            ? text
            : throw Error($"'{key}' must be a list of names in quotes."))]
        : null;

    /// <summary>
    /// A list of rows. As MATLAB writes them, a flat list is one column, or the one row of a model with one equation.
    /// </summary>
    private double[,] Matrix(string key, int? size)
    {
        JsonElement[] items = Items(Required(key));
        bool flat = items.All(item => item.ValueKind != JsonValueKind.Array);
        JsonElement[][] rows = flat && size == 1 ? [items] : [.. items.Select(Items)];
        if (rows.Length == 0) return new double[size ?? 0, 0];
        if (Math.Max(rows.Length, rows[0].Length) > MostColumns)
            throw Error(Invariant($"'{key}' has over {MostColumns} rows or columns."));

        var matrix = new double[rows.Length, rows[0].Length];
        foreach ((int i, JsonElement[] row) in rows.Index())
        {
            if (row.Length != rows[0].Length)
                throw Error(Invariant($"row {i + 1} of '{key}' has {row.Length} entries where the first has {rows[0].Length}."));
            foreach ((int j, JsonElement entry) in row.Index())
            {
                if (entry.ValueKind != JsonValueKind.Number || !entry.TryGetDouble(out matrix[i, j]))
                    throw Error(Invariant($"row {i + 1}, column {j + 1} of '{key}' is not a number. Write one without quotes."));
            }
        }
        return matrix;
    }

    private static JsonElement[] Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    private InputException Error(string message) => new($"In '{path}', {message}");
}
