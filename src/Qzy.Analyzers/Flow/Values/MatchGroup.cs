using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>A <c>Match</c>, or one of its groups.</summary>
internal sealed class MatchGroup : Value
{
    /// <summary>For each regex that may have made the match, the number of this group in it, if it has one.</summary>
    private readonly int?[] numbers;

    private readonly Formula takesPart = Formula.True;

    /// <summary>On a match, the groups that have been read.</summary>
    private readonly List<MatchGroup> groups = [];

    /// <param name="regexes">The regexes, one of which made the match.</param>
    /// <param name="input">The string that was searched, if it is known.</param>
    /// <param name="success">Whether there was a match.</param>
    public MatchGroup(IReadOnlyList<KnownRegex> regexes, Value? input, Formula success) =>
        (Regexes, Input, Match, Success, numbers) = (regexes, input, this, success, [.. regexes.Select(_ => (int?)0)]);

    private MatchGroup(MatchGroup match, int?[] numbers)
    {
        (Regexes, Input, Match, this.numbers) = (match.Regexes, match.Input, match, numbers);
        var alwaysTakesPart =
            Regexes.Select((regex, at) => numbers[at] is { } number && regex.Pattern.AlwaysCaptures(number)).All(it => it);
        takesPart = alwaysTakesPart ? Formula.True : new FreeBoolean();
        Success = match.Success & takesPart;
        match.groups.Add(this);
    }

    public IReadOnlyList<KnownRegex> Regexes { get; }
    public Value? Input { get; }
    public MatchGroup Match { get; }
    public Formula Success { get; }

    /// <summary>The places in the patterns that capture into this group.</summary>
    public IEnumerable<(KnownRegex Regex, Node Node)> Nodes => Regexes.SelectMany(
        (regex, at) => numbers[at] switch
        {
            null => [],
            0 => [regex.Pattern.Tree.Root],
            var number => Automata.Captures.Groups(regex.Pattern.Tree, number.Value).Cast<Node>(),
        },
        (regex, node) => (regex, node));

    /// <summary>Its value: one that the group's part of the pattern matches, or empty where it did not take part.</summary>
    public Value Text =>
        field ??= new CapturedText(this) { Maker = Maker, Shape = text => Formula.If(Success, Fits(text), !text.HasMinLength(1)) };

    /// <summary>The group of this name or number. Null if there is none, which is a finding of its own.</summary>
    public MatchGroup? Group(object key, SyntaxNode maker)
    {
        int?[] found = [.. Regexes.Select(regex => regex.Pattern.Tree).Select(tree => key switch
        {
            string name => tree.GroupNumber(name),
            long number when tree.GroupNumbers.Contains((int)number) => (int)number,
            _ => null,
        })];
        return Array.TrueForAll(found, number => number is null) ? null
            : Array.TrueForAll(found, number => number == 0) ? this
            : Once(string.Join(",", found), () => new MatchGroup(this, found) { Maker = maker });
    }

    /// <summary>The model with this match, and each group of it that is read, as the real matcher has them.</summary>
    public Model AsIn(System.Text.RegularExpressions.Match real, KnownRegex regex, Model model)
    {
        foreach (var group in groups.Append(this))
        {
            var found = real.Groups[group.numbers[Regexes.ToList().IndexOf(regex)] ?? -1];
            model = model.With(group.Text, found.Value).With(group.takesPart, found.Success);
        }
        return model;
    }

    protected override Formula Answer(Question question) => NotNull(question);

    private Formula Fits(Value text) => Regexes.Select((regex, at) => numbers[at] switch
    {
        null => Formula.False,
        _ when regex.HasOwnCasing => Formula.True,
        var number => text.Ask(new TextQuestion((regex, number), regex.Pattern.GroupValues(number.Value))),
    }).Aggregate((any, one) => any | one);
}

/// <summary>The value of a group.</summary>
internal sealed class CapturedText(MatchGroup group) : Unknown(isString: true, mayBeNull: false)
{
    public MatchGroup Group => group;
}
