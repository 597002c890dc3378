namespace DsgeGen.Cli.Tests;

/// <summary>Whatever public member takes the name of a model's symbol also takes its enum.</summary>
public class EnumOverloadTests
{
    private static readonly string[] Libraries =
        [.. new[] { typeof(IModel), typeof(Reports.Report), typeof(Dynare.ModFile) }.Select(type => type.Assembly.Location)];

    [Theory]
    [InlineData("DsgeGen", "EnumOverloads")]
    [InlineData("DsgeGen.Reports", "ReportsEnumOverloads")]
    [InlineData("DsgeGen.Dynare", "DynareEnumOverloads")]
    public void EveryMemberThatTakesANameHasItsOverloads(string library, string extensions)
    {
        var members = new NamedMembers(Libraries.Single(file => Path.GetFileNameWithoutExtension(file) == library), Libraries);
        string path = Repository.File($"src/{library}/EnumOverloads.g.cs");
        string code = new EnumOverloadWriter(NamedMembers.IsName).Write(library, extensions, members.Callable);
        if (Environment.GetEnvironmentVariable("DSGEGEN_WRITE_OVERLOADS") is not null) File.WriteAllText(path, code);

        string written = File.ReadAllText(path).ReplaceLineEndings("\n");
        Assert.True(code == written, string.Join('\n', [
            "The overloads are out of date. Run this test with DSGEGEN_WRITE_OVERLOADS=1, or list an exception in NamedMembers.",
            .. code.Split('\n').Except(written.Split('\n'))]));
    }

    [Fact]
    public void EveryOptionThatHoldsNamesIsTriedWithEnums() => Assert.Equal(
        Libraries.SelectMany(library => new NamedMembers(library, Libraries).Settable).Order(),
        EnumOptionTests.Uses.Keys.Order());
}
