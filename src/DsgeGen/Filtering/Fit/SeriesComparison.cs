using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>One series of the data, beside what the model expects of a sample with the same periods.</summary>
internal sealed class SeriesComparison
{
    /// <summary>A sum that loads less than this on a unit root, beside what its terms do, is free of it.</summary>
    private const double NegligibleLoading = 1e-4;

    /// <summary>A loading this small beside the observable's coefficients is the solution's rounding error.</summary>
    private const double RoundingLoading = 1e-9;

    private readonly StateSpace space;
    private readonly InitialState initial;
    private readonly double change;  // the unconditional standard deviation of a change

    /// <param name="model">A workspace that is prepared.</param>
    /// <param name="initial">Its <see cref="StartOf"/>.</param>
    /// <param name="observable">The series' place among the observables.</param>
    /// <param name="data">Its values.</param>
    public SeriesComparison(ModelLikelihood model, InitialState initial, int observable, SeriesSample data)
    {
        (space, this.initial, Observable, Data) = (model.Space, initial, observable, data);
        (Name, ModelMean, ModelSlope) = (model.Data.Names[observable], MeanIn(model), model.Deviations.Means[1, observable]);
        (ModelSpread, change) = (Deviation([0], [1]), Deviation([0, data.Step], [-1, 1]));
        int span = data.Periods[^1] - data.Periods[0];
        ModelChangeSpread = Less(change, Deviation([0, span], [-1, 1]) * data.Step / span);
    }

    public int Observable { get; }

    public string Name { get; }

    public SeriesSample Data { get; }

    /// <summary>The steady state and the trend, in the middle of the sample.</summary>
    public double ModelMean { get; }

    public double ModelSlope { get; }

    /// <summary>The unconditional standard deviation.</summary>
    public double ModelSpread { get; }

    /// <summary>What a sample's <see cref="SeriesSample.ChangeSpread"/> comes to. Not a number under two unit roots.</summary>
    public double ModelChangeSpread { get; }

    /// <summary>Then the model says nothing of the series' level.</summary>
    public bool HasUnitRoot => double.IsInfinity(ModelSpread);

    /// <summary>How many shocks move the series at once, with its measurement error.</summary>
    public int Sources => (space.MeasurementCovariance[Observable, Observable] > 0 ? 1 : 0) + Enumerable.Range(0, space.Shocks)
        .Count(j => space.ShockCovariance[j, j] > 0 && space.Loading[space.States + Observable, j] != 0);

    /// <summary>The standard deviation of the sample's mean.</summary>
    public double ModelMeanError => field > 0 ? field : field = Deviation(Data.Periods, Data.MeanWeights);

    /// <summary>The standard deviation of the sample's slope: finite under one unit root, and infinite under two.</summary>
    public double ModelSlopeError => Deviation(Data.Periods, Data.SlopeWeights);

    /// <summary>What a sample's standard deviation comes to: less than the unconditional one, for a persistent series.</summary>
    public double ModelSampleSpread => Less(ModelSpread, ModelMeanError);

    /// <summary>The first autocorrelation.</summary>
    public double ModelPersistence => 1 - Math.Pow(change / ModelSpread, 2) / 2;

    /// <summary>How many times as much the data change from one value to the next as the model does.</summary>
    public double ChangeRatio => Data.ChangeSpread / ModelChangeSpread;

    /// <summary>The diffuse start of a prepared workspace, which tells its unit roots from the rest, or null.</summary>
    public static InitialState? StartOf(ModelLikelihood model)
    {
        var (initial, lanes) = (new InitialState(model.Space, FilterStart.Diffuse), LaneSet.All);
        return initial.Update(ref lanes) == ModelFailure.None ? initial : null;
    }

    /// <summary>The <see cref="ModelMean"/> in a workspace for the same data, whose means are read.</summary>
    public double MeanIn(ModelLikelihood model) =>
        model.Deviations.Means[0, Observable] + model.Deviations.Means[1, Observable] * (model.Data.TrendTime(0) + Data.Middle);

    /// <summary>The spread about a sample's own mean, from the unconditional one and that of the mean.</summary>
    private static double Less(double spread, double ofMean) => Math.Sqrt(Math.Max(0, spread * spread - ofMean * ofMean));

    /// <summary>
    /// The standard deviation of Σ w(t) y(t). Backward from the last period, a = (r, w(t)) holds the sum's weights on z(t), and
    /// r = G' a those on the states before it. Each period's noise adds a' Ω a, and the first states r' P r.
    /// </summary>
    private double Deviation(int[] periods, double[] weights)
    {
        int place = space.States + Observable;
        double[] a = new double[space.Size], product = new double[space.Size], r = new double[space.States];
        double variance = 0, largest = 0;
        for (int t = periods[^1], j = periods.Length - 1; j >= 0; t--)
        {
            r.CopyTo(a, 0);
            a[place] = t == periods[j] ? weights[j--] : 0;
            Dense.Multiply(space.NoiseCovariance, a, product);
            variance += Dense.Dot(a, product);
            Dense.Multiply(space.TransitionTransposed, a, r);
            largest = Math.Max(largest, Loading(r));
        }

        double rounding = RoundingLoading * Dense.MaxAbs(space.Transition.RowRange(place, 1));
        if (Loading(r) > NegligibleLoading * largest + rounding) return double.PositiveInfinity;
        Span<double> ofStates = product.AsSpan(0, space.States);
        Dense.Multiply(initial.Covariance, r, ofStates);
        return Math.Sqrt(Math.Max(0, variance + Dense.Dot(r, ofStates)));
    }

    private double Loading(double[] r)
    {
        Matrix directions = initial.UnitRoots!.Before;
        double largest = 0;
        for (int k = 0; k < directions.Rows; k++)
            largest = Math.Max(largest, Math.Abs(Dense.Dot(directions.Row(k), r)) / Dense.MaxAbs(directions.RowRange(k, 1)));
        return largest;
    }
}
