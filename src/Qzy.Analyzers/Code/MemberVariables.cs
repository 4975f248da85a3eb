namespace Qzy.Analyzers.Code;

/// <summary>Tells which locals and parameters of one member are assigned, and which may change unseen.</summary>
internal sealed class MemberVariables
{
    private readonly Dictionary<ISymbol, List<SyntaxNode>> writes = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> shared = new(SymbolEqualityComparer.Default);
    private readonly List<SyntaxNode> omissibleCalls = [];

    /// <param name="root">The member's body or initializer.</param>
    /// <param name="hidden">What <c>#if</c> hides in it.</param>
    public MemberVariables(IOperation root, List<DisabledText> hidden)
    {
        var mentioned = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var operation in root.Descendants())
        {
            if (IsOmissibleCall(operation))
                omissibleCalls.Add(operation.Syntax);
            HasGoto |= operation is IBranchOperation { BranchKind: BranchKind.GoTo };
            if (operation.Variable() is not { } variable)
                continue;
            AddMention(variable, operation);
            if (hidden.Count > 0 && mentioned.Add(variable) && hidden.Exists(text => text.MayAssign(variable)))
                shared.Add(variable);
        }
    }

    /// <summary>The parameters that are mentioned, both the member's and those of the functions in it.</summary>
    public List<IParameterSymbol> Parameters { get; } = [];

    public bool HasGoto { get; }

    /// <summary>Whether the variable is ever given a value after its declaration.</summary>
    public bool IsAssigned(ISymbol variable) => writes.ContainsKey(variable) || shared.Contains(variable);

    /// <summary>The mentions that give it one.</summary>
    public IEnumerable<SyntaxNode> WritesOf(ISymbol variable) => writes.TryGetValue(variable, out var mentions) ? mentions : [];

    /// <summary>Whether it is an <c>out</c> parameter that, as far as its member goes, changes only where a statement shows it.</summary>
    public bool IsPlainOutput(ISymbol variable) => variable is IParameterSymbol { RefKind: RefKind.Out } && !shared.Contains(variable);

    /// <summary>
    /// Whether the variable may change where the order of the statements does not show it: in a closure, through a
    /// reference, in a call that the compiler may leave out, or in another build.
    /// </summary>
    public bool IsShared(ISymbol variable) => variable.IsReference() || shared.Contains(variable);

    /// <summary>Whether the code is in the arguments of a call that the compiler may leave out.</summary>
    public bool MayBeOmitted(SyntaxNode code) =>
        omissibleCalls.Exists(call => call != code && call.Span.Contains(code.Span));

    /// <summary>
    /// A call that does not resolve may be of a <c>[Conditional]</c> method, if it gives no value. And a flow graph does not show
    /// that <c>&amp;&amp;</c> and <c>||</c> may skip an operand, if the type of one is not known.
    /// </summary>
    private static bool IsOmissibleCall(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod.MayBeOmitted(),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } =>
            operation.IsUnresolved(),
        _ => operation is IInvalidOperation { Parent: IExpressionStatementOperation },
    };

    /// <summary>
    /// A catch filter runs before the <c>finally</c> blocks inside its <c>try</c>, though it stands after them. Of the parts of code
    /// that does not resolve, the order is not known.
    /// </summary>
    private static bool RunsOutOfOrder(IOperation write)
    {
        for (var part = write; part.Parent is { } parent && parent.NestedFunction() is null; part = parent)
        {
            if (parent is IInvalidOperation || (parent is ICatchClauseOperation handler && handler.Filter == part))
                return true;
        }
        return false;
    }

    private static bool IsInAnotherFunction(IOperation write, ISymbol variable) =>
        Enclosing.NestedFunction(write) is { } function && !function.Is(Enclosing.NestedFunction(variable));

    private void AddMention(ISymbol variable, IOperation mention)
    {
        if (variable is IParameterSymbol parameter && !Parameters.Contains(parameter))
            Parameters.Add(parameter);

        var write = Writes.KindOf(mention);
        if (write == WriteKind.None)
            return;
        if (!writes.TryGetValue(variable, out var mentions))
            writes[variable] = mentions = [];
        mentions.Add(mention.Syntax);

        var isOutOfOrder = IsInAnotherFunction(mention, variable) || RunsOutOfOrder(mention);
        if (write == WriteKind.Referenced || isOutOfOrder || MayBeOmitted(mention.Syntax))
            shared.Add(variable);
    }
}
