namespace QGen.Generator.Model;

internal sealed record Body;
