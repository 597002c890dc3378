using DsgeGen.Dynare.Matlab;
using DsgeGen.Forecasting;

namespace DsgeGen.Dynare.Commands;

/// <summary>Some series of equal length, computed at each draw from a posterior.</summary>
/// <param name="Path">Where their summaries go, such as oo_.MeanForecast.</param>
/// <param name="Names">One for each. A dot makes two fields of it.</param>
/// <param name="Periods">Their length.</param>
internal sealed record DrawnSeries(string Path, string[] Names, int Periods)
{
    private readonly List<double[][]> draws = [];
    private DrawSummary[][] summaries = [];

    /// <summary>Dynare's name for the variance across the draws.</summary>
    public string VarianceField { get; init; } = "Var";

    /// <summary>Whether the deciles have a row for each period, rather than a column.</summary>
    public bool DecilesRunDown { get; init; }

    public void Add(Func<int, double[]> series) => draws.Add([.. Names.Select((_, i) => series(i))]);

    /// <summary>Ends the drawing, and gives the fields at <see cref="Path"/>.</summary>
    public (string, Value)[] Summarise(double coverage)
    {
        DrawSummary At(int i, int t) => DrawSummary.Of(draws.Select(draw => draw[i][t]), coverage);
        summaries = [.. Names.Select((_, i) => Enumerable.Range(0, Periods).Select(t => At(i, t)).ToArray())];
        draws.Clear();
        var groups = Names.Index().GroupBy(one => one.Item.Split('.')[0]).ToList();
        Value Each(Func<DrawSummary[], Value> field) => Struct.Of(groups.Select(group =>
            (group.Key, group.First().Item == group.Key
                ? field(summaries[group.First().Index])
                : Struct.Of(group.Select(one => (one.Item.Split('.')[1], field(summaries[one.Index])))))));
        Value Column(Func<DrawSummary, double> value) => Each(series => Numbers.Column([.. series.Select(value)]));
        return
        [
            ("Mean", Column(one => one.Mean)), ("Median", Column(one => one.Median)),
            (VarianceField, Column(one => one.Variance)),
            ("deciles", Each(series => DecilesRunDown
                ? Numbers.Of(Periods, 9, (t, k) => series[t].Deciles[k])
                : Numbers.Of(9, Periods, (k, t) => series[t].Deciles[k]))),
            ("HPDinf", Column(one => one.Lower)), ("HPDsup", Column(one => one.Upper)),
        ];
    }

    public double Mean(int series, int period) => summaries[series][period].Mean;

    /// <summary>As many series as there are names, from this one on.</summary>
    public Bands<NamedSeries> Bands(double coverage, string[] names, int first = 0) => Band.Arrange(
        names.Length, Periods, coverage,
        (i, t) => summaries[first + i][t].Band,
        value => new NamedSeries(names, Periods, value));
}
