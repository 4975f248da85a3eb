using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Cli;

/// <summary>Writes a circuit for other model checkers. Its one output can become true exactly if the circuit accepts something.</summary>
internal static class Aiger
{
    public static void Write(TransitionSystem system, Stream stream, bool binary)
    {
        // The binary format fixes the numbering: inputs, then latches, then each gate after its own inputs.
        var graph = system.Graph;
        var gates = Enumerable.Range(1, graph.Count - 1).Where(graph.IsGate).ToList();
        var numbers = new int[graph.Count];
        var count = 0;
        foreach (var node in system.Inputs.Concat(system.Latches.Select(latch => latch.Current)).Select(leaf => leaf.Node).Concat(gates))
            numbers[node] = ++count;

        Line($"{(binary ? "aig" : "aag")} {count} {system.Inputs.Count} {system.Latches.Count} 1 {gates.Count}");
        foreach (var input in binary ? [] : system.Inputs)
            Line($"{Literal(input)}");
        foreach (var latch in system.Latches)
            Line(binary ? $"{Literal(latch.Next)}" : $"{Literal(latch.Current)} {Literal(latch.Next)}");
        Line($"{Literal(system.Accepted.Current)}");
        foreach (var gate in gates)
        {
            int output = 2 * numbers[gate], left = Literal(graph.Left(gate)), right = Literal(graph.Right(gate));
            var (high, low) = (Math.Max(left, right), Math.Min(left, right));
            if (binary)
            {
                Delta(output - high);
                Delta(high - low);
            }
            else
            {
                Line($"{output} {high} {low}");
            }
        }
        Line("o0 accepted");

        int Literal(Signal signal) => (Signal.OfNode(numbers[signal.Node]) ^ signal.IsNegated).Code;

        void Line(string text) => stream.Write(System.Text.Encoding.ASCII.GetBytes(text + "\n"));

        void Delta(int delta)
        {
            for (; delta >= 0x80; delta >>= 7)
                stream.WriteByte((byte)(delta | 0x80));
            stream.WriteByte((byte)delta);
        }
    }
}
