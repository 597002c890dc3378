using DsgeGen.Models;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// A .mod file may compute one parameter from others. An experiment changes one alone, whereas the user's edit would carry on to
/// the rest, so advice has to name the tie.
/// </summary>
internal static class ComputedParameters
{
    private const int MostNamed = 2;

    /// <summary>The names of the parameters that were computed from this one. It may be empty.</summary>
    public static string Followers(Calibration calibration, int parameter) => Names.List(
        calibration.Definition.Parameters.Where((_, i) => Sources(calibration, i).Contains(parameter)), most: MostNamed);

    public static IEnumerable<int> Sources(Calibration calibration, int parameter) =>
        calibration.SourcesOf?.Invoke(parameter) ?? [];

    /// <summary>What follows a parameter's value: ", computed from 'theta'; with no change in 'kappa'", or nothing.</summary>
    public static string Ties(Calibration calibration, int parameter)
    {
        string sources =
            Names.List(Sources(calibration, parameter).Select(i => calibration.Definition.Parameters[i]), most: MostNamed);
        string held = Followers(calibration, parameter);
        return (sources == "" ? "" : $", computed from {sources}") + (held == "" ? "" : $"; with no change in {held}");
    }
}
