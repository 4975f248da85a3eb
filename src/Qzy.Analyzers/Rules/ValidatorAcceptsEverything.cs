using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0005 for the pattern of a validator. <c>Matches("[a-z]*")</c> searches, so it finds an empty match in anything.</summary>
internal static class ValidatorAcceptsEverything
{
    /// <summary>Something that no author of a pattern means to let through.</summary>
    private const string Junk = "<?!>";

    public static void Check(RuleContext context, ValueRule rule)
    {
        var value = new StringVariable("value");
        if (rule is not { Pattern: { } regex, Language: { } language }
            || language.Contains(Junk) == false || language.Contains("\n" + Junk) == false
            || !context.Prover.Refutes(!value.IsIn(language)))
        {
            return;
        }

        var tree = regex.Pattern.Tree;
        var searches = language == regex.Pattern.Search;
        var reason = searches ? "it finds a match, if only an empty one, in every string" : "it matches every string";
        var message = $"This pattern refuses nothing: {reason}, such as {Wording.Example(Junk)}";
        var finding = new Finding(Descriptors.MatchesEverything, rule.Location, message) { Example = Junk }
            .With(FixHints.Kind, nameof(FaultKind.MatchesEverything))
            .With(FixHints.Pattern, tree.Text)
            .With(FixHints.Options, Wording.Number((int)tree.Options))
            .With(FixHints.Use, searches ? nameof(PatternUse.Test) : nameof(PatternUse.WholeValue));
        context.Report(finding);
    }
}
