using Microsoft.Z3;
using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Z3;

/// <summary>Has Z3 check IC3's proof. It reads the circuit's gates and the clauses, and shares no code with our SAT solver.</summary>
internal static class InvariantChecker
{
    public static Opinion Check(Z3Session session, Invariant invariant)
    {
        var (z3, system) = (session.Context, invariant.System);
        if (!invariant.Clauses.All(clause => clause.All(literal => literal.IsConstant || IsLatch(system, literal.Node))))
            return new Opinion(false, "the invariant speaks of more than latches");

        var nodes = new BoolExpr[system.Graph.Count];
        nodes[0] = z3.MkFalse();
        for (var node = 1; node < nodes.Length; node++)
        {
            nodes[node] = system.Graph.IsGate(node)
                ? z3.MkAnd(Now(system.Graph.Left(node)), Now(system.Graph.Right(node)))
                : z3.MkBoolConst(z3.MkSymbol(node));
        }

        var holds = HoldsOf(Now);
        (string Failure, BoolExpr Counterexample)[] obligations =
        [
            ("does not hold at the start", z3.MkAnd(system.Latches.Select(latch => Now(!latch.Current))) & !holds),
            ("is not kept by a step", holds & !HoldsOf(AfterStep)),
            ("does not exclude acceptance", holds & Now(system.Accepted.Current)),
        ];
        foreach (var (failure, counterexample) in obligations)
        {
            switch (session.Check([counterexample]))
            {
                case Status.Satisfiable:
                    return new Opinion(false, $"the invariant {failure}");
                case Status.Unknown:
                    return new Opinion(null, "it reached its resource limit on the invariant");
            }
        }
        return new Opinion(true, "IC3's invariant holds");

        BoolExpr Now(Signal signal) => signal.IsNegated ? !nodes[signal.Node] : nodes[signal.Node];

        BoolExpr AfterStep(Signal literal) => Now(literal.IsConstant ? literal : system.LatchOf(literal.Node)!.Next ^ literal.IsNegated);

        BoolExpr HoldsOf(Func<Signal, BoolExpr> value) => z3.MkAnd(invariant.Clauses.Select(clause => z3.MkOr(clause.Select(value))));
    }

    private static bool IsLatch(TransitionSystem system, int node) => !system.Graph.IsGate(node) && system.LatchOf(node) is not null;
}
