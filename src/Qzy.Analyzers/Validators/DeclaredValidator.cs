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

    /// <summary>All that may be asked of the same value, here or elsewhere. It gives null if some of that is not in sight.</summary>
    public required Func<List<Requirement>?> FindAllRequirements { private get; init; }

    public override IEnumerable<PatternCheck> Patterns =>
        requirements.Select(one => one.Pattern).OfType<PatternCheck>();

    public override bool JudgesWholeValue(PatternCheck pattern) => true;

    public override string? AcceptedValueOutside(Language language, PatternCheck pattern, Language? among = null)
    {
        if (FindAllRequirements() is not { } all || !all.TrueForAll(one => one.IsExact))
            return null;
        var value = new StringVariable("value");
        var isWanted = !value.IsIn(language) & (among is null ? Constraint.True : value.IsIn(among));
        return solver.Example(Constraint.All(all.Select(one => one.IsMetBy(value))) & isWanted, value);
    }
}
