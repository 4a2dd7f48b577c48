using System.Numerics;
using static QGen.Circuits.GateKind;

namespace QGen.Circuits;

/// <summary>
/// Recognises Clifford gates as they stream past, and gives them as a few fixed ones, with their phase.
/// </summary>
/// <remarks>
/// The output gets H, X, Y, Z, S, SX, their inverses, Swap and GlobalPhase with no control, and X, Y and Z with one. A
/// gate on one qubit counts as Clifford if its matrix is within 1e-12 of one, and any other gate if its parts are.
/// </remarks>
public sealed class CliffordDecomposer
{
    private const double Tolerance = 1e-12;

    private readonly IGateSink output;
    private readonly Lowering check = new(output: null);
    private readonly Lowering lowering;

    /// <summary>Creates a decomposer.</summary>
    /// <param name="output">Gets the parts.</param>
    public CliffordDecomposer(IGateSink output) =>
        lowering = new(this.output = output ?? throw new ArgumentNullException(nameof(output)));

    /// <summary>Whether a gate is Clifford. Nothing is sent.</summary>
    public bool Takes(in GateCall gate)
    {
        check.HasFailed = false;
        check.Apply(gate);
        return !check.HasFailed;
    }

    /// <summary>Sends the parts of a Clifford gate, or gives false and sends nothing.</summary>
    public bool TryApply(in GateCall gate)
    {
        if (IsBasic(gate))
        {
            output.Apply(gate);
            return true;
        }

        if (!Takes(gate))
        {
            return false;
        }

        lowering.Apply(gate);
        return true;
    }

    /// <summary>Names a gate for a message, as in "X with 2 controls".</summary>
    public static string Describe(in GateCall gate) => gate.Controls.Length switch
    {
        0 => gate.Gate.ToString(),
        1 => $"{gate.Gate} with a control",
        var count => FormattableString.Invariant($"{gate.Gate} with {count} controls"),
    };

    private static bool IsBasic(in GateCall gate) => gate.Controls.Length switch
    {
        0 => gate.Gate.Kind is H or X or Y or Z or S or SAdjoint or SX or SXAdjoint or Swap or GlobalPhase,
        1 => gate.Gate.Kind is X or Y or Z,
        _ => false,
    };

    private static bool IsNear(Complex first, Complex second) =>
        Math.Abs(first.Real - second.Real) + Math.Abs(first.Imaginary - second.Imaginary) <= Tolerance;

    private sealed class Lowering(IGateSink? output) : IGateSink
    {
        public bool HasFailed { get; set; }

        public void Apply(in GateCall gate)
        {
            if (HasFailed || IsBasic(gate))
            {
                output?.Apply(gate);
            }
            else if (gate.Gate.Kind == GlobalPhase)
            {
                HasFailed = !TryPhase(GateTable.Phase(gate.Gate.Angle), gate.Controls);
            }
            else if (gate.Gate.Kind is Swap or Exp or Composite)
            {
                gate.Gate.Definition.Expand(gate, this);
            }
            else
            {
                HasFailed = !TryOneQubit(gate);
            }
        }

        // Under a control only a Pauli stays Clifford, and under more only the identity.
        private bool TryOneQubit(in GateCall gate)
        {
            if (OneQubitCliffords.Find(gate.Gate.Matrix, out var phase) is not { } word
                || (word, gate.Controls.Length) is not ((_, 0) or ([], _) or ([X or Y or Z], 1)))
            {
                return false;
            }

            foreach (var kind in word)
            {
                output?.Put(kind, gate.Targets[0], gate.Controls);
            }

            return TryPhase(phase, gate.Controls);
        }

        private bool TryPhase(Complex phase, ReadOnlySpan<int> controls)
        {
            if (IsNear(phase, 1))
            {
                return true;
            }

            GateKind? kind = controls.Length switch
            {
                0 => GlobalPhase,
                1 when IsNear(phase, Complex.ImaginaryOne) => S,
                1 when IsNear(phase, -Complex.ImaginaryOne) => SAdjoint,
                1 or 2 when IsNear(phase, -1) => Z,
                _ => null,
            };
            if (kind == GlobalPhase)
            {
                output?.Apply(new(new(GlobalPhase, phase.Phase), [], []));
            }
            else if (kind is { } shift)
            {
                output?.Put(shift, controls[0], controls[1..]);
            }

            return kind is not null;
        }
    }

    // The 24 of them, up to a phase, each as a shortest word.
    private static class OneQubitCliffords
    {
        private static readonly List<(Matrix2 Matrix, GateKind[] Word)> All = Search();

        public static GateKind[]? Find(in Matrix2 matrix, out Complex phase) => Find(All, matrix, out phase);

        private static GateKind[]? Find(List<(Matrix2, GateKind[])> known, in Matrix2 matrix, out Complex phase)
        {
            foreach (var (other, word) in known)
            {
                phase = (Complex.Conjugate(other.M00) * matrix.M00) + (Complex.Conjugate(other.M10) * matrix.M10);
                if (IsNear(other.M00 * phase, matrix.M00) && IsNear(other.M01 * phase, matrix.M01)
                    && IsNear(other.M10 * phase, matrix.M10) && IsNear(other.M11 * phase, matrix.M11))
                {
                    return word;
                }
            }

            phase = 0;
            return null;
        }

        private static List<(Matrix2, GateKind[])> Search()
        {
            List<(Matrix2 Matrix, GateKind[] Word)> found = [(Matrix2.Diagonal(1, 1), [])];
            for (var i = 0; i < found.Count; i++)
            {
                foreach (var kind in (ReadOnlySpan<GateKind>)[X, Y, Z, H, S, SAdjoint, SX, SXAdjoint])
                {
                    var product = new Gate(kind).Matrix * found[i].Matrix;
                    if (Find(found, product, out _) is null)
                    {
                        found.Add((product, [.. found[i].Word, kind]));
                    }
                }
            }

            return found;
        }
    }
}
