using Qzy.Automata;

namespace Qzy.Circuits;

/// <summary>
/// A proof that a transition system accepts nothing: clauses over its latches that hold at the start, are kept by every step,
/// and rule out <see cref="TransitionSystem.Accepted"/>.
/// </summary>
internal sealed record Invariant(TransitionSystem System, IReadOnlyList<Signal[]> Clauses);
