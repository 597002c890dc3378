using System.Globalization;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Commands;

/// <summary>What options_ asks of the data and of the filter. Null is what the file leaves open. It opens no file.</summary>
internal sealed record DataRequest
{
    /// <summary>As the file writes it: relative to the model, and perhaps without its extension.</summary>
    public string? File { get; init; }

    public string? Sheet { get; init; }

    public string? Cells { get; init; }

    /// <summary>first_obs, a row counted from 1.</summary>
    public int? First { get; init; }

    /// <summary>nobs.</summary>
    public int? Count { get; init; }

    /// <summary>set_time, which dates a file without dates.</summary>
    public string? FirstDate { get; init; }

    /// <summary>The first_obs of the data command, a date.</summary>
    public string? From { get; init; }

    /// <summary>The last_obs of the data command, a date.</summary>
    public string? To { get; init; }

    public required FilterOptions Filter { get; init; }

    /// <exception cref="SourceError">The file asks for a filter that is not carried out.</exception>
    public static DataRequest Of(Session session)
    {
        string? Text(string field) => session.Find($"options_.{field}") is Numbers { Count: 1 } number
            ? double.IsNaN(number[0]) ? null : number[0].ToString(CultureInfo.InvariantCulture)
            : session.Text($"options_.{field}") is { Length: > 0 } text ? text : null;

        var request = new DataRequest { Filter = FilterOf(session), FirstDate = Text("initial_period") };
        if (Text("dataset.series") is not null && Text("datafile") is null)
            throw Session.Refusal(session.PlaceOf("options_.dataset.series"),
                "The option series is not supported in data. Save the series as CSV, and name that file.");
        if (Text("dataset.file") is not { } file)
        {
            return request with
            {
                File = Text("datafile"),
                Sheet = session.Matlab.Assigned.ContainsKey("options_.xls_sheet") ? Text("xls_sheet") : null,
                Cells = Text("xls_range"),
                First = Row(session, "first_obs"),
                Count = Row(session, "nobs"),
            };
        }
        if (Text("datafile") is not null)
            throw new SourceError(session.PlaceOf("options_.datafile"), Ids.Invalid,
                "The data are named both by the data command and by the option datafile. Remove one of the two.");
        return request with
        {
            File = file,
            Sheet = Text("dataset.xls_sheet"),
            Cells = Text("dataset.xls_range"),
            From = Text("dataset.firstobs"),
            To = Text("dataset.lastobs"),
            Count = Row(session, "dataset.nobs"),
        };
    }

    private static int? Row(Session session, string field) => session.Array($"options_.{field}") switch
    {
        { Data: [] or [double.NaN] } => null,
        { Count: 1 } => session.Count($"options_.{field}", least: 1, most: int.MaxValue),
        _ => throw Session.Refusal(session.PlaceOf($"options_.{field}"),
            $"Several values of {field} are not supported here. Give one, and repeat the command in a loop."),
    };

    private static FilterOptions FilterOf(Session session)
    {
        var start = StartOf(session);
        bool inLogs = session.IsOn("options_.loglinear");
        return new FilterOptions
        {
            Presample = session.Count("options_.presample"),
            Start = start,
            Demean = session.IsOn("options_.prefilter"),
            TakeLogs = inLogs && !session.IsOn("options_.logdata"),
        };
    }

    private static FilterStart? StartOf(Session session)
    {
        const string path = "options_.lik_init";
        bool isDiffuse = session.IsOn("options_.diffuse_filter") || session.Number("options_.kalman_algo") > 2;
        return session.Number(path) switch
        {
            2 when isDiffuse => throw new SourceError(session.PlaceOf(path), Ids.Invalid,
                "lik_init=2 contradicts the diffuse filter that diffuse_filter or kalman_algo asks for. Remove one of them."),
            _ when isDiffuse => FilterStart.Diffuse,
            1 => session.Matlab.Assigned.ContainsKey(path) ? FilterStart.Stationary : null,
            2 => FilterStart.Wide,
            3 => FilterStart.Diffuse,
            _ => throw Session.Refusal(session.PlaceOf(path), "This lik_init is not supported. Use 1, 2 or 3."),
        };
    }
}
