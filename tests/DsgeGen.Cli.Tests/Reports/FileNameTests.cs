using DsgeGen.Results;

namespace DsgeGen.Cli.Tests;

/// <summary>The reserved names are those of Microsoft's page "Naming Files, Paths, and Namespaces".</summary>
public class FileNameTests
{
    [Theory]
    [InlineData("AUX", "aux-1")]
    [InlineData("con", "con-1")]
    [InlineData("Lpt3", "lpt3-1")]
    [InlineData("cons", "cons")]
    [InlineData("comp", "comp")]
    public void NoExportIsNamedAsADeviceOfWindows(string wanted, string name) =>
        Assert.Equal(name, new UniqueNames().Take(wanted));
}
