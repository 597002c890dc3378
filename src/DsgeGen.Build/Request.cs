using System.Globalization;

namespace DsgeGen.Build;

/// <summary>What DsgeGen.targets says of a project, in a file of lines such as <c>source=Rbc.cs</c>. A key may repeat.</summary>
internal sealed class Request(string file)
{
    private const double UsualSeconds = 60, MostSeconds = 1e6;

    private readonly ILookup<string, string> values = File.ReadLines(file)
        .Select(line => line.Split('=', 2))
        .Where(pair => pair.Length == 2)
        .ToLookup(pair => pair[0], pair => pair[1]);

    public string FullPath { get; } = Path.GetFullPath(file);

    public string Project => this["project"].Single();

    /// <summary>The working folder of the user's code, as under <c>dotnet run</c>.</summary>
    public string ProjectFolder => Path.GetDirectoryName(Project)!;

    public string Assembly => this["assembly"].Single();

    public string OutputFolder => Path.GetDirectoryName(Assembly)! + Path.DirectorySeparatorChar;

    /// <summary>The time that each class may take. Null if the project gives one that is not valid.</summary>
    public double? Seconds => this["timeout"].FirstOrDefault("") switch
    {
        "" => UsualSeconds,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && seconds is > 0 and <= MostSeconds => seconds,
        _ => null,
    };

    public IEnumerable<string> this[string key] => values[key];
}
