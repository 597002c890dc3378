using DsgeGen.Models;

namespace DsgeGen.Filtering;

/// <summary>A definition whose source says how its data are to be filtered, as a .mod file does.</summary>
internal interface IAsksForFilter
{
    /// <summary>What the source asks for and these options leave out.</summary>
    IEnumerable<string> RemarksOn(FilterOptions options);

    /// <summary>With the remarks on the use itself.</summary>
    static IEnumerable<string> Remarks(ModelUse use, Calibration calibration, FilterOptions options) =>
        [.. IRemarksOnUse.Of(use, calibration), .. (calibration.Definition as IAsksForFilter)?.RemarksOn(options) ?? []];
}
