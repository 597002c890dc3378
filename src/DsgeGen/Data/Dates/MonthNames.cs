namespace DsgeGen.Data.Dates;

/// <summary>The names of the months, whole or cut short.</summary>
internal static class MonthNames
{
    /// <summary>English, German, French, Spanish, Italian, Portuguese and Dutch. Mrz and mrt are not cut from the end.</summary>
    private static readonly string[] Names =
    [
        " january januar jänner janvier enero gennaio janeiro januari",
        " february februar février fevrier febrero febbraio fevereiro februari",
        " march märz maerz mrz mars marzo março maart mrt",
        " april avril abril aprile",
        " may mai mayo maggio maio mei",
        " june juni juin junio giugno junho",
        " july juli juillet julio luglio julho",
        " august août aout agosto augustus",
        " september septembre septiembre settembre setembro",
        " october oktober octobre octubre ottobre outubro",
        " november novembre noviembre novembro",
        " december dezember décembre decembre diciembre dicembre dezembro",
    ];

    /// <summary>From 1, or 0 if the word starts the name of no month, or of two as "jui" does.</summary>
    public static int Number(string word, bool onlyEnglish)
    {
        string start = " " + word.ToLowerInvariant();
        bool Fits(string names) =>
            onlyEnglish ? names.StartsWith(start, StringComparison.Ordinal) : names.Contains(start, StringComparison.Ordinal);
        int first = Array.FindIndex(Names, Fits);
        return first == Array.FindLastIndex(Names, Fits) ? first + 1 : 0;
    }
}
