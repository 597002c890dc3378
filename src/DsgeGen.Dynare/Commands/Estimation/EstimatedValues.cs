using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>Reads and writes the estimated quantities in M_, or in a copy of it.</summary>
internal sealed class EstimatedValues(Session session, EstimatedRow[] rows, Struct model)
{
    public EstimatedValues(Session session, EstimatedRow[] rows)
        : this(session, rows, session.Find("M_") as Struct ?? Struct.Empty) { }

    /// <summary>NaN for a parameter that has no value.</summary>
    public double Of(EstimatedRow row)
    {
        var (i, j, isError) = (row.Quantity.Index, row.Quantity.Second, row.Table.IsOfErrors);
        return row.Table.Kind == QuantityKind.Parameter ? Element(Parameters(), i, 0)
            : row.Table.Indices == 1 ? Math.Sqrt(Element(Covariance(isError), i, i))
            : Element(Correlation(isError), i, j);
    }

    /// <summary>
    /// The covariances that were given as such, and so stay as they are while a standard deviation is estimated.
    /// </summary>
    public IEnumerable<HeldCovariance> Held() =>
        from table in EstimatedTable.All
        where table.Indices == 2 && Among(table.IsOfErrors).Any(row => row.Table.Indices == 1)
        from stated in Stated(table.IsOfErrors)
        where rows.Any(row => stated.Correlation.Involves(row.Quantity))
            && !IsEstimated(table.Kind, stated.Correlation.Index, stated.Correlation.Second)
        select stated;

    /// <summary>The covariances that were given as such, and not by a correlation.</summary>
    public IEnumerable<HeldCovariance> Stated(bool ofErrors)
    {
        var (covariance, correlation) = (Covariance(ofErrors), Correlation(ofErrors));
        var kind = ofErrors ? QuantityKind.MeasurementCorrelation : QuantityKind.ShockCorrelation;
        for (int j = 0; j < covariance.Rows; j++)
        {
            for (int i = 0; i < j; i++)
            {
                if (Element(covariance, i, j) != 0 && Element(correlation, i, j) == 0)
                    yield return new(new(kind, i, j), Element(covariance, i, j));
            }
        }
    }

    /// <summary>M_ at a point, which has a number for each row.</summary>
    public Struct With(double[] point)
    {
        var changes = rows.Zip(point).Where(pair => pair.First.Table.Kind == QuantityKind.Parameter)
            .Select(pair => (pair.First.Quantity.Index, Setting.Of(pair.Second, session.At)));
        return model.With([("params", Parameters().With([.. changes])), .. Moments(false, point), .. Moments(true, point)]);
    }

    private static double Element(Numbers matrix, int i, int j) =>
        matrix.SettingAt(i + j * matrix.Rows, Cause.Nowhere) is var element && element.Cause is { } cause
            ? throw new NoValue(cause)
            : element.Value;

    private static (string Covariance, string Correlation) Fields(bool ofErrors) =>
        ofErrors ? ("H", "Correlation_matrix_ME") : ("Sigma_e", "Correlation_matrix");

    private IEnumerable<EstimatedRow> Among(bool ofErrors) =>
        rows.Where(row => row.Table.Kind != QuantityKind.Parameter && row.Table.IsOfErrors == ofErrors);

    private bool IsEstimated(QuantityKind kind, int i, int j) =>
        rows.Any(row => row.Quantity == new Quantity(kind, i, j) || row.Quantity == new Quantity(kind, j, i));

    /// <summary>Each covariance follows from the stated correlation. One without a correlation stays.</summary>
    private (string, Value)[] Moments(bool ofErrors, double[] point)
    {
        if (!Among(ofErrors).Any()) return [];
        var (covariance, correlation) = (Covariance(ofErrors), Correlation(ofErrors));
        var kind = ofErrors ? QuantityKind.MeasurementCorrelation : QuantityKind.ShockCorrelation;
        int n = covariance.Rows;
        foreach (var row in Among(ofErrors))
        {
            var (i, j, value) =
                (row.Quantity.Index, row.Quantity.Second, Setting.Of(point[Array.IndexOf(rows, row)], session.At));
            if (row.Table.Indices == 1)
                covariance = covariance.With((i + i * n, value with { Value = value.Value * value.Value }));
            else correlation = correlation.With((i + j * n, value), (j + i * n, value));
        }
        var pairs =
            from j in Enumerable.Range(0, n)
            from i in Enumerable.Range(0, n)
            where i != j && (Element(correlation, i, j) != 0 || IsEstimated(kind, i, j))
            let scale = Math.Sqrt(Element(covariance, i, i) * Element(covariance, j, j))
            select (i + j * n, Setting.Of(scale * Element(correlation, i, j), session.At));
        return [(Fields(ofErrors).Covariance, covariance.With([.. pairs])), (Fields(ofErrors).Correlation, correlation)];
    }

    private Numbers Parameters() => Read("params", session.Declared.Parameters.Length, 1, double.NaN);

    private Numbers Covariance(bool ofErrors) => Read(Fields(ofErrors).Covariance, Size(ofErrors), Size(ofErrors), 0);

    private Numbers Correlation(bool ofErrors) => Read(Fields(ofErrors).Correlation, Size(ofErrors), Size(ofErrors), 1);

    private int Size(bool ofErrors) => ofErrors ? session.Texts("options_.varobs").Length : session.Declared.StochasticCount;

    /// <summary>Without measurement errors Dynare has one number in place of their matrices.</summary>
    private Numbers Read(string field, int height, int width, double unset) => model[field] switch
    {
        Numbers numbers when numbers.Count == height * width => numbers,
        Numbers { Count: 1 } one when one[0] == unset => Numbers.Of(height, width, (i, j) => i == j ? unset : 0),
        Unknown unknown => throw new NoValue(unknown.Cause),
        _ => throw new SourceError(session.PlaceOf($"M_.{field}"), Ids.Invalid,
            FormattableString.Invariant($"M_.{field} has to hold {height * width} numbers. Correct what it is set to.")),
    };
}
