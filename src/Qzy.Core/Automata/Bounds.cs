namespace Qzy.Automata;

/// <summary>
/// A language known from both sides: every string of <see cref="Lower"/> is in it, and all of it is in <see cref="Upper"/>.
/// </summary>
internal sealed class Bounds(Term lower, Term upper, string? cause)
{
    public Bounds(Term exact)
        : this(exact, exact, null)
    {
    }

    public readonly Term Lower = lower;
    public readonly Term Upper = upper;

    /// <summary>What keeps the bounds apart, such as "a backreference". Null when they are exact.</summary>
    public readonly string? Cause = cause;

    public bool IsExact => Cause is null;

    public static Bounds Unknown(string cause) => new(Term.Nothing, Term.Anything, cause);

    public Bounds Select(Func<Term, Term> change)
    {
        try
        {
            return IsExact ? new Bounds(change(Upper)) : new Bounds(change(Lower), change(Upper), Cause);
        }
        catch (LimitException limit)
        {
            return Unknown(limit.Message);
        }
    }
}
