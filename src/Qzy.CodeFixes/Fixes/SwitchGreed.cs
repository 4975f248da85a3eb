using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Makes a lazy loop that takes too little greedy, or a greedy one that leaves a group nothing lazy.</summary>
internal sealed class SwitchGreed() : PatternFix(LazyLoopTakesItsLeast.Descriptor)
{
    /// <summary>As a part of another pattern, the loop may have something after it.</summary>
    protected override bool Suits(PatternUse uses) => !uses.HasAny(PatternUse.Fragment);

    /// <summary>It changes what the code gets, and only the author knows whether that was meant.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => false;

    protected override string TitleFor(FixContext context) =>
        context.Kind == FaultKind.LoopIsLazy ? "Make the loop greedy" : "Make the loop before the group lazy";
}
