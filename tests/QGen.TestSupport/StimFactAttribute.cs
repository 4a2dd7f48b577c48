using Xunit;

namespace QGen.TestSupport;

/// <summary>A test that is skipped without Stim, or without its outside data.</summary>
public sealed class StimFactAttribute : FactAttribute
{
    public StimFactAttribute(string? sharedData = null) => Skip = StimTool.Location is null
        ? "Needs Stim, on the path or named by QGEN_STIM."
        : sharedData is null ? null : Repository.ReasonToSkip(sharedData);
}
