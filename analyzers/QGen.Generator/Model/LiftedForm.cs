using QGen.Generator.Text;

namespace QGen.Generator.Model;

/// <summary>The head of the hidden form whose arguments and value may depend on outcomes.</summary>
/// <param name="Heading">Its modifiers.</param>
/// <param name="ReturnType">The operation's, or null for <c>void</c>.</param>
/// <param name="Parameters">The operation's types, and which of them are lifted.</param>
/// <param name="IsPlainIfFixed">Whether the forward variant serves where no argument depends on an outcome.</param>
internal sealed record LiftedForm(
    Heading Heading, string? ReturnType, EquatableArray<(string Type, bool IsLifted)> Parameters, bool IsPlainIfFixed);

/// <summary>The body of that form.</summary>
/// <param name="Flow">The name of the variable that records it.</param>
/// <param name="Parameters">The names of its parameters.</param>
/// <param name="Effects">What the forward variant may do, as an argument for the run time.</param>
/// <param name="Statements">Null if there is nothing to lift, or no way to. Then the forward variant is called.</param>
internal sealed record LiftedBody(string Flow, EquatableArray<string> Parameters, string Effects, Code? Statements);
