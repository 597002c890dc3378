using DsgeGen.Filtering;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;

namespace DsgeGen.Dynare.Commands;

/// <summary>Responses and second moments at the point that a likelihood has just solved. Under loglinear they are of logarithms.</summary>
internal sealed class PointDynamics(ModelLikelihood model, bool inLogs)
{
    private readonly List<Matrix> responses = [], covariances = [];

    /// <summary>To a unit of the shock; the impact is period 1.</summary>
    public double Response(int variable, int shock, int period)
    {
        while (responses.Count < period) responses.Add(responses is [.., var last] ? Next(last) : model.Solver.Impact);
        return responses[period - 1][variable, shock] / Unit(variable);
    }

    /// <summary>Of the first variable with the second one, so many periods earlier. NaN if the model has a unit root.</summary>
    public double Covariance(int first, int second, int lag = 0)
    {
        while (covariances.Count <= lag) covariances.Add(covariances is [.., var last] ? Next(last) : Variance());
        return covariances[lag][first, second] / (Unit(first) * Unit(second));
    }

    /// <summary>Observables are variables of their own, which come after the model's and are in the data's units already.</summary>
    private double Unit(int variable) => inLogs && variable < model.Calibration.Definition.Variables.Count ? model.Levels[variable] : 1;

    private Matrix Next(Matrix now) => model.Solver.Transition * now.RowsAt(model.Solver.Lagged);

    private Matrix Variance()
    {
        var (transition, impact, states) = (model.Solver.Transition, model.Solver.Impact, model.Solver.Lagged);
        Matrix noise = impact * model.Space.ShockCovariance * impact.Transpose(), ofStates = noise.RowsAt(states).ColumnsAt(states);
        return new Lyapunov(states.Length).Solve(transition.RowsAt(states), ofStates, ofStates)
            ? transition * ofStates * transition.Transpose() + noise
            : Matrices.Build(noise.Rows, noise.Rows, (_, _) => double.NaN);
    }
}
