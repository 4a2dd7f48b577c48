using System.ComponentModel;

namespace QGen.CompilerServices;

/// <summary>
/// Tells the generator in other assemblies that an operation is proved to change no classical state, and to run no
/// unknown code but that of its arguments. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class RepeatableAttribute : Attribute;
