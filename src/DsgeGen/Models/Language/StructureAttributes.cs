namespace DsgeGen;

/// <summary>On an argument of an equation, a target or an observable: there is one of them for each of its values.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class OverAttribute : Attribute
{
    /// <summary>From 0 up to but not including <paramref name="end"/>.</summary>
    public OverAttribute(int end) => End = end;

    /// <summary>From <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public OverAttribute(int start, int end) => (Start, End) = (start, end);

    /// <summary>Over the elements of an array, or the rows of a table. Name it with <c>nameof</c>.</summary>
    public OverAttribute(string array) => Array = array;

    /// <summary>The first value.</summary>
    public int Start { get; }

    /// <summary>The first value that is left out.</summary>
    public int End { get; }

    /// <summary>The member whose length gives the end, if no number does.</summary>
    public string? Array { get; }
}

/// <summary>
/// Gives the shape of an array whose initialiser does not show it, or names its elements. Each dimension is a length, or an enum
/// as in <c>typeof(Sector)</c>, whose members results then show.
/// </summary>
/// <param name="rows">The first dimension.</param>
/// <param name="columns">The second, if there is one.</param>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class ShapeAttribute(object rows, object? columns = null) : Attribute
{
    /// <summary>The first dimension.</summary>
    public object Rows { get; } = rows;

    /// <summary>The second dimension, or null.</summary>
    public object? Columns { get; } = columns;
}

/// <summary>
/// An instance of a class with the usual attributes, or an array of them. The model has its declarations and equations once for
/// each instance, under names such as <c>Home.Y</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class BlockAttribute : LabelledAttribute;

/// <summary>
/// A member of a block that stands for something outside it: a variable, a parameter, an expression, an array or another block.
/// The owner of the block gives it in a <see cref="ConnectAttribute"/> method.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class InputAttribute : Attribute;

/// <summary>A method that gives blocks their inputs, as in <c>Home.Rate = R</c>. Like an equation, it is only read.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ConnectAttribute : Attribute;
