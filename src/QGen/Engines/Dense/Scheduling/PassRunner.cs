using System.Runtime.InteropServices;

namespace QGen.Engines.Dense;

/// <summary>Takes each tile of a state through the steps of a pass.</summary>
internal sealed unsafe class PassRunner(StateVector state) : IDisposable
{
    private AmplitudeBuffer? scratch;

    /// <summary>The pass that <see cref="Run"/> runs. It is written anew each time.</summary>
    public Pass Pass { get; } = new(state);

    public void Run()
    {
        if (Pass.IsCopied)
        {
            RunOnCopies();
            return;
        }

        state.ClearAdded();
        if (Pass.Positions == Bits.Below(state.Layout.Count))
        {
            RunTile(new(state.Amplitudes.Data, 0, Pass.Positions));
        }
        else if (!Pass.Steps.IsEmpty)
        {
            RunInPlace();
        }
    }

    public void Dispose()
    {
        Pass.Dispose();
        scratch?.Dispose();
    }

    private void RunTile(in Tile tile) => state.Shape.Kernels.Run(Pass.Steps, tile, Pass.Tables.Data);

    private void RunInPlace()
    {
        var outer = Bits.Below(state.Layout.Count) & ~Pass.Positions;
        state.Workers.Run(1L << Bits.Count(outer), Pass.Steps.Length, (_, tile) =>
            RunTile(new(state.Amplitudes.Data, Bits.Deposit((ulong)tile, outer), Pass.Positions)));
    }

    // Runs that lie a large power of two apart would evict each other from the cache, so each tile is gathered into
    // one piece. Writing it back in another order relabels its qubits at no cost.
    private void RunOnCopies()
    {
        var (shape, amplitudes) = (state.Shape, state.Amplitudes);
        var tileQubits = Bits.Count(Pass.Positions);
        var runQubits = Math.Min(shape.RunQubits, tileQubits);
        var outer = Bits.Below(state.Layout.Count) & ~Pass.Positions;
        var tiles = 1L << Bits.Count(outer);
        state.ClearAddedUpTo(runQubits);
        (scratch ??= new(shape)).Reserve((long)state.Workers.CountFor(tiles) << tileQubits);

        var runPositions = Pass.Positions & ~Bits.Below(runQubits);
        var runBytes = 1 << (runQubits + shape.AmplitudeShift);
        var blockSources = Pass.SourceOffsets(shape.LaneBits, runQubits);
        var runSources = Pass.SourceOffsets(runQubits, tileQubits);
        var written = (ulong)state.WrittenLength;
        state.Workers.Run(tiles, Pass.Steps.Length + 2, (worker, tile) =>
        {
            var (kernels, origin) = (shape.Kernels, Bits.Deposit((ulong)tile, outer));
            var copy = scratch.AddressOf((long)worker << tileQubits);
            var run = 0UL;
            for (var i = 0; i < runSources.Length; i++, run = (run - runPositions) & runPositions)
            {
                if ((origin | run) < written)
                {
                    kernels.CopyRun(amplitudes.AddressOf((long)(origin | run)), copy + (i * runBytes), runBytes);
                }
                else
                {
                    NativeMemory.Clear(copy + (i * runBytes), (nuint)runBytes);
                }
            }

            var first = tile << tileQubits;
            RunTile(new(copy - (first << shape.AmplitudeShift), (ulong)first, Bits.Below(tileQubits)));
            for (var i = 0; i < runSources.Length; i++, run = (run - runPositions) & runPositions)
            {
                kernels.CollectRun(copy + runSources[i], blockSources, amplitudes.AddressOf((long)(origin | run)));
            }
        });
        state.MarkWritten();
    }
}
