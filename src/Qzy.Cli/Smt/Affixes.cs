using Qzy.Automata;

namespace Qzy.Cli.Smt;

/// <summary>Where one string has to stand in another.</summary>
internal enum Affix
{
    Prefix,
    Suffix,
    Infix,
}

/// <summary><c>str.prefixof</c>, <c>str.suffixof</c> and <c>str.contains</c> as memberships. One side must be a literal.</summary>
internal static class Affixes
{
    public static Value Test(Problem problem, Affix affix, Value part, Value whole) => (part.Variable, whole.Variable) switch
    {
        ({ } one, { } other) => one == other ? Value.Of(true) : throw whole.Error("one of the two strings must be a literal"),
        ({ }, null) => Value.Of(problem.IsIn(part, new Halving(problem, whole.Offset).AllOf(affix, whole.Literal))),
        (null, { }) => Value.Of(problem.IsIn(whole, Around(affix, problem.Exactly(part)))),
        _ => Value.Of(Holds(affix, part.Literal, whole.Literal)),
    };

    private static Term Around(Affix affix, Term part) =>
        Term.Sequence(affix == Affix.Prefix ? Term.Empty : Term.Anything, part, affix == Affix.Suffix ? Term.Empty : Term.Anything);

    private static bool Holds(Affix affix, ReadOnlySpan<int> part, ReadOnlySpan<int> whole) => affix switch
    {
        Affix.Prefix => whole.StartsWith(part),
        Affix.Suffix => whole.EndsWith(part),
        _ => whole.IndexOf(part) >= 0,
    };

    /// <summary>Builds the affixes of a literal from those of its halves. A list would be quadratic, and a chain too deep.</summary>
    private sealed class Halving(Problem problem, int offset)
    {
        public Term AllOf(Affix affix, int[] text)
        {
            problem.Spend(text.Length, offset);
            if (text.Length <= 1)
                return Term.Optional(Term.Literal(text));

            var (head, tail) = (text[..(text.Length / 2)], text[(text.Length / 2)..]);
            return affix switch
            {
                Affix.Prefix => Term.Union(AllOf(affix, head), Term.Sequence(Term.Literal(head), AllOf(affix, tail))),
                Affix.Suffix => Term.Union(AllOf(affix, tail), Term.Sequence(AllOf(affix, head), Term.Literal(tail))),
                _ => Term.Union(
                    AllOf(affix, head), AllOf(affix, tail), Term.Sequence(AllOf(Affix.Suffix, head), AllOf(Affix.Prefix, tail))),
            };
        }
    }
}
