using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>Reads what is declared elsewhere in the compilation: initializers, assignments and bodies, in any file.</summary>
internal sealed class Declarations(Compilation compilation, KnownTypes types)
{
    private readonly ConcurrentDictionary<SyntaxNode, ILookup<string, ExpressionSyntax>> writes = new();
    private readonly ConcurrentDictionary<SyntaxNode, ILookup<string, IdentifierNameSyntax>> names = new();
    private readonly ConcurrentDictionary<SyntaxTree, SyntaxTrivia[]> disabledText = new();
    private readonly ConcurrentDictionary<ISymbol, bool> varyingConstants = new(SymbolEqualityComparer.Default);

    public Tables.TableIndex Tables => field ?? Interlocked.CompareExchange(ref field, new(compilation, types, this), null) ?? field;

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "A pattern is often declared in another file.")]
    public SemanticModel ModelOf(SyntaxNode syntax) => compilation.GetSemanticModel(syntax.SyntaxTree);

    public IOperation? OperationOf(SyntaxNode syntax) => ModelOf(syntax).GetOperation(syntax);

    /// <summary>Each place in some code where the name is written.</summary>
    public IEnumerable<IdentifierNameSyntax> Find(SyntaxNode code, string name) => names.GetOrAdd(code, static code =>
        code.DescendantNodes().OfType<IdentifierNameSyntax>().ToLookup(one => one.Identifier.ValueText))[name];

    /// <summary>Each place in some code where something of this name is given a value.</summary>
    public IEnumerable<ExpressionSyntax> WritesTo(SyntaxNode code, string name) => writes.GetOrAdd(code, Writes.In)[name];

    /// <summary>False only if the name is sure to stand for something else.</summary>
    public bool MayName(ExpressionSyntax name, ISymbol symbol) =>
        ModelOf(name).GetSymbolInfo(name).Symbol is not { } named || named.Is(symbol);

    /// <summary>An IDE also has the source of other projects, which is left alone, as in a build.</summary>
    public bool IsInCompilation(SyntaxTree tree) => compilation.ContainsSyntaxTree(tree);

    /// <summary>The symbol's one declaration.</summary>
    public SyntaxNode? SyntaxOf(ISymbol symbol) =>
        symbol.OriginalDefinition.DeclaringSyntaxReferences is [var only] && IsInCompilation(only.SyntaxTree) ? only.GetSyntax() : null;

    /// <summary>The block that a call of this method, accessor or local function is sure to run.</summary>
    public IBlockOperation? BodyOf(IMethodSymbol method)
    {
        if (method.IsOverridable() || method.IsAsync || SyntaxOf(method.PartialImplementationPart ?? method) is not { } syntax)
            return null;
        if (VariesByBuild(method.AssociatedSymbol ?? method, syntax))
            return null;
        return OperationOf(syntax) switch
        {
            IMethodBodyOperation body => body.BlockBody ?? body.ExpressionBody,
            ILocalFunctionOperation function => function.Body,
            var other => other as IBlockOperation,
        };
    }

    /// <summary>The value that a local, field or auto-property is declared with, if any.</summary>
    public IOperation? InitializerOf(ISymbol variable) =>
        SyntaxOf(variable) switch
        {
            VariableDeclaratorSyntax declarator => declarator.Initializer,
            PropertyDeclarationSyntax property => property.Initializer,
            _ => null,
        } is { } clause ? (OperationOf(clause) as ISymbolInitializerOperation)?.Value : null;

    /// <summary>
    /// Every assignment to a local, parameter, field or auto-property, its initializer aside. Null if it may get a value in some other
    /// way: from outside its type, by reference, by a compound operator, or in another build.
    /// </summary>
    public List<IAssignmentOperation>? AssignmentsTo(ISymbol variable)
    {
        if (SyntaxOf(variable) is not { } declaration || VariesByBuild(variable, declaration)
            || Writers(variable, declaration) is not { } writers)
        {
            return null;
        }

        var assignments = new List<IAssignmentOperation>();
        foreach (var target in writers.SelectMany(writer => WritesTo(writer, variable.Name)))
        {
            if (!MayName(target, variable))
                continue;
            var write = target.Parent is AssignmentExpressionSyntax syntax ? OperationOf(syntax) : null;
            if (write is not (ISimpleAssignmentOperation or ICoalesceAssignmentOperation))
                return null;
            assignments.Add((IAssignmentOperation)write);
        }
        return assignments;
    }

    /// <summary>Whether a parameter keeps the value that it is passed. The variables of a query cannot be assigned.</summary>
    public bool KeepsItsArgument(IParameterSymbol parameter) =>
        parameter.ContainingSymbol.IsImplicitlyDeclared || SyntaxOf(parameter) is not ParameterSyntax || AssignmentsTo(parameter) is [];

    /// <summary>Whether a property only stores what it is given.</summary>
    public bool IsAutoProperty(IPropertySymbol property) =>
        !property.IsOverridable() && !property.IsExtern && SyntaxOf(property) switch
        {
            PropertyDeclarationSyntax { AccessorList: { } list } syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)
                && list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }),
            var syntax => syntax is ParameterSyntax,
        };

    /// <summary>Whether a constant expression rests on a constant that <c>#if</c> may give another value.</summary>
    public bool VariesByBuild(IOperation constant) =>
        constant.Kind != OperationKind.Literal && constant.DescendantsAndSelf().Any(part => part switch
        {
            // In `const string A = nameof(A)`, only the name is used.
            { Parent: INameOfOperation } => false,
            IFieldReferenceOperation { Field: { IsConst: true } field } => IsVaryingConstant(field),
            ILocalReferenceOperation { Local: { IsConst: true } local } => IsVaryingConstant(local),
            _ => false,
        });

    /// <summary>Whether <c>#if</c> chooses some of this code.</summary>
    public static bool HasConditionalCode(SyntaxNode code) =>
        code.ContainsDirectives
        && code.GetFirstDirective(one => one is BranchingDirectiveTriviaSyntax && code.Span.Contains(one.Span)) is not null;

    private bool IsVaryingConstant(ISymbol constant) => varyingConstants.GetOrAdd(constant, _ =>
    {
        // The compiler gives constants that depend on themselves no value, so this ends.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return SyntaxOf(constant) is { } syntax
            && (VariesByBuild(constant, syntax)
                || (syntax is VariableDeclaratorSyntax { Initializer.Value: not LiteralExpressionSyntax }
                    && InitializerOf(constant) is { ConstantValue.HasValue: true } value && VariesByBuild(value)));
    });

    /// <summary>Whether <c>#if</c> chooses part of the declaration, or hides code that may declare or assign the same name.</summary>
    private bool VariesByBuild(ISymbol symbol, SyntaxNode declaration)
    {
        var root = declaration.SyntaxTree.GetRoot();
        if (!root.ContainsDirectives)
            return false;
        var scope = symbol is ILocalSymbol or IParameterSymbol ? Enclosing.Member(declaration) : root;
        var hidden = disabledText.GetOrAdd(root.SyntaxTree, _ =>
            [.. root.DescendantTrivia(node => node.ContainsDirectives).Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia))]);
        return HasConditionalCode(declaration)
            || hidden.Any(text => scope.FullSpan.Contains(text.Span) && text.ToString().Contains(symbol.Name));
    }

    /// <summary>All the code that may assign the variable, or null if that is not all in sight.</summary>
    private IEnumerable<SyntaxNode>? Writers(ISymbol variable, SyntaxNode declaration)
    {
        // An attribute on a member often means that a serializer or a container sets it.
        var isSetByName = !variable.IsStatic && !variable.GetAttributes().IsEmpty;
        return variable switch
        {
            ILocalSymbol { IsConst: true } or IFieldSymbol { IsConst: true } => [],
            ILocalSymbol { RefKind: RefKind.None } or IParameterSymbol { RefKind: RefKind.None } => [Enclosing.Member(declaration)],
            _ when isSetByName => null,
            IPropertySymbol property when !IsAutoProperty(property) => null,
            IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null } => Parts().SelectMany(Constructors),
            IFieldSymbol { DeclaredAccessibility: Accessibility.Private }
                or IPropertySymbol { SetMethod.DeclaredAccessibility: Accessibility.Private } => Parts(),
            _ => null,
        };

        IEnumerable<SyntaxNode> Parts() => variable.ContainingType.DeclaringSyntaxReferences.Select(part => part.GetSyntax());

        IEnumerable<SyntaxNode> Constructors(SyntaxNode type) => type.ChildNodes().Where(member => member switch
        {
            ConstructorDeclarationSyntax constructor => constructor.Modifiers.Any(SyntaxKind.StaticKeyword) == variable.IsStatic,
            BasePropertyDeclarationSyntax { AccessorList: { } list } => list.Accessors.Any(SyntaxKind.InitAccessorDeclaration),
            _ => false,
        });
    }
}
