using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Priors;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>One row of estim_params_.</summary>
/// <param name="Table">The matrix that it is in.</param>
/// <param name="Quantity">With an observable's place in varobs.</param>
/// <param name="Names">The one or two names.</param>
/// <param name="At">Its line in estimated_params.</param>
/// <param name="Order">Its rank among those lines.</param>
/// <param name="Fields">The numbers after the indices. NaN stands for an empty one.</param>
internal sealed record EstimatedRow(EstimatedTable Table, Quantity Quantity, string[] Names, Place At, int Order,
    Setting[] Fields)
{
    public double Start => Field(0);

    public double Lower => double.IsNaN(Field(1)) ? double.NegativeInfinity : Field(1);

    public double Upper => double.IsNaN(Field(2)) ? double.PositiveInfinity : Field(2);

    public int Shape => (int)Field(3);

    /// <summary>With all four parameters as they are written.</summary>
    public PriorDeclaration? WrittenPrior =>
        EstimatedTable.Shapes[Shape] is { } shape ? new(shape, Field(4), Field(5)) { Lower = Field(6), Upper = Field(7) } : null;

    /// <summary>Without the third and fourth parameters where the shape has no use for them.</summary>
    public PriorDeclaration? Prior => WrittenPrior switch
    {
        null => null,
        { Shape: PriorShape.Beta } or { Shape: PriorShape.Uniform, Lower: not double.NaN, Upper: not double.NaN } => WrittenPrior,
        { Shape: PriorShape.Normal or PriorShape.Uniform } prior =>
            prior with { Lower = Dropped(prior.Lower), Upper = Dropped(prior.Upper) },
        var prior => prior with { Upper = Dropped(prior.Upper) },
    };

    /// <summary>Dynare's default start.</summary>
    public double PriorMean =>
        Prior is not { } prior ? double.NaN : double.IsNaN(prior.Mean) ? (prior.Lower + prior.Upper) / 2 : prior.Mean;

    public double JumpScale => Fields[8].Value;

    /// <summary>As in bayestopt_.name and in a file with a mode.</summary>
    public string Name => Names is [var only] ? only : $"corr {Names[0]}, {Names[1]}";

    /// <summary>Its place in oo_.posterior_mode and the like.</summary>
    public string Path => $"{Table.Group}.{string.Join('_', Names)}";

    /// <summary>The rows in the order of Dynare's vector of estimates. There may be none.</summary>
    public static EstimatedRow[] All(Session session) => All(session, session.Find("estim_params_"));

    /// <inheritdoc cref="All(Session)"/>
    public static EstimatedRow[] All(Session session, Value? estimated) =>
    [
        .. from table in EstimatedTable.All
           let matrix = Matrix(session, estimated, table)
           from row in Enumerable.Range(0, matrix.Rows)
           select Read(session, table, matrix, row),
    ];

    public static Numbers Matrix(Session session, Value? estimated, EstimatedTable table) =>
        (estimated as Struct)?[table.Field] switch
        {
            null or { Count: 0 } => Numbers.Empty,
            Numbers { Size.Length: 2 } matrix when matrix.Columns == table.Columns => matrix,
            _ => throw Misfit(session, table),
        };

    /// <summary>Null for maximum likelihood.</summary>
    public Prior? Distribution()
    {
        try
        {
            return Prior is { } prior ? PriorFactory.Create(prior, Name) : null;
        }
        catch (ModelException impossible)
        {
            throw new SourceError(At, Ids.Prior, impossible.Message);
        }
    }

    private static double Dropped(double limit) => double.IsFinite(limit) ? double.NaN : limit;

    private double Field(int index) => Fields[index].Cause is { } cause ? throw new NoValue(cause) : Fields[index].Value;

    private static EstimatedRow Read(Session session, EstimatedTable table, Numbers matrix, int row)
    {
        var declared = session.Declared;
        var symbols = table.Kind == QuantityKind.Parameter ? declared.Parameters
            : table.IsOfErrors ? declared.Variables
            : declared.Shocks[..declared.StochasticCount];
        Setting[] fields =
            [.. Enumerable.Range(0, table.Columns).Select(j => matrix.SettingAt(row + j * matrix.Rows, session.At))];
        int Whole(int column, int least, int most) => fields[column] switch
        {
            { Cause: { } cause } => throw new NoValue(cause),
            { Value: var value } when double.IsInteger(value) && value >= least && value <= most => (int)value,
            _ => throw Misfit(session, table),
        };
        int[] indices = [.. Enumerable.Range(0, table.Indices).Select(column => Whole(column, 1, symbols.Length) - 1)];
        if (Whole(table.Indices + 3, 0, 8) == 7) throw Misfit(session, table);
        var places = EstimatedLines.Of(session).Places;
        int order = places.IndexOf(EstimatedLines.Key(table.Kind, indices[0], indices[^1]));
        var at = order < 0 ? session.PlaceOf(table.Path) : places.GetAt(order).Value;
        string[] names = [.. indices.Select(index => symbols[index].Name)];
        if (table.IsOfErrors) indices = [.. names.Select(name => ObservedIndex(session, name, at))];
        return new(table, new(table.Kind, indices[0], indices.ElementAtOrDefault(1)), names, at, order < 0 ? int.MaxValue : order,
            fields[table.Indices..]);
    }

    private static int ObservedIndex(Session session, string name, Place at) =>
        Array.IndexOf(session.Texts("options_.varobs"), name) is >= 0 and var index
            ? index
            : throw new SourceError(at, Ids.Invalid,
                $"'{name}' is endogenous and not observed, so it has no measurement error or trend. "
                + "Add it to varobs, or name a shock.");

    private static SourceError Misfit(Session session, EstimatedTable table) => new(session.PlaceOf(table.Path), Ids.Invalid,
        FormattableString.Invariant($"{table.Path} has to hold rows of {table.Columns} numbers, ")
        + "with the index of a declared name and the number of a prior's shape. Correct what it is set to.");
}
