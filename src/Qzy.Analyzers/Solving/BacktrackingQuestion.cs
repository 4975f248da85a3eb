using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Solving;

/// <summary>What the backtracking analysis has found, and what that has cost.</summary>
/// <param name="Blowup">Null if no slow input was found.</param>
/// <param name="Steps">The steps that it took.</param>
/// <param name="IsCutShort">Whether the budget ran out.</param>
internal sealed record BacktrackingAnswer(Blowup? Blowup, long Steps, bool IsCutShort);

/// <summary>Has this pattern a slow input?</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Runtime">The matcher that runs it.</param>
/// <param name="LeastDegree">Polynomials of a lower degree are not looked for.</param>
internal sealed record BacktrackingQuestion(Pattern Pattern, RegexRuntime Runtime, int LeastDegree)
{
    public const int OnlyExponential = int.MaxValue;

    /// <summary>Equal patterns are one object, so these serve every site and compilation, and go when the pattern does.</summary>
    private static readonly ConditionalWeakTable<Pattern, ConcurrentDictionary<Key, BacktrackingAnswer>> Answers = new();

    /// <summary>The matcher that reduces least, of those that the project may run on.</summary>
    public static RegexRuntime OldestRuntime(PatternTree tree, TargetRuntime target) =>
        target.MayBeOlderThan(Code.Runtime.Net5) ? RegexRuntime.Framework : NewRuntime(tree);

    public static RegexRuntime NewRuntime(PatternTree tree) =>
        (tree.Options & RegexOptions.Compiled) != 0 ? RegexRuntime.Compiled : RegexRuntime.Interpreted;

    /// <param name="steps">The budget.</param>
    /// <param name="filter">Keeps inputs out. With null, any string counts, and the answer is worked out only once.</param>
    /// <param name="token">Cancels the work.</param>
    public BacktrackingAnswer Ask(long steps, IInputFilter? filter, CancellationToken token) => filter is null
        ? Answers.GetOrCreateValue(Pattern).GetOrAdd(new Key(Runtime, LeastDegree, steps), _ => Analyze(steps, filter: null, token))
        : Analyze(steps, filter, token);

    private BacktrackingAnswer Analyze(long steps, IInputFilter? filter, CancellationToken token)
    {
        var budget = new Budget(steps, cancellation: token);
        var report = BacktrackingAnalysis.Analyze(Pattern.Tree, Runtime, budget, LeastDegree, filter);
        return new BacktrackingAnswer(report.Blowup, budget.Spent, budget.IsExhausted);
    }

    private sealed record Key(RegexRuntime Runtime, int LeastDegree, long Steps);
}
