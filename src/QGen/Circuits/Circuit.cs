using QGen.Circuits;
using QGen.Drawing;
using QGen.Resources;

namespace QGen;

/// <summary>An immutable record of a quantum program: its gates, measurements and conditionals, in the tree of its calls.</summary>
/// <remarks>Get one from the generated <c>FooCircuit</c> of an operation, or from any delegate through <see cref="From(Action)"/>.</remarks>
public sealed partial class Circuit
{
    private readonly Trace? trace;
    private readonly DeferredTrace? deferred;
    private ResourceCount? resources;

    internal Circuit(CallHeader? header, ValueList<CircuitRegister> qubitRegisters, Trace trace)
        : this(header, qubitRegisters) => this.trace = trace;

    private Circuit(DeferredTrace deferred)
        : this(deferred.Header, deferred.Program.Registers) => (this.deferred, resources) = (deferred, deferred.Resources);

    private Circuit(CallHeader? header, ValueList<CircuitRegister> qubitRegisters)
    {
        Header = header;
        QubitRegisters = qubitRegisters;
        QubitCount = qubitRegisters.Sum(register => register.Length);
    }

    /// <summary>The name of the operation that it was built from, if any.</summary>
    public string? Name => Header?.Name;

    /// <summary>The arguments that the operation was called with.</summary>
    public IReadOnlyList<CircuitArgument> Arguments => CircuitArgument.AllOf(Header);

    /// <summary>The quantum parameters, in their order.</summary>
    public IReadOnlyList<CircuitRegister> QubitRegisters { get; }

    /// <summary>The registers that measurements write to. A recorded program has one, <c>c</c>, with a bit for each measurement.</summary>
    public IReadOnlyList<CircuitRegister> BitRegisters => Trace.BitRegisters;

    /// <summary>The qubits of all <see cref="QubitRegisters"/>. Those that the circuit allocates for itself are not among them.</summary>
    public int QubitCount { get; }

    /// <summary>Whether it can be inverted and controlled: it has no measurement, reset or conditional, and releases what it allocates.</summary>
    public bool IsUnitary => deferred?.IsUnitary ?? Body.Summary.IsUnitary;

    /// <summary>The top of the call tree: the operations that it calls itself, in order.</summary>
    public IReadOnlyList<CircuitCall> Calls => field ??= CircuitCall.AllIn(Body);

    internal CallHeader? Header { get; }

    internal Block Body => Trace.Body;

    internal int WireCount => Trace.WireCount;

    internal int BitCount => Trace.BitCount;

    private Trace Trace => trace ?? deferred!.Trace;

    /// <summary>Counts its qubits, gates and depth, with no simulation.</summary>
    public ResourceCount CountResources() => resources ??= CircuitCounter.Count(this);

    /// <summary>Draws it as text, 120 columns wide. A call that stands alone is opened, and others are closed boxes.</summary>
    public override string ToString() => ToString(depth: null);

    /// <summary>Draws it as text.</summary>
    /// <param name="depth">How many levels of calls to open. With null, a call is opened only if it stands alone.</param>
    /// <param name="width">The columns after which the drawing wraps; at least 40.</param>
    public string ToString(int? depth, int width = 120)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth ?? 0, nameof(depth));
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 40);
        return deferred?.Refusal ?? TextRenderer.Render(Diagram.Of(this, depth), width);
    }

    /// <summary>Draws it as an SVG document.</summary>
    /// <param name="depth">How many levels of calls to open. With null, a call is opened only if it stands alone.</param>
    /// <param name="width">The pixels after which the drawing wraps; at least 320.</param>
    public string ToSvg(int? depth = null, int width = 1400)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth ?? 0, nameof(depth));
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 320);
        return SvgRenderer.Render(Diagram.Of(this, depth), width);
    }
}
