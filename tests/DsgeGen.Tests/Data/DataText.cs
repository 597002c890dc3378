using DsgeGen.Data;

namespace DsgeGen.Tests.Data;

/// <summary>Reads data from text, by way of a file.</summary>
internal static class DataText
{
    public static DataSet Read(string text, DataFileOptions options = null)
    {
        using var folder = new ScratchFolder();
        return DataSet.Read(folder.Write("data.csv", text), options);
    }

    /// <summary>The columns a and b.</summary>
    public static ObservedData Bind(string text, DataFileOptions options = null) =>
        ObservedData.Bind(Read(text, options), ["a", "b"]);

    public static void Refused(Func<object> action, params string[] parts)
    {
        string message = Assert.Throws<InputException>(action).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}
