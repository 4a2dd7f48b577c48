using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen;

// Circuits from programs, and from other circuits.
public sealed partial class Circuit
{
    /// <summary>Records a program that allocates its own qubits.</summary>
    /// <remarks>A program that reads outcomes is run once for each combination of them, so it must do the same every time.</remarks>
    /// <exception cref="CircuitException">Outcomes steer the program in a way that no circuit can hold.</exception>
    public static Circuit From(Action program) => Record(CircuitProgram.Of(program));

    /// <summary>Records a program that allocates its own qubits, and drops its value.</summary>
    /// <inheritdoc cref="From(Action)"/>
    public static Circuit From<T>(Func<T> program) => Record(CircuitProgram.Of(program));

    /// <summary>Records a program on a register <c>qs</c> of so many <paramref name="qubits"/>.</summary>
    /// <inheritdoc cref="From(Action)"/>
    [OverloadResolutionPriority(1)]
    public static Circuit From(int qubits, Action<Register> program) => Record(CircuitProgram.Of(qubits, program));

    /// <summary>Records a reversible operation on a register <c>qs</c> of so many <paramref name="qubits"/>.</summary>
    public static Circuit From(int qubits, Unitary operation) => Record(CircuitProgram.Of(qubits, operation));

    /// <summary>The inverse circuit.</summary>
    /// <exception cref="CircuitException">It is not unitary.</exception>
    public Circuit Adjoint()
    {
        RequireUnitary("inverted");
        return Derive([.. QubitRegisters], registers => ApplyAdjoint(Join(registers)));
    }

    /// <summary>The circuit where all of so many new qubits are 1. They are a register <c>controls</c>, before the others.</summary>
    /// <exception cref="CircuitException">It is not unitary.</exception>
    public Circuit Controlled(int controls = 1)
    {
        var name = "controls";
        while (QubitRegisters.Any(register => register.Name == name))
        {
            name += "_";
        }

        ValueList<CircuitRegister> all = [CircuitProgram.CheckedRegister(name, controls), .. QubitRegisters];
        RequireUnitary("controlled");
        if (deferred is null)
        {
            return Derive(all, registers => ApplyControlled(registers[0], Join(registers[1..])));
        }

        deferred.RequireUnchanged();
        var program = deferred.Program;
        return Record(program with { Registers = all, Body = registers => Gates.Controlled(registers[0], () => program.Body(registers[1..])) });
    }

    internal static Circuit Record(CircuitProgram program)
    {
        var kept = program.HasFixedArguments ? RecordingLimits.StepsKeptIfRepeatable : RecordingLimits.StepsKept;
        if (Explorer.TryRecord(program, kept) is { } trace)
        {
            return Of(program, trace);
        }

        if (DeferredTrace.TryCount(program) is { } deferred)
        {
            return new(deferred);
        }

        var steered = kept < RecordingLimits.StepsKept ? Explorer.TryRecord(program, RecordingLimits.StepsKept) : null;
        return Of(program, steered ?? throw Refusals.TooLongToExplore());
    }

    private static Circuit Of(CircuitProgram program, Trace trace)
    {
        var (header, body) = program.Unwrap(trace);
        return new(header, program.Registers, body);
    }

    private static Register Join(Register[] registers) => [.. registers.SelectMany(register => register)];

    private Circuit Derive(ValueList<CircuitRegister> registers, Action<Register[]> body)
    {
        var program = new CircuitProgram(Name, registers, body);
        return Of(program, Explorer.TryRecord(program, long.MaxValue)!);
    }

    private void RequireUnitary(string action)
    {
        if (!IsUnitary)
        {
            throw Refusals.NotUnitary(Name, action);
        }
    }
}
