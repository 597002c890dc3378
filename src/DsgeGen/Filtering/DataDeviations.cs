using DsgeGen.Data;
using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>The data as the filters take them: observed - (1, t) (steady state; slope of the trend).</summary>
internal sealed class DataDeviations
{
    private readonly Matrix observed;

    public DataDeviations(ObservedData data, int lanes)
    {
        observed = new Matrix(data.Periods, data.Count, lanes);
        Times = new Matrix(data.Periods, 2, lanes);
        Means = new Matrix(2, data.Count, lanes);
        for (int t = 0; t < data.Periods; t++)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                observed.SetLane(lane, t, data.Row(t));
                Times.SetLane(lane, t, [1, data.TrendTime(t)]);
            }
        }
        Values = observed.Clone();
    }

    /// <summary>A row (1, t) for each period.</summary>
    public Matrix Times { get; }

    /// <summary>The steady states and, below, the slopes. They must be finite: a NaN would pass for a gap.</summary>
    public Matrix Means { get; }

    /// <summary>A row a period. Gaps are NaN.</summary>
    public Matrix Values { get; }

    /// <summary>Follows a change of <see cref="Means"/>.</summary>
    public void Update()
    {
        observed.CopyTo(Values);
        Dense.MultiplyAdd(Times, Means, Values, -1);
    }
}
