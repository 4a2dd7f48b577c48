namespace QGen.Analysis;

/// <summary>
/// Mirrors <c>QGen.Functors</c>. It names both what an operation promises and which variant a method is.
/// </summary>
[Flags]
internal enum Functors
{
    None = 0,
    Adjoint = 1,
    Controlled = 2,
    All = Adjoint | Controlled,
}
