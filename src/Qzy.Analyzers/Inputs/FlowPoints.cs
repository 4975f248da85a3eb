using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Inputs;

/// <summary>A string as the flow analysis sees it, and what holds where it is used.</summary>
internal sealed record FlowPoint(Value Text, PathCondition Path, FunctionAnalysis Function)
{
    /// <summary>The parameter whose value it is, if any.</summary>
    public IParameterSymbol? Parameter => Function.Seen.Arguments.FirstOrDefault(given => given.Value == Text).Key as IParameterSymbol;

    public PathFilter Filter(bool takesPart = false) => new(Text, Path, Function.Solver) { TakesPart = takesPart };
}

/// <summary>Finds the operands of calls and ranges in the flow analysis. It walks each function once.</summary>
internal sealed class FlowPoints(FlowAnalyzer flow, BudgetedSolver solver)
{
    /// <summary>Of more functions than this, one is nearly sure to have no guard.</summary>
    private const int MaxFunctions = 32;

    /// <summary>A looser bound hardly ever keeps a slow input out.</summary>
    private const int MaxBound = 512;

    private readonly Dictionary<SyntaxNode, FunctionAnalysis?> functions = [];

    /// <summary>Null if the function cannot be read, or does not come to the operand just once.</summary>
    public FlowPoint? Of(IOperation operand)
    {
        if (FunctionAround(operand) is not { } function)
            return null;
        var inCalls = function.Seen.Calls.SelectMany(site => site.Call.Operands, (site, one) => (Operand: one, site.Path));
        var inRanges = function.Seen.Indexings.Select(indexing => (Operand: indexing.Owner, indexing.Path));
        var uses = inCalls.Concat(inRanges)
            .Where(use => use.Operand.Code.Syntax == operand.Syntax && use.Operand.Code.Type.Is(operand.Type))
            .ToList();
        return uses is [var only] ? new FlowPoint(only.Operand.Value, only.Path, function) : null;
    }

    /// <summary>The length that the guards on the way hold an operand to, if any.</summary>
    public int? MaxLengthOf(IOperation operand)
    {
        if (Of(operand)?.Filter() is not { } filter || filter.AdmitsLength(MaxBound + 1))
            return null;
        var (admitted, refused) = (0, MaxBound + 1);
        while (refused - admitted > 1)
        {
            var middle = (admitted + refused) / 2;
            (admitted, refused) = filter.AdmitsLength(middle) ? (middle, refused) : (admitted, middle);
        }
        return admitted;
    }

    private FunctionAnalysis? FunctionAround(IOperation code)
    {
        var syntax = code.Ancestors().FirstOrDefault(outer => outer.NestedFunction() is not null)?.Syntax ?? code.Root().Syntax;
        if (!functions.TryGetValue(syntax, out var function) && functions.Count < MaxFunctions)
            functions[syntax] = function = flow.TrustingGuards.FunctionAround(code, solver);
        return function;
    }
}
