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

    /// <summary>These are dear to count.</summary>
    private const int InputsOfCountedLoops = 4;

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
    public int HighestDegree => search.Degree + lookbehinds.Where(lookbehind => lookbehind.ReadsFar).Sum(lookbehind => lookbehind.Degree);

    /// <summary>Whether counted loops can take a long time, though it does not grow past their bounds.</summary>
    public bool MayHaveLargeFactor => search.Counted.Count > 0;

    public IEnumerable<Trial> InCountedLoops() => search.Counted.SelectMany(candidate => InSearch(candidate).Take(InputsOfCountedLoops));

    /// <param name="degree">The degree of the polynomial, or 0 for exponential growth.</param>
    public IEnumerable<Trial> OfDegree(int degree)
    {
        var trials = search.OfDegree(degree).SelectMany(InSearch).Concat(lookbehinds.SelectMany(look => InLookbehind(look, degree)));
        if (degree > 0)
            trials = trials.Concat(lookbehinds.SelectMany(look => WithRestarts(look, degree).Concat(FromLoops(look, degree))));
        return trials.Select(trial => trial with { Input = trimmings.Padded(trial.Input) });
    }

    /// <summary>A lookaround that reads against what is around it, and may read far or in many ways.</summary>
    private bool IsReversalWithLoop(Instruction look) =>
        look.Operation == Operation.LookStart &&
        look.Node.IsBackward != ReadsBackwardAround(look.Node) &&
        look.Node.Body.Has(MayTakeLong);

    private static bool MayTakeLong(ReducedNode node) =>
        LoopBounds.IsUnbounded(node) || node is { Kind: ReducedKind.Backreference } or { Kind: ReducedKind.Loop, Max: > 1 };

    private bool ReadsBackwardAround(ReducedNode node)
    {
        var around = node.Origin.Ancestors().OfType<LookaroundNode>().FirstOrDefault();
        return around?.IsBehind ?? program.IsBackward;
    }

    private IEnumerable<Trial> InSearch(Candidate candidate)
    {
        var inputs = InputsFor(candidate, search);
        var trimmed = inputs.Take(TrimmedInputs).SelectMany(trimmings.VariantsOf);
        return inputs.Take(1).Concat(trimmed).Concat(inputs.Skip(1)).Select(input => TrialOf(input, candidate, search));
    }

    /// <summary>Inputs on which one visit to a lookbehind is slow.</summary>
    private IEnumerable<Trial> InLookbehind(Ambiguities lookbehind, int degree) =>
        from candidate in lookbehind.OfDegree(degree)
        from input in InputsFor(candidate, lookbehind)
        let followed = lookbehind.Automaton.IsBackward ? input.Between("", trimmings.Rest) : input.Between(trimmings.Rest, "")
        select TrialOf(followed, candidate, lookbehind);

    /// <summary>Inputs on which the search comes to a lookbehind at each repeat, which adds one to the degree.</summary>
    private IEnumerable<Trial> WithRestarts(Ambiguities lookbehind, int degree) =>
        from candidate in lookbehind.OfDegree(degree - 1)
        let restarting = candidate with { Cause = candidate.Cause with { Restarts = true } }
        from input in InputsFor(candidate, lookbehind).Take(TrimmedInputs)
        from between in new[] { "", trimmings.Rest }
        select TrialOf(input.With(input.Parts.Count - 2, input.Parts[^2] + between), restarting, lookbehind);

    /// <summary>Inputs on which the pattern's own loops come to a lookbehind many times, which reads far each time.</summary>
    private IEnumerable<Trial> FromLoops(Ambiguities lookbehind, int degree) =>
        from reader in lookbehind.OfDegree(1).Take(1)
        from candidate in search.OfDegree(degree - 1)
        let both = candidate.Cause with { Loops = [.. candidate.Cause.Loops.Union(reader.Cause.Loops).OrderBy(loop => loop.Span.Start)] }
        from input in InputsFor(candidate, search).Take(TrimmedInputs)
        select TrialOf(input, candidate with { Cause = both }, search);

    private IEnumerable<PumpedInput> InputsFor(Candidate candidate, Ambiguities source) =>
        new InputBuilder(source.Automaton, budget).InputsFor(candidate);

    private static Trial TrialOf(PumpedInput input, Candidate candidate, Ambiguities source)
    {
        var characters = new Lazy<CharSet>(() => source.Automaton.Symbols.Alphabet.CharactersOf(candidate.Loop.Symbols.Contains));
        return new Trial(input, candidate.Cause, candidate.HasBound, characters);
    }
}
