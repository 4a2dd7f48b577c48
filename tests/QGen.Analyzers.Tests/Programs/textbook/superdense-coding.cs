// Superdense coding with a flags enum and a dictionary of gates: all four messages arrive.
using QGen;
using static QGen.Gates;

return Enum.GetValues<Message>().All(sent => new Simulator(seed: 1).Run(() => Channel.Transmit(sent)) == sent) ? 0 : 1;

[Flags]
enum Message { None = 0, Low = 1, High = 2, Both = 3 }

static partial class Channel
{
    static readonly Dictionary<Message, Action<Qubit>> Encoders = new() { [Message.Low] = Z, [Message.High] = X };

    [Operation]
    public static void Encode(Message message, Qubit q)
    {
        foreach (var (flag, gate) in Encoders)
        {
            if (message.HasFlag(flag)) gate(q);
        }
    }

    [Operation]
    public static Message Transmit(Message message)
    {
        using var pair = Register.Allocate(2);
        var (mine, yours) = (pair[0], pair[^1]);
        Within(() => { H(mine); CNOT(mine, yours); }, () => Encode(message, mine));
        return (Message)MeasureInteger(pair);
    }
}
