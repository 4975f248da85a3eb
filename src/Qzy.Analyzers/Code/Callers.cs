using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>The places in a compilation that call a method or a constructor by its name.</summary>
/// <param name="Calls">The calls and creations. One with an operand of an unknown type is an invalid operation.</param>
/// <param name="Groups">The delegates that are made of it.</param>
/// <param name="AreAllRead">Whether each place that may name it was understood.</param>
internal sealed record CallSites(List<IOperation> Calls, List<IDelegateCreationOperation> Groups, bool AreAllRead);

/// <summary>Finds the calls of a method. It binds only the code that has the method's name, and as many arguments.</summary>
internal sealed class Callers(Codebase codebase)
{
    private readonly ConcurrentDictionary<ISymbol, CallSites> known = new(SymbolEqualityComparer.Default);

    private Declarations Declarations => codebase.Declarations;

    public CallSites Of(IMethodSymbol method) =>
        known.GetOrAdd((method.PartialDefinitionPart ?? method).OriginalDefinition, one => Find((IMethodSymbol)one));

    /// <summary>The value that a call gives a parameter. In a call that does not resolve, only its position tells.</summary>
    public static IOperation? ArgumentFor(IParameterSymbol parameter, IOperation call)
    {
        if (call is not IInvalidOperation)
            return call.CallArguments().At(parameter.Ordinal);
        if (parameter.IsParams || ArgumentsOf(call.Syntax) is not { } list || list.Arguments.Any(one => one.NameColon is not null))
            return null;

        // The receiver of an extension method may or may not stand among the arguments.
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        var position = parameter.Ordinal - (method.IsExtensionMethod && list.Arguments.Count < method.Parameters.Length ? 1 : 0);
        var argument = list.Arguments.ElementAtOrDefault(position);
        return call.ChildOperations.FirstOrDefault(child => argument?.Contains(child.Syntax) == true);
    }

    private static ArgumentListSyntax? ArgumentsOf(SyntaxNode call) => call.ChildNodes().OfType<ArgumentListSyntax>().FirstOrDefault();

    private static bool MayTakeArguments(IMethodSymbol method, SyntaxNode call)
    {
        if (ArgumentsOf(call) is not { Arguments.Count: var count })
            return true;
        var required = method.Parameters.Count(one => !one.IsOptional && !one.IsParams) - (method.IsExtensionMethod ? 1 : 0);
        return count >= required && (count <= method.Parameters.Length || method.Parameters.Any(one => one.IsParams));
    }

    private static SyntaxNode CallOrGroup(SimpleNameSyntax name) =>
        NameSearch.WholeOf(name) is var whole && whole.Parent is InvocationExpressionSyntax call ? call : whole;

    /// <summary>False for <c>Other x = new(...)</c>. An alias for the type is a name that is not understood.</summary>
    private static bool MayMake(INamedTypeSymbol type, ImplicitObjectCreationExpressionSyntax creation)
    {
        var declared = creation.Parent?.Parent switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax variables } => variables.Type,
            PropertyDeclarationSyntax property => property.Type,
            MethodDeclarationSyntax method => method.ReturnType,
            LocalFunctionStatementSyntax function => function.ReturnType,
            _ => null,
        };
        return declared is null || declared.DescendantTokens().Any(token => token.ValueText == type.Name);
    }

    /// <summary>Whether hidden code has a <c>new(...)</c> that may run the constructor. It need not parse by itself.</summary>
    private static bool MayRun(IMethodSymbol constructor, SyntaxTrivia hidden)
    {
        var tokens = SyntaxFactory.ParseTokens(hidden.ToString()).ToList();
        var count = tokens.Skip(1).Where((token, at) => token.IsKind(SyntaxKind.OpenParenToken) && tokens[at].Text == "new").Count();
        var harmless = SyntaxFactory.ParseCompilationUnit(hidden.ToString()).DescendantNodes()
            .OfType<ImplicitObjectCreationExpressionSyntax>()
            .Where(creation => !creation.ContainsDiagnostics)
            .Count(creation => !MayMake(constructor.ContainingType, creation) || !MayTakeArguments(constructor, creation));
        return harmless < count;
    }

    private CallSites Find(IMethodSymbol method)
    {
        var scopes = NameSearch.ScopesOf(method, codebase).ToList();
        var isConstructor = method.MethodKind == MethodKind.Constructor;
        var all = (isConstructor ? Creations(method.ContainingType, scopes) : Uses(method, scopes))
            .Where(candidate => MayTakeArguments(method, candidate))
            .Distinct()
            .ToList();
        var candidates = NameSearch.FewEnough(all, method.ContainingType, call => call);

        var isHidden = isConstructor ? IsRunInAnotherBuild(method, scopes) : NameSearch.IsHidden(method.Name, scopes);
        var sites = new CallSites([], [], AreAllRead: !isHidden && candidates.Count == all.Count);
        foreach (var candidate in candidates)
        {
            if (!Read(candidate, method, sites))
                sites = sites with { AreAllRead = false };
        }
        return sites;
    }

    private bool IsRunInAnotherBuild(IMethodSymbol constructor, List<SyntaxNode> scopes)
    {
        var type = constructor.ContainingType;
        return NameSearch.IsHidden(type.Name, scopes)
            || NameSearch.IsHidden("this", Declarations.PartsOf(type))
            || (!type.IsSealed && NameSearch.IsHidden("base", scopes))
            || NameSearch.HiddenCodeWith("new", scopes).Any(code => MayRun(constructor, code));
    }

    /// <summary>Adds the place if it calls the method. False if it is not known what it does with it.</summary>
    private bool Read(SyntaxNode candidate, IMethodSymbol method, CallSites sites)
    {
        var model = Declarations.ModelOf(candidate);
        var info = candidate.Parent is InitializerExpressionSyntax list && list.IsKind(SyntaxKind.CollectionInitializerExpression)
            && method.Name == "Add" && model.GetCollectionInitializerSymbolInfo((ExpressionSyntax)candidate) is { Symbol: not null } add
            ? add
            : model.GetSymbolInfo(candidate);
        var named = info.Symbol ?? (info.CandidateSymbols is [var only] ? only : null);
        if (!method.Is((named as IMethodSymbol)?.ReducedFrom ?? named))
            return info.Symbol is not null;

        switch (OperationAt(candidate, method))
        {
            case IMethodReferenceOperation { Parent: IDelegateCreationOperation group }:
                sites.Groups.Add(group);
                return true;
            case { } call when call is IInvalidOperation || method.Is(call.CalledMethod()):
                sites.Calls.Add(call);
                return call is not IInvalidOperation;
            default:
                return false;
        }
    }

    /// <summary>The call of <c>Add</c> that an initializer makes has no syntax of its own.</summary>
    private IOperation? OperationAt(SyntaxNode candidate, IMethodSymbol method)
    {
        if (method.Name == "Add" && candidate.Parent is InitializerExpressionSyntax list
            && Declarations.OperationOf(list) is IObjectOrCollectionInitializerOperation initializer)
        {
            return initializer.Initializers.ElementAtOrDefault(list.Expressions.IndexOf((ExpressionSyntax)candidate));
        }

        var operation = Declarations.OperationOf(candidate);
        return operation is IAttributeOperation attribute ? attribute.Operation : operation;
    }

    private IEnumerable<SyntaxNode> Uses(IMethodSymbol method, List<SyntaxNode> scopes)
    {
        var named = NameSearch.Names(method.Name, scopes).Where(name => name.Parent is not NameColonSyntax).Select(CallOrGroup);
        if (method.Name != "Add")
            return named;

        var entries = Creations(method.ContainingType, scopes)
            .Select(creation => (creation as BaseObjectCreationExpressionSyntax)?.Initializer)
            .Where(list => list.IsKind(SyntaxKind.CollectionInitializerExpression))
            .SelectMany(list => list!.Expressions);
        return named.Concat(entries);
    }

    /// <summary>The code that may run a constructor of the type.</summary>
    private IEnumerable<SyntaxNode> Creations(INamedTypeSymbol type, List<SyntaxNode> scopes)
    {
        string[] names = type.Name.EndsWith(nameof(Attribute), StringComparison.Ordinal)
            ? [type.Name, type.Name.Substring(0, type.Name.Length - nameof(Attribute).Length)]
            : [type.Name];
        var named = names.SelectMany(name => NameSearch.Names(name, scopes)).SelectMany(name => CreationsAround(NameSearch.WholeOf(name)));
        var unnamed = NameSearch.Tokens("new", scopes)
            .Select(keyword => keyword.Parent)
            .OfType<ImplicitObjectCreationExpressionSyntax>()
            .Where(creation => MayMake(type, creation));
        return named.Concat(unnamed).Concat(Declarations.PartsOf(type).SelectMany(InitializersIn));
    }

    private IEnumerable<SyntaxNode> CreationsAround(ExpressionSyntax type) => type.Parent switch
    {
        ObjectCreationExpressionSyntax or AttributeSyntax or PrimaryConstructorBaseTypeSyntax or UsingDirectiveSyntax => [type.Parent],
        SimpleBaseTypeSyntax { Parent.Parent: { } derived } =>
            Declarations.ModelOf(derived).GetDeclaredSymbol(derived) is INamedTypeSymbol symbol
                ? Declarations.PartsOf(symbol).SelectMany(InitializersIn)
                : [],
        _ => [],
    };

    private static IEnumerable<SyntaxNode> InitializersIn(SyntaxNode type) =>
        type.ChildNodes().OfType<ConstructorDeclarationSyntax>().Select(constructor => constructor.Initializer).OfType<SyntaxNode>();
}
