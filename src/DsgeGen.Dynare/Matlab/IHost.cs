using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Matlab;

/// <summary>How a run of statements ended. Stop is the host's: it has what it came for.</summary>
internal enum Flow { Next, Break, Continue, Return, Stop }

/// <summary>All that MATLAB code can reach outside itself. It can run no program.</summary>
internal interface IHost
{
    /// <summary>Carries out one of Dynare's statements, which may stand inside MATLAB's ifs and loops.</summary>
    Flow Execute(Statement statement);

    /// <summary>What a declared name means in an expression of Dynare's; null if it is not declared.</summary>
    Setting? Declared(string name, Place at);

    /// <summary>One of Dynare's functions, such as set_param_value, or null.</summary>
    Builtin? Function(string name);

    /// <summary>Whether this function of Dynare's can change what later commands compute, and so is never skipped.</summary>
    bool ChangesResults(string function);

    /// <summary>Whether anything reads what is written.</summary>
    bool Listens => true;

    /// <summary>What disp and fprintf print.</summary>
    void Write(string text);

    /// <summary>Keeps a file that the code writes. It reaches a disk only under the folder for results.</summary>
    void WriteFile(string name, byte[] content, Place at);

    /// <summary>A file that this run has written, or null.</summary>
    byte[]? WrittenFile(string name);

    /// <summary>The stream of draws.</summary>
    /// <exception cref="NoValue">No result may depend on draws.</exception>
    RandomStream Random(Place at);

    void Seed(long seed);
}
