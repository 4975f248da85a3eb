using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

/// <summary>A reduced pattern as a graph of instructions, whose choices are in the matcher's order. Counted loops stay loops.</summary>
internal sealed class MatcherProgram
{
    private readonly Budget budget;
    private readonly List<Instruction> instructions = [];
    private readonly Instruction fail;
    private ReducedNode? skippedLoop;
    private int atomicDepth;

    private MatcherProgram(ReducedPattern pattern, bool isBackward, UsedGroups groups, Budget budget)
    {
        this.budget = budget;
        Pattern = pattern;
        IsBackward = isBackward;
        Groups = groups;
        fail = Add(Operation.Fail, pattern.Root);
        Attempt = Compile(pattern.Root, Add(Operation.Accept, pattern.Root), rounds: 1, depth: 0);
        Search = pattern.Starts.IsAnchored ? Attempt : CompileSearch();
    }

    public ReducedPattern Pattern { get; }
    public bool IsBackward { get; }
    public UsedGroups Groups { get; }
    public IReadOnlyList<Instruction> Instructions => instructions;

    /// <summary>Where the match at one position starts.</summary>
    public Instruction Attempt { get; }

    /// <summary>An attempt, and if that fails a character and the same again.</summary>
    public Instruction Search { get; }

    /// <exception cref="LimitException">The pattern is too large, or the budget is used up.</exception>
    public static MatcherProgram Of(PatternTree tree, RegexRuntime runtime, Budget budget) =>
        new(Reducer.Reduce(tree, runtime, budget), (tree.Options & RegexOptions.RightToLeft) != 0, new UsedGroups(tree), budget);

    private Instruction CompileSearch()
    {
        var search = Add(Operation.Split, Pattern.Root);
        search.Next = Attempt;
        if (skippedLoop is null)
        {
            search.Other = PassOver(CharSet.CodeUnits, search);
            return search;
        }

        // No attempt starts inside the run of characters that the leading loop has taken.
        var run = Add(Operation.Split, Pattern.Root);
        run.Next = PassOver(skippedLoop.Set, run);
        run.Other = PassOver(~skippedLoop.Set, search);
        search.Other = run;
        return search;
    }

    private Instruction PassOver(CharSet set, Instruction next)
    {
        var character = Character(new ReducedNode(ReducedKind.Character, Pattern.Root.Origin) { IsBackward = IsBackward }, set, next);
        character.IsSearch = true;
        return character;
    }

    /// <param name="node">The part to compile.</param>
    /// <param name="next">What follows it.</param>
    /// <param name="rounds">How often the bounded loops around it can repeat it, together.</param>
    /// <param name="depth">The depth of the recursion.</param>
    private Instruction Compile(ReducedNode node, Instruction next, long rounds, int depth)
    {
        Limits.CheckDepth(depth);
        return node.Kind switch
        {
            ReducedKind.Empty => next,
            ReducedKind.Nothing => fail,
            ReducedKind.Character => Character(node, node.Set, next),
            ReducedKind.Text => CompileText(node, next),
            ReducedKind.CharacterLoop => CompileCharacterLoop(node, next),
            ReducedKind.Loop => CompileLoop(node, next, rounds, depth),
            ReducedKind.Sequence => CompileSequence(node, next, rounds, depth),
            ReducedKind.Alternation => CompileAlternation(node, next, rounds, depth),
            ReducedKind.Capture when !Groups.IsUsed(node) => Child(0, next),
            ReducedKind.Capture => Add(Operation.CaptureStart, node, Child(0, Add(Operation.CaptureEnd, node, next))),
            ReducedKind.Atomic => CompileAtomic(node, next, end => Child(0, end)),
            ReducedKind.Lookaround when node.IsNegated => Look(onMatch: fail, otherwise: next),
            ReducedKind.Lookaround => Look(onMatch: next, otherwise: fail),
            ReducedKind.ExpressionConditional => Look(onMatch: Child(1, next), otherwise: Child(2, next)),
            ReducedKind.GroupConditional => Add(Operation.GroupTest, node, Child(0, next), other: Child(1, next)),
            ReducedKind.Backreference => Add(
                Operation.Backreference, node, next, other: CompileCharacterLoop(Groups.StandIn(node), Add(Operation.Doubt, node, next))),
            ReducedKind.Anchor => Add(Operation.Anchor, node, next),
            _ => Add(Operation.SkipAhead, node, next),
        };

        Instruction Child(int index, Instruction then) => Compile(node.Children[index], then, rounds, depth + 1);

        Instruction Look(Instruction onMatch, Instruction otherwise) =>
            Add(Operation.LookStart, node, onMatch, otherwise, body: Child(0, Add(Operation.LookEnd, node)));
    }

    private Instruction CompileText(ReducedNode node, Instruction next)
    {
        for (var i = 0; i < node.Text.Length; i++)
            next = Character(node, CharClasses.Only(node.Text[node.IsBackward ? i : node.Text.Length - 1 - i]), next);
        return next;
    }

    private Instruction CompileSequence(ReducedNode node, Instruction next, long rounds, int depth)
    {
        for (var i = node.Children.Count - 1; i >= 0; i--)
            next = Compile(node.Children[i], next, rounds, depth + 1);
        return next;
    }

    private Instruction CompileAlternation(ReducedNode node, Instruction next, long rounds, int depth)
    {
        var rest = Compile(node.Children[^1], next, rounds, depth + 1);
        for (var i = node.Children.Count - 2; i >= 0; i--)
            rest = Add(Operation.Split, node, Compile(node.Children[i], next, rounds, depth + 1), other: rest);
        return rest;
    }

    private Instruction CompileCharacterLoop(ReducedNode node, Instruction next)
    {
        // In an atomic group, a lazy loop may stop short of the end of its run.
        if (next is { Operation: Operation.SkipAhead, Node.Set.IsEmpty: true } && (node.Greed != Greed.Lazy || atomicDepth == 0))
            skippedLoop = node;

        return node.Greed == Greed.Atomic ? CompileAtomic(node, next, Loop) : Loop(next);

        Instruction Loop(Instruction then)
        {
            var end = Add(Operation.LoopEnd, node, then);
            return CloseLoop(end, Character(node, node.Set, end), LoopBounds.IsRelaxed(node, rounds: 1));
        }
    }

    private Instruction CompileAtomic(ReducedNode node, Instruction next, Func<Instruction, Instruction> compileBody)
    {
        var end = Add(Operation.AtomicEnd, node, next);
        atomicDepth++;
        var body = compileBody(end);
        atomicDepth--;
        return Add(Operation.AtomicStart, node, next, body: body);
    }

    private Instruction CompileLoop(ReducedNode node, Instruction next, long rounds, int depth)
    {
        var end = Add(Operation.LoopEnd, node, next);
        var isRelaxed = LoopBounds.IsRelaxed(node, rounds);
        var innerRounds = isRelaxed || node.Max == RepeatNode.Unbounded ? 1 : Math.Min(rounds * node.Max, int.MaxValue);
        return CloseLoop(end, Compile(node.Children[0], end, innerRounds, depth + 1), isRelaxed);
    }

    private Instruction CloseLoop(Instruction end, Instruction body, bool isRelaxed)
    {
        var start = Add(Operation.LoopStart, end.Node, end.Next, body: body);
        end.Body = body;
        start.IsRelaxed = end.IsRelaxed = isRelaxed;
        return start;
    }

    private Instruction Character(ReducedNode node, CharSet set, Instruction next)
    {
        var character = Add(Operation.Character, node, next);
        character.Set = set;
        return character;
    }

    private Instruction Add(
        Operation operation, ReducedNode node, Instruction? next = null, Instruction? other = null, Instruction? body = null)
    {
        budget.Spend(4);
        Limits.CheckNodes(instructions.Count);
        var instruction = new Instruction(instructions.Count, operation, node) { AtomicDepth = atomicDepth };
        instruction.Next = next ?? instruction;
        instruction.Other = other ?? instruction;
        instruction.Body = body ?? instruction;
        instructions.Add(instruction);
        return instruction;
    }
}
