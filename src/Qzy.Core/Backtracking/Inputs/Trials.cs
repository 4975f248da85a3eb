using Qzy.Automata;
using Qzy.Backtracking.Candidates;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Inputs;

/// <summary>The inputs that may make a program slow, by their growth, and the worst growth that any input can have.</summary>
/// <remarks>
/// A lookbehind reads against the direction of the search, so one with a loop has an automaton of its own. Its cost is paid each
/// time that the matcher comes to it.
/// </remarks>
internal sealed class Trials
{
    /// <summary>How many of a candidate's inputs are also tried with trimmings.</summary>
    private const int TrimmedInputs = 2;

    private readonly MatcherProgram program;
    private readonly Budget budget;
    private readonly Trimmings trimmings;
    private readonly Ambiguities search;
    private readonly List<Ambiguities> lookbehinds;

    public Trials(MatcherProgram program, Budget budget)
    {
        this.program = program;
        this.budget = budget;
        trimmings = new Trimmings(program);
        var symbols = new SymbolTable(program, budget);
        search = AmbiguitiesOf(lookbehind: null);
        lookbehinds = [.. program.Instructions.Where(IsReversalWithLoop).Select(AmbiguitiesOf)];

        Ambiguities AmbiguitiesOf(Instruction? lookbehind) => new(new PositionAutomaton(program, symbols, lookbehind, budget), budget);
    }

    public bool MayBeExponential => search.Exponential.Count > 0 || lookbehinds.Exists(lookbehind => lookbehind.Exponential.Count > 0);

    /// <summary>Unless the growth <see cref="MayBeExponential"/>, no input has a higher degree than this.</summary>
    public int HighestDegree => search.Degree + lookbehinds.Sum(lookbehind => lookbehind.Degree);

    /// <param name="degree">The degree of the polynomial, or 0 for exponential growth.</param>
    public IEnumerable<Trial> OfDegree(int degree) => search.OfDegree(degree)
        .SelectMany(candidate => InSearch(candidate))
        .Concat(lookbehinds.SelectMany(lookbehind => InLookbehind(lookbehind, degree)))
        .Select(trial => trial with { Input = trimmings.Padded(trial.Input) });

    /// <summary>A lookaround that reads against what is around it, and may read far or in many ways.</summary>
    private bool IsReversalWithLoop(Instruction look) =>
        look.Operation == Operation.LookStart &&
        look.Node.IsBackward != ReadsBackwardAround(look.Node) &&
        look.Node.Children[0].Has(node => LoopBounds.IsUnbounded(node) || node.Kind == ReducedKind.Backreference || LoopBounds.RepeatsAGroup(node));

    private bool ReadsBackwardAround(ReducedNode node)
    {
        var around = node.Origin.Ancestors().OfType<LookaroundNode>().FirstOrDefault();
        return around?.IsBehind ?? program.IsBackward;
    }

    private IEnumerable<Trial> InSearch(Candidate candidate)
    {
        var inputs = new InputBuilder(search.Automaton, budget).InputsFor(candidate);
        var trimmed = inputs.Take(TrimmedInputs).SelectMany(trimmings.VariantsOf);
        return inputs.Take(1).Concat(trimmed).Concat(inputs.Skip(1)).Select(input => TrialOf(input, candidate, search));
    }

    private IEnumerable<Trial> InLookbehind(Ambiguities lookbehind, int degree)
    {
        // For the search to come to the lookbehind, it needs what the rest of the pattern wants.
        var rest = SampleText.Of(program.Pattern.Root);
        var builder = new InputBuilder(lookbehind.Automaton, budget);
        foreach (var candidate in lookbehind.OfDegree(degree))
        {
            foreach (var input in builder.InputsFor(candidate))
                yield return TrialOf(lookbehind.Automaton.IsBackward ? input.Between("", rest) : input.Between(rest, ""), candidate, lookbehind);
        }

        if (degree == 0)
            yield break;
        foreach (var candidate in lookbehind.OfDegree(degree - 1))
        {
            var restarting = candidate with { Cause = candidate.Cause with { Restarts = true } };
            foreach (var input in builder.InputsFor(candidate).Take(TrimmedInputs))
            {
                yield return TrialOf(input, restarting, lookbehind);
                yield return TrialOf(input.With(input.Parts.Count - 2, input.Parts[^2] + rest), restarting, lookbehind);
            }
        }
    }

    private static Trial TrialOf(PumpedInput input, Candidate candidate, Ambiguities source)
    {
        var characters = new Lazy<CharSet>(() => source.Automaton.Symbols.Alphabet.CharactersOf(candidate.Loop.Symbols.Contains));
        var hasBound = !candidate.Loop.IsUnbounded || candidate.Cause.Loops is [{ Max: < RepeatNode.Unbounded }];
        return new Trial(input, candidate.Cause, hasBound, characters);
    }
}
