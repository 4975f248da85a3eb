using Qzy.Automata;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;

namespace Qzy.Backtracking.Candidates;

/// <summary>The next symbols on which a part of the program is sure to reach the end of its scope, and those on which it may.</summary>
internal readonly record struct Prospect(Symbols Sure, Symbols Possible);

/// <summary>One way to take the next character.</summary>
/// <param name="From">The instruction that takes it.</param>
/// <param name="On">The symbols on which the matcher may go this way.</param>
/// <param name="Trail">What it passes on the way.</param>
internal readonly record struct Move(Cursor From, Symbols On, Trail Trail);

/// <summary>
/// Follows every path that takes no character, in the matcher's order, to the instructions that take one. It knows the symbol before
/// and the one after, which decides anchors and short lookarounds. Any other test is taken to go both ways.
/// </summary>
/// <remarks>
/// A way that is sure to succeed hides the later ones. In <c>(a+)+</c>, the inner loop takes the next "a" and the pattern has then
/// matched, so the outer loop never gets that "a". In <c>(a+)+b</c> both moves stay, and that is what makes it exponential.
/// </remarks>
internal sealed partial class Explorer(
    MatcherProgram program, SymbolTable symbols, bool isBackward, Budget budget, bool readsLookbehinds = true)
{
    /// <summary>A path passes some instructions for each level of the tree, and more where many parts in a row can be empty.</summary>
    private const int FramesPerLevel = 4;

    private readonly StackTable stacks = new();

    /// <summary>For each choice, the symbols on which one path has come to it, and on which two have. A third shows nothing new.</summary>
    private readonly Dictionary<Cursor, (Symbols Once, Symbols Twice)> visits = [];

    private Symbols before;
    private int depth;

    public Certainty Certainty => field ??= new Certainty(program, stacks, budget);

    /// <summary>What the last <see cref="Explore"/> has found, in the matcher's order. Two paths to one place are two moves.</summary>
    public List<Move> Moves { get; } = [];

    /// <summary>The next symbols on which it has found that the pattern is sure to match.</summary>
    public Symbols Winning { get; private set; }

    /// <summary>Other next symbols that are likely to lead to a match, such as those on which a lookahead holds.</summary>
    public Symbols Promising { get; private set; }

    /// <param name="cursor">Where to start.</param>
    /// <param name="previous">What the symbol before may be.</param>
    public Prospect Explore(Cursor cursor, Symbols previous)
    {
        before = previous;
        Winning = Promising = Symbols.None;
        depth = 0;
        Moves.Clear();
        visits.Clear();
        return Follow(cursor, symbols.All, new Trail { AtomicDepth = cursor.At.AtomicDepth });
    }

    private Prospect Follow(Cursor cursor, Symbols on, Trail trail)
    {
        if (on.IsEmpty)
            return default;

        budget.Spend(3);
        Limits.CheckDepth(++depth / FramesPerLevel);
        var prospect = Run(cursor, on, trail);
        depth--;
        return prospect;
    }

    private Prospect Run(Cursor cursor, Symbols on, Trail trail)
    {
        var at = cursor.At;
        return at.Operation switch
        {
            Operation.Fail => default,
            Operation.Accept => Accept(on, trail),
            Operation.Character => Take(cursor, on & symbols.Of(at), trail),
            Operation.Split => FollowAlternatives(cursor, on, trail),
            Operation.LoopStart or Operation.LoopEnd => FollowLoop(cursor, on, trail),
            Operation.AtomicStart => FollowAtomic(cursor, on, trail),
            Operation.AtomicEnd => EndAtomic(cursor, on, trail),
            Operation.LookStart => Branch(cursor, on, Look(cursor, on, trail), at.Other, trail),
            Operation.LookEnd => EndLook(at, on, trail),
            Operation.Anchor => Branch(cursor, on, Test(at), otherwise: null, trail),
            Operation.GroupTest => Branch(cursor, on, new Prospect(Symbols.None, on), at.Other, trail),
            Operation.Backreference => FollowInDoubt(cursor.To(at.Other), on, trail),
            Operation.Doubt or Operation.CaptureEnd => FollowInDoubt(cursor.To(at.Next), on, trail),
            _ => Follow(cursor.To(at.Next), on, trail),
        };
    }

    private Prospect FollowInDoubt(Cursor cursor, Symbols on, Trail trail) =>
        Follow(cursor, on, trail with { IsInDoubt = true }) with { Sure = Symbols.None };

    private Prospect Accept(Symbols on, Trail trail)
    {
        if (!trail.IsInDoubt)
            Winning |= on;
        return new Prospect(on, on);
    }

    private Prospect Take(Cursor cursor, Symbols on, Trail trail)
    {
        if (on.IsEmpty)
            return default;

        Moves.Add(new Move(cursor, on, trail));
        if (!trail.IsInDoubt && Certainty.Matches(cursor.AfterTaking()))
            Winning |= on;
        return new Prospect(Certainty.EndsScope(cursor.AfterTaking()) ? on : Symbols.None, on);
    }

    private Prospect FollowAlternatives(Cursor cursor, Symbols on, Trail trail)
    {
        var open = Visit(cursor, on);
        var all = new Prospect(Symbols.None, on - open);
        var rest = cursor.At;
        trail = trail.Choosing(cursor.At);
        for (; rest.Operation == Operation.Split && rest.Node == cursor.At.Node; rest = rest.Other)
            all = Either(all, Follow(cursor.To(rest.Next), open - all.Sure, trail));
        return Either(all, Follow(cursor.To(rest), open - all.Sure, trail));
    }

    private Prospect FollowLoop(Cursor cursor, Symbols on, Trail trail)
    {
        var at = cursor.At;
        var (repeat, exit) = cursor.RelaxedChoices(stacks);
        var open = at.Operation == Operation.LoopStart || !at.KeepsMinimum ? Visit(cursor, on) : on;
        if (repeat is not null && exit is not null)
            trail = trail.Choosing(at);

        var skipped = new Prospect(Symbols.None, on - open);
        var first = cursor.IsAtLazyLoop ? Leave(open) : Repeat(open);
        var second = cursor.IsAtLazyLoop ? Repeat(open - first.Sure) : Leave(open - first.Sure);
        return Either(skipped, Either(first, second));

        Prospect Repeat(Symbols next)
        {
            if (repeat is not { } round)
                return default;
            if (at.Operation == Operation.LoopStart)
                return Follow(round, next, trail);

            // A relaxed loop may really be at its maximum.
            var repeated = cursor.EmptyRounds == 0 ? trail with { Loop = at } : trail;
            return at.IsRelaxed ? FollowInDoubt(round, next, repeated) : Follow(round, next, repeated);
        }

        Prospect Leave(Symbols next)
        {
            if (exit is not { } wayOut)
                return default;
            return at.KeepsMinimum ? Follow(wayOut, next, trail) : FollowInDoubt(wayOut, next, trail);
        }
    }

    private Prospect FollowAtomic(Cursor cursor, Symbols on, Trail trail)
    {
        var inside = Follow(cursor.To(cursor.At.Body), on, trail);
        return Certainty.EndsScope(cursor.To(cursor.At.Next)) ? inside : inside with { Sure = Symbols.None };
    }

    /// <remarks>Whatever comes of the rest, the group has ended, and its other ways are dropped.</remarks>
    private Prospect EndAtomic(Cursor cursor, Symbols on, Trail trail)
    {
        var at = cursor.At;
        var after = cursor.To(at.Next);
        var left = trail with { AtomicDepth = Math.Min(trail.AtomicDepth, at.AtomicDepth) };

        // The group may rather end on an earlier way, further on. Only of a loop over one character is it known that none is left.
        var isOnlyWay = at.Node.Kind == ReducedKind.CharacterLoop && !LoopBounds.IsRelaxed(at.Node, rounds: 1);
        var winning = Winning;
        Follow(after, on, left);
        if (!isOnlyWay && !Certainty.Matches(after))
        {
            Promising |= Winning - winning;
            Winning = winning;
        }
        return new Prospect(on, on);
    }

    private Prospect EndLook(Instruction end, Symbols on, Trail trail)
    {
        if (!trail.IsInDoubt && !end.Node.IsNegated)
            Promising |= on;
        return new Prospect(on, on);
    }

    /// <summary>Goes to the next instruction where a test holds, and to another, if there is one, where it does not.</summary>
    private Prospect Branch(Cursor cursor, Symbols on, Prospect test, Instruction? otherwise, Trail trail)
    {
        var open = on & (test.Possible - test.Sure);
        var next = cursor.To(cursor.At.Next);
        var holds = Either(Follow(next, on & test.Sure, trail), FollowInDoubt(next, open, trail));
        if (otherwise is null)
            return holds;

        var other = cursor.To(otherwise);
        return Either(holds, Either(Follow(other, on - test.Possible, trail), FollowInDoubt(other, open, trail)));
    }

    /// <summary>Notes one more path to a choice, and gives the symbols on which it is not yet the third.</summary>
    private Symbols Visit(Cursor choice, Symbols on)
    {
        budget.Spend(4);
        visits.TryGetValue(choice, out var seen);
        visits[choice] = (seen.Once | on, seen.Twice | (seen.Once & on));
        return on - seen.Twice;
    }

    private static Prospect Either(Prospect one, Prospect other) => new(one.Sure | other.Sure, one.Possible | other.Possible);
}
