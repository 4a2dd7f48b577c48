using static QGen.Gates;

namespace QGen.Samples;

/// <summary>
/// The rotated surface code. Data qubits have odd coordinates, and the checks between them even ones.
/// </summary>
internal sealed class SurfaceCode
{
    // In these orders, an error halfway through a check spreads across the logical operator and not along it.
    private static readonly (int X, int Y)[] OrderOfX = [(-1, -1), (1, -1), (-1, 1), (1, 1)];
    private static readonly (int X, int Y)[] OrderOfZ = [(-1, -1), (-1, 1), (1, -1), (1, 1)];

    private readonly int distance;
    private readonly Check[] checks;

    public SurfaceCode(int distance)
    {
        this.distance = distance;
        checks =
        [
            .. from y in Enumerable.Range(0, distance + 1)
               from x in Enumerable.Range(0, distance + 1)
               let isX = (x + y) % 2 == 1
               where (isX ? x : y) % distance != 0
               select new Check(2 * x, 2 * y, isX),
        ];
    }

    public int Qubits => (distance * distance) + checks.Length;

    /// <summary>Keeps a logical 0 for some rounds, and declares what a decoder needs.</summary>
    public void Memory(Register qs, int rounds)
    {
        var (data, probes) = (qs[..(distance * distance)], qs[(distance * distance)..]);
        for (var i = 0; i < qs.Length; i++)
        {
            var (x, y) = i < data.Length
                ? ((2 * (i % distance)) + 1, (2 * (i / distance)) + 1)
                : (checks[i - data.Length].X, checks[i - data.Length].Y);
            Detection.Locate(qs[i], x, y);
        }

        // A check repeats its last outcome unless there was an error. Those of X start at random.
        ResetAll(qs);
        var last = new Result[checks.Length];
        for (var round = 0; round < rounds; round++)
        {
            var now = MeasureChecks(data, probes);
            foreach (var (i, check) in checks.Index().Where(each => round > 0 || !each.Item.IsX))
            {
                Detection.Detector([now[i], last[i]], check.X, check.Y, round);
            }

            last = now;
        }

        // The data give each check of Z once more, and any row of them is the logical Z.
        var final = MeasureEach(data);
        foreach (var (i, check) in checks.Index().Where(each => !each.Item.IsX))
        {
            var covered = Enumerable.Range(0, 4).Select(step => Neighbour(check, step)).OfType<int>();
            Detection.Detector([.. covered.Select(q => final[q]), last[i]], check.X, check.Y, rounds);
        }

        Detection.Observable(0, final.AsSpan(0, distance));
    }

    private Result[] MeasureChecks(Register data, Register probes)
    {
        Register ofX = [.. probes.Where((_, i) => checks[i].IsX)];
        Detection.Tick();
        ApplyToEach(H, ofX);
        for (var step = 0; step < 4; step++)
        {
            Detection.Tick();
            foreach (var (check, probe) in checks.Zip(probes))
            {
                if (Neighbour(check, step) is { } q) CNOT(check.IsX ? probe : data[q], check.IsX ? data[q] : probe);
            }
        }

        Detection.Tick();
        ApplyToEach(H, ofX);
        Detection.Tick();
        return [.. probes.Select(MResetZ)];
    }

    private int? Neighbour(Check check, int step)
    {
        var (dx, dy) = (check.IsX ? OrderOfX : OrderOfZ)[step];
        var (x, y) = (check.X + dx, check.Y + dy);
        return Math.Min(x, y) > 0 && Math.Max(x, y) < 2 * distance ? (y / 2 * distance) + (x / 2) : null;
    }

    private sealed record Check(int X, int Y, bool IsX);
}
