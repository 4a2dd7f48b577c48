using System.Text;
using System.Text.RegularExpressions;
using QGen.Qasm.Reading;

namespace QGen.Qasm.Tests;

/// <summary>
/// A damaged file gives a located error, or a circuit that survives export. Nothing else may be thrown.
/// </summary>
public partial class FuzzTests
{
    private const int Batch = 1000;

    // The limit on operations bounds the steps of a reading too, and so its time.
    private const int MostOperations = 5000;
    private const long MostBytesAllocated = 256 << 20;

    private static readonly string[] Samples =
    [
        V2 + """
            qreg q[3]; creg c[2]; creg d[1]; opaque o(a) b; // comment
            gate g(a, b) r, s { u3(a / 2, -b ^ 2, sin(pi)) r; barrier r, s; cx r, s; rzz(1.5e-1) s, r; }
            h q; g(1, 2) q[0], q[2]; rccx q[0], q[1], q[2]; measure q[0] -> c[1]; reset q[0];
            if (c == 2) g(0.5, 0) q[1], q[0]; measure q[2] -> d[0];
            """,
        V3 + """
            const uint[4] n = 3; const angle[8] a = pi / 4; const bit[2] k = "10";
            qubit[n] q; qubit r; bit[n] c; bit d = measure r;
            gate g(t) u, v { ctrl @ gphase(t) u; for int i in {1, 2} { pow(i) @ rx(t * 2 ** i) v; } } /* comment */
            let w = q[0:1] ++ r; h w; negctrl @ inv @ g(a + a) r, q[0], q[-1];
            for int i in [0:1:n - 2] { pow(0.5) @ g(float(i % 2)) q[i], q[i + 1]; }
            c[{0, 2}] = measure q[1:2];
            if (c[0] && !d || int[3](c) < -1) { x q; } else if (c[0:1] == rotl(k, 1) >> 0x1) reset r; else gphase(1);
            barrier; c = measure q;
            """,
        V3 + """
            qubit[3] q; output bit[3] c; int[8] n = 1; float[32] f;
            complex z = 1 + 2im; duration d = 2 * 10ns; stretch s;
            array[uint[4], 2, 2] t = {{1, 2}, {3, 0}}; angle[4] a = pi;
            def m(qubit u, int k) -> bit { h u; if (k > 1) { return m(u, k - 1); } return measure u; }
            def w(mutable array[uint[4], #dim = 2] v) { for uint e in v[0] { v[1, 1] += e % sizeof(v, 1); } }
            @note on w
            w(t); box[d] { delay[s] q; } c[0] = m(q[0], 2); n <<= int(c[0]); t[c[0], 1][2] = true;
            while (n < 9 && m(q[1], 0)) { n += 3; if (n == 5) continue; f = real(z) / n; if (c[1]) break; }
            switch (n & 3) { case 0, 1 { rx(f) q[n % 2]; } default { a += a >> 1; pow(n % 2) @ ry(a) q[2]; } }
            if (t[1, 1] > 2 || f == 0.5) end; c[1:2] = measure q[1:2];
            """,
        """
            OPENQASM 3; bit[2] b;
            #pragma braket verbatim
            box { prx(1, 2) $1; ms(1, 2) $1, $4; measure_ff(0) $4; cc_prx(3, 0, 0) $1; }
            #pragma braket unitary([[0, 1im], [1, 0]]) $4
            #pragma braket noise pauli_channel(0.1, 0, 0.2) $1
            #pragma braket noise kraus([[0.6, 0], [0, 0.6]], [[0, 0.8], [0.8, 0]]) $4
            ctrl @ U(1, 2, 3) $4, $1; b[0] = measure $1; b[1] = measure $4;
            """,
        """
            OPENQASM 2.0; include "hqslib1_dev.inc"; qreg q[2]; creg c[2]; creg z[4]; opaque ecr a, b;
            U1q(1, 2) q; ZZ() q[0], q[1]; ecr q[1], q[0]; measure q -> c; z = c * 3 + ~c[0] << 1; order2 q[0], q[1];
            if (z[1] != 0) z[0] = c[1] ^ 1; if (z >= 5) barrier q, c; if (c < 2) measure q -> c;
            """,
    ];

    private static readonly string[] Vocabulary =
        [.. Samples.SelectMany(Tokens).Distinct(), "0", "64", "65", "1e308", "9223372036854775807", "2147483648",
            "4611686018427387903", "\"\"", "~", "<<", "$", "π"];

    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Samples.Length)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void MutatedTokens(int sample) => Fuzz(sample, random =>
    {
        var tokens = Tokens(Samples[sample]).ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(tokens.Count);
            var alike = Array.FindAll(
                Vocabulary, word => char.GetUnicodeCategory(word[0]) == char.GetUnicodeCategory(tokens[at][0]));
            var words = random.Next(3) > 0 ? alike : Vocabulary;
            tokens.RemoveRange(at, random.Next(4) > 0 ? 1 : 0);
            tokens.InsertRange(at, random.GetItems(words, random.Next(6) > 0 ? 1 : 0));
        }

        return Encoding.UTF8.GetBytes(string.Join(' ', tokens));
    });

    [Theory]
    [MemberData(nameof(Numbers))]
    public void MutatedBytes(int sample) => Fuzz(sample, random =>
    {
        var bytes = (random.Next(4) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(Samples[sample]);
        bytes[random.Next(bytes.Length)] = (byte)random.Next(random.Next(2) == 0 ? 128 : 256);
        return random.Next(4) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    });

    // QGEN_BATCHES picks other seeds, for a longer run.
    private static void Fuzz(int sample, Func<Random, byte[]> mutate)
    {
        Assert.True(IsAccepted(Encoding.UTF8.GetBytes(Samples[sample])));
        int[] seeds =
            [.. Sweep.Batches(quick: 1, thorough: 8).SelectMany(batch => Enumerable.Range(batch * Batch, Batch))];
        var accepted = seeds.Count(seed =>
        {
            var bytes = mutate(new(seed));
            try
            {
                return IsAccepted(bytes);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException(Text($"Seed {seed}:\n{Encoding.UTF8.GetString(bytes)}"), failure);
            }
        });

        // Both outcomes must be common, or the mutations test little.
        Assert.InRange(accepted, seeds.Length / 100, seeds.Length / 2);
    }

    private static bool IsAccepted(byte[] bytes)
    {
        var (start, circuit) = (GC.GetAllocatedBytesForCurrentThread(), Read(bytes));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - start, 0, MostBytesAllocated);
        if (circuit is null)
        {
            return false;
        }

        var copy = OpenQasm.Parse(circuit.ToQasm());
        if (circuit.Width <= 8 && Outcomes(circuit) is { } expected)
        {
            DistributionAssert.Equal(expected, Distribution(copy), 1e-7);
        }

        return true;
    }

    private static Circuit? Read(byte[] bytes)
    {
        try
        {
            using var stream = new MemoryStream(bytes);
            return Interpreter.Read(
                new("fuzz", Source.Decode(stream, "fuzz", bytes.Length), null), MostOperations, given: null);
        }
        catch (QasmException error)
        {
            Assert.True(error is { Line: > 0, Column: > 0, Cause.Length: > 0 });
            return null;
        }
    }

    // A valid program may still divide by 0 in a run, or never end.
    private static IReadOnlyDictionary<string, double>? Outcomes(Circuit circuit)
    {
        try
        {
            return Distribution(circuit);
        }
        catch (QuantumException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Tokens(string text) => Token().Matches(text).Select(match => match.Value);

    [GeneratedRegex(
        """//.*\n|\n|"[^"]*"|[#$]\w+|\d[\w.]*(-\d)?|\w+|/\*|\*/|->|==|\*\*|\+\+|&&|\|\||>>|<<=?|[+!>]=|\S""")]
    private static partial Regex Token();
}
