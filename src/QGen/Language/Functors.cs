namespace QGen;

/// <summary>The variants that an operation promises.</summary>
[Flags]
public enum Functors
{
    /// <summary>No variant: the operation may measure.</summary>
    None = 0,

    /// <summary>The inverse, <c>FooAdjoint</c>.</summary>
    Adjoint = 1,

    /// <summary>The controlled form, <c>FooControlled</c>.</summary>
    Controlled = 2,

    /// <summary>Both, and with them <c>FooControlledAdjoint</c>.</summary>
    All = Adjoint | Controlled,
}
