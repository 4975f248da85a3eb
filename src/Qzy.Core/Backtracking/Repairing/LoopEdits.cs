using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Proposes other counts for a loop.</summary>
internal static class LoopEdits
{
    /// <summary><c>x+</c> becomes <c>x</c>, <c>x*</c> becomes <c>x?</c>, and <c>x{2,}</c> becomes <c>x{2}</c> or <c>x{2,3}</c>.</summary>
    public static IEnumerable<Proposal> DropQuantifier(Suspects suspects)
    {
        foreach (var loop in suspects.Loops.Where(loop => loop.Max > 1))
        {
            yield return Recount(RepairKind.DropQuantifier, loop, loop.Min, Math.Max(loop.Min, 1));
            if (loop.Min > 1 && loop.Max / 2 >= loop.Min)
                yield return Recount(RepairKind.DropQuantifier, loop, loop.Min, (2 * loop.Min) - 1);
        }
    }

    /// <summary><c>x?</c> becomes <c>x</c>, and <c>x*</c> becomes <c>x+</c>.</summary>
    public static IEnumerable<Proposal> RequireSeparator(Suspects suspects) =>
        suspects.Separators.Select(loop => Recount(RepairKind.RequireSeparator, loop, 1, loop.Max));

    /// <summary>A group whose first rounds take all that there is needs no more: <c>(.*/|.*:)*</c> becomes <c>(.*/|.*:){0,2}</c>.</summary>
    public static IEnumerable<Proposal> AllowTwoRounds(Suspects suspects) =>
        from loop in suspects.Loops
        where loop is { Min: <= 1, Max: > 2, Body: not CharacterNode }
        select Recount(RepairKind.DropQuantifier, loop, loop.Min, 2);

    private static Proposal Recount(RepairKind kind, RepeatNode loop, int min, int max)
    {
        var quantifier = (min, max) switch
        {
            (1, 1) => "",
            (0, 1) => "?",
            (1, RepeatNode.Unbounded) => "+",
            _ when min == max => FormattableString.Invariant($"{{{min}}}"),
            _ => FormattableString.Invariant($"{{{min},{max}}}"),
        };
        var laziness = loop.IsLazy && min < max ? "?" : "";
        return new Proposal(kind, new PatternEdit(new PatternSpan(loop.Body.Span.End, loop.Span.End), quantifier + laziness));
    }
}
