using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Turns gate statements into invocations, by evaluating their parameters, operands and broadcasts.</summary>
internal sealed class CallEvaluator
{
    private const int FewQubits = 16;

    private readonly Machine machine;
    private readonly Evaluator evaluator;
    private readonly Action<Statement> run;
    private readonly GateExpander expander;

    // While the body of a gate runs, its invocations wait here, since the caller may want them in reverse.
    private (Routine Routine, int OpenCount, List<Invocation> Invocations)? body;

    public CallEvaluator(Machine machine, Evaluator evaluator, Action<Statement> run)
    {
        (this.machine, this.evaluator, this.run) = (machine, evaluator, run);
        expander = new(machine.Emitter, machine.Budget, InvocationsOf);
    }

    public bool IsInGate => body is not null;

    public void Run(GateStatement call)
    {
        machine.Budget.SpendSteps(call.Modifiers.Length, call.Place);
        var (modifiers, angles, openCount) = (Modifiers.Of(call, evaluator), AnglesOf(call), machine.Flow.OpenCount);
        evaluator.Resolver.Resolve(call.Operands, selections =>
        {
            var controlCount = modifiers.Polarities.Length + call.Gate.ControlCount;
            for (int round = 0, rounds = BroadcastLength(call.Operands, selections); round < rounds; round++)
            {
                var qubits = QubitsOf(selections, round, out var repeated);
                if (repeated is { } operand)
                {
                    // Indices that depend on outcomes may never be equal in a run.
                    machine.Memory.Fail(
                        machine.Flow.OpenCount > openCount
                            ? "qubits_differ"
                            : throw Wording.UsedTwice(call.Operands[operand]),
                        call.Place);
                    return;
                }

                var (controls, negated) = (qubits[..controlCount], modifiers.NegatedOf(qubits));
                Invoke(
                    new(call.Gate, angles, qubits[controlCount..], controls, negated, modifiers.Exponents, call.Place),
                    modifiers.ComputedPower);
            }
        });
    }

    public void Run(BarrierStatement barrier, int qubitCount) =>
        evaluator.Resolver.Resolve(barrier.Operands ?? [], found => Run(barrier, found, qubitCount));

    private void Run(BarrierStatement barrier, Binding[] found, int qubitCount)
    {
        machine.Budget.SpendSteps(found.Sum(qubits => (long)((Selection)qubits).Count), barrier.Place);
        var spanned = barrier.Operands is null && !IsInGate
            ? Enumerable.Range(0, qubitCount)
            : found.SelectMany(qubits => ((Selection)qubits).Items).Distinct();
        Invoke(new(null, [], [.. spanned], [], [], [], barrier.Place));
    }

    private static int BroadcastLength(Reference[] operands, Binding[] selections)
    {
        int? length = null;
        for (var i = 0; i < selections.Length; i++)
        {
            if (selections[i] is Selection { IsSingle: false, Count: var count } && (length ??= count) != count)
            {
                throw operands[i].Place.Error(
                    $"A gate goes over registers of one size, but this has {count} qubits and another {length}.");
            }
        }

        return length ?? 1;
    }

    private static int[] QubitsOf(Binding[] selections, int round, out int? repeated)
    {
        var qubits = new int[selections.Length];
        var seen = qubits.Length > FewQubits ? new HashSet<int>() : null;
        repeated = null;
        for (var i = 0; i < qubits.Length; i++)
        {
            var selection = (Selection)selections[i];
            qubits[i] = selection[selection.IsSingle ? 0 : round];
            if (seen is null ? qubits.AsSpan(0, i).Contains(qubits[i]) : !seen.Add(qubits[i]))
            {
                repeated ??= i;
            }
        }

        return qubits;
    }

    private Angle[] AnglesOf(GateStatement call)
    {
        if (call.Arguments is [])
        {
            return [];
        }

        var isKept = body?.Routine.HasState == true || Array.Exists(call.Operands, operand => operand.HasEffects);
        var values = evaluator.EvaluateAll(call.Arguments, isKept);
        var angles = new Angle[values.Length];
        for (var i = 0; i < angles.Length; i++)
        {
            angles[i] = Angle.Of(values[i].AsReal(call.Arguments[i].Place));
            if (angles[i].Computed is { } term && !term.ReadBits.Any() && !term.ReadVariables.Any())
            {
                throw Wording.NotFinite(call.Arguments[i].Place);
            }
        }

        return angles;
    }

    private List<Invocation> InvocationsOf(DefinedGate gate, Invocation call)
    {
        for (var i = 0; i < gate.Parameters.Length; i++)
        {
            gate.Parameters[i].Binding = new Fixed(Value.Float(call.Angles[i].Term));
        }

        for (var i = 0; i < gate.Qubits.Length; i++)
        {
            gate.Qubits[i].Binding = new Selection(new(call.Qubits, i, 1), IsSingle: true);
        }

        List<Invocation> invocations = [];
        body = (gate.Routine, machine.Flow.OpenCount, invocations);
        run(gate.Body ?? throw call.Place.Error(
            $"The gate '{gate.Name}' is opaque: it has no definition, so QGen cannot apply it."));
        body = null;
        return invocations;
    }

    // The circuit counts a computed power down to 0, or up to it.
    private void Invoke(Invocation invocation, ClassicalExpression? power)
    {
        if (power is null)
        {
            Invoke(invocation);
            return;
        }

        var left = machine.Memory.Allocate("power", invocation.Place, new(TypeKind.Int)).Items[0];
        machine.Memory.Write(left, power);
        CountToZero(1, BinaryOperator.Greater);
        if (Bounds.Of(power)?.IsSigned != false)
        {
            CountToZero(-1, BinaryOperator.Less);
        }

        void CountToZero(int sign, BinaryOperator side) => machine.Flow.Loop(
            () => Terms.Binary(Memory.Read(left), side, 0),
            () =>
            {
                Invoke(invocation with { Exponents = [.. invocation.Exponents, sign] });
                machine.Memory.Write(left, Terms.Binary(Memory.Read(left), BinaryOperator.Subtract, sign));
            },
            invocation.Place);
    }

    private void Invoke(Invocation invocation)
    {
        machine.Budget.Spend(1 + (invocation.Qubits.Length / 8), invocation.Place);
        if (body is not var (_, openCount, invocations))
        {
            expander.Apply(invocation);
        }
        else
        {
            invocations.Add(machine.Flow.OpenCount == openCount
                ? invocation
                : throw Wording.NotKnown("Which gates the body of a gate applies", invocation.Place));
        }
    }
}
