using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Validators;

/// <summary>A validator that is a list of requirements, all of which a value must meet.</summary>
internal sealed class DeclaredValidator(
    SyntaxNode syntax, List<Requirement> requirements, BudgetedSolver solver) : Validator
{
    public override SyntaxNode Syntax => syntax;

    /// <summary>In the order of the source.</summary>
    public List<Requirement> Requirements => requirements;

    /// <summary>Whether they are attributes, and not the calls of a chain.</summary>
    public bool IsMadeOfAttributes { get; init; }

    public override IEnumerable<PatternCheck> Patterns =>
        requirements.Select(one => one.Pattern).OfType<PatternCheck>();

    public override string? AcceptedValueOutside(Language language, PatternCheck pattern)
    {
        var value = new StringVariable("value");
        return solver.Example(
            Constraint.All(requirements.Select(one => one.IsMetBy(value))) & !value.IsIn(language), value);
    }
}
