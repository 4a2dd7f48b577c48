namespace QGen.Stim.Reading;

/// <summary>Some targets multiplied out: i to some power, times X, Y or Z on each of some distinct qubits.</summary>
internal sealed record PauliProduct(int[] Qubits, Pauli[] Paulis, int Turns)
{
    public bool IsNegative => Turns == 2;

    /// <param name="targets">The factors.</param>
    /// <param name="basis">The Pauli of a target that names none.</param>
    public static PauliProduct Of(ReadOnlySpan<Target> targets, Pauli basis = Pauli.I)
    {
        OrderedDictionary<int, Pauli> factors = [];
        var turns = 0;
        foreach (var target in targets)
        {
            // X, Y and Z are 1, 2 and 3, so a product is their exclusive or, and XY is iZ.
            var left = (int)factors.GetValueOrDefault(target.Value);
            var right = (int)(target.Kind == TargetKind.Pauli ? target.Pauli : basis);
            turns += (target.IsInverted ? 2 : 0) + (left == 0 || left == right ? 0 : right == (left % 3) + 1 ? 1 : 3);
            factors[target.Value] = (Pauli)(left ^ right);
        }

        var kept = factors.Where(factor => factor.Value != Pauli.I).ToArray();
        return new([.. kept.Select(factor => factor.Key)], [.. kept.Select(factor => factor.Value)], turns & 3);
    }

    /// <summary>The products that a statement measures or rotates about.</summary>
    public static IEnumerable<PauliProduct> AllIn(Statement statement)
    {
        var (targets, gate) = (statement.Targets, statement.Gate);
        for (int start = 0, end; start < targets.Length; start = end)
        {
            for (end = start + gate.Arity; end < targets.Length && targets[end].IsJoined;)
            {
                end++;
            }

            var product = Of(targets.AsSpan(start..end), gate.Basis);
            yield return product.Turns % 2 == 0 ? product : throw new StimException(
                statement.Place, $"{gate.Name} has a product that is not Hermitian, as X0*Z0 is not.");
        }
    }
}
