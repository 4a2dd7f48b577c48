using System.Text.RegularExpressions;
using QGen.Circuits;

namespace QGen.Qasm.Tests;

public class WritingTests
{
    public static TheoryData<QasmVersion> Versions => [QasmVersion.V2, QasmVersion.V3];

    [Theory]
    [MemberData(nameof(Versions))]
    public void TeleportationKeepsItsConditionals(QasmVersion version)
    {
        var circuit = Circuit.From(3, qs =>
        {
            Ry(1.1, qs[0]);
            H(qs[1]);
            CNOT(qs[1], qs[2]);
            CNOT(qs[0], qs[1]);
            H(qs[0]);
            if (M(qs[1]) == Result.One) X(qs[2]);
            if (M(qs[0]) == Result.One) Z(qs[2]);
            Ry(-1.1, qs[2]);
            M(qs[2]);
        });
        var copy = OpenQasm.Parse(circuit.ToQasm(version));

        AssertDistribution(Distribution(circuit), copy);
        Assert.Equal(1, Distribution(copy).Where(pair => pair.Key[0] == '0').Sum(pair => pair.Value), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void AWorkQubitThatWasReleasedAsMeasuredIsResetForItsNextUse(QasmVersion version)
    {
        static Result MeasureOne()
        {
            using var work = Qubit.Allocate();
            X(work);
            return M(work);
        }

        var circuit = Circuit.From(1, qs =>
        {
            var first = MeasureOne();
            Named("Flip", () =>
            {
                using var work = Qubit.Allocate();
                Within(() => X(work), apply: () => CNOT(work, qs[0]));
            });
            MeasureOne();
            If(first, () => MeasureOne());
            MeasureOne();
            M(qs[0]);
        });
        var text = circuit.ToQasm(version);

        Assert.Equal(
            "11111", Assert.Single(Distribution(OpenQasm.Parse(text))).Key.Replace(" ", "", StringComparison.Ordinal));
        Assert.DoesNotContain(
            "reset", text[text.LastIndexOf("measure work", StringComparison.Ordinal)..], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void AnyNameBecomesAnIdentifierOfItsOwn(QasmVersion version)
    {
        string[] names = ["a b", "a_b", "a_b", "A_b", "h", "pi", "sin", "gate", "qubit", "work", "q0", "φ", "_", "",
            "1", "r[1];\nx q; //", "\uD800"];
        var builder = new CircuitBuilder();
        Array.ForEach(names, name => builder.AddQubits(name, 1));
        Array.ForEach(names, name => builder.AddBits(name, 1));
        for (var i = 0; i < names.Length; i++)
        {
            builder.BeginBlock();
            builder.Apply(new(new(i % 3 == 0 ? GateKind.X : GateKind.Z), [], [i]));
            builder.Add(new CallInstruction(new(names[i]), builder.EndBlock()));
            builder.Add(new MeasureInstruction(i, i));
        }

        var circuit = builder.Build();
        var text = circuit.ToQasm(version);
        var copy = OpenQasm.Parse(text);
        string[] declared =
        [
            .. copy.QubitRegisters.Concat(copy.BitRegisters).Select(register => register.Name),
            .. Regex.Matches(text, @"^gate (\S+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value),
        ];

        AssertDistribution(Distribution(circuit), copy);
        Assert.Equal("a_b", declared[1]);
        Assert.Distinct(declared);
        Assert.Empty(declared.Intersect(["h", "pi", "sin", "gate"]));
        Assert.All(declared, name =>
            Assert.Matches(version == QasmVersion.V2 ? "^[a-z][A-Za-z0-9_]*$" : @"^[\p{L}_][\p{L}0-9_]*$", name));
    }

    [Fact]
    public void BoxesBecomeGatesThatEqualCallsShare()
    {
        const string Expected = """
            OPENQASM 3.0;
            include "stdgates.inc";

            gate turn q0, q1 {
              h q0;
              crz(pi/2) q0, q1;
            }

            gate turnControlledAdjoint q0, q1, q2 {
              inv @ ctrl(2) @ rz(1.0) q0, q1, q2;
              ch q0, q1;
            }

            qubit[3] q;

            turn q[0], q[1];
            turn q[2], q[0];
            turnControlledAdjoint q[1], q[0], q[2];

            """;
        var circuit = OpenQasm.Parse(
            V3 + "gate turn(t) a, b { h a; crz(t) a, b; } qubit[3] q; turn(pi / 2) q[0], q[1]; turn(pi / 2) q[2], q[0]; inv @ ctrl @ turn(1) q[1], q[0], q[2];");

        Assert.Equal(Expected, circuit.ToQasm());
    }

    [Fact]
    public void Version2UsesOnlyWhatEveryReaderHas()
    {
        string[] first = ["h", "x", "y", "z", "s", "sdg", "t", "tdg", "rx", "ry", "rz", "u1", "u3", "cx", "cy", "cz",
            "ch", "ccx", "crz", "cu1"];
        var text = string.Concat(Enumerable.Range(0, 50)
            .Select(seed => new RandomCircuit(seed, qubits: 4).Unitary().ToQasm(QasmVersion.V2)));
        var defined =
            Regex.Matches(text, @"^gate (\w+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value);
        var used = Regex.Matches(text, @"^ *(\w+).*;$", RegexOptions.Multiline).Select(match => match.Groups[1].Value);

        Assert.Equal(first.Order(), used.Except([.. defined, "OPENQASM", "include", "qreg"]).Order());
    }

    [Fact]
    public void Version2SplitsAWideRegisterToTestItsBits()
    {
        var circuit = Circuit.From(1, qs =>
        {
            X(qs[0]);
            for (var i = 0; i < 13; i++)
            {
                If(M(qs[0]), () => X(qs[0]), otherwise: () => Y(qs[0]));
            }
        });

        AssertCertain("1 0 1 0 1 0 1 0 1 0 1 0 1", circuit.ToQasm(QasmVersion.V2));
    }

    [Theory]
    [InlineData(
        "bit d; c = measure q; d = measure q[0]; if (c[0] && d) x q[0];", "more than one register ('c' and 'd')")]
    [InlineData("c = measure q; if (c[0] && c[1]) x q[0];", "more than 10 measured bits of 'c' open")]
    [InlineData("if (c == 0) { c[0] = measure q[0]; x q[1]; }", "a bit of its own condition")]
    [InlineData("measure q[0];", "goes into no bit")]
    public void WhatVersion2CannotExpressIsRefusedByName(string statements, string cause)
    {
        var circuit = OpenQasm.Parse($"{V3} qubit[13] q; bit[13] c; h q; {statements}");
        using var writer = new StringWriter();

        Assert.Contains(cause, Assert.Throws<NotSupportedException>(() => circuit.WriteQasm(writer, QasmVersion.V2))
            .Message, StringComparison.Ordinal);
        Assert.Empty(writer.ToString());
    }
}
