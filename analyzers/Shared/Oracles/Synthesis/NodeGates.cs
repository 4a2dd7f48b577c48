namespace QGen.Oracles;

/// <summary>The gates for one node whose operands are in qubits. All else is left as it was.</summary>
internal sealed class NodeGates(GateList gates, IReadOnlyDictionary<int, int> wireOfAtom)
{
    /// <summary>target ^= the conjunction of the factors, by one multi-controlled gate.</summary>
    public void Conjunction(int target, params Bit[] factors) => Conjunction(target, [], factors);

    /// <summary>target ^= bit.</summary>
    public void Copy(int target, Bit bit)
    {
        foreach (var atom in bit.Atoms)
        {
            gates.Flip(target, wireOfAtom[atom]);
        }

        if (bit.IsNegated)
        {
            gates.Flip(target);
        }
    }

    public void Call(int target, LogicNode.Call call)
    {
        Bit[] inputs = [.. call.Operands];
        WithScratch(
            inputs.Length, (wire, i) => Copy(wire, inputs[i]), copies => gates.Add(new(target, copies, call.Oracle)));
    }

    /// <summary>Long multiplication into a register that is 0.</summary>
    public void Product(int[] result, LogicNode.Product product)
    {
        var (left, right) = (product.Left, product.Right);
        var isFirstRow = true;
        foreach (var shift in Enumerable.Range(0, result.Length).Where(i => right[i].Constant != false))
        {
            // With no sign to extend, the sum so far ends one bit above this row.
            var width = Math.Min(result.Length - shift, left.Range.IsSigned ? int.MaxValue : left.Range.Width + 1);
            int[] window = [.. result.Skip(shift).Take(width)];
            if (isFirstRow)
            {
                Load(window, LoadRow);
            }
            else
            {
                WithScratch(width, LoadRow, row => AddInPlace(row, window));
            }

            isFirstRow = false;

            void LoadRow(int wire, int i) => Conjunction(wire, left[i], right[shift]);
        }
    }

    /// <summary>
    /// Adds a table's terms to a register. A term's product of index bits is built on that of a shorter one.
    /// </summary>
    public void Lookup(int[] result, LogicNode.Lookup lookup)
    {
        AddTerms(term: 0, nextBit: 0, product: []);

        void AddTerms(int term, int nextBit, int[] product)
        {
            foreach (var output in lookup.OutputsOf(term))
            {
                gates.Flip(result[output], product);
            }

            for (var i = nextBit; i < lookup.Index.Length; i++)
            {
                var (longer, factor, above) = (term | (1 << i), lookup.Index[i], i + 1);
                List<(int Term, int Output)> flips = [.. FlipsFrom(longer, above).Take(2)];
                if (flips.Count == 1)
                {
                    var factors = lookup.Index.Where((_, bit) => (((flips[0].Term ^ term) >> bit) & 1) == 1);
                    Conjunction(result[flips[0].Output], product, [.. factors]);
                }
                else if (flips.Count > 1)
                {
                    WithScratch(
                        1, (wire, _) => Conjunction(wire, product, [factor]), wire => AddTerms(longer, above, wire));
                }
            }
        }

        // Of the terms that agree with this one below the given bit.
        IEnumerable<(int Term, int Output)> FlipsFrom(int first, int bit)
        {
            for (var term = first; term < lookup.Terms.Length; term += 1 << bit)
            {
                foreach (var output in lookup.OutputsOf(term))
                {
                    yield return (term, output);
                }
            }
        }
    }

    private void Conjunction(int target, int[] controls, Bit[] factors)
    {
        if (Bit.Independent(factors) is not { } forms)
        {
            return;
        }

        var pivots = new int[forms.Length];
        gates.Within(
            () => Isolate(forms, pivots),
            () => gates.Flip(
                target, [.. pivots.Select(atom => wireOfAtom[atom]).Concat(controls).OrderBy(wire => wire)]));
    }

    private static void Load(int[] wires, Action<int, int> load)
    {
        for (var i = 0; i < wires.Length; i++)
        {
            load(wires[i], i);
        }
    }

    private void WithScratch(int count, Action<int, int> load, Action<int[]> use)
    {
        var scratch = gates.Take(count);
        gates.Within(() => Load(scratch, load), () => use(scratch));
        gates.GiveBack(scratch);
    }

    // Sums each factor into the qubit of one of its own atoms. They are independent, so each has an atom left to take.
    private void Isolate(Bit[] forms, int[] pivots)
    {
        HashSet<int> taken = [];
        for (var i = 0; i < forms.Length; i++)
        {
            var pivot = pivots[i] = forms[i].Atoms.First(atom => !taken.Contains(atom));
            taken.Add(pivot);
            var rest = forms[i] ^ Bit.Of(pivot);
            Copy(wireOfAtom[pivot], rest);
            for (var later = i + 1; later < forms.Length; later++)
            {
                forms[later] = forms[later].Has(pivot) ? forms[later] ^ rest : forms[later];
            }
        }
    }

    // b += a modulo 2^n with no work qubit (Takahashi, Tani and Kunihiro): the carries ripple through a.
    private void AddInPlace(int[] a, int[] b)
    {
        var n = a.Length;
        for (var i = 1; i < n; i++)
        {
            gates.Flip(b[i], a[i]);
        }

        for (var i = n - 2; i >= 1; i--)
        {
            gates.Flip(a[i + 1], a[i]);
        }

        for (var i = 0; i < n - 1; i++)
        {
            gates.Flip(a[i + 1], a[i], b[i]);
        }

        for (var i = n - 1; i >= 1; i--)
        {
            gates.Flip(b[i], a[i]);
            gates.Flip(a[i], a[i - 1], b[i - 1]);
        }

        for (var i = 1; i < n - 1; i++)
        {
            gates.Flip(a[i + 1], a[i]);
        }

        Load(b, (wire, i) => gates.Flip(wire, a[i]));
    }
}
