namespace QGen.Qasm.Reading;

/// <summary>Turns gate statements into invocations, by evaluating their modifiers, operands and broadcasts.</summary>
internal sealed class CallEvaluator
{
    private const int FewQubits = 16;

    private readonly Evaluator evaluator;
    private readonly Budget budget;
    private readonly Action<Statement> run;

    /// <summary>While the body of a gate runs, its invocations wait here, since the caller may want them in reverse.</summary>
    private List<Invocation>? body;

    public CallEvaluator(Evaluator evaluator, Budget budget, Emitter emitter, Action<Statement> run)
    {
        (this.evaluator, this.budget, this.run) = (evaluator, budget, run);
        Expander = new(emitter, budget, InvocationsOf);
    }

    public GateExpander Expander { get; }

    public void Run(GateStatement call)
    {
        var (gate, modifiers, _, operands, place) = call;
        var (polarities, exponents) = modifiers.Length == 0 ? ([], []) : Evaluate(call);
        var angles = new double[call.Arguments.Length];
        for (var i = 0; i < angles.Length; i++)
        {
            angles[i] = evaluator.Real(call.Arguments[i]);
        }

        var selections = new Selection[operands.Length];
        for (var i = 0; i < operands.Length; i++)
        {
            selections[i] = evaluator.Select(operands[i]);
        }

        var controlCount = polarities.Length + gate.ControlCount;
        for (int round = 0, rounds = BroadcastLength(operands, selections); round < rounds; round++)
        {
            var qubits = QubitsOf(operands, selections, round);
            Invoke(new(gate, angles, qubits[controlCount..], qubits[..controlCount], Negated(qubits, polarities), exponents, place));
        }
    }

    public void Run(BarrierStatement barrier, int qubitCount)
    {
        var qubits = barrier.Operands.Length > 0 ? barrier.Operands.SelectMany(Spanned).Distinct() : body is null ? Enumerable.Range(0, qubitCount) : [];
        Invoke(new(null, [], [.. qubits], [], [], [], barrier.Place));
    }

    private List<Invocation> InvocationsOf(DefinedGate gate, Invocation call)
    {
        for (var i = 0; i < gate.Parameters.Length; i++)
        {
            gate.Parameters[i].Value = Value.Float(call.Angles[i]);
        }

        for (var i = 0; i < gate.Qubits.Length; i++)
        {
            gate.Qubits[i].Items = new(new(call.Qubits, i, 1), IsSingle: true);
        }

        budget.Spend((call.Qubits.Length + call.Controls.Length + call.Angles.Length) / 4, call.Place);
        var invocations = body = [];
        run(gate.Body ?? throw call.Place.Error(
            $"The gate '{gate.Name}' is opaque: it has no definition, so QGen cannot apply it."));
        body = null;
        return invocations;
    }

    private IEnumerable<int> Spanned(Reference operand)
    {
        var qubits = evaluator.Select(operand);
        budget.SpendSteps(qubits.Count, operand.Place);
        return qubits.Items;
    }

    private void Invoke(Invocation invocation)
    {
        budget.Spend(1 + (invocation.Qubits.Length / 8), invocation.Place);
        if (body is null)
        {
            Expander.Apply(invocation);
        }
        else
        {
            body.Add(invocation);
        }
    }

    /// <summary>For each control that the modifiers add, whether it acts on 1; and the powers, innermost first.</summary>
    private (bool[] Polarities, double[] Exponents) Evaluate(GateStatement call)
    {
        List<(bool OnOne, int Count)> runs = [];
        List<double> exponents = [];
        foreach (var (kind, argument) in call.Modifiers)
        {
            if (kind is ModifierKind.Inverse or ModifierKind.Power)
            {
                exponents.Add(argument is null ? -1 : Exponent(argument));
            }
            else
            {
                runs.Add((kind == ModifierKind.Control, argument is null ? 1 : evaluator.Size(argument, "The number of controls")));
            }
        }

        var controls = runs.Sum(run => (long)run.Count);
        budget.SpendSteps(call.Modifiers.Length, call.Place);
        exponents.Reverse();
        return controls + call.Gate.QubitCount == call.Operands.Length
            ? ([.. runs.SelectMany(run => Enumerable.Repeat(run.OnOne, run.Count))], [.. exponents])
            : throw Wording.WrongQubitCount(call.Gate, controls, call.Operands.Length, call.Place);
    }

    private double Exponent(Expression expression)
    {
        var exponent = evaluator.Real(expression);
        return Math.Abs(exponent) < Limits.Exponent ? exponent : throw Wording.PowerTooHigh(expression.Place);
    }

    private static int BroadcastLength(Reference[] operands, Selection[] selections)
    {
        int? length = null;
        for (var i = 0; i < selections.Length; i++)
        {
            if (!selections[i].IsSingle && (length ??= selections[i].Count) != selections[i].Count)
            {
                throw operands[i].Place.Error($"A gate goes over registers of one size, but this has {selections[i].Count} qubits and an earlier one {length}.");
            }
        }

        return length ?? 1;
    }

    private static int[] QubitsOf(Reference[] operands, Selection[] selections, int round)
    {
        var qubits = new int[selections.Length];
        var seen = qubits.Length > FewQubits ? new HashSet<int>() : null;
        for (var i = 0; i < qubits.Length; i++)
        {
            qubits[i] = selections[i][selections[i].IsSingle ? 0 : round];
            if (seen is null ? qubits.AsSpan(0, i).Contains(qubits[i]) : !seen.Add(qubits[i]))
            {
                throw Wording.UsedTwice(operands[i]);
            }
        }

        return qubits;
    }

    private static int[] Negated(int[] qubits, bool[] polarities) =>
        polarities.Contains(false) ? [.. qubits.Zip(polarities).Where(control => !control.Second).Select(control => control.First)] : [];
}
