using QGen.Generator.Text;

namespace QGen.Generator.Model;

/// <summary>What the generated members share with their operation's declaration.</summary>
/// <param name="Name">The name, with no <c>@</c>.</param>
/// <param name="Line">The line of the name.</param>
/// <param name="ReturnType">As written, with <c>ref</c> if it has one.</param>
/// <param name="TypeParameters">With angle brackets, or empty.</param>
/// <param name="Parameters">The operation's own.</param>
/// <param name="Controls">The name of the controlled variants' first parameter.</param>
/// <param name="Docs">The lines of the documentation comment.</param>
internal sealed record Signature(
    string Name,
    int Line,
    string ReturnType,
    string TypeParameters,
    EquatableArray<Parameter> Parameters,
    string Controls,
    EquatableArray<string> Docs)
{
    public bool ReturnsVoid => ReturnType == "void";
}

/// <param name="Name">The name, with no <c>@</c>.</param>
/// <param name="Attributes">As written.</param>
/// <param name="Declaration">The modifiers other than <c>this</c>, the type and the name.</param>
/// <param name="Default">The default value with its <c>=</c>, or empty.</param>
/// <param name="Passing">What a call puts before the argument: <c>in</c>, <c>ref</c>, <c>out</c> or nothing.</param>
/// <param name="Kind">What it carries.</param>
/// <param name="IsReceiver">Whether it is the <c>this</c> of an extension method.</param>
internal sealed record Parameter(
    string Name,
    EquatableArray<ParameterAttribute> Attributes,
    string Declaration,
    string Default,
    string Passing,
    ParameterKind Kind,
    bool IsReceiver)
{
    public string Identifier => SyntaxText.Identifier(Name);

    public string Head(IEnumerable<ParameterAttribute> attributes, bool canExtend) => SyntaxText.Words(
        [.. attributes.Select(attribute => attribute.Text), IsReceiver && canExtend
            ? "this"
            : "", Declaration, Default]);

    public string Argument => SyntaxText.Words(Passing, Identifier);
}

/// <param name="Text">The attribute in its brackets.</param>
/// <param name="Mentions">The names and strings in it, any of which may stand for another parameter.</param>
internal sealed record ParameterAttribute(string Text, EquatableArray<string> Mentions);

internal enum ParameterKind
{
    Qubit,
    Register,
    Classical,

    /// <summary>Qubits inside an array, a list or a tuple, whose shape a circuit builder cannot know.</summary>
    QubitCollection,

    /// <summary>A span, a pointer or an <c>out</c> parameter, which cannot be boxed or captured.</summary>
    StackOnly,
}
