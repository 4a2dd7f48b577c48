using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Runtime;
using static System.FormattableString;
using static QGen.Circuits.CircuitData;

namespace QGen.Recording;

/// <summary>A program to record or count.</summary>
/// <param name="Name">The operation that <paramref name="Body"/> calls, if it is just one call.</param>
/// <param name="Registers">The quantum parameters, which get the first wires.</param>
/// <param name="Body">The program, given a register for each parameter.</param>
internal sealed record CircuitProgram(string? Name, ValueList<CircuitRegister> Registers, Action<Register[]> Body)
{
    /// <summary>Whether it is proven that what the program reads of its outcomes changes none of its quantum actions.</summary>
    public bool OutcomesSteerNothing { get; init; }

    /// <summary>The same program with its feedback lifted, so that one run records it. Null if it has no such form.</summary>
    public Action<Register[]>? Lifted { get; init; }

    /// <summary>Whether its arguments are immutable values.</summary>
    public bool HasFixedArguments { get; init; }

    public int QubitCount => (int)Math.Min(int.MaxValue, Registers.Sum(register => (long)register.Length));

    public static CircuitProgram Of(Action program)
    {
        ArgumentNullException.ThrowIfNull(program);
        return new(null, [], _ => program());
    }

    public static CircuitProgram Of<T>(Func<T> program)
    {
        ArgumentNullException.ThrowIfNull(program);
        return new(null, [], _ => program());
    }

    [OverloadResolutionPriority(1)]
    public static CircuitProgram Of(int qubits, Action<Register> program)
    {
        ArgumentNullException.ThrowIfNull(program);
        return new(null, [CheckedRegister(nameof(qubits), qubits) with { Name = "qs" }], registers => program(registers[0]));
    }

    public static CircuitProgram Of(int qubits, Unitary operation)
    {
        ArgumentNullException.ThrowIfNull(operation);
        return Of(qubits, new Action<Register>(operation));
    }

    public static CircuitRegister CheckedRegister(string name, int length) => length is >= 0 and <= MaxQubits
        ? new(name, length)
        : throw new ArgumentOutOfRangeException(name,
            Invariant($"'{name}' is a number of qubits, from 0 to {MaxQubits}, and cannot be {length}."));

    public void Run(IBackend backend) => QuantumRun.Execute(backend, () =>
    {
        Register all = QuantumRun.Current!.Qubits.Allocate(
            QubitCount, AllocationKind.Register, isBorrowed: false, new("the parameters", Name ?? "circuit", 0));
        var registers = new Register[Registers.Count];
        for (int i = 0, start = 0; i < registers.Length; start += Registers[i++].Length)
        {
            registers[i] = all.Slice(start, Registers[i].Length);
        }

        Body(registers);
    });

    /// <summary>The circuit of a recording, without the call of the operation itself around it.</summary>
    public CircuitData CircuitOf(RecordedRun run)
    {
        ValueList<CircuitRegister> bits = run.MeasuredWires.Count == 0 ? [] : [new("c", run.MeasuredWires.Count)];
        return run.Body is [CallInstruction call] && call.Header.Name == Name
            ? new(call.Header, Registers, bits, call.Body)
            : new(Name is null ? null : new(Name), Registers, bits, run.Body);
    }
}
