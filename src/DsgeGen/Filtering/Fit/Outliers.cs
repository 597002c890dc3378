using System.Globalization;
using static System.FormattableString;

namespace DsgeGen.Filtering;

/// <summary>Finds values that neither the rest of their series nor the model could produce, such as typing errors.</summary>
internal static class Outliers
{
    /// <summary>The usual range leaves out this share of the values at each end, so that outliers do not set it.</summary>
    private const double Tail = 0.05;

    /// <summary>
    /// How far beyond the usual range a stray value lies, in widths of it. For normal data that is 21 standard deviations, which
    /// output growth in 2020 does not reach. A number that looks like a code needs less.
    /// </summary>
    private const double Far = 6, FarForCode = 1;

    /// <summary>In the model's standard deviations of a change. A series that hardly ever moves may still fit.</summary>
    private const double Implausible = 10;

    /// <param name="series">The comparison.</param>
    /// <param name="whole">The series with its presample, from which a stray value misleads the filter too.</param>
    /// <param name="model">The workspace.</param>
    public static string? Warning(SeriesComparison series, SeriesSample whole, ModelLikelihood model)
    {
        if (model.Space.Changing is not null) return null;
        double[] values = Array.ConvertAll(whole.Values, value => DataCheck.AsGiven(value, series.Observable, model.Data));
        double[] rest = Array.FindAll(values, value => value != 0 && !IsCode(value));  // a zero may be a gap too
        if (rest.Length < 4) return null;
        Array.Sort(rest);
        int cut = Math.Max(1, (int)(Tail * rest.Length));
        (double low, double high) = (rest[cut], rest[^(cut + 1)]);
        double modelScale = series.ModelChangeSpread * (model.Data.IsLogged ? high : 1);

        List<int> stray = [];
        (double least, double most, int worst) = (low, high, -1);
        for (int j = 0; j < values.Length; j++)
        {
            if (Beyond(j) > (IsCode(values[j]) ? FarForCode : Far) * (high - low) && !(Beyond(j) <= Implausible * modelScale))
            {
                stray.Add(j);
                if (worst < 0 || Beyond(j) > Beyond(worst)) worst = j;
            }
            else
            {
                (least, most) = (Math.Min(least, values[j]), Math.Max(most, values[j]));
            }
        }
        if (worst < 0) return null;

        string more = stray.Count == 1 ? "" : Invariant($", one of {stray.Count} stray values");
        string date = DataCheck.When(model.Data, whole.Periods[worst]);
        return Invariant($"'{series.Name}' is {values[worst]:g6} in the data for {date}{more}; ")
            + $"its other values lie between {DataCheck.Figure(least)} and {DataCheck.Figure(most)}. "
            + (values[worst] == 0 || IsCode(values[worst])
                ? "If that is a code for a missing value, leave the cell empty or write NaN."
                : "Such a value dominates the likelihood. Correct it if it is an error, or leave the cell empty.");

        double Beyond(int j) => Math.Max(low - values[j], values[j] - high);
    }

    /// <summary>-99, 999, -999.9, 99.99 and the like.</summary>
    private static bool IsCode(double value) =>
        Math.Abs(value) > 98.5 && Math.Abs(value).ToString("g10", CultureInfo.InvariantCulture).AsSpan().Trim("9.").IsEmpty;
}
