// Grover's search for two-colourings of a 4-cycle with a work qubit for each edge: 2 of 16 give 121/128 after two rounds.
using QGen;
using static QGen.Gates;

var chance = new Simulator().Run(() =>
{
    using var colours = Register.Allocate(4);
    ApplyToEach(H, colours);
    for (var round = 0; round < 2; round++)
    {
        Colouring.Mark(colours);
        Colouring.Diffuse(colours);
    }

    var found = Inspect.Probability(colours, 0b0101) + Inspect.Probability(colours, 0b1010);
    ResetAll(colours);
    return found;
});
return Math.Abs(chance - 121.0 / 128) < 1e-9 ? 0 : 1;

static partial class Colouring
{
    static readonly (int From, int To)[] Edges = [(0, 1), (1, 2), (2, 3), (3, 0)];

    [Operation]
    public static void Mark(Register colours)
    {
        using var differs = Register.Allocate(Edges.Length);
        Compare();
        Controlled(differs[1..], () => Z(differs[0]));
        Compare();

        void Compare()
        {
            var next = 0;
            foreach (var edge in Edges)
            {
                var flag = differs[next++];
                CNOT(colours[edge.From], flag);
                CNOT(colours[edge.To], flag);
            }
        }
    }

    [Operation(SelfAdjoint = true)]
    public static void Diffuse(Register qs) =>
        Within(() => ApplyToEach(q => { H(q); X(q); }, qs), () => ZControlled(qs[1..], qs[0]));
}
