using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Lambert's azimuthal equal-area projection, by way of the sphere with the ellipsoid's area.</summary>
internal sealed class AzimuthalEqualArea : Projection
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _poleZone;
    private readonly double _radius;
    private readonly double _sinCentre;
    private readonly double _cosCentre;
    private readonly double _stretch;

    public AzimuthalEqualArea(ProjectionParameters parameters)
    {
        _ellipsoid = parameters.Ellipsoid;
        _poleZone = _ellipsoid.Zone(1);
        _radius = _ellipsoid.Radius * Math.Sqrt(_poleZone / 2);
        (_sinCentre, _cosCentre) = Authalic(parameters.Latitude);
        _stretch = _cosCentre < 1e-7 ? 1 : _ellipsoid.Radius * _ellipsoid.Parallel(parameters.Latitude) / (_radius * _cosCentre);
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (sin, cos) = Authalic(latitude);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitude);
        double reach = _radius * Math.Sqrt(2 / (1 + (_sinCentre * sin) + (_cosCentre * cos * cosLongitude)));
        return (reach * _stretch * cos * sinLongitude, reach / _stretch * ((_cosCentre * sin) - (_sinCentre * cos * cosLongitude)));
    }

    public override void ForwardMany(Span<double> x, Span<double> y)
    {
        if (!Vector.IsHardwareAccelerated || !_ellipsoid.IsNearlyRound)
        {
            base.ForwardMany(x, y);
            return;
        }

        int whole = x.Length - (x.Length % Vector<double>.Count);
        ForwardLanes(x[..whole], y[..whole]);

        // The last few go the same way, so that a point's result does not depend on its row.
        Span<double> lastX = stackalloc double[Vector<double>.Count];
        Span<double> lastY = stackalloc double[Vector<double>.Count];
        x[whole..].CopyTo(lastX);
        y[whole..].CopyTo(lastY);
        ForwardLanes(lastX, lastY);
        lastX[..(x.Length - whole)].CopyTo(x[whole..]);
        lastY[..(x.Length - whole)].CopyTo(y[whole..]);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        (x, y) = (x / _stretch, y * _stretch);
        double distance = Math.Max(double.Hypot(x, y), 1e-30);
        var (sin, cos) = Math.SinCos(2 * Asin(distance / (2 * _radius)));
        return (
            Math.Atan2(x * sin, (distance * _cosCentre * cos) - (y * _sinCentre * sin)),
            _ellipsoid.FromZone(_poleZone * ((cos * _sinCentre) + (y * sin * _cosCentre / distance))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForwardLanes(Span<double> longitudes, Span<double> latitudes)
    {
        var x = MemoryMarshal.Cast<double, Vector<double>>(longitudes);
        var y = MemoryMarshal.Cast<double, Vector<double>>(latitudes);
        var one = Vector<double>.One;
        for (int i = 0; i < x.Length; i++)
        {
            var (sinLongitude, cosLongitude) = Lanes.SinCos(x[i]);
            var sin = Vector.ClampNative(_ellipsoid.Zone(Lanes.SinCos(y[i]).Sin) / _poleZone, -one, one);
            var cos = Vector.SquareRoot((one - sin) * (one + sin));
            var reach = _radius * Vector.SquareRoot(2 * one / (one + (_sinCentre * sin) + (_cosCentre * cos * cosLongitude)));
            x[i] = reach * _stretch * cos * sinLongitude;
            y[i] = reach / _stretch * ((_cosCentre * sin) - (_sinCentre * cos * cosLongitude));
        }
    }

    private (double Sin, double Cos) Authalic(double latitude)
    {
        double sine = Math.Clamp(_ellipsoid.Zone(Math.Sin(latitude)) / _poleZone, -1, 1);
        return (sine, Math.Sqrt((1 - sine) * (1 + sine)));
    }
}
