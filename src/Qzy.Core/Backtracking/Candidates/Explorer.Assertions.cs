using Qzy.Backtracking.Matching;
using Qzy.Syntax;

namespace Qzy.Backtracking.Candidates;

// Anchors and lookarounds, as far as the symbols on both sides decide them.
internal sealed partial class Explorer
{
    private Dictionary<Instruction, Prospect>? lookbehinds;

    /// <summary>The sets of which it matters whether they hold the symbol before, when the instruction is run.</summary>
    public IEnumerable<Symbols> AskedOfPrevious(Instruction instruction)
    {
        if (instruction.Operation == Operation.Anchor && (IsWordBoundary(instruction) || !LooksAhead(instruction.Node.Anchor)))
            return [symbols.Of(instruction)];
        if (instruction.Operation != Operation.LookStart || ReadsOn(instruction))
            return [];

        var previous = Lookbehind(instruction);
        return [previous.Sure, previous.Possible];
    }

    /// <remarks>The moves of a lookahead's body are moves too: the matcher spends its steps on them, though they lead nowhere.</remarks>
    private Prospect Look(Cursor cursor, Symbols on, Trail trail)
    {
        if (!ReadsOn(cursor.At))
            return OfPrevious(Lookbehind(cursor.At));

        // That a lookahead holds at once is no reason to expect a match.
        var promising = Promising;
        var body = Follow(new Cursor(cursor.At.Body), on, trail);
        Promising = promising;
        return body;
    }

    /// <summary>Whether a lookaround reads in this direction. One of anchors alone, as <c>(?&lt;=\b)</c> is, reads in none.</summary>
    private bool ReadsOn(Instruction look) =>
        look.Node.IsBackward == isBackward || look.Body is { Operation: Operation.Anchor, Next.Operation: Operation.LookEnd };

    /// <summary>On which symbols before it a lookaround that reads the other way matches.</summary>
    private Prospect Lookbehind(Instruction look)
    {
        if (!readsLookbehinds)
            return new Prospect(Symbols.None, symbols.All);

        lookbehinds ??= [];
        if (lookbehinds.TryGetValue(look, out var known))
            return known;

        var reverse = new Explorer(program, symbols, !isBackward, budget, readsLookbehinds: false);
        return lookbehinds[look] = reverse.Explore(new Cursor(look.Body), previous: symbols.All);
    }

    private Prospect Test(Instruction anchor)
    {
        if (IsWordBoundary(anchor))
            return TestBoundary(anchor);

        var edgeOrNewline = symbols.Edge | symbols.Of(anchor);
        var wanted = anchor.Node.Anchor switch
        {
            Anchor.LineStart or Anchor.LineEnd => new Prospect(edgeOrNewline, edgeOrNewline),
            Anchor.EndOrFinalNewline => new Prospect(symbols.Edge, edgeOrNewline),
            _ => new Prospect(symbols.Edge, symbols.Edge),
        };
        return LooksAhead(anchor.Node.Anchor) ? wanted : OfPrevious(wanted);
    }

    private Prospect TestBoundary(Instruction boundary)
    {
        var word = symbols.Of(boundary);
        var isAfterWord = before.IsSubsetOf(word);
        if (!isAfterWord && before.Overlaps(word))
            return new Prospect(Symbols.None, symbols.All);

        var next = isAfterWord == AnchorTest.WantsWordEdge(boundary.Node.Anchor) ? symbols.All - word : word;
        return new Prospect(next, next);
    }

    /// <summary>A test of the symbol before, as a test of the next one: it holds on all of them or on none.</summary>
    private Prospect OfPrevious(Prospect wanted) =>
        new(before.IsSubsetOf(wanted.Sure) ? symbols.All : Symbols.None, before.Overlaps(wanted.Possible) ? symbols.All : Symbols.None);

    private bool LooksAhead(Anchor anchor) => anchor switch
    {
        Anchor.SearchStart => isBackward != program.IsBackward,
        Anchor.Start or Anchor.LineStart => isBackward,
        _ => !isBackward,
    };

    private static bool IsWordBoundary(Instruction anchor) => anchor.Node.Anchor >= Anchor.Boundary;
}
