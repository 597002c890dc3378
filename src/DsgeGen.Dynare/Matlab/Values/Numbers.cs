using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab;

/// <summary>An array of doubles or of logical values.</summary>
internal sealed class Numbers(int[] size, double[] data) : Value
{
    private int[] size = Trimmed(size);
    private double[] buffer = data;
    private bool hasRoom;

    public static Numbers Empty { get; } = new([0, 0], []);

    public override int[] Size => size;

    public override string ClassName => IsLogical ? "logical" : "double";

    public bool IsLogical { get; init; }

    /// <summary>Null for a real array.</summary>
    public double[]? Imaginary { get; init; }

    /// <summary>
    /// Where each element came from, if that is kept: in Dynare's arrays, such as M_.params, and in any array of which only
    /// some elements are unknown.
    /// </summary>
    public Origin?[]? Origins
    {
        get;
        init => (field, Cause) = (value, value is null ? null : Array.Find(value, origin => origin?.Cause is not null)?.Cause);
    }

    /// <summary>Why an element has no value, if one has none.</summary>
    public Cause? Cause { get; private init; }

    /// <summary>The numbers, to compute with. Never write to them.</summary>
    /// <exception cref="NoValue">An element is unknown, or the array is complex.</exception>
    public double[] Data => Imaginary is null ? Real : throw new NoValue(Cause ?? Cause.Complex);

    /// <summary>The real parts, for code that also reads <see cref="Imaginary"/>.</summary>
    /// <exception cref="NoValue">An element is unknown.</exception>
    public double[] Real => Cause is null ? Raw : throw new NoValue(Cause);

    /// <summary>The real parts with NaN for what is unknown, for code that also reads <see cref="Origins"/>.</summary>
    public double[] Raw
    {
        get
        {
            if (hasRoom) (buffer, hasRoom) = (buffer[..Count], false);
            return buffer;
        }
    }

    /// <summary>As <see cref="Raw"/>, with any room to grow at its end.</summary>
    public double[] Buffer => buffer;

    /// <summary>Real, and without origins.</summary>
    public bool IsPlain => Imaginary is null && Origins is null;

    public bool IsRealScalar => buffer.Length == 1 && Imaginary is null && Cause is null;

    public double this[int index] => Data[index];

    public double this[int row, int column] => Data[row + column * Rows];

    public static Numbers Of(double value) => new(ScalarSize, [value]);

    public static Numbers Of(bool truth) => new(ScalarSize, [truth ? 1 : 0]) { IsLogical = true };

    public static Numbers Column(params double[] values) => new([values.Length, 1], values);

    public static Numbers Row(params double[] values) => new([1, values.Length], values);

    public static Numbers Filled(int rows, int columns, double value)
    {
        var data = new double[rows * columns];
        Array.Fill(data, value);
        return new([rows, columns], data);
    }

    public static Numbers Of(int rows, int columns, Func<int, int, double> element)
    {
        var data = new double[rows * columns];
        for (int i = 0; i < data.Length; i++) data[i] = element(i % rows, i / rows);
        return new([rows, columns], data);
    }

    /// <summary>Appends zeros to a private, plain array. Doubling its room makes a loop that appends take linear time.</summary>
    public void Extend(int[] larger)
    {
        size = Trimmed(larger);
        if (Count > buffer.Length) Array.Resize(ref buffer, Math.Max(Count, 2 * buffer.Length));
        hasRoom = buffer.Length > Count;
    }

    /// <summary>One element with its origin. Without one, it counts as set at the given place.</summary>
    public Setting SettingAt(int index, Place otherwise) => Origins?[index] is { } origin
        ? new Setting(buffer[index], origin.At, origin.Cause, origin.Sources)
        : Setting.Of(buffer[index], otherwise);

    /// <summary>A copy with some elements replaced, which keeps every origin.</summary>
    public Numbers With(params ReadOnlySpan<(int Index, Setting Value)> changes)
    {
        double[] values = [.. Raw];
        double[]? imaginary = Imaginary is null ? null : [.. Imaginary];
        Origin?[] origins = Origins is null ? new Origin?[values.Length] : [.. Origins];
        foreach (var (index, value) in changes)
        {
            (values[index], origins[index]) = (value.Value, new Origin(value.At, value.Cause, value.Sources));
            imaginary?[index] = 0;
        }
        return new(Size, values) { Origins = origins, Imaginary = imaginary?.Any(part => part != 0) == true ? imaginary : null };
    }
}
