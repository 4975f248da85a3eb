using System.Text.RegularExpressions;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Tracing;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>A <c>Match</c>, or one of its groups. As in the library, a match is its own group 0.</summary>
internal sealed class MatchGroup : Value
{
    /// <summary>For each regex that may have made the match, the number of this group in it, if it has one.</summary>
    private readonly int?[] numbers;

    /// <summary>Whether the group captures, given that there is a match.</summary>
    private readonly Formula takesPart = Formula.True;

    /// <summary>On a match, the groups that have been read.</summary>
    private readonly List<MatchGroup> groupsRead = [];

    /// <param name="regexes">The regexes, one of which made the match.</param>
    /// <param name="input">The string that was searched, if it is known.</param>
    /// <param name="success">Whether there was a match.</param>
    public MatchGroup(IReadOnlyList<KnownRegex> regexes, Value? input, Formula success)
    {
        Regexes = regexes;
        Input = input;
        Match = this;
        Success = success;
        numbers = [.. regexes.Select(_ => (int?)0)];
    }

    private MatchGroup(MatchGroup match, int?[] numbers)
    {
        Regexes = match.Regexes;
        Input = match.Input;
        Match = match;
        Owner = match;
        this.numbers = numbers;
        if (!InEachRegex().All(one => one.Number is { } number && one.Regex.Pattern.AlwaysCaptures(number)))
            takesPart = new FreeBoolean();
        Success = match.Success & takesPart;
        match.groupsRead.Add(this);
    }

    public IReadOnlyList<KnownRegex> Regexes { get; }
    public Value? Input { get; }
    public MatchGroup Match { get; }
    public Formula Success { get; }

    /// <summary>On a match whose input is not known, the expression from which it was traced to its regexes.</summary>
    public IOperation? TracedFrom { get; init; }

    /// <summary>
    /// Its value: one that the group's part of the pattern matches, or empty where it did not take part.
    /// </summary>
    public Value Text => field ??= new CapturedText(this)
    {
        Maker = Maker,
        Owner = this,
        Shape = text => Formula.If(Success, FitsPattern(text), !text.HasMinLength(1)),
    };

    /// <summary>The places in the patterns that capture into this group.</summary>
    public IEnumerable<(KnownRegex Regex, Node Node)> Nodes() =>
        InEachRegex().SelectMany(one => NodesOf(one.Regex.Tree, one.Number), (one, node) => (one.Regex, node));

    /// <summary>The group of this name or number. Null if no pattern has it.</summary>
    public MatchGroup? Group(Constant nameOrNumber, SyntaxNode maker)
    {
        int?[] found = [.. Regexes.Select(regex => NumberOf(nameOrNumber, regex.Tree))];
        if (Array.TrueForAll(found, number => number is null))
            return null;
        if (Array.TrueForAll(found, number => number == 0))
            return this;
        return Once(new GroupKey(string.Join(",", found)), () => new MatchGroup(this, found) { Maker = maker });
    }

    /// <summary>
    /// The valuation, with this match and each group that is read of it as the real matcher has them.
    /// </summary>
    public Valuation AsIn(Match real, KnownRegex regex, Valuation valuation)
    {
        var position = Regexes.ToList().IndexOf(regex);
        foreach (var group in groupsRead.Append(this))
        {
            // The matcher gives a failed group for a number that it lacks.
            var found = real.Groups[group.numbers[position] ?? -1];
            valuation = valuation.With(group.Text, found.Value).With(group.takesPart, found.Success);
        }
        return valuation;
    }

    protected override Formula Answer(Question question) => OnlyNotNull(question);

    private static int? NumberOf(Constant nameOrNumber, PatternTree tree) => nameOrNumber switch
    {
        { Text: { } name } => tree.GroupNumber(name),
        { Integer: { } number } when tree.GroupNumbers.Contains((int)number) => (int)number,
        _ => null,
    };

    private static IEnumerable<Node> NodesOf(PatternTree tree, int? number) => number switch
    {
        null => [],
        0 => [tree.Root],
        _ => Captures.Groups(tree, number.Value),
    };

    private IEnumerable<(KnownRegex Regex, int? Number)> InEachRegex() =>
        Regexes.Zip(numbers, (regex, number) => (regex, number));

    private Formula FitsPattern(Value text) => Formula.Any(InEachRegex().Select(one => one switch
    {
        { Number: null } => Formula.False,
        { Regex.HasOwnCasing: true } => Formula.True,
        { Number: { } number } => text.Ask(TextQuestion.IsIn(one.Regex.Pattern.GroupValues(number))),
    }));

    /// <summary>A group's name and its number give the same group, so the key is its number in each regex.</summary>
    private sealed record GroupKey(string Numbers) : Key;
}

/// <summary>The value of a group.</summary>
internal sealed class CapturedText(MatchGroup group) : Unknown(isString: true, mayBeNull: false)
{
    public MatchGroup Group => group;
}

/// <summary>A <c>MatchCollection</c>, of which only the first match is modelled.</summary>
internal sealed class MatchList(MatchGroup first) : Value
{
    public MatchGroup First => first;

    public Number Count => field ??= Number.Count(first.Success);

    protected override Formula Answer(Question question) => OnlyNotNull(question);
}
