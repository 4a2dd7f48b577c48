using System.Text;
using System.Text.RegularExpressions;
using QGen.Qasm.Reading;

namespace QGen.Qasm.Tests;

/// <summary>A damaged file gives a located error, or a circuit that survives export. Nothing else may be thrown.</summary>
public partial class FuzzTests
{
    private static readonly string[] Samples =
    [
        V2 + """
            qreg q[3]; creg c[2]; creg d[1]; opaque o(a) b; // comment
            gate g(a, b) r, s { u3(a / 2, -b ^ 2, sin(pi)) r; barrier r, s; cx r, s; rzz(1.5e-1) s, r; }
            h q; g(1, 2) q[0], q[2]; rccx q[0], q[1], q[2]; measure q[0] -> c[1]; reset q[0];
            if (c == 2) g(0.5, 0) q[1], q[0]; measure q[2] -> d[0];
            """,
        V3 + """
            const uint[4] n = 3; const angle[8] a = pi / 4; const bit[2] k = "10"; qubit[n] q; qubit r; bit[n] c; bit d = measure r;
            gate g(t) u, v { ctrl @ gphase(t) u; for int i in {1, 2} { pow(i) @ rx(t * 2 ** i) v; } } /* comment */
            let w = q[0:1] ++ r; h w; negctrl @ inv @ g(a + a) r, q[0], q[-1];
            for int i in [0:1:n - 2] { pow(0.5) @ g(float(i % 2)) q[i], q[i + 1]; }
            c[{0, 2}] = measure q[1:2];
            if (c[0] && !d || int[3](c) < -1) { x q; } else if (c[0:1] == rotl(k, 1) >> 0x1) reset r; else gphase(1);
            barrier; c = measure q;
            """,
    ];

    private static readonly string[] Vocabulary =
        [.. Samples.SelectMany(Tokens).Distinct(), "0", "64", "65", "1e308", "9223372036854775807", "2147483648", "4611686018427387903", "\"\"", "~", "<<", "$", "π"];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void MutatedTokens(int sample) => Fuzz(sample, random =>
    {
        var tokens = Tokens(Samples[sample]).ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(tokens.Count);
            var alike = Array.FindAll(Vocabulary, word => char.GetUnicodeCategory(word[0]) == char.GetUnicodeCategory(tokens[at][0]));
            var words = random.Next(3) > 0 ? alike : Vocabulary;
            tokens.RemoveRange(at, random.Next(4) > 0 ? 1 : 0);
            tokens.InsertRange(at, random.GetItems(words, random.Next(6) > 0 ? 1 : 0));
        }

        return Encoding.UTF8.GetBytes(string.Join(' ', tokens));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void MutatedBytes(int sample) => Fuzz(sample, random =>
    {
        var bytes = (random.Next(4) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(Samples[sample]);
        bytes[random.Next(bytes.Length)] = (byte)random.Next(random.Next(2) == 0 ? 128 : 256);
        return random.Next(4) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    });

    private static void Fuzz(int sample, Func<Random, byte[]> mutate)
    {
        Assert.True(IsAccepted(Encoding.UTF8.GetBytes(Samples[sample])));
        var runs = Sweep.IsOn ? 60_000 : 2000;
        var accepted = Enumerable.Range(0, runs).Count(seed =>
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
        Assert.InRange(accepted, runs / 100, runs / 2);
    }

    private static bool IsAccepted(byte[] bytes)
    {
        Circuit circuit;
        try
        {
            using var stream = new MemoryStream(bytes);
            circuit = Interpreter.Read(new("fuzz", Source.Decode(stream, "fuzz", bytes.Length), null), maxOperations: 5000, default);
        }
        catch (QasmException error)
        {
            Assert.True(error is { Line: > 0, Column: > 0, Cause.Length: > 0 });
            return false;
        }

        var copy = OpenQasm.Parse(circuit.ToQasm());
        if (circuit.QubitCount <= 8)
        {
            AssertDistribution(Distribution(circuit), copy);
        }

        return true;
    }

    private static IEnumerable<string> Tokens(string text) => Token().Matches(text).Select(match => match.Value);

    [GeneratedRegex("""//.*\n|"[^"]*"|\d[\w.]*(-\d)?|\w+|/\*|\*/|->|==|\*\*|\+\+|&&|\|\||>>|\S""")]
    private static partial Regex Token();
}
