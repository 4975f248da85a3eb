using System.Globalization;
using Qzy.Circuits;

namespace Qzy.Cli.Tests;

public class AigerTests
{
    [Fact]
    public void Nodes_are_renumbered_as_inputs_then_latches_then_gates()
    {
        var system = new TransitionSystem();
        system.Accepted.Next = !system.Graph.And(!system.Accepted.Current, system.NewInput());

        Assert.Equal("aag 3 1 1 1 1\n2\n4 7\n4\n6 5 2\no0 accepted\n", Write(system, binary: false));
        Assert.Equal("aig 3 1 1 1 1\n7\n4\n\u0001\u0003o0 accepted\n", Write(system, binary: true));
    }

    [Fact]
    public void A_large_binary_delta_takes_seven_bits_a_byte()
    {
        var system = new TransitionSystem();
        var inputs = Enumerable.Range(0, 129).Select(_ => system.NewInput()).ToList();
        system.Accepted.Next = system.Graph.And(system.Accepted.Current, inputs[0]);

        Assert.Equal("aig 131 129 1 1 1\n262\n260\n\u0002\u0082\u0002o0 accepted\n", Write(system, binary: true));
    }

    [Theory]
    [InlineData("^a+$", "^aa*$", false)]
    [InlineData("^a+$", "^aa?$", true)]
    public void The_output_can_become_true_exactly_if_the_patterns_differ(string before, string after, bool differ)
    {
        using var folder = new ScratchFolder();

        Assert.Equal(differ ? 1 : 0, Run.Qzy("compare", before, after, "--aiger", folder.PathOf("c.aag")).ExitCode);
        Assert.Equal(differ, OutputIsReachable(File.ReadAllLines(folder.PathOf("c.aag"))));
    }

    private static string Write(TransitionSystem system, bool binary)
    {
        using var stream = new MemoryStream();
        Aiger.Write(system, stream, binary);
        return System.Text.Encoding.Latin1.GetString(stream.ToArray());
    }

    /// <summary>Tries every input in every state that can be reached.</summary>
    private static bool OutputIsReachable(string[] file)
    {
        var rows = file[..^1].Select(
            line => line.Replace("aag ", "").Split(' ').Select(word => int.Parse(word, CultureInfo.InvariantCulture)).ToArray()).ToArray();
        var (inputs, latches) = (rows[0][1], rows[0][2]);
        List<string> states = [new string('0', latches)];
        for (var i = 0; i < states.Count; i++)
        {
            for (var input = 0; input < 1 << inputs; input++)
            {
                List<bool> values = [false, .. Enumerable.Range(0, inputs).Select(bit => ((input >> bit) & 1) == 1)];
                values.AddRange(states[i].Select(bit => bit == '1'));
                foreach (var gate in rows[(inputs + latches + 2)..])
                    values.Add(Value(gate[1]) && Value(gate[2]));
                if (Value(rows[inputs + latches + 1][0]))
                    return true;

                var next = string.Concat(rows.Skip(inputs + 1).Take(latches).Select(latch => Value(latch[1]) ? '1' : '0'));
                if (!states.Contains(next))
                    states.Add(next);

                bool Value(int literal) => values[literal / 2] ^ (literal % 2 == 1);
            }
        }
        return false;
    }
}
