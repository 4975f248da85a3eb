using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>
/// The equations of one case as a straight-line program, in which no string is defined twice or by way of itself. An equation that
/// does not fit is left out. What has no solution without it has none with it, but an example then shows nothing.
/// </summary>
internal sealed class Definitions
{
    private const int StepsPerPart = 10;
    private const int CharactersPerStep = 8;

    /// <summary>All strings of an example together may be this many times as long as one.</summary>
    private const int LongStrings = 4;

    private readonly Dictionary<Track, Piece> pieces = [];
    private readonly Budget budget;

    public Definitions(List<(EquationAtom Atom, bool Holds)> equations, Budget budget)
    {
        this.budget = budget;
        budget.Spend(StepsPerPart * equations.Sum(equation => 1 + equation.Atom.Parts.Length));
        if (equations.Exists(equation => !equation.Holds))
            Obstacle = "an equation between strings is negated";

        var asserted = equations.Where(equation => equation.Holds).Select(equation => equation.Atom).ToList();
        foreach (var equation in asserted.Where(equation => equation.Parts.Length == 1))
            Identify(PieceOf(equation.Whole), PieceOf(equation.Parts[0].Track!));
        foreach (var equation in asserted.Where(equation => equation.Parts.Length > 1))
            Define(equation);
        Sort();
    }

    /// <summary>Why some equation is left out. Null if none is.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Every piece, after all its parts.</summary>
    public List<Piece> PartsFirst { get; } = [];

    /// <summary>Null for a string that no equation mentions.</summary>
    public Piece? Find(Track track) => pieces.TryGetValue(track, out var piece) ? piece : null;

    /// <summary>Gives each of the pieces, listed parts first, the string that follows from those of the free ones.</summary>
    public static Dictionary<Piece, int[]> Evaluate(List<Piece> partsFirst, Func<Piece, int[]> valueOfFree, Budget budget)
    {
        var values = new Dictionary<Piece, int[]>();
        long total = 0;
        foreach (var piece in partsFirst)
        {
            if (piece.Parts is not { } parts)
            {
                values[piece] = piece.Literal ?? valueOfFree(piece);
                continue;
            }

            var length = parts.Sum(part => (long)values[part].Length);
            total += length;
            Limits.CheckExampleLength((int)Math.Min(Math.Max(length, total / LongStrings), int.MaxValue));
            budget.Spend(parts.Length + (int)(length / CharactersPerStep));
            var (whole, filled) = (values[piece] = new int[length], 0);
            foreach (var part in parts)
            {
                values[part].CopyTo(whole, filled);
                filled += values[part].Length;
            }
        }
        return values;
    }

    private Piece PieceOf(Track track) => Find(track) ?? (pieces[track] = new Piece { Tracks = { track } });

    private void Identify(Piece one, Piece other)
    {
        if (one == other)
            return;

        var (kept, merged) = one.Tracks.Count >= other.Tracks.Count ? (one, other) : (other, one);
        kept.Tracks.AddRange(merged.Tracks);
        foreach (var track in merged.Tracks)
            pieces[track] = kept;
    }

    private void Define(EquationAtom equation)
    {
        var whole = PieceOf(equation.Whole);
        var parts = Array.ConvertAll(
            equation.Parts, part => part.Track is null ? new Piece { Literal = part.Literal } : PieceOf(part.Track));
        if (whole.Parts is null)
            whole.Parts = parts;
        else if (whole.Parts.Length != parts.Length || !whole.Parts.Zip(parts, AreSame).All(isSame => isSame))
            Obstacle ??= "a string is equal to two different concatenations";

        static bool AreSame(Piece one, Piece other) =>
            one == other || (one.Literal is not null && other.Literal is not null && one.Literal.SequenceEqual(other.Literal));
    }

    /// <summary>A depth-first walk with its own stack. A piece that is met while it is still open closes a cycle.</summary>
    private void Sort()
    {
        var isOpen = new Dictionary<Piece, bool>();
        var pending = new Stack<(Piece Piece, int NextPart)>();
        foreach (var root in pieces.Values.Where(piece => !isOpen.ContainsKey(piece)))
        {
            for (pending.Push((root, 0)); pending.Count > 0;)
            {
                budget.Spend(StepsPerPart);
                var (piece, next) = pending.Pop();
                isOpen[piece] = next < piece.Parts?.Length;
                if (!isOpen[piece])
                {
                    PartsFirst.Add(piece);
                    continue;
                }

                var part = piece.Parts![next];
                pending.Push((piece, next + 1));
                if (!isOpen.TryGetValue(part, out var closesCycle))
                    pending.Push((part, 0));
                if (closesCycle)
                    (piece.Parts, Obstacle) = (null, Obstacle ?? "a string is defined in terms of itself");
            }
        }
    }
}
