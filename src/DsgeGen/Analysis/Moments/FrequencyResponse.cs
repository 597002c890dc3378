using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>
/// D + C inv(z - A) B at z = exp(iω). In real arithmetic, inv(z - A) = (conj(z) - A) inv(I - 2 cos(ω) A + A²). A workspace.
/// </summary>
internal sealed class FrequencyResponse(StateSystem system)
{
    private readonly Lu lu = new(system.Order);
    private readonly Matrix squared = system.A * system.A;
    private readonly Matrix quadratic = new(system.Order, system.Order);          // I - 2 cos(ω) A + A²
    private readonly Matrix solved = new(system.Order, system.B.Columns);         // X = inv(quadratic) B
    private readonly Matrix advanced = new(system.Order, system.B.Columns);       // A X
    private readonly Matrix states = new(system.Order, 2 * system.B.Columns);     // (conj(z) - A) X, real and imaginary
    private readonly Matrix response = new(system.C.Rows, 2 * system.B.Columns);  // D + C states

    /// <summary>The real and the imaginary part, side by side. The next call overwrites them.</summary>
    public Matrix At(double frequency)
    {
        var (sin, cos) = Math.SinCos(frequency);
        int shocks = solved.Columns;
        squared.CopyTo(quadratic);
        Dense.AddTo(system.A, quadratic, -2 * cos);
        for (int i = 0; i < system.Order; i++) quadratic[i, i] += 1;
        system.B.CopyTo(solved);
        if (lu.Factor(quadratic)) lu.Solve(solved);
        else Dense.Scale(solved, double.NaN);

        Dense.Multiply(system.A, solved, advanced);
        Dense.Scale(solved, cos, states.ColumnRange(0, shocks));
        Dense.AddTo(advanced, states.ColumnRange(0, shocks), -1);
        Dense.Scale(solved, -sin, states.ColumnRange(shocks, shocks));
        Dense.Multiply(system.C, states, response);
        Dense.AddTo(system.D, response.ColumnRange(0, shocks));
        return response;
    }
}
