namespace Qzy.Analyzers.Code;

/// <summary>What a call changes, besides its <c>out</c> and <c>ref</c> arguments.</summary>
internal enum CallEffect
{
    /// <summary>Nothing. It only computes its result from its operands.</summary>
    None,

    /// <summary>Something that is no variable, field or element of the program: a file, or a builder's text.</summary>
    Hidden,

    /// <summary>Anything at all. It may run the user's code.</summary>
    Unknown,
}

/// <summary>When a call throws, besides when its receiver is null.</summary>
internal enum CallThrows
{
    Never,

    /// <summary>Only when a string that it is given is null.</summary>
    OnNullArgument,

    Unknown,
}

/// <summary>What a call does, besides giving its result.</summary>
internal sealed record CallBehavior(CallEffect Effect, CallThrows Throws = CallThrows.Unknown)
{
    public static readonly CallBehavior Unknown = new(CallEffect.Unknown);

    /// <summary>Whether it only stores its operands or hands them back, and so never runs their code.</summary>
    public bool OnlyStores { get; init; }
}
