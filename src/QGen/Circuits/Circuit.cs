using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.CompilerServices;
using QGen.Drawing;
using QGen.Recording;
using QGen.Resources;
using QGen.Runtime;
using static System.FormattableString;

namespace QGen;

/// <summary>An immutable record of a quantum program: its gates, measurements and conditionals, in the tree of its calls.</summary>
/// <remarks>Get one from the generated <c>FooCircuit</c> of an operation, or from any delegate through <see cref="From(Action)"/>.</remarks>
public sealed class Circuit
{
    // One of the two is there.
    private readonly CircuitData? data;
    private readonly DeferredRecording? deferred;
    private ResourceCount? resources;

    internal Circuit(CircuitData data) =>
        (this.data, Header, QubitRegisters, QubitCount) = (data, data.Header, data.QubitRegisters, data.QubitCount);

    internal Circuit(DeferredRecording deferred)
    {
        (this.deferred, resources, Header) = (deferred, deferred.Resources, deferred.Header);
        (QubitRegisters, QubitCount) = (deferred.Program.Registers, deferred.Program.QubitCount);
    }

    /// <summary>The name of the operation that it was built from, if any.</summary>
    public string? Name => Header?.Name;

    /// <summary>The arguments that the operation was called with.</summary>
    public IReadOnlyList<CircuitArgument> Arguments => Header?.Arguments ?? [];

    /// <summary>The quantum parameters, in their order.</summary>
    public IReadOnlyList<CircuitRegister> QubitRegisters { get; }

    /// <summary>The registers that measurements write to. A recorded program has one, <c>c</c>, with a bit for each measurement.</summary>
    public IReadOnlyList<CircuitRegister> BitRegisters => Data.BitRegisters;

    /// <summary>The qubits of all <see cref="QubitRegisters"/>. Those that the circuit allocates for itself are not among them.</summary>
    public int QubitCount { get; }

    /// <summary>
    /// Whether it can be inverted and controlled: it has no measurement, reset, noise or conditional, and releases what
    /// it allocates.
    /// </summary>
    public bool IsUnitary => deferred?.IsUnitary ?? Instructions.IsUnitary;

    /// <summary>The top of the call tree: the operations that it calls itself, in order.</summary>
    public IReadOnlyList<CircuitCall> Calls => field ??= CircuitCall.AllIn(Instructions);

    /// <summary>What it does, in order. The types of the instructions are in <c>QGen.Circuits</c>.</summary>
    /// <exception cref="CircuitException">It is too long to be recorded, and can only be counted.</exception>
    public Block Instructions => Data.Body;

    /// <summary>The classical variables that its instructions use, by their numbers.</summary>
    public IReadOnlyList<Variable> Variables => Data.Variables;

    /// <summary>The qubits that its instructions number: those of its registers, and then its work qubits.</summary>
    public int Width => Data.Width;

    internal CircuitData Data => data ?? deferred!.Data;

    private CallHeader? Header { get; }

    private CircuitData InverseData => field ??= InvertPass.Run(Data);

    /// <summary>Records a program that allocates its own qubits.</summary>
    /// <remarks>A program that reads outcomes is run once for each combination of them, so it must do the same every time.</remarks>
    /// <exception cref="CircuitException">Outcomes steer the program in a way that no circuit can hold.</exception>
    public static Circuit From(Action program) => CircuitRecording.Of(CircuitProgram.Of(program));

    /// <summary>Records a program that allocates its own qubits, and drops its value.</summary>
    /// <inheritdoc cref="From(Action)"/>
    public static Circuit From<T>(Func<T> program) => CircuitRecording.Of(CircuitProgram.Of(program));

    /// <summary>Records a program on a register <c>qs</c> of so many <paramref name="qubits"/>.</summary>
    /// <inheritdoc cref="From(Action)"/>
    [OverloadResolutionPriority(1)]
    public static Circuit From(int qubits, Action<Register> program) => CircuitRecording.Of(CircuitProgram.Of(qubits, program));

    /// <summary>Records a reversible operation on a register <c>qs</c> of so many <paramref name="qubits"/>.</summary>
    public static Circuit From(int qubits, Unitary operation) => CircuitRecording.Of(CircuitProgram.Of(qubits, operation));

    /// <summary>The inverse circuit.</summary>
    /// <exception cref="CircuitException">It is not unitary.</exception>
    public Circuit Adjoint()
    {
        RequireUnitary("inverted");
        return new(InvertPass.Run(Data));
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

        var added = CircuitProgram.CheckedRegister(name, controls);
        RequireUnitary("controlled");
        if (deferred is null)
        {
            return new(ControlPass.Run(Data, added));
        }

        deferred.RequireUnchanged();
        var program = deferred.Program;
        return CircuitRecording.Of(program with
        {
            Registers = [added, .. QubitRegisters],
            Lifted = null,
            Body = registers => Gates.Controlled(registers[0], () => program.Body(registers[1..])),
        });
    }

    /// <summary>Applies the circuit to <paramref name="qs"/>: the qubits of all its <see cref="QubitRegisters"/>, in their order.</summary>
    public void Apply(Register qs) => Play(qs, isInverse: false);

    /// <summary>The inverse of <see cref="Apply"/>.</summary>
    /// <exception cref="CircuitException">The circuit is not unitary.</exception>
    public void ApplyAdjoint(Register qs)
    {
        RequireUnitary("inverted");
        Play(qs, isInverse: true);
    }

    /// <summary><see cref="Apply"/> where all controls are 1.</summary>
    /// <exception cref="CircuitException">The circuit is not unitary.</exception>
    public void ApplyControlled(Register controls, Register qs)
    {
        using var scope = ControlScope.Add(controls);
        Apply(qs);
    }

    /// <summary>The inverse of <see cref="Apply"/> where all controls are 1.</summary>
    /// <exception cref="CircuitException">The circuit is not unitary.</exception>
    public void ApplyControlledAdjoint(Register controls, Register qs)
    {
        using var scope = ControlScope.Add(controls);
        ApplyAdjoint(qs);
    }

    /// <summary>Applies the circuit as <see cref="Apply"/> does, and gives the bits of all its <see cref="BitRegisters"/>, in their order.</summary>
    [Operation]
    public Result[] ApplyWithOutcomes(Register qs) => Play(qs, isInverse: false);

    /// <summary>Counts its qubits, gates and depth, with no simulation.</summary>
    public ResourceCount CountResources() => resources ??= CircuitCounter.Count(Data);

    /// <summary>Draws it as text, 120 columns wide. A call that stands alone is opened, and others are closed boxes.</summary>
    public override string ToString() => ToString(depth: null);

    /// <summary>Draws it as text.</summary>
    /// <param name="depth">How many levels of calls to open. With null, a call is opened only if it stands alone.</param>
    /// <param name="width">The columns after which the drawing wraps; at least 40.</param>
    public string ToString(int? depth, int width = 120)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth ?? 0, nameof(depth));
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 40);
        return deferred?.Refusal ?? TextRenderer.Render(Diagram.Of(Data, depth), width);
    }

    /// <summary>Draws it as an SVG document.</summary>
    /// <param name="depth">How many levels of calls to open. With null, a call is opened only if it stands alone.</param>
    /// <param name="width">The pixels after which the drawing wraps; at least 320.</param>
    public string ToSvg(int? depth = null, int width = 1400)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth ?? 0, nameof(depth));
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 320);
        return SvgRenderer.Render(Diagram.Of(Data, depth), width);
    }

    private Result[] Play(Register qs, bool isInverse)
    {
        if (qs.Length != QubitCount)
        {
            throw new ArgumentException(Invariant($"The circuit acts on {QubitCount} qubits, and the register has {qs.Length}."), nameof(qs));
        }

        var run = QuantumRun.Require(CircuitPlayer.Action);
        run.RequireUsable(CircuitPlayer.Action, qs);
        if (run.ReversibleDepth > 0)
        {
            RequireUnitary("applied in code that is inverted or controlled");
        }

        return new CircuitPlayer(run, isInverse ? InverseData : Data, qs).Play();
    }

    private void RequireUnitary(string action)
    {
        if (!IsUnitary)
        {
            throw Refusals.NotUnitary(Name, action);
        }
    }
}
