namespace QGen.Runtime;

/// <summary>The type of handle that owns an allocation, and alone can release it.</summary>
internal enum AllocationKind
{
    Qubit,
    Register,
}
