using System.CommandLine;
using QGen.Qasm;
using QGen.Qir;

namespace QGen.Cli;

internal sealed class ConvertCommand : CircuitCommand
{
    private readonly Option<Format?> format = Flags.Choice(
        "--to",
        "The format to write: a version of OpenQASM, QIR, or Stim's. The default is 3.",
        ("2", Format.Qasm2),
        ("3", Format.Qasm3),
        ("qir", Format.Qir),
        ("stim", Format.Stim));

    private readonly Option<QirProfile?> profile = Flags.Choice(
        "--profile",
        "The profile of QIR. The default is base where the circuit allows.",
        ("base", QirProfile.Base),
        ("adaptive", QirProfile.Adaptive));

    private readonly Option<QirVersion?> qirVersion = Flags.Choice(
        "--qir-version",
        "The version of QIR. The default is 2; 1 has typed pointers.",
        ("1", QirVersion.V1),
        ("2", QirVersion.V2));

    public ConvertCommand(Session session)
        : base("convert", "Write a circuit in another format.", session)
    {
        Array.ForEach<Option>([format, profile, qirVersion], Add);
        Refuse(result => result.GetResult(format) is { Tokens: [var word] }
            && word.Value.Equals("qir", StringComparison.OrdinalIgnoreCase)
                ? null
                : (result.GetResult(profile) ?? result.GetResult(qirVersion))?.Option.Name is { } name
                    ? $"{name} needs --to qir."
                    : null);
    }

    private enum Format
    {
        Qasm3,
        Qasm2,
        Qir,
        Stim,
    }

    protected override void Write(Circuit circuit, ParseResult arguments, TextWriter text)
    {
        switch (arguments.GetValue(format))
        {
            case Format.Qir:
                circuit.WriteQir(text, QirOptionsOf(arguments), Session.CancellationToken);
                break;
            case Format.Stim:
                text.Write(circuit.ToStim(Session.CancellationToken));
                break;
            case Format.Qasm2:
                circuit.WriteQasm(text, QasmVersion.V2, Session.CancellationToken);
                break;
            default:
                circuit.WriteQasm(text, QasmVersion.V3, Session.CancellationToken);
                break;
        }
    }

    private QirOptions QirOptionsOf(ParseResult arguments) =>
        new() { Profile = arguments.GetValue(profile) ?? default, Version = arguments.GetValue(qirVersion) ?? default };
}
