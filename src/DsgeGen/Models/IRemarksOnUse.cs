namespace DsgeGen.Models;

internal enum ModelUse { Solve, Foresight, Filter, Forecast, Estimate }

/// <summary>A definition whose source can ask for more than the model holds, as a .mod file does.</summary>
internal interface IRemarksOnUse
{
    /// <summary>Where a result at this calibration is not the one that the source asks for.</summary>
    IEnumerable<string> RemarksOn(ModelUse use, Calibration calibration);

    static IEnumerable<string> Of(ModelUse use, Calibration calibration) =>
        (calibration.Definition as IRemarksOnUse)?.RemarksOn(use, calibration) ?? [];
}
