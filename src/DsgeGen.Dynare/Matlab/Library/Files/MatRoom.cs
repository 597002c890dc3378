using DsgeGen.Data.Files;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Counts what a file of variables unpacks to, so that a small file cannot exhaust the memory or the stack.</summary>
internal sealed class MatRoom(string file, Place at)
{
    /// <summary>Roughly the bytes of an array without elements.</summary>
    public const int ValueBytes = 64;

    private double packed, values;

    public bool MarksIntegers { get; init; }

    public void Unpack(int bytes) => Check(packed += bytes);

    /// <summary>Counts an array, and gives the number of its elements.</summary>
    public int Take(int[] size, int bytesEach, int depth)
    {
        if (depth > Limits.ValueDepth || size.Length is < 2 or > Limits.Dimensions || size.Min() < 0)
            throw new InvalidDataException();
        Check(values += ValueBytes + Extent(size) * bytesEach);
        return Value.CountOf(size);
    }

    public static double Extent(int[] size) => size.Aggregate(1.0, (count, length) => count * Math.Max(1, length));

    public Unknown Unread(string what) => new(new Cause(at, Ids.Unsupported,
        $"In '{file}', this is {what}, which DsgeGen does not read. Save the numbers that you need as plain arrays."));

    /// <summary>An array of an integer class. If marked, it can be moved about, but has a value only through double.</summary>
    public Numbers Integers(Numbers numbers)
    {
        if (!MarksIntegers) return numbers;
        string text = $"'{file}' holds this as an integer, and MATLAB rounds all that is computed from one. "
            + "Convert it first, as in n = double(n);.";
        var origins = new Origin?[numbers.Count];
        Array.Fill(origins, new Origin(at, new Cause(at, Ids.Unsupported, text) { IsInteger = true }, []));
        return new(numbers.Size, numbers.Raw) { Origins = origins, Imaginary = numbers.Imaginary };
    }

    private void Check(double bytes)
    {
        if (bytes <= DataLimits.UnpackedBytes) return;
        throw new InputException($"'{file}' unpacks to more than the limit of "
            + $"{TextFile.DescribeSize(DataLimits.UnpackedBytes)}. Save only the series that you need.");
    }
}
