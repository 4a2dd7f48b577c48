using Xunit;

namespace QGen.TestSupport;

/// <summary>A theory that is skipped when its outside data is absent.</summary>
public sealed class SharedDataTheoryAttribute : TheoryAttribute
{
    public SharedDataTheoryAttribute(string relativePath) => Skip = Repository.ReasonToSkip(relativePath);
}
