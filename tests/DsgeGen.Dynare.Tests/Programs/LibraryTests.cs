namespace DsgeGen.Dynare.Tests.Programs;

public class LibraryTests
{
    public static TheoryData<string> Snippets => [.. File.ReadAllLines(Repository.File("tests/data/matlab/library.txt"))];

    [Theory, MemberData(nameof(Snippets))]
    public void FunctionsGiveWhatOctaveGives(string line) => Assert.Equal(line.Split(" => ")[1], BareMatlab.X(line.Split(" => ")[0]));
}
