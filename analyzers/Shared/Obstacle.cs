using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>Something that keeps the generator from writing right variants.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Location">The span to report.</param>
/// <param name="Reason">A clause for a message: the cause and the way out, with no full stop.</param>
internal sealed record Obstacle(ObstacleKind Kind, Location Location, string Reason);
