using System.Runtime.InteropServices;

namespace QGen.Engines.Dense;

// Takes each tile of the state through the steps of a pass.
internal sealed unsafe partial class StateVector
{
    private AmplitudeBuffer? scratch;

    public void Run(Pass pass)
    {
        if (pass.IsCopied)
        {
            RunOnCopies(pass);
            return;
        }

        ClearAdded();
        if (pass.Positions == Bits.Below(Layout.Count))
        {
            shape.Kernels.Run(pass.Steps, new(Amplitudes.Data, 0, pass.Positions), pass.Tables.Data);
        }
        else if (!pass.Steps.IsEmpty)
        {
            RunInPlace(pass);
        }
    }

    private void RunInPlace(Pass pass)
    {
        var outer = Bits.Below(Layout.Count) & ~pass.Positions;
        workers.Run(1L << Bits.Count(outer), pass.Steps.Length, (_, tile) =>
            shape.Kernels.Run(pass.Steps, new(Amplitudes.Data, Bits.Deposit((ulong)tile, outer), pass.Positions), pass.Tables.Data));
    }

    // Runs that lie a large power of two apart would evict each other from the cache, so each tile is gathered into one piece.
    // Writing it back in another order relabels its qubits at no cost.
    private void RunOnCopies(Pass pass)
    {
        var tileQubits = Bits.Count(pass.Positions);
        var runQubits = Math.Min(shape.RunQubits, tileQubits);
        var outer = Bits.Below(Layout.Count) & ~pass.Positions;
        var tiles = 1L << Bits.Count(outer);
        ClearAddedUpTo(runQubits);
        (scratch ??= new(shape)).Reserve((long)workers.CountFor(tiles) << tileQubits);

        var (runPositions, runBytes) = (pass.Positions & ~Bits.Below(runQubits), 1 << (runQubits + shape.AmplitudeShift));
        var (blockSources, runSources) = (pass.SourceOffsets(shape.LaneBits, runQubits), pass.SourceOffsets(runQubits, tileQubits));
        var written = 1UL << writtenQubits;
        workers.Run(tiles, pass.Steps.Length + 2, (worker, tile) =>
        {
            var (kernels, origin) = (shape.Kernels, Bits.Deposit((ulong)tile, outer));
            var copy = scratch.AddressOf((long)worker << tileQubits);
            var run = 0UL;
            for (var i = 0; i < runSources.Length; i++, run = (run - runPositions) & runPositions)
            {
                if ((origin | run) < written)
                {
                    kernels.CopyRun(Amplitudes.AddressOf((long)(origin | run)), copy + (i * runBytes), runBytes);
                }
                else
                {
                    NativeMemory.Clear(copy + (i * runBytes), (nuint)runBytes);
                }
            }

            var first = tile << tileQubits;
            kernels.Run(pass.Steps, new(copy - (first << shape.AmplitudeShift), (ulong)first, Bits.Below(tileQubits)), pass.Tables.Data);
            for (var i = 0; i < runSources.Length; i++, run = (run - runPositions) & runPositions)
            {
                kernels.CollectRun(copy + runSources[i], blockSources, Amplitudes.AddressOf((long)(origin | run)));
            }
        });
        writtenQubits = Layout.Count;
    }
}
