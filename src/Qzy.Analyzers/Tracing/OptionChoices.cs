using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Finds the options, one of which an expression gives. It may find too many. One instance serves one question.</summary>
internal sealed class OptionChoices(Tracer tracer)
{
    /// <summary>A pattern is analyzed under each choice. These are four flags that may each be on or off.</summary>
    private const int MaxChoices = 16;

    /// <summary>Far more than the flags of any regex take. It ends the cycle of a local whose value depends on itself.</summary>
    private const int MaxSteps = 200;

    private int steps;

    private Codebase Codebase => tracer.Codebase;

    /// <summary>Empty unless all are known.</summary>
    public List<RegexOptions> Of(TracedValue options) => ++steps > MaxSteps ? [] : Union(tracer.SourcesOf(options).ConvertAll(OfSource));

    private static List<RegexOptions> Union(List<List<RegexOptions>> choices)
    {
        List<RegexOptions> all = [.. choices.SelectMany(some => some).Distinct()];
        return all.Count > MaxChoices || choices.Exists(some => some.Count == 0) ? [] : all;
    }

    private static List<RegexOptions> Joined(List<RegexOptions> left, BinaryOperatorKind kind, List<RegexOptions> right) => kind switch
    {
        BinaryOperatorKind.Or => [.. left.SelectMany(_ => right, (one, other) => one | other)],
        BinaryOperatorKind.And => [.. left.SelectMany(_ => right, (one, other) => one & other)],
        _ => [],
    };

    private List<RegexOptions> OfSource(TracedValue source)
    {
        if (Codebase.ConstantOf(source.Operation).Value is int known)
            return [(RegexOptions)known];
        if (source.Operation is IBinaryOperation { OperatorMethod: null } flags)
            return Joined(Of(source.At(flags.LeftOperand)), flags.OperatorKind, Of(source.At(flags.RightOperand)));
        return source.Operation is ILocalReferenceOperation read ? OfLocal(read.Local, source) : [];
    }

    /// <summary>Each <c>|=</c> and <c>&amp;=</c> may or may not have run, in any order.</summary>
    private List<RegexOptions> OfLocal(ILocalSymbol local, TracedValue read)
    {
        if (WritesOf(local) is not { } writes)
            return [];
        var starts = writes.OfType<ISimpleAssignmentOperation>().Select(write => write.Value)
            .Append(Codebase.Declarations.InitializerOf(local))
            .OfType<IOperation>();
        var choices = Union([.. starts.Select(start => Of(read.At(start)))]);
        var changes = writes.OfType<ICompoundAssignmentOperation>()
            .Select(write => (Kind: write.OperatorKind, Flags: Of(read.At(write.Value))))
            .ToList();

        for (var before = 0; choices.Count > before;)
        {
            before = choices.Count;
            foreach (var (kind, flags) in changes)
                choices = Union([choices, Joined(choices, kind, flags)]);
        }
        return choices;
    }

    /// <summary>Null if the local may also change in another way, or in another build.</summary>
    private List<IOperation?>? WritesOf(ILocalSymbol local)
    {
        if (local.IsReference() || Codebase.Declarations.SyntaxOf(local) is not VariableDeclaratorSyntax declaration)
            return null;
        if (Codebase.ConditionalCode.MayChange(local, declaration))
            return null;
        var writes = Codebase.Assignments.TargetsNamed(local.Name, Enclosing.Member(declaration))
            .Where(target => Codebase.Mentions.MayName(target, local))
            .Select(target => target.Parent is AssignmentExpressionSyntax write ? Codebase.Declarations.OperationOf(write) : null)
            .ToList();
        return writes.TrueForAll(write => write is ISimpleAssignmentOperation or ICompoundAssignmentOperation) ? writes : null;
    }
}
