namespace QGen;

/// <summary>Marks a method as a quantum operation, whose variants and circuit builder are generated beside it.</summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class OperationAttribute : Attribute
{
    /// <summary>Promises both functors on a <see langword="void"/> method, and none on one that returns a value.</summary>
    public OperationAttribute()
    {
    }

    /// <summary>Promises only <paramref name="functors"/>.</summary>
    public OperationAttribute(Functors functors) => Functors = functors;

    /// <summary>The functors named in the attribute, or null where the return type decides.</summary>
    public Functors? Functors { get; }

    /// <summary>Declares that the operation is its own inverse, so that its adjoint runs the body unchanged.</summary>
    public bool SelfAdjoint { get; set; }

    /// <summary>
    /// Declares that the gates depend only on the classical arguments and the registers' lengths, so that a resource
    /// count may walk one large call and reuse its figures for equal ones.
    /// </summary>
    public bool CountOnce { get; set; }
}
