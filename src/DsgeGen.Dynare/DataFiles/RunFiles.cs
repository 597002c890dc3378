using DsgeGen.Data.Files;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare.DataFiles;

/// <summary>The MAT-files through which a run takes variables from a user's MATLAB and gives results back to it.</summary>
internal static class RunFiles
{
    private static readonly string[] Saved = ["M_", "oo_", "options_", "estim_params_", "bayestopt_"];

    /// <summary>Dynare starts its own globals afresh, whatever the workspace holds.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static void Restore(Interpreter matlab, string path, Place at)
    {
        HashSet<string> globals = [];
        Struct variables = MatFile.Read(TextFile.ReadBytes(path, DataLimits.FileBytes), path, at, globals);
        foreach (string name in variables.Fields.Where(name => !matlab.Base.IsGlobal(name)))
        {
            if (globals.Contains(name)) matlab.Base.DeclareGlobal(name);
            matlab.Base.Set(name, new Outcome(variables[name]!, []));
        }
    }

    /// <summary>What Dynare saves as NAME_results.mat.</summary>
    public static byte[] Results(Interpreter matlab, Place at) => MatFile.Write(Struct.Of(Saved
        .Select(name => (name, Value: matlab.Globals.GetValueOrDefault(name, Numbers.Empty)))
        .Where(global => global.Value is not Numbers { Count: 0 })), at);

    /// <summary>The other variables. One with an unknown element is left out, since a NaN would pass for its value.</summary>
    public static byte[] Workspace(Interpreter matlab, Place at) => MatFile.Write(Struct.Of(
        matlab.Base.Names.Concat(matlab.Base.SharedNames).Except(Saved)
            .Select(name => (name, Outcome: matlab.Base.Find(name)))
            .Where(variable => variable.Outcome is { Cause: null })
            .Select(variable => (variable.name, variable.Outcome!.Value))), at);
}
