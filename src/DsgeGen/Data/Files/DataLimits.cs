using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Data.Files;

/// <summary>Bounds on a data file, far above any macroeconomic data set, so that a wrong file cannot exhaust memory.</summary>
internal static class DataLimits
{
    public const int FileBytes = 32 * TextFile.Megabyte;
    public const int UnpackedBytes = 128 * TextFile.Megabyte;
    public const int Cells = 4_000_000;

    public static void CheckCells(long cells, string source)
    {
        if (cells > Cells)
            throw new InputException(
                Invariant($"{source} has more than the limit of {Cells:N0} cells. Copy the series you need to a new file."));
    }
}
