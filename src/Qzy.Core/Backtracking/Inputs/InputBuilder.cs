using Qzy.Automata;
using Qzy.Backtracking.Candidates;

namespace Qzy.Backtracking.Inputs;

/// <summary>Spells the words of a candidate, and adds an ending that is likely to make the match fail.</summary>
internal sealed class InputBuilder(PositionAutomaton automaton, Budget budget)
{
    private const int MostSingleEndings = 12;

    /// <summary>Inputs to try, the likeliest first. Some may be equal.</summary>
    public IEnumerable<PumpedInput> InputsFor(Candidate candidate)
    {
        var spellers = Speller.All(automaton.Symbols);
        var inputs = spellers.SelectMany(speller => InputsFor(candidate, speller));
        return WithUniformPumps(candidate) is { } uniform ? InputsFor(uniform, spellers.First()).Take(2).Concat(inputs) : inputs;
    }

    /// <summary>The candidate with each pump made of one symbol where it can be, which is easier to type. Null if none can.</summary>
    private static Candidate? WithUniformPumps(Candidate candidate)
    {
        var words = candidate.Words.ToArray();
        for (var pump = 1; pump < words.Length; pump += 2)
        {
            // Each repeat of an exponential pump must still double the steps.
            var common = words[pump].Aggregate((all, symbols) => all & symbols);
            if (words[pump].Length > 1 && !common.IsEmpty)
                words[pump] = [.. Enumerable.Repeat(common, candidate.Degree == 0 ? words[pump].Length : 1)];
        }
        return words.SequenceEqual(candidate.Words) ? null : candidate with { Words = words };
    }

    private IEnumerable<PumpedInput> InputsFor(Candidate candidate, Speller speller)
    {
        var words = candidate.Words.Select(speller.Pick).ToList();
        var endings = new Endings(speller, automaton.Symbols.Edge, budget);

        // A match that starts later comes too late to save the time, so the search is left out.
        var pumped = words.SelectMany((word, part) => PumpedInput.IsPump(part) ? [.. word, .. word, .. word] : word);
        var open = endings.After([automaton.Start], pumped).FindAll(state => !state.IsSearch);
        foreach (var ending in EndingsFor(open, candidate, endings))
        {
            var input = new PumpedInput([.. words.Select(speller.Text), speller.Junk(ending)]).Shortened();
            yield return automaton.IsBackward ? input.Reversed() : input;
        }
    }

    private IEnumerable<int[]> EndingsFor(List<MatcherState> open, Candidate candidate, Endings endings)
    {
        var loop = candidate.Loop;

        // A path that the matcher comes to only after the slow ones may match, and do no harm.
        foreach (var states in new[] { open, open.FindAll(loop.Contains) })
        {
            if (endings.Shortest(states) is { } shortest)
            {
                yield return shortest;

                // A '$' also holds before a newline that is the last character.
                if (shortest.Length > 0)
                    yield return [.. shortest, endings.Any];
            }
            if (endings.Dead(states) is { } dead)
                yield return [dead, dead];
        }

        // What is left has a test that the automaton cannot decide.
        var symbols = Enumerable.Range(0, automaton.Symbols.Alphabet.Count);
        foreach (var symbol in symbols.Where(symbol => !loop.Symbols.Contains(symbol)).Take(2))
            yield return [symbol, symbol];
        yield return [];

        // Such as a bracket that is not closed. There are many of these, so only the worst growth is worth them.
        foreach (var symbol in symbols.Take(candidate.Degree == 0 ? MostSingleEndings : 0))
            yield return [symbol];
    }
}
