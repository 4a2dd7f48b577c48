using QGen.Circuits;

namespace QGen.Lifting;

/// <summary>Names each bit after the first variable that holds it, in the outermost operation that has one.</summary>
internal sealed class BitNames
{
    private readonly Dictionary<int, (string Name, int CallDepth)> names = [];

    public int CallDepth { get; set; }

    public void Offer(string name, Term term)
    {
        if (term is Computed { Expression: BitValue(var bit) }
            && !(names.TryGetValue(bit, out var known) && known.CallDepth <= CallDepth))
        {
            names[bit] = (name, CallDepth);
        }
    }

    public void ForgetFrom(int bit) =>
        names.Keys.Where(named => named >= bit).ToList().ForEach(each => names.Remove(each));

    public string? Of(int bit) => names.GetValueOrDefault(bit).Name;
}
