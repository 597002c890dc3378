namespace DsgeGen.Dynare.Running;

/// <summary>What the caller of a run says about the data file, and whether any command has read one.</summary>
internal sealed class GivenFormat(DataFileOptions options)
{
    private bool isUsed;

    public static GivenFormat Of(Session session) => session.Part(_ => new GivenFormat(new DataFileOptions()));

    public DataFileOptions Use()
    {
        isUsed = true;
        return options;
    }

    public void WarnIfUnused(Session session)
    {
        var usual = new DataFileOptions { Columns = options.Columns, Where = options.Where };
        if (!isUsed && (options != usual || options.Columns?.Count > 0 || options.Where?.Count > 0))
            session.Messages.Warn(
                session.File.Main.Start, "No command has read data, so the options for a data file are unused.");
    }
}
