using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>
/// A random process on some qubits. It is immutable, and equal to any other that was described alike.
/// </summary>
/// <remarks>The first qubit is the lowest bit of a matrix's indices.</remarks>
public sealed class NoiseChannel : IEquatable<NoiseChannel>
{
    private const int MaxListedQubits = 8;

    // Only those that the channel was given, or that stand for them. A depolarising channel has neither.
    private readonly ValueList<PauliError>? errors;
    private readonly ValueList<ValueList<Complex>> operators;
    private readonly int hash;

    private NoiseChannel(
        ChannelKind kind,
        int qubitCount,
        ValueList<double> parameters,
        ValueList<PauliError>? errors = null,
        ValueList<ValueList<Complex>> operators = default)
    {
        (Kind, QubitCount, Parameters, this.errors, this.operators) = (kind, qubitCount, parameters, errors, operators);
        ErrorProbability = kind == ChannelKind.Depolarizing ? parameters[0] : errors is { } listed ? Sum(listed) : 1;
        hash = HashCode.Combine((int)kind, qubitCount, ErrorProbability, errors?.GetHashCode() ?? 0);
    }

    /// <summary>How it was described.</summary>
    public ChannelKind Kind { get; }

    /// <summary>The number of qubits that it acts on.</summary>
    public int QubitCount { get; }

    /// <summary>The numbers that describe it, as <see cref="Kind"/> says.</summary>
    public ValueList<double> Parameters { get; }

    /// <summary>Whether it applies a product of Paulis at random, whatever the state.</summary>
    public bool IsPauli => Kind == ChannelKind.Depolarizing || errors is not null;

    /// <summary>The probability that one of its Pauli errors happens. It is 1 for any other channel.</summary>
    public double ErrorProbability { get; }

    /// <summary>X with the given probability.</summary>
    public static NoiseChannel BitFlip(double probability) => FromErrors([new(probability, [Pauli.X])]);

    /// <summary>Z with the given probability.</summary>
    public static NoiseChannel PhaseFlip(double probability) => FromErrors([new(probability, [Pauli.Z])]);

    /// <summary>X, Y or Z with the given probabilities.</summary>
    public static NoiseChannel FromPaulis(double x, double y, double z) =>
        FromErrors([new(x, [Pauli.X]), new(y, [Pauli.Y]), new(z, [Pauli.Z])]);

    /// <summary>With the given probability, any product of Paulis but the identity, each as likely.</summary>
    public static NoiseChannel Depolarizing(double probability, int qubits = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qubits);
        return new(ChannelKind.Depolarizing, qubits, [Chance.Checked(probability)]);
    }

    /// <summary>At most one of some errors, whose probabilities add up to 1 or less.</summary>
    public static NoiseChannel FromErrors(IEnumerable<PauliError> errors)
    {
        ArgumentNullException.ThrowIfNull(errors);
        PauliError[] listed = [.. errors];
        var (qubits, total) = (listed.Length == 0 ? 0 : listed[0].Paulis.Count, 0.0);
        foreach (var (probability, paulis) in listed)
        {
            total += Chance.Checked(probability);
            qubits = paulis.Count == qubits && paulis.All(pauli => pauli is >= Pauli.I and <= Pauli.Z) ? qubits : 0;
        }

        var fault = qubits == 0 ? "A channel needs one or more errors, each with I, X, Y or Z for every qubit."
            : total > 1 + Chance.Tolerance ? Invariant($"The probabilities of the errors add up to {total}, above 1.")
            : null;
        return fault is null
            ? new(ChannelKind.PauliErrors, qubits, [], new ValueList<PauliError>(listed))
            : throw new ArgumentException(fault, nameof(errors));
    }

    /// <summary>State 1 decays to 0 with the probability <paramref name="gamma"/>.</summary>
    public static NoiseChannel AmplitudeDamping(double gamma) =>
        new(ChannelKind.AmplitudeDamping, 1, [Chance.Checked(gamma)], operators: [.. Decay(gamma, 1)]);

    /// <summary>Amplitude damping, towards 0 with the given probability and otherwise towards 1.</summary>
    public static NoiseChannel GeneralizedAmplitudeDamping(double gamma, double probability) => new(
        ChannelKind.GeneralizedAmplitudeDamping,
        1,
        [Chance.Checked(gamma), Chance.Checked(probability)],
        operators:
        [
            .. Decay(gamma, probability),
            .. Decay(gamma, 1 - probability).Select(entries => new ValueList<Complex>([.. entries.Reverse()])),
        ]);

    /// <summary>Shrinks the coherence between 0 and 1 by the root of 1 - <paramref name="gamma"/>.</summary>
    /// <remarks>A phase flip does exactly that, so this is a Pauli channel.</remarks>
    public static NoiseChannel PhaseDamping(double gamma) => new(
        ChannelKind.PhaseDamping,
        1,
        [Chance.Checked(gamma)],
        new ValueList<PauliError>([new(gamma / (2 + (2 * Math.Sqrt(1 - gamma))), [Pauli.Z])]));

    /// <summary>
    /// Any channel on up to 5 qubits. It is a Pauli channel if each operator is a multiple of Paulis.
    /// </summary>
    /// <exception cref="ArgumentException">The operators do not preserve the trace.</exception>
    public static NoiseChannel FromKraus(params IEnumerable<Matrix<Complex>> operators)
    {
        ArgumentNullException.ThrowIfNull(operators);
        var copies = KrausOperators.Checked([.. operators]);
        var qubits = int.Log2(copies[0].Count) / 2;
        return new(ChannelKind.Kraus, qubits, [], KrausOperators.AsPauliErrors(copies, qubits), copies);
    }

    /// <summary>Its Pauli errors. With the rest of the probability nothing happens.</summary>
    /// <exception cref="CircuitException">It is no Pauli channel, or depolarises more than 8 qubits.</exception>
    public ValueList<PauliError> ToErrors()
    {
        if (errors is { } listed)
        {
            return listed;
        }

        if (!IsPauli || QubitCount > MaxListedQubits)
        {
            throw new CircuitException($"{this} {(IsPauli ? "has too many errors to list" : "is no Pauli channel")}.");
        }

        var count = (1 << (2 * QubitCount)) - 1;
        return [.. Enumerable.Range(1, count).Select(code => new PauliError(ErrorProbability / count, Digits(code)))];

        ValueList<Pauli> Digits(int code) =>
            [.. Enumerable.Range(0, QubitCount).Select(i => (Pauli)((code >> (2 * i)) & 3))];
    }

    /// <summary>Its Kraus operators.</summary>
    /// <exception cref="CircuitException">It acts on more than 5 qubits.</exception>
    public IReadOnlyList<Matrix<Complex>> ToKraus() =>
        [.. Operators.Select(entries => CreateMatrix.Dense(1 << QubitCount, 1 << QubitCount, entries.Span.ToArray()))];

    /// <inheritdoc/>
    public bool Equals(NoiseChannel? other) => ReferenceEquals(this, other)
        || (hash == other?.hash && Kind == other.Kind && QubitCount == other.QubitCount
            && Parameters == other.Parameters && errors == other.errors && operators == other.operators);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as NoiseChannel);

    /// <inheritdoc/>
    public override int GetHashCode() => hash;

    /// <summary>Gives a short description, such as "Depolarize(0.01)" or "BitFlip(0.1)".</summary>
    public override string ToString() => (Kind, errors) switch
    {
        (ChannelKind.PauliErrors, [{ Paulis: [Pauli.X] }]) => Invariant($"BitFlip({ErrorProbability})"),
        (ChannelKind.PauliErrors, [{ Paulis: [Pauli.Z] }]) => Invariant($"PhaseFlip({ErrorProbability})"),
        (ChannelKind.PauliErrors, _) => Invariant($"PauliChannel({ErrorProbability:G6})"),
        (ChannelKind.Depolarizing, _) => Invariant($"Depolarize({ErrorProbability})"),
        (ChannelKind.Kraus, _) => "Kraus",
        _ => $"{Kind}({ValueList.Join(Parameters.Span)})",
    };

    /// <summary>The entries of each Kraus operator, by columns.</summary>
    internal ValueList<ValueList<Complex>> Operators => operators.Count > 0 ? operators
        : QubitCount > KrausOperators.MaxQubits
            ? throw new CircuitException(
                Invariant($"Kraus operators are built for up to {KrausOperators.MaxQubits} qubits."))
            : [.. ToErrors().Prepend(new(1 - ErrorProbability, new(new Pauli[QubitCount]))).Select(KrausOperators.Of)];

    /// <summary>Draws which error a Pauli channel makes, given that it makes one.</summary>
    internal void DrawError(SplitMix64 random, Span<Pauli> paulis)
    {
        if (errors is { } listed)
        {
            var rest = random.NextDouble() * ErrorProbability;
            for (var i = 0; i < listed.Count && rest >= 0; rest -= listed[i++].Probability)
            {
                if (listed[i].Probability > 0)
                {
                    listed[i].Paulis.Span.CopyTo(paulis);
                }
            }

            return;
        }

        for (var isIdentity = true; isIdentity;)
        {
            foreach (ref var pauli in paulis[..QubitCount])
            {
                isIdentity &= (pauli = (Pauli)(random.Next() & 3)) == Pauli.I;
            }
        }
    }

    private static double Sum(ValueList<PauliError> errors) => Math.Min(1, errors.Sum(error => error.Probability));

    private static ValueList<Complex>[] Decay(double gamma, double weight) =>
        [[Math.Sqrt(weight), 0, 0, Math.Sqrt(weight * (1 - gamma))], [0, 0, Math.Sqrt(weight * gamma), 0]];
}
