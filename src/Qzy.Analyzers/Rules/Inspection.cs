using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>One pattern under inspection, and the questions that the rules ask of it.</summary>
/// <param name="pattern">The pattern.</param>
/// <param name="isWholeValue">Whether its use is <see cref="PatternUse.WholeValue"/>.</param>
/// <param name="use">Finds its use, which may take a walk over the file, so rules ask last.</param>
/// <param name="context">Gives the solver.</param>
internal sealed class Inspection(Pattern pattern, bool isWholeValue, Lazy<PatternUse> use, RuleContext context)
{
    /// <summary>Enough for every alternative of an everyday pattern, and a bound on what a generated one costs.</summary>
    private const int MaxQueries = 40;

    private int queries;

    public Pattern Pattern => pattern;
    public PatternTree Tree => pattern.Tree;
    public bool IsWholeValue => isWholeValue;
    public PatternUse Use => use.Value;
    public StringVariable Input { get; } = new("input");
    public List<PatternFault> Faults { get; } = [];
    public List<AlternationNode> Alternations => field ??= Tree.Alternations();

    public bool MayAsk => queries < MaxQueries;

    public Constraint Matches(Pattern other) => Input.IsIn(other.Search);

    /// <summary>The input matches this pattern, and not the other.</summary>
    public Constraint MatchesButNot(Pattern other) => Matches(pattern) & !Matches(other);

    public bool Refutes(Constraint constraint) => ++queries <= MaxQueries && context.Prover.Refutes(constraint);

    public string? Example(Constraint constraint) => context.Prover.Example(constraint, Input);

    /// <summary>Another pattern under the same options, or null if it is invalid.</summary>
    public Pattern? Parse(string text) => Pattern.TryParse(text, Tree.Options, out var other, out _) ? other : null;

    public Pattern? Edited(params PatternEdit[] edits) => Parse(PatternEdit.Apply(Tree.Text, edits));

    /// <summary>A part of the pattern, quoted for a message.</summary>
    public string Quote(PatternSpan span) => Wording.Code(Tree.TextOf(span));

    /// <summary>Whether the node lies in an alternative that has been reported already.</summary>
    public bool IsReported(Node node)
    {
        for (var step = node; Faults.Count > 0 && step.Parent is { } parent; step = parent)
        {
            if (parent is AlternationNode && Faults.Exists(fault => fault.Span == step.Span))
                return true;
        }
        return false;
    }
}
