using System.Text.RegularExpressions;

namespace Qzy.Analyzers.Solving;

/// <summary>Shows what is lost where options that were meant are not set.</summary>
internal static class OptionExample
{
    /// <summary>A string that the pattern matches only once it has these options too, if one is found.</summary>
    public static string? MatchedOnlyWith(RegexOptions meant, Pattern actual, BudgetedSolver solver)
    {
        if (!Pattern.TryParse(actual.Tree.Text, actual.Tree.Options | meant, out var intended, out _))
            return null;

        var input = new StringVariable("input");
        return solver.Example(input.IsIn(intended.Search) & !input.IsIn(actual.Search), input);
    }
}
