using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>
/// Holds every model of a library method against the runtime. The calls come from the tables of models themselves, so a
/// new model is tested as soon as it has its entry.
/// </summary>
/// <remarks>
/// Each call is run on each input. Then the analyzer reads a method in which a guard pins <c>s</c> to that input, and a
/// test compares the call with what it really gave. The analyzer must not rule that result out, nor say that a call
/// which threw cannot. And each model must understand at least one call, or it has not been tested at all.
/// </remarks>
public class ModelSoundnessTests
{
    private static readonly string[] Inputs = [null, "", "a", "AB", " ab ", "ba1", "\u00E9-", "e\u0301\t\r\n"];

    public static TheoryData<string> Tables => [.. LibraryModels.Tables.Select(table => table.Types[0])];

    [Theory]
    [MemberData(nameof(Tables))]
    public void Each_model_agrees_with_the_runtime(string firstType)
    {
        var table = LibraryModels.Tables.Single(one => one.Types[0] == firstType);
        var runs = Run(ModelCalls.Of(table));

        var code = $"class C {{\n{string.Join('\n', runs.Select(MethodFor))}\n}}";
        var methods = TestCompilation.Of(code)
            .AnalyzeFunctions()
            .Where(function => function.Syntax is MethodDeclarationSyntax);
        var verdicts = runs.Zip(methods, (run, function) => (Run: run, Verdict: Judge(run, function), Function: function)).ToList();

        Assert.Equal(runs.Count, verdicts.Count);
        var wrong = verdicts.Where(one => one.Verdict == Verdict.Wrong).Select(one => one.Run).ToList();
        Assert.True(wrong.Count == 0, $"The runtime disagrees:\n{string.Join('\n', wrong.Take(10))}");

        var tested = verdicts
            .Where(one => one.Verdict == Verdict.Proved || GivesString(table, one.Run.Call.Name, one.Function))
            .Select(one => one.Run.Call.Name);
        var untested = string.Join(", ", table.Models.Keys.Except(tested));
        Assert.True(untested.Length == 0, $"No call of {untested} was understood. Add arguments that it models to ModelCalls.");
    }

    /// <summary>A model that knows only a little of the string that it gives can be refuted, but proves no result.</summary>
    private static bool GivesString(ModelTable table, string name, FunctionAnalysis function) =>
        function.Seen.Calls.LastOrDefault(site => site.Call.Method.Name == name) is { } site
        && table.Models[name].Signatures.Contains(Signature.Of(site.Call.Method))
        && table.Models[name].Model(site.Call) is Unknown { IsImmutableText: true };

    private static Verdict Judge(CallRun run, FunctionAnalysis function)
    {
        var code = ((MethodDeclarationSyntax)function.Syntax).Body.Statements.OfType<BlockSyntax>().Single();
        if (run.Threw && !function.Risks.MayThrow(code))
            return Verdict.Wrong;

        // The comparison and the check that throws are each the last test of their method.
        var test = function.Seen.Tests.LastOrDefault(test => code.Contains(test.Syntax));
        if (test is null || (run.Threw && test.PassesWhen is null))
            return Verdict.Open;

        // An argument may have thrown before the check was made.
        if (run.Exception is not (null or ArgumentException))
            return Verdict.Open;

        var real = test.PassesWhen is not { } passing || passing != run.Threw;
        if (function.Solver.Check(test.Path, test.Meaning.Is(real)).IsImpossible)
            return Verdict.Wrong;
        return function.Solver.Check(test.Path, test.Meaning.Is(!real)).IsImpossible ? Verdict.Proved : Verdict.Open;
    }

    private static string MethodFor(CallRun run, int index)
    {
        var guard = run.Input is null ? "s is null" : $"Regex.IsMatch(s, {Literal($@"\A{Regex.Escape(run.Input)}\z")})";
        var test = (run.Call.Result, run.Threw) switch
        {
            (null, _) => "",
            (var result, true) => $"_ = {result};",
            (var result, false) => $"if ({result} is {Literal(run.Result)}) return;",
        };
        return $"void M{index}(string s) {{ if (!({guard})) return; {{ {run.Call.Statement} {test} }} }}";
    }

    private static string Literal(object value) =>
        SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false);

    private static List<CallRun> Run(List<ModelCall> calls)
    {
        var methods = calls.Select(
            (call, index) => $"public static object M{index}(string s) {{ {call.Statement} return Box({call.Result ?? "0"}); }}");
        var type = TestCompilation.Of($$"""
            public class C
            {
                static object Box<T>(T value) => value;
                static object Box(ReadOnlySpan<char> text) => text.ToString();
                {{string.Join('\n', methods)}}
            }
            """).Load().GetType("C");
        return [.. calls.SelectMany((call, index) => Inputs.Select(input => Run(call, type.GetMethod($"M{index}"), input)))];
    }

    private static CallRun Run(ModelCall call, System.Reflection.MethodInfo method, string input)
    {
        object result = null;
        var exception = Record.Exception(() => result = method.Invoke(null, [input]));
        return new CallRun(call, input, result, exception?.InnerException);
    }

    private enum Verdict
    {
        Wrong,
        Open,
        Proved,
    }

    private sealed record CallRun(ModelCall Call, string Input, object Result, Exception Exception)
    {
        public bool Threw => Exception is not null;
    }
}
