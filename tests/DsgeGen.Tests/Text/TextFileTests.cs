using System.Text;
using DsgeGen.Text;

namespace DsgeGen.Tests.Text;

public class TextFileTests
{
    private const string Sample = "// Zoë’s model, 5 € a unit\nvar y;\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    public void UnicodeIsReadWithAndWithoutItsMark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Sample, TextFile.Decode(encoding.GetBytes(Sample), "a"));
        Assert.Equal(Sample, TextFile.Decode([.. encoding.Preamble, .. encoding.GetBytes(Sample)], "a"));
    }

    [Fact]
    public void Windows1252IsRead() =>
        Assert.Equal(Sample, TextFile.Decode(CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(Sample), "a"));

    [Fact]
    public void AStrayByteLeavesTheRestAsUtf8() => Assert.Equal("π ë", TextFile.Decode([.. "π "u8, 0xEB], "a"));

    [Fact]
    public void EveryLineEndBecomesANewline() => Assert.Equal("a\nb\nc\n\nd", TextFile.Decode("a\r\nb\rc\n\r\nd\u001A"u8, "a"));

    [Fact]
    public void RandomBytesAreRefused()
    {
        var bytes = new byte[2000];
        new Random(1).NextBytes(bytes);
        Assert.Contains("not a text file", Assert.Throws<InputException>(() => TextFile.Decode(bytes, "a")).Message);
    }

    [Fact]
    public void TheLimitIsExact()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.txt", "12345");
        Assert.Equal("12345", TextFile.Read(path, 5));
        Assert.Contains("limit of 4 bytes", Assert.Throws<InputException>(() => TextFile.Read(path, 4)).Message);
    }

    [Fact]
    public void AMissingFileAFolderAndAnEmptyNameAreToldApart()
    {
        using var folder = new ScratchFolder();
        static string Failure(string path) => Assert.Throws<InputException>(() => TextFile.Read(path, 100)).Message;
        Assert.Contains("does not exist", Failure(folder.PathOf("none/a.txt")));
        Assert.Contains("is a folder", Failure(folder.Path));
        Assert.Contains("name is empty", Failure(" "));
    }
}
