using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow.Models;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>A call of a modelled method on the string <c>s</c>.</summary>
/// <param name="Name">The name of its model.</param>
/// <param name="Statement">What must run first.</param>
/// <param name="Result">An expression that shows what the call gave. Null if it gives nothing.</param>
internal sealed record ModelCall(string Name, string Statement, string Result);

/// <summary>
/// Writes calls of every overload of every method in a table of models, with arguments that are picked by their types.
/// Only the overloads whose first operand cannot be made from a string are left out.
/// </summary>
internal static class ModelCalls
{
    private const int CallsPerOverload = 4;

    private const string Text = "System.ReadOnlySpan<char>";

    /// <summary>For the first operand. Each depends on <c>s</c>.</summary>
    private static readonly Dictionary<string, string[]> Subjects = new()
    {
        ["string"] = ["s"],
        ["object"] = ["s"],
        [Text] = ["s.AsSpan()"],
        ["char"] = ["s[0]"],
        ["int"] = ["s.Length", "s.IndexOf('a')"],
        ["int?"] = ["(s?.Length)"],
        ["System.Collections.Generic.IEnumerable<char>"] = ["s"],
        ["System.Collections.Generic.IEnumerable<System.Text.RegularExpressions.Match>"] = ["""Regex.Matches(s, "a")"""],
        ["System.Text.RegularExpressions.Regex"] = ["""new Regex("a+")"""],
        ["System.Text.RegularExpressions.Capture"] = ["""Regex.Match(s, "a")"""],
    };

    /// <summary>For the other operands, by the parameter's name or else by its type.</summary>
    private static readonly Dictionary<string, string[]> Arguments = new()
    {
        ["input"] = ["s"],
        ["pattern"] = ["\"a+\"", "\"^b\""],
        ["string"] = ["\"a\"", "\"AB\"", "\"\""],
        [Text] = ["\"a\".AsSpan()", "\"AB\".AsSpan()", "\"\".AsSpan()"],
        ["char"] = ["'a'", "'b'", "' '"],
        ["char[]"] = ["new[] { 'a', ' ' }"],
        ["int"] = ["0", "1", "2"],
        ["bool"] = ["true", "false"],
        ["System.Buffers.SearchValues<char>"] = ["""System.Buffers.SearchValues.Create("ab")"""],
        ["System.Globalization.CultureInfo"] = ["System.Globalization.CultureInfo.InvariantCulture"],
        ["System.Func<char, bool>"] = ["char.IsUpper", "c => c == 'a'"],
        ["System.Text.RegularExpressions.RegexOptions"] = ["RegexOptions.None", "RegexOptions.IgnoreCase"],
        ["System.TimeSpan"] = ["TimeSpan.FromMinutes(1)"],
    };

    public static List<ModelCall> Of(ModelTable table)
    {
        var compilation = TestCompilation.Of();
        var typeArguments = new[] { "System.Char", "System.Int32", "System.Text.RegularExpressions.Match" }
            .Select(compilation.GetTypeByMetadataName)
            .ToList();
        var overloads = table.Types.Select(compilation.GetTypeByMetadataName)
            .SelectMany(type => type.IsGenericType ? typeArguments.Select(argument => type.Construct(argument)) : [type])
            .SelectMany(type => table.Models.Keys.SelectMany(name => type.GetMembers(name)))
            .OfType<IMethodSymbol>()
            .Where(method => method.DeclaredAccessibility == Accessibility.Public && method.Arity <= 1)
            .SelectMany(method => method.IsGenericMethod ? typeArguments.Select(argument => method.Construct(argument)) : [method]);
        var random = new Random(1);
        return ThoseThatCompile([.. overloads.SelectMany(method => CallsOf(method, random)).Distinct()]);
    }

    private static IEnumerable<ModelCall> CallsOf(IMethodSymbol method, Random random)
    {
        var parameters = method.Parameters.Where(parameter => !parameter.IsOptional).ToList();
        var choices = parameters.ConvertAll(ArgumentsFor);
        if (!method.IsStatic)
            choices.Insert(0, SubjectsOf(method.ContainingType));
        else if (parameters.Count > 0)
            choices[0] = SubjectsOf(parameters[0].Type);

        IEnumerable<string[]> combinations = [[]];
        foreach (var choice in choices)
            combinations = combinations.SelectMany(_ => choice, (sofar, next) => (string[])[.. sofar, next]);

        // The first combination has the plainest arguments, which every model should understand.
        var picked = combinations.Take(1).Concat(combinations.Skip(1).OrderBy(_ => random.Next()));
        return picked.Take(CallsPerOverload * Fuzz.Scale).Select(operands => Observed(method, operands));
    }

    private static string[] SubjectsOf(ITypeSymbol type) => Subjects.GetValueOrDefault(NameOf(type), []);

    /// <summary>A type that has no entry still gets a value, so that its overloads are tested too.</summary>
    private static string[] ArgumentsFor(IParameterSymbol parameter)
    {
        var type = NameOf(parameter.Type);
        if (parameter.RefKind == RefKind.Out)
            return [$"out {type} _"];
        if ((Arguments.GetValueOrDefault(parameter.Name) ?? Arguments.GetValueOrDefault(type)) is { } listed)
            return listed;
        if (parameter.Type.TypeKind == TypeKind.Enum)
            return [.. parameter.Type.GetMembers().OfType<IFieldSymbol>().Select(member => $"{type}.{member.Name}")];
        return [$"default({type})"];
    }

    private static string NameOf(ITypeSymbol type) => type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString();

    private static ModelCall Observed(IMethodSymbol method, string[] operands)
    {
        var call = method.IsStatic
            ? $"{method.ContainingType.ToDisplayString()}.{method.Name}({string.Join(", ", operands)})"
            : $"{operands[0]}.{method.Name}({string.Join(", ", operands[1..])})";
        return method.ReturnType.Name switch
        {
            "Void" => new(method.Name, $"{call};", Result: null),
            _ when method.ReturnType is IArrayTypeSymbol => new(method.Name, "", $"{call}.Length"),
            "Match" => new(method.Name, "", $"{call}.Success"),
            "MatchCollection" => new(method.Name, "", $"{call}.Count"),
            "CharEnumerator" =>
                new(method.Name, $"var all = {call}; if (!all.MoveNext()) throw new FormatException();", "all.Current"),
            _ => new(method.Name, "", call),
        };
    }

    /// <summary>Some type arguments break a constraint, and some results are nothing that a test can compare.</summary>
    private static List<ModelCall> ThoseThatCompile(List<ModelCall> calls)
    {
        var methods = calls.Select(
            (call, index) => $"void M{index}(string s) {{ {call.Statement} Take({call.Result ?? "0"}); }}");
        var compilation = TestCompilation.Of($$"""
            class C { void Take(long number) { } void Take(bool truth) { } void Take(ReadOnlySpan<char> text) { }
            {{string.Join('\n', methods)}}
            }
            """);
        var root = compilation.SyntaxTrees.Last().GetRoot();
        var declarations = root.DescendantNodes().OfType<MethodDeclarationSyntax>().TakeLast(calls.Count).ToList();
        var errors = compilation.GetDiagnostics().Where(one => one.Severity == DiagnosticSeverity.Error).ToList();
        return [.. calls.Where((_, index) => !errors.Exists(error => declarations[index].Span.Contains(error.Location.SourceSpan)))];
    }
}
