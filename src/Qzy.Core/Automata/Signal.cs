namespace Qzy.Automata;

/// <summary>
/// A Boolean function: a node of an <see cref="AndInverterGraph"/>, or its negation. The code is AIGER's: twice the node, plus one if
/// negated.
/// </summary>
internal readonly struct Signal(int code) : IEquatable<Signal>
{
    public readonly int Code = code;

    public static Signal False => default;
    public static Signal True => new(1);

    public int Node => Code >> 1;
    public bool IsNegated => (Code & 1) != 0;
    public bool IsConstant => Code < 2;

    public static Signal OfNode(int node) => new(node << 1);

    public static Signal operator !(Signal signal) => new(signal.Code ^ 1);

    /// <summary>The signal, negated if the flag is set.</summary>
    public static Signal operator ^(Signal signal, bool negate) => new(negate ? signal.Code ^ 1 : signal.Code);

    public static bool operator ==(Signal left, Signal right) => left.Code == right.Code;

    public static bool operator !=(Signal left, Signal right) => left.Code != right.Code;

    public bool Equals(Signal other) => Code == other.Code;

    public override bool Equals(object? obj) => obj is Signal other && Equals(other);

    public override int GetHashCode() => Code;
}
