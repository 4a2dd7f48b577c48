using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>Lifted values that are computed once and in order, ahead of the code that uses them.</summary>
internal sealed class Operands(NameSupply names)
{
    private readonly List<(string Name, string Value)> all = [];

    public IEnumerable<string> Names => all.Select(each => each.Name);

    public string Add(string value)
    {
        all.Add((names.Fresh("operand"), value));
        return all[all.Count - 1].Name;
    }

    public string Around(string expression) => all.Count == 0
        ? expression
        : $"({string.Join(" && ", all.Select(each => $"{each.Value} is var {each.Name}"))} ? {expression} : default)";

    public string Before(string statement) =>
        string.Concat(all.Select(each => $"var {each.Name} = {each.Value}; ")) + statement;
}
