namespace QGen.Qasm.Reading;

/// <summary>A file of gates that is built in, so that it is included without being opened.</summary>
internal sealed record GateLibrary(string File, QasmVersion Version, StandardGate[] Gates)
{
    private static readonly GateLibrary[] All =
    [
        new("qelib1.inc", QasmVersion.V2, StandardGates.Version2),
        new("stdgates.inc", QasmVersion.V3, StandardGates.Version3),
        new("hqslib1.inc", QasmVersion.V2, VendorGates.Quantinuum),
        new("hqslib1_dev.inc", QasmVersion.V2, [.. VendorGates.Quantinuum, .. VendorGates.QuantinuumBarriers]),
    ];

    /// <summary>The standard library of a version.</summary>
    public static GateLibrary Of(QasmVersion version) => All.First(library => library.Version == version);

    public static GateLibrary? Named(string file) => Array.Find(All, library => library.File == file);

    public static GateLibrary? With(string gateName) =>
        Array.Find(All, library => Array.Exists(library.Gates, gate => gate.Name == gateName));
}
