using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

/// <summary>Declares what a decoder of an error-correcting code is to look at.</summary>
/// <remarks>
/// These calls change no state and read no outcome, and a simulator skips them. A circuit keeps them, for sampling and
/// for export to Stim. <see cref="Result.Zero"/> may stand for an outcome, and adds nothing.
/// </remarks>
public static class Detection
{
    /// <summary>
    /// Declares a parity of outcomes that is fixed without noise, so that any other value shows an error.
    /// </summary>
    /// <param name="outcomes">The outcomes.</param>
    /// <param name="coordinates">Where and when it is, for decoders and pictures.</param>
    public static void Detector(ReadOnlySpan<Result> outcomes, params ReadOnlySpan<double> coordinates) =>
        QuantumRun.Require(nameof(Detector)).Noise.AddDetector(nameof(Detector), outcomes, coordinates);

    /// <summary>Adds outcomes to a logical observable, whose flip a decoder is to predict from the detectors.</summary>
    /// <param name="index">Which observable, from 0.</param>
    /// <param name="outcomes">The outcomes.</param>
    public static void Observable(int index, params ReadOnlySpan<Result> outcomes) =>
        QuantumRun.Require(nameof(Observable)).Noise.AddToObservable(nameof(Observable), index, outcomes, [], []);

    /// <summary>Marks the end of a layer of gates, for pictures.</summary>
    public static void Tick()
    {
        var run = QuantumRun.Require(nameof(Tick));
        run.Probe(() => run.Backend.Annotate(new(AnnotationInstruction.Tick, [])));
    }

    /// <summary>Says where a qubit lies, for pictures.</summary>
    public static void Locate(Qubit q, params ReadOnlySpan<double> coordinates)
    {
        var run = QuantumRun.Require(nameof(Locate));
        run.RequireUsable(nameof(Locate), q);
        AnnotationInstruction.RequireFinite(coordinates);
        ValueList<double> values = [.. coordinates];
        run.Probe(() => run.Backend.Annotate(new(AnnotationInstruction.Coordinates, [q.Wire]) { Values = values }));
    }
}
