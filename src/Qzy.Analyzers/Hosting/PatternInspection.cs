using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Hosting;

/// <summary>One rule's look at one pattern, and the questions that it can ask about an input string.</summary>
/// <param name="subject">The pattern, and where it is written and used.</param>
/// <param name="pattern">Its text, parsed under one of the options that it may be given.</param>
/// <param name="context">Gives the solver.</param>
internal sealed class PatternInspection(ParsedPattern subject, Pattern pattern, RuleContext context)
{
    /// <summary>
    /// Enough for every alternative of an everyday pattern, and a bound on what a generated one costs.
    /// </summary>
    private const int MaxProofs = 40;

    private int proofs;

    public ParsedPattern Subject => subject;

    public Pattern Pattern => pattern;

    public PatternTree Tree => pattern.Tree;

    public RuleContext Context => context;

    public Resolver Resolver => context.Resolver;

    public Codebase Codebase => context.Codebase;

    public Yielding Yielding => context.Yielding;

    /// <inheritdoc cref="ParsedPattern.Use"/>
    public PatternUse Use => subject.Use;

    /// <summary>Whether its first match must span the value, as in <c>[RegularExpression]</c>.</summary>
    public bool IsWholeValue => subject.Site.Use == PatternUse.WholeValue;

    /// <summary>
    /// The solver takes <c>\G</c> for the start of the text, but a later match, or a <c>startat</c>, puts it anywhere.
    /// </summary>
    public bool DependsOnSearchStart => !IsWholeValue && Tree.Root.HasSearchStart();

    /// <summary>
    /// Whether <see cref="Refutes"/> has been asked too often, so that there is no point in going on.
    /// </summary>
    public bool HasGivenUp => proofs > MaxProofs;

    /// <summary>The string that the questions are about.</summary>
    public StringVariable Input => field ??= new StringVariable("input");

    /// <summary>That a pattern finds a match in the input.</summary>
    public Constraint Matches(Pattern other) => Input.IsIn(other.Search);

    /// <summary>The strings that a pattern would accept if it were used in this one's place.</summary>
    public Language Accepted(Pattern other) => IsWholeValue ? other.FirstMatchSpansValue : other.Search;

    /// <summary>True only with a proof that no input meets the constraint.</summary>
    public bool Refutes(Constraint constraint)
    {
        if (++proofs <= MaxProofs)
            return context.Solver.Refutes(constraint);
        context.Solver.LeaveOpen("this pattern has too many parts to ask about each");
        return false;
    }

    /// <summary>An input that meets the constraint, if one is found.</summary>
    public string? Example(Constraint constraint) => context.Solver.Example(constraint, Input);

    /// <summary>An input in which one pattern finds a match, and another finds none.</summary>
    public string? Example(Pattern matchedBy, Pattern butNotBy) => Example(Matches(matchedBy) & !Matches(butNotBy));

    /// <summary>A text that one pattern matches from end to end and another does not; or else an input as above.</summary>
    public string? ExampleOfMatch(Pattern? matchedBy, Pattern? butNotBy)
    {
        if (matchedBy is null || butNotBy is null)
            return null;

        return Example(SpansInput(matchedBy) & !SpansInput(butNotBy)) ?? Example(matchedBy, butNotBy);

        Constraint SpansInput(Pattern other) => Input.IsIn(other.WholeValueThrough(other.Tree.Root));
    }

    /// <summary>Whether another pattern gives the same as this one, as far as the use looks. It leaves no question open.</summary>
    public MatchComparison CompareMatches(Pattern other, MatchUse use) =>
        context.Solver.TryMatches(budget => MatchComparer.Explain(Tree, other.Tree, use, budget));

    /// <summary>Another pattern under the same options. Null if it is invalid.</summary>
    public Pattern? Parse(string text) => Pattern.TryParse(text, Tree.Options, out var other, out _) ? other : null;

    /// <summary>The pattern after some edits. Null if it is no longer valid.</summary>
    public Pattern? Edited(params IEnumerable<PatternEdit> edits) => PatternEdit.Apply(Tree, edits);

    /// <summary>A part of the pattern, quoted for a message.</summary>
    public string Quote(PatternSpan span) => Wording.Code(Tree.TextOf(span));

    /// <summary>
    /// Whether an alternative can be moved or removed without changing the number of a group that may be read.
    /// </summary>
    public bool CanMove(Node alternative) =>
        !alternative.HasCapture() || (!Tree.UsesGroups && subject.UseOf(alternative.Span) is PatternUse.Test or PatternUse.WholeValue);
}
