using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>Writes a <see cref="MatchProgram"/>. Each part is given the instruction that follows it, and gives its own first.</summary>
internal sealed class ProgramBuilder
{
    /// <summary>Every position of a <see cref="PositionGraph"/> has a byte for each instruction.</summary>
    private const int MaxInstructions = 50_000;

    private readonly SearchStart start;
    private readonly Budget budget;
    private readonly List<Instruction> instructions = [new(Op.Fail, new Scope(Direction.Forward))];
    private readonly List<CharSet> sets = [CharSet.CodeUnits];
    private readonly Numbering numbering;
    private readonly List<Mark> marks = [];
    private readonly Dictionary<Mark, Direction> markWays = [];

    // A lookaround is written once, however many rounds of a counted loop or anchors of one kind test it.
    private readonly Dictionary<Node, Lookaround> lookarounds = [];
    private readonly Dictionary<(CharSet, Direction), Lookaround> neighbours = [];
    private Lookaround? finalNewline;

    // Of the pattern that is being written.
    private int pattern;
    private Direction searchWay;
    private HashSet<GroupNode> readGroups = [];

    private ProgramBuilder(SearchStart start, Budget budget) => (this.start, this.budget, numbering) = (start, budget, new Numbering(sets));

    private readonly record struct Lookaround(int Entry, Scope Scope, bool Captures);

    /// <param name="trees">The patterns.</param>
    /// <param name="isRead">Whether the group of this number is to be marked.</param>
    /// <param name="start">Where the searches start.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <exception cref="LimitException">A pattern is too large, or has a construct whose matches are not modelled.</exception>
    public static MatchProgram Build(PatternTree[] trees, Func<int, bool> isRead, SearchStart start, Budget budget)
    {
        var builder = new ProgramBuilder(start, budget);
        var entries = new int[trees.Length];
        for (var i = 0; i < trees.Length; i++)
            entries[i] = builder.Search(i, trees[i], isRead);

        var instructions = EmptyRounds.Resolve(builder.instructions, entries, budget);
        return new MatchProgram(instructions, entries, builder.marks, builder.markWays, new Alphabet(builder.sets, budget));
    }

    /// <summary>The search tries the pattern here, and failing that one character further on.</summary>
    private int Search(int index, PatternTree tree, Func<int, bool> isRead)
    {
        (pattern, searchWay, readGroups) = (index, Directions.Of(tree), ReadGroups.Of(tree, isRead));
        lookarounds.Clear();

        var scope = new Scope(searchWay);
        var accept = Add(new(Op.Accept, scope));
        var attempt = isRead(0) ? Capture(0, tree.Root, accept, scope) : Write(tree.Root, accept, scope);
        var search = Add(new(Op.Choice, scope));
        var moveOn = Character(CharSet.CodeUnits, search, scope);
        instructions[search] = new(Op.Choice, scope, attempt, moveOn);
        return Leave(0, MarkKind.Success, start == SearchStart.AfterEmptyMatch ? moveOn : search, scope);
    }

    private int Write(Node node, int next, Scope scope)
    {
        Limits.CheckDepth(node.Depth);
        budget.Spend(2);
        return node switch
        {
            CharacterNode single => Character(single.Set, next, scope),
            SequenceNode => Sequence(node.Children, next, scope),
            AlternationNode => Alternatives(node.Children, next, scope),
            RepeatNode loop => Loop(loop, next, scope),
            GroupNode { Capture: { } number } group when readGroups.Contains(group) => Capture(number, group.Body, next, scope),
            GroupNode { Uncapture: null } group => Write(group.Body, next, scope),
            AtomicNode atomic => Add(new(Op.EnterAtomic, scope, Write(atomic.Body, Add(new(Op.LeaveAtomic, scope, next)), scope))),
            AnchorNode anchor => AnchorTest(anchor.Kind, next, scope),
            LookaroundNode look => Look(look, next, scope),
            ExpressionConditionalNode choice =>
                Test(Body(choice.Test, scope.Way), Write(choice.Yes, next, scope), Write(choice.No, next, scope), scope),
            _ => throw new LimitException("the matches of a pattern that refers to its groups are not modelled"),
        };
    }

    private int Character(CharSet set, int next, Scope scope) =>
        set.IsEmpty ? Instruction.Fail : Add(new(Op.Character, scope, next, Operand: numbering.Of(set)));

    private int Sequence(Node[] items, int next, Scope scope)
    {
        for (var i = 0; i < items.Length; i++)
            next = Write(items[scope.Way == Direction.Forward ? items.Length - 1 - i : i], next, scope);
        return next;
    }

    private int Alternatives(Node[] alternatives, int next, Scope scope)
    {
        var rest = Write(alternatives[^1], next, scope);
        for (var i = alternatives.Length - 2; i >= 0; i--)
            rest = Add(new(Op.Choice, scope, Write(alternatives[i], next, scope), rest));
        return rest;
    }

    /// <summary>An empty round ends a loop that has had its least number of rounds, that one included.</summary>
    private int Loop(RepeatNode loop, int next, Scope scope)
    {
        int rest;
        if (loop.Max == RepeatNode.Unbounded)
        {
            var head = Add(new(Op.Choice, scope));
            var round = Round(then: head);
            instructions[head] = RoundOrLeave(round);
            rest = loop.Min == 0 ? head : round;
        }
        else
        {
            rest = next;
            for (var done = loop.Max - 1; done >= loop.Min; done--)
                rest = Add(RoundOrLeave(Round(then: rest)));
            if (loop.Min > 0)
                rest = Round(then: rest);
        }

        for (var done = 1; done < loop.Min; done++)
            rest = Write(loop.Body, rest, scope);
        return rest;

        Instruction RoundOrLeave(int round) => loop.IsLazy ? new(Op.Choice, scope, next, round) : new(Op.Choice, scope, round, next);

        int Round(int then) => then == next || loop.Body is CharacterNode
            ? Write(loop.Body, then, scope)
            : Add(new(Op.EnterRound, scope, Write(loop.Body, Add(new(Op.LeaveRound, scope, then, next)), scope)));
    }

    private int Capture(int group, Node body, int next, Scope scope)
    {
        var (opening, closing) = scope.Way == Direction.Forward ? (MarkKind.Start, MarkKind.End) : (MarkKind.End, MarkKind.Start);
        return Leave(group, opening, Write(body, Leave(group, closing, next, scope), scope), scope);
    }

    private int Leave(int group, MarkKind kind, int next, Scope scope)
    {
        marks.Add(new Mark(pattern, group, kind));
        markWays[marks[^1]] = scope.Way;
        return Add(new(Op.Mark, scope, next, Operand: marks.Count - 1));
    }

    private int Look(LookaroundNode look, int next, Scope scope)
    {
        var body = Body(look.Body, look.IsBehind ? Direction.Backward : Direction.Forward);
        return look.IsNegated ? Unless(body, next, scope) : Test(body, next, Instruction.Fail, scope);
    }

    private Lookaround Body(Node node, Direction way)
    {
        if (lookarounds.TryGetValue(node, out var known))
            return known;

        var (scope, marksBefore) = (new Scope(way), marks.Count);
        var entry = Write(node, Add(new(Op.Accept, scope)), scope);
        return lookarounds[node] = new Lookaround(entry, scope, Captures: marks.Count > marksBefore);
    }

    private int AnchorTest(Anchor anchor, int next, Scope scope) => anchor switch
    {
        Anchor.Start => Unless(Neighbour(CharSet.CodeUnits, Direction.Backward), next, scope),
        Anchor.End => Unless(Neighbour(CharSet.CodeUnits, Direction.Forward), next, scope),
        Anchor.EndOrFinalNewline => Test(finalNewline ??= FinalNewline(), next, Instruction.Fail, scope),
        Anchor.LineStart => Unless(Neighbour(CharClasses.NotNewline, Direction.Backward), next, scope),
        Anchor.LineEnd => Unless(Neighbour(CharClasses.NotNewline, Direction.Forward), next, scope),
        Anchor.SearchStart when start != SearchStart.Edge => Add(new(Op.AtSearchStart, scope, next)),
        Anchor.SearchStart => AnchorTest(searchWay == Direction.Forward ? Anchor.Start : Anchor.End, next, scope),
        Anchor.Boundary => WordEdge(CharClasses.BoundaryWord, next, Instruction.Fail, scope),
        Anchor.NonBoundary => WordEdge(CharClasses.BoundaryWord, Instruction.Fail, next, scope),
        Anchor.EcmaBoundary => WordEdge(CharClasses.EcmaBoundaryWord, next, Instruction.Fail, scope),
        _ => WordEdge(CharClasses.EcmaBoundaryWord, Instruction.Fail, next, scope),
    };

    private int WordEdge(CharSet word, int atEdge, int elsewhere, Scope scope)
    {
        var wordFollows = Neighbour(word, Direction.Forward);
        var afterWord = Test(wordFollows, elsewhere, atEdge, scope);
        var afterOther = Test(wordFollows, atEdge, elsewhere, scope);
        return Test(Neighbour(word, Direction.Backward), afterWord, afterOther, scope);
    }

    /// <summary>The lookaround for one character of a set.</summary>
    private Lookaround Neighbour(CharSet set, Direction way)
    {
        if (neighbours.TryGetValue((set, way), out var known))
            return known;

        var scope = new Scope(way);
        return neighbours[(set, way)] = new Lookaround(Character(set, Add(new(Op.Accept, scope)), scope), scope, Captures: false);
    }

    private Lookaround FinalNewline()
    {
        var scope = new Scope(Direction.Forward);
        var end = AnchorTest(Anchor.End, Add(new(Op.Accept, scope)), scope);
        return new Lookaround(Add(new(Op.Choice, scope, end, Character(CharSet.Of('\n'), end, scope))), scope, Captures: false);
    }

    private int Unless(Lookaround look, int next, Scope scope) => Test(look, Instruction.Fail, next, scope);

    private int Test(Lookaround look, int yes, int no, Scope scope)
    {
        scope.Tests(look.Scope);
        return Add(new(look.Captures ? Op.CapturingTest : Op.Test, scope, yes, no, look.Entry));
    }

    private int Add(Instruction instruction)
    {
        if (instructions.Count == MaxInstructions)
            throw new LimitException($"with their counts written out, the patterns have more than {MaxInstructions} parts");
        budget.Spend(2);
        instructions.Add(instruction);
        return instructions.Count - 1;
    }
}
