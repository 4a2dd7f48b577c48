using System.CommandLine;
using QGen.Qasm;

namespace QGen.Cli;

internal sealed class ConvertCommand : CircuitCommand
{
    private readonly Option<QasmVersion?> version = Flags.Choice("--to", "The version to write. The default is 3.", ("2", QasmVersion.V2), ("3", QasmVersion.V3));

    public ConvertCommand(Session session)
        : base("convert", "Write a circuit as OpenQASM 3, or decompose it into OpenQASM 2.", session) => Add(version);

    protected override void Write(Circuit circuit, ParseResult arguments, TextWriter text) =>
        circuit.WriteQasm(text, arguments.GetValue(version) ?? QasmVersion.V3, Session.CancellationToken);
}
