using System.Text.Json;

namespace DsgeGen.Dynare.Tests;

public class ReferenceModelTests
{
    public static TheoryData<string> Models =>
        [.. Directory.GetFiles(Repository.File("tests/data/models"), "*.mod").Select(Path.GetFileNameWithoutExtension)];

    public static TheoryData<string> Solved =>
        [.. Directory.GetFiles(Repository.File("tests/data/reference"), "*.solve.json").Select(path => Path.GetFileName(path).Split('.')[0])];

    [Theory, MemberData(nameof(Models))]
    public void LoadsWithoutARemark(string name) => Assert.Empty(ModFile.Load(Repository.ModFile(name)).Messages);

    [Theory, MemberData(nameof(Solved))]
    public void SteadyStateIsDynares(string name)
    {
        var found = ModFile.Load(Repository.ModFile(name)).FindSteadyState().Variables;
        using var reference = JsonDocument.Parse(File.ReadAllText(Repository.Reference($"{name}.solve")));
        foreach (var variable in reference.RootElement.GetProperty("steadyState").EnumerateObject())
            Close.To(variable.Value.GetDouble(), found[variable.Name], 1e-8, variable.Name);
    }
}
