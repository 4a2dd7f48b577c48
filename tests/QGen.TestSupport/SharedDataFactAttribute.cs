using Xunit;

namespace QGen.TestSupport;

/// <summary>A fact that is skipped when its outside data is absent.</summary>
public sealed class SharedDataFactAttribute : FactAttribute
{
    public SharedDataFactAttribute(string relativePath) => Skip = Repository.ReasonToSkip(relativePath);
}
