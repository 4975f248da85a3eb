using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Backtracking.Reducing;
using Qzy.Circuits;
using Qzy.Syntax;

namespace Qzy;

/// <summary>Decides constraints on strings. Every method is safe to call from many threads.</summary>
public static class Solver
{
    /// <summary>Finds values that meet the constraint, or proves that there are none.</summary>
    /// <param name="constraint">What must hold.</param>
    /// <param name="options">The engine and the budget, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Solution Solve(Constraint constraint, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return new Query(Require.NotNull(constraint), options ?? new SolverOptions(), cancellationToken).Solve();
    }

    /// <summary>Does the second pattern match every string that the first does? If not, the example is matched only by the first.</summary>
    /// <inheritdoc cref="Overlap" path="/param|/exception"/>
    public static Answer IsSubset(
        string first,
        string second,
        RegexOptions regexOptions = default,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Ask(first, second, (one, other) => one & !other, exampleMeans: false, regexOptions, options, cancellationToken);

    /// <summary>Do the patterns match the same strings? If not, the example is matched by just one of them.</summary>
    /// <inheritdoc cref="Overlap" path="/param|/exception"/>
    public static Answer AreEquivalent(
        string first,
        string second,
        RegexOptions regexOptions = default,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Ask(first, second, Differ, exampleMeans: false, regexOptions, options, cancellationToken);

    /// <summary>Do both patterns match some string? If so, the example is one.</summary>
    /// <param name="first">A pattern, as for <see cref="StringVariable.Matches(string, RegexOptions)"/>.</param>
    /// <param name="second">Another.</param>
    /// <param name="regexOptions">The options of both patterns.</param>
    /// <param name="options">The engine and the budget, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A pattern is not valid.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Answer Overlap(
        string first,
        string second,
        RegexOptions regexOptions = default,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Ask(first, second, (one, other) => one & other, exampleMeans: true, regexOptions, options, cancellationToken);

    /// <summary>How slow one search for the pattern can be on .NET 10, with an input that shows it. The regex is not run.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="regexOptions">Its options.</param>
    /// <param name="options">The budget, or null for the default.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The pattern is not valid.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static BacktrackingReport AnalyzeBacktracking(
        string pattern, RegexOptions regexOptions = default, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var tree = PatternParser.Parse(Require.NotNull(pattern), regexOptions, cancellationToken: cancellationToken);
        var runtime = (regexOptions & RegexOptions.Compiled) != 0 ? RegexRuntime.Compiled : RegexRuntime.Interpreted;
        var budget = new Budget(options?.Budget ?? SolverOptions.DefaultBudget, options?.Progress, cancellationToken);
        return BacktrackingAnalysis.Analyze(tree, runtime, budget);
    }

    /// <summary>The circuit of the whole constraint. Where a test is only bounded, it accepts more than the constraint does.</summary>
    /// <exception cref="LimitException">The circuit is too large, or the constraint has an equation.</exception>
    internal static TransitionSystem CircuitOf(
        Constraint constraint, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new SolverOptions();
        var budget = new Budget(options.Budget, options.Progress, cancellationToken);
        try
        {
            var automaton = new ConstraintCompiler(options.Casing, budget).Compile(constraint);
            return automaton.HasEquation
                ? throw new LimitException("a circuit cannot express an equation between strings")
                : new Encoding(automaton, budget).System;
        }
        catch (InsufficientExecutionStackException)
        {
            throw new LimitException(Limits.StackReason);
        }
    }

    private static Constraint Differ(Constraint one, Constraint other) => (one & !other) | (!one & other);

    private static Answer Ask(
        string first,
        string second,
        Func<Constraint, Constraint, Constraint> combine,
        bool exampleMeans,
        RegexOptions regexOptions,
        SolverOptions? options,
        CancellationToken cancellation)
    {
        var x = new StringVariable("x");
        var goal = combine(x.Matches(first, regexOptions, cancellation), x.Matches(second, regexOptions, cancellation));
        var solution = Solve(goal, options, cancellation);
        return solution.Status switch
        {
            Status.Satisfiable => new Answer(exampleMeans, solution[x], null),
            Status.Unsatisfiable => new Answer(!exampleMeans, null, null),
            _ => new Answer(null, null, solution.Reason),
        };
    }
}
