using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Validators;

/// <summary>What a call means in a FluentValidation validator.</summary>
internal enum FluentRole
{
    /// <summary>It may do anything: refuse a value, change it, or put a condition on the rules before it.</summary>
    Unknown,

    /// <summary><c>RuleFor</c> or <c>RuleForEach</c>.</summary>
    Start,

    /// <summary>It adds a check that runs no code but its arguments and the value's own.</summary>
    Check,

    /// <summary>It adds a check that may run any code, and leaves the rules before it as they are.</summary>
    ForeignCheck,

    /// <summary><c>When</c> or <c>Unless</c> in a chain.</summary>
    Condition,

    Severity,

    /// <summary>It describes a failure, and runs nothing until there is one.</summary>
    Message,

    /// <summary>It runs its argument, and changes no verdict: a name, a cascade mode, a filter, or a block of more rules.</summary>
    Option,
}

/// <summary>The methods of FluentValidation that the analyzer knows, by declaring type and signature.</summary>
internal sealed class FluentLibrary(KnownTypes types)
{
    private const string Checks = "DefaultValidatorExtensions", Options = "DefaultValidatorOptions", Validator = "AbstractValidator";
    private const string Predicates = "Func<T, bool>|Func<T, ValidationContext<T>, bool>";
    private const string AsyncPredicates =
        "Func<T, CancellationToken, Task<bool>>|Func<T, ValidationContext<T>, CancellationToken, Task<bool>>";

    private const string Comparisons = "TProperty|Expression<Func<T, TProperty>>";

    private static readonly Dictionary<string, FluentRole> Roles = new Entry[]
    {
        new(FluentRole.Start, Validator, "RuleFor", "Expression<Func<T, TProperty>>"),
        new(FluentRole.Start, Validator, "RuleForEach", "Expression<Func<T, IEnumerable<TElement>>>"),

        new(FluentRole.Check, Checks, "NotNull Null NotEmpty Empty CreditCard IsInEnum", ""),
        new(FluentRole.Check, Checks, "Length", "int|int, int|Func<T, int>|Func<T, int>, Func<T, int>"),
        new(FluentRole.Check, Checks, "MinimumLength MaximumLength", "int"),
        new(FluentRole.Check, Checks, "Matches", "string|string, RegexOptions|Regex|Func<T, string>|Func<T, Regex>"),
        new(FluentRole.Check, Checks, "EmailAddress", "EmailValidationMode"),
        new(FluentRole.Check, Checks, "IsEnumName", "Type, bool"),
        new(FluentRole.Check, Checks, "Equal NotEqual", "string, IEqualityComparer<string>|TProperty, IEqualityComparer<TProperty>"),
        new(FluentRole.Check, Checks, "Equal NotEqual", "Expression<Func<T, string>>, IEqualityComparer<string>"),
        new(FluentRole.Check, Checks, "Equal NotEqual", "Expression<Func<T, TProperty>>, IEqualityComparer<TProperty>"),
        new(FluentRole.Check, Checks, "LessThan LessThanOrEqualTo GreaterThan GreaterThanOrEqualTo", Comparisons),
        new(FluentRole.Check, Checks, "InclusiveBetween ExclusiveBetween", "TProperty, TProperty"),
        new(FluentRole.Check, Checks, "Must", "Func<TProperty, bool>|Func<T, TProperty, bool>"),

        new(FluentRole.ForeignCheck, Checks, "Must", "Func<T, TProperty, ValidationContext<T>, bool>"),
        new(FluentRole.ForeignCheck, Checks, "MustAsync", "Func<TProperty, CancellationToken, Task<bool>>"),
        new(FluentRole.ForeignCheck, Checks, "MustAsync", "Func<T, TProperty, CancellationToken, Task<bool>>"),
        new(FluentRole.ForeignCheck, Checks, "Custom", "Action<TProperty, ValidationContext<T>>"),
        new(FluentRole.ForeignCheck, Checks, "CustomAsync", "Func<TProperty, ValidationContext<T>, CancellationToken, Task>"),
        new(FluentRole.ForeignCheck, Checks, "SetValidator", "IPropertyValidator<T, TProperty>"),
        new(FluentRole.ForeignCheck, "IRuleBuilder", "SetValidator", "IPropertyValidator<T, TProperty>|IValidator<TProperty>, string[]"),

        new(FluentRole.Condition, Options, "When Unless", Predicates, Last: "ApplyConditionTo"),
        new(FluentRole.Condition, Options, "WhenAsync UnlessAsync", AsyncPredicates, Last: "ApplyConditionTo"),
        new(FluentRole.Severity, Options, "WithSeverity", "Severity|Func<T, Severity>|Func<T, TProperty, Severity>"),
        new(FluentRole.Message, Options, "WithMessage", "string|Func<T, string>|Func<T, TProperty, string>"),
        new(FluentRole.Message, Options, "WithState", "Func<T, object>|Func<T, TProperty, object>"),
        new(FluentRole.Message, Options, "WithErrorCode WithName OverridePropertyName", "string"),

        new(FluentRole.Option, Options, "WithName", "Func<T, string>"),
        new(FluentRole.Option, Options, "OverridePropertyName", "Expression<Func<T, object>>"),
        new(FluentRole.Option, Options, "Cascade", "CascadeMode"),
        new(FluentRole.Option, Options, "Where", "Func<TCollectionElement, bool>"),
        new(FluentRole.Option, "IRuleBuilderOptions", "DependentRules", "Action"),
        new(FluentRole.Option, "IConditionBuilder", "Otherwise", "Action"),
        new(FluentRole.Option, Validator, "When Unless", Predicates, Last: "Action"),
        new(FluentRole.Option, Validator, "RuleSet", "string, Action"),
    }.SelectMany(entry => entry.Keys(), (entry, key) => (key, entry.Role)).ToDictionary(pair => pair.key, pair => pair.Role);

    /// <summary>The types of the parameters after the builder or the validator, such as <c>"int, int"</c>.</summary>
    public static string ParametersOf(IMethodSymbol method)
    {
        // The first operand has commas only between its type arguments, none of which is generic.
        var operands = Signature.Of(method.OriginalDefinition);
        var firstEnds = operands.IndexOfAny(['<', ',']) is >= 0 and var mark && operands[mark] == '<' ? operands.IndexOf('>') : 0;
        var comma = operands.IndexOf(',', firstEnds);
        return comma < 0 ? "" : operands.Substring(comma + 2);
    }

    /// <summary>Whether it is declared by the library, and not by code that only has the same names.</summary>
    public bool Declares(ISymbol? symbol) =>
        symbol is { ContainingAssembly: { Name: "FluentValidation" } library }
        && library.Is(types.FluentAbstractValidator?.ContainingAssembly);

    public FluentRole RoleOf(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        return Declares(method) && Roles.TryGetValue($"{method.ContainingType.Name}.{method.Name}({ParametersOf(method)})", out var role)
            ? role
            : FluentRole.Unknown;
    }

    /// <param name="Role">What the methods mean.</param>
    /// <param name="Type">The type that declares them.</param>
    /// <param name="Names">Their names, with spaces between.</param>
    /// <param name="Overloads">The parameters of each overload, with bars between.</param>
    /// <param name="Last">A parameter that ends every overload.</param>
    private sealed record Entry(FluentRole Role, string Type, string Names, string Overloads, string? Last = null)
    {
        public IEnumerable<string> Keys() =>
            from name in Names.Split(' ')
            from parameters in Overloads.Split('|')
            select $"{Type}.{name}({parameters}{(Last is null ? "" : ", " + Last)})";
    }
}
