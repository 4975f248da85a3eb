using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0005 for the pattern of a validator. <c>Matches("[a-z]*")</c> searches, so it finds an empty match in anything.</summary>
internal static class ValidatorAcceptsEverything
{
    public static void Check(RuleContext context, ValueRule rule)
    {
        if (rule is { Pattern: { } regex, Language: { } language }
            && TestAcceptsEverything.Find(rule.Location, regex, language, context) is { } finding)
        {
            context.Report(finding);
        }
    }
}
