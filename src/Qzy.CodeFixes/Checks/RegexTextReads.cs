using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Finds where a project may take the text of a regex. It goes by type, so it also covers a regex that cannot be followed: as long
/// as the type of a value tells that a regex is in it, only a few operations can get at that text.
/// </summary>
internal sealed class RegexTextReads(Codebase codebase)
{
    /// <summary>The search binds all the code, so the files of one Fix All share it. An entry goes when its compilation does.</summary>
    private static readonly ConditionalWeakTable<Compilation, List<IOperation>> Known = new();

    private readonly Dictionary<ITypeSymbol, bool> holders = new(SymbolEqualityComparer.Default);

    /// <summary>Whether some code may take the text of a regex that is made of this literal.</summary>
    public static bool MayGive(SyntaxNode literal, FixContext context)
    {
        var values = Known.GetValue(context.Model.Compilation, _ => new RegexTextReads(context.Codebase).All(context.CancellationToken));
        return values.Exists(value => !IsAnotherRegex(value));

        bool IsAnotherRegex(IOperation value) =>
            value.Type.Is(context.Codebase.Types.Regex)
            && context.Resolver.PossibleRegexes(TracedValue.Of(value)) is [_, ..] regexes
            && !regexes.Any(regex => regex.Text.Pieces.Any(piece => piece.Syntax == literal));
    }

    private static bool IsCode(SyntaxNode node) => node
        is BlockSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or ConstructorInitializerSyntax
        or PrimaryConstructorBaseTypeSyntax or GlobalStatementSyntax;

    /// <summary>A loop, a comparison and a check for null convert their operand, and do nothing else with it.</summary>
    private static bool IsIdle(IConversionOperation conversion) => conversion.Parent
        is IForEachLoopOperation
        or IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals }
        or IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "ThrowIfNull" or nameof(ReferenceEquals) } };

    /// <summary>The values that are turned into text, or go on under a type that hides the regex in them.</summary>
    private List<IOperation> All(CancellationToken token)
    {
        var values = new List<IOperation>();
        foreach (var file in codebase.Compilation.SyntaxTrees)
        {
            var model = codebase.Compilation.GetSemanticModel(file);
            var bodies = file.GetRoot(token).DescendantNodes(node => !IsCode(node)).Where(IsCode)
                .Select(code => model.GetOperation((code as GlobalStatementSyntax)?.Statement ?? code, token));
            values.AddRange(bodies.SelectMany(body => body.DescendantsAndSelf()).Where(value => Holds(value.Type) && MayBeRead(value)));
        }
        return values;
    }

    private bool MayBeRead(IOperation value)
    {
        // As in `regexes.ForEach(Console.WriteLine)`.
        if (value is IDelegateCreationOperation { Target: IMethodReferenceOperation { Method.OriginalDefinition: var method } })
            return !Holds(method.ReturnType) && !method.Parameters.Any(parameter => Holds(parameter.Type));
        if (value is IConversionOperation { Operand.Type: { TypeKind: TypeKind.Delegate } wider } && !Holds(wider))
            return true;

        return value.Parent switch
        {
            IInterpolationOperation or IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } => true,
            IInvocationOperation call => call.TargetMethod.Name == nameof(ToString),
            IMethodReferenceOperation group => group.Method.Name == nameof(ToString),
            IConversionOperation conversion => !Holds(conversion.Type) && !IsIdle(conversion),
            IArgumentOperation argument => GoesToGenericCode(argument),
            IForEachLoopOperation loop => !loop.Locals.Any(local => Holds(local.Type)) && loop.Locals.Any(IsUntyped),
            IInvalidOperation call => UnresolvedRegexCall.Of(call, codebase.Types) is null,
            _ => false,
        };

        static bool IsUntyped(ILocalSymbol local) => local.Type.SpecialType == SpecialType.System_Object;
    }

    /// <summary>As in <c>string.Join(", ", regexes)</c>. The library's collections only keep what they are given.</summary>
    private bool GoesToGenericCode(IArgumentOperation argument)
    {
        if (argument.Parameter?.OriginalDefinition is not { ContainingType: { } owner } parameter)
            return true;

        // What a delegate runs is judged where the delegate is made.
        return !Holds(parameter.Type) && owner.TypeKind != TypeKind.Delegate && !PatternTrail.HandlesCollections(owner);
    }

    private bool Holds(ITypeSymbol? type)
    {
        if (type is null)
            return false;
        if (!holders.TryGetValue(type, out var holds))
            holders[type] = holds = Holds(type, new HashSet<ISymbol>(SymbolEqualityComparer.Default));
        return holds;
    }

    /// <summary>Whether it is a regex, or a collection, a tuple or a record that has one. Other classes print no members.</summary>
    private bool Holds(ITypeSymbol? type, HashSet<ISymbol> seen)
    {
        if (type is IArrayTypeSymbol array)
            return Holds(array.ElementType, seen);
        if (type is not INamedTypeSymbol named)
            return false;
        if (named.Is(codebase.Types.Regex) || named.TypeArguments.Any(part => Holds(part, seen)))
            return true;

        // The keys and the values of a dictionary have their type arguments on the type around them.
        if (named.ContainingType is { IsGenericType: true } outer && Holds(outer, seen))
            return true;

        var definition = named.IsAnonymousType ? named : named.OriginalDefinition;
        if (!seen.Add(definition))
            return false;
        var printed = definition.IsRecord || definition.IsAnonymousType ? definition.GetMembers() : ImmutableArray<ISymbol>.Empty;
        return Holds(definition.BaseType, seen) || printed.Any(member => !member.IsStatic && Holds(member.DeclaredType(), seen));
    }
}
