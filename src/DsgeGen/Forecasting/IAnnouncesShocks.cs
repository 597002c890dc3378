using DsgeGen.Kernels;

namespace DsgeGen.Forecasting;

/// <summary>A definition whose source gives paths that every forecast knows in advance, as a .mod file's varexo_det.</summary>
internal interface IAnnouncesShocks
{
    /// <inheritdoc cref="ForecastOptions.Announced"/>
    Matrix? Announced { get; }
}
