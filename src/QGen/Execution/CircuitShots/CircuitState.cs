using System.Numerics;
using QGen.Circuits;

namespace QGen.Execution.CircuitShots;

/// <summary>What is still to be done to a wire. Each includes the one before it.</summary>
internal enum Due : byte
{
    None,
    Measured,
    Reset,
    Released,
}

/// <summary>What a run knows about a wire.</summary>
/// <param name="IsOnEngine">Whether the engine holds it.</param>
/// <param name="Due">What is still to be done to it.</param>
/// <param name="Noise">The channels that come after that.</param>
internal record struct WireState(bool IsOnEngine, Due Due, ValueList<NoiseChannel> Noise = default);

/// <summary>A classical bit.</summary>
/// <param name="Value">Its value, unless it has a source.</param>
/// <param name="Source">The wire whose measurement it waits for.</param>
/// <param name="Readout">The error that may still change it.</param>
internal record struct BitState(bool Value, int? Source = null, ReadoutError Readout = default);

/// <summary>All that a run of a circuit has besides its quantum state.</summary>
/// <param name="Cursor">Where it is.</param>
/// <param name="Wires">Its wires.</param>
/// <param name="Bits">Its bits, and then one for each variable, which holds the value of a Boolean.</param>
/// <param name="Variables">The value of each variable that is a number.</param>
internal sealed record CircuitState(
    CircuitCursor Cursor, WireState[] Wires, BitState[] Bits, ClassicalValue[] Variables)
{
    /// <summary>The passes that loops on a condition have made so far.</summary>
    public int Passes { get; set; }

    /// <summary>The bits of the circuit's registers.</summary>
    public int BitCount => Bits.Length - Variables.Length;

    public long Bytes => 64L * (Cursor.Depth + Wires.Length + Bits.Length + Variables.Length);

    public static CircuitState AtStartOf(CircuitData circuit) => new(
        new(circuit.Body),
        new WireState[circuit.Width],
        new BitState[circuit.BitCount + circuit.Body.Summary.VariableEnd],
        new ClassicalValue[circuit.Body.Summary.VariableEnd]);

    public int[] LiveWires() => [.. Enumerable.Range(0, Wires.Length).Where(wire => Wires[wire].IsOnEngine)];

    public CircuitState Copy() =>
        this with { Cursor = Cursor.Copy(), Wires = [.. Wires], Bits = [.. Bits], Variables = [.. Variables] };

    /// <summary>What two runs at this point must agree in, besides their quantum states, to have one future.</summary>
    public Key KeyBy(DataFlow flow) => new(
        [.. Wires],
        [.. Bits.AsSpan(0, BitCount)],
        [
            .. flow.LiveAt(Cursor).Select(number => (
                Bits[BitCount + number],
                Variables[number].AsInteger,
                BitConverter.DoubleToInt64Bits(Variables[number].AsReal))),
        ]);

    public readonly record struct Key(
        ValueList<WireState> Wires, ValueList<BitState> Bits, ValueList<(BitState, BigInteger, long)> Variables);
}
